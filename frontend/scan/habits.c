/* Literals as other languages write them (`5min`, `1KB`, `1h30m`, `1e3s`), respelled for Ori. */
#include "frontend/scan/habits.h"

#include "frontend/scan/phrase.h"
#include "frontend/scan/shape.h"
#include "frontend/scan/suffixes.h"

enum { LONGEST_NUMBER = 40, LARGEST_EXPONENT = 30 };

static const struct habit {
    const char *spellings;
    uint64_t count;        /* of the suffix */
    uint64_t binary_bytes; /* what it may mean instead, which makes the first a guess */
    exlit_suffix suffix;
    bool is_guess;
} habits[] = {
    {"ns nsec nsecs nanos nanosecond nanoseconds", 1, 0, EXLIT_SUFFIX_NS, false},
    {"us µs μs usec usecs µsec μsec micros microsecond microseconds", 1, 0, EXLIT_SUFFIX_US, false},
    {"ms msec msecs millis millisecond milliseconds", 1, 0, EXLIT_SUFFIX_MS, false},
    {"s sec secs second seconds", 1, 0, EXLIT_SUFFIX_S, false},
    {"m min mins minute minutes", 1, 0, EXLIT_SUFFIX_M, false},
    {"h hr hrs hour hours", 1, 0, EXLIT_SUFFIX_H, false},
    {"d day days", 24, 0, EXLIT_SUFFIX_H, false},
    {"w wk wks week weeks", 168, 0, EXLIT_SUFFIX_H, false},
    {"NS", 1, 0, EXLIT_SUFFIX_NS, true},
    {"US", 1, 0, EXLIT_SUFFIX_US, true},
    {"MS Ms mS", 1, 0, EXLIT_SUFFIX_MS, true},
    {"S", 1, 0, EXLIT_SUFFIX_S, true},
    {"H", 1, 0, EXLIT_SUFFIX_H, true},
    {"b B byte bytes", 1, 0, EXLIT_SUFFIX_B, false},
    {"kb kB kilobyte kilobytes", 1, 0, EXLIT_SUFFIX_KB, false},
    {"mb megabyte megabytes", 1, 0, EXLIT_SUFFIX_MB, false},
    {"gb gigabyte gigabytes", 1, 0, EXLIT_SUFFIX_GB, false},
    {"tb terabyte terabytes", 1, 0, EXLIT_SUFFIX_TB, false},
    {"KB Kb K k", 1, UINT64_C(1) << 10, EXLIT_SUFFIX_KB, true},
    {"MB Mb M", 1, UINT64_C(1) << 20, EXLIT_SUFFIX_MB, true},
    {"GB Gb G", 1, UINT64_C(1) << 30, EXLIT_SUFFIX_GB, true},
    {"TB Tb T", 1, UINT64_C(1) << 40, EXLIT_SUFFIX_TB, true},
    {"pb PB", 1000, UINT64_C(1) << 50, EXLIT_SUFFIX_TB, true},
    {"KiB kib Ki", UINT64_C(1) << 10, 0, EXLIT_SUFFIX_B, false},
    {"MiB mib Mi", UINT64_C(1) << 20, 0, EXLIT_SUFFIX_B, false},
    {"GiB gib Gi", UINT64_C(1) << 30, 0, EXLIT_SUFFIX_B, false},
    {"TiB tib Ti", UINT64_C(1) << 40, 0, EXLIT_SUFFIX_B, false},
};

static bool is_among(slice word, const char *words)
{
    for (size_t size;; words += size + 1) {
        bool is_same = true;
        for (size = 0; words[size] != ' ' && words[size] != '\0'; size++)
            is_same &= slice_at(word, size) == (unsigned char)words[size];
        if (is_same && size == word.size)
            return true;
        if (words[size] == '\0')
            return false;
    }
}

static const struct habit *find_habit(slice word)
{
    for (const struct habit *h = habits; h < habits + COUNT_OF(habits); h++)
        if (is_among(word, h->spellings))
            return h;
    return NULL;
}

bool exlit_scan_resembles_suffix(const char *word, size_t size)
{
    return find_habit((slice){word, size}) != NULL;
}

/* digits × 10^exponent */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

static bool multiply(uint64_t *value, uint64_t factor)
{
    bool fits = *value <= INT64_MAX / factor;
    *value *= factor;
    return fits;
}

static bool read_exponent(slice text, size_t *at, decimal *number)
{
    size_t digits = exponent_digits(text, *at);
    if (digits == 0)
        return true;
    int sign = slice_at(text, *at + 1) == '-' ? -1 : 1;
    int exponent = 0;
    for (*at = digits; is_digit(slice_at(text, *at)) && exponent <= LARGEST_EXPONENT; ++*at)
        exponent = exponent * 10 + (text.start[*at] - '0');
    number->exponent += sign * exponent;
    return exponent <= LARGEST_EXPONENT;
}

static bool read_decimal(slice text, size_t *at, decimal *number)
{
    size_t start = *at;
    *number = (decimal){0, 0};
    for (bool after_point = false;; ++*at) {
        int c = slice_at(text, *at);
        if (c == '_' || (c == '.' && !after_point)) {
            after_point |= c == '.';
            continue;
        }
        if (!is_digit(c))
            break;
        if (!multiply(&number->digits, 10) || *at - start > LONGEST_NUMBER)
            return false;
        number->digits += (uint64_t)(c - '0');
        number->exponent -= after_point;
    }
    return *at > start && read_exponent(text, at, number);
}

/* Fails where the product is not a whole number that fits. */
static bool scale(decimal number, uint64_t factor, uint64_t *product)
{
    for (; number.exponent < 0; number.exponent++) {
        for (uint64_t prime = 2; prime <= 5; prime += 3) {
            uint64_t *divisible = factor % prime == 0 ? &factor : &number.digits;
            if (*divisible % prime != 0)
                return false;
            *divisible /= prime;
        }
    }
    for (; number.exponent > 0; number.exponent--)
        if (!multiply(&number.digits, 10))
            return false;
    *product = number.digits;
    return multiply(product, factor);
}

/* A literal of one or more parts, such as `1h30m`, in base units. */
typedef struct reading {
    uint64_t value;
    const ori_suffix *suffix; /* of the last part */
    const struct habit *habit;
    decimal number;
    size_t part_count;
    bool is_guess;
} reading;

static bool read_part(slice text, size_t *at, reading *r)
{
    if (!read_decimal(text, at, &r->number))
        return false;
    size_t start = *at;
    while (*at < text.size && !is_digit(text.start[*at]) && text.start[*at] != '_')
        ++*at;
    if (!(r->habit = find_habit(slice_range(text, start, *at))))
        return false;
    const ori_suffix *suffix = &ori_suffixes[r->habit->suffix - 1];
    uint64_t part;
    if ((r->suffix && r->suffix->kind != suffix->kind) ||
        !scale(r->number, suffix->multiplier * r->habit->count, &part))
        return false;
    r->suffix = suffix;
    r->value += part;
    r->is_guess |= r->habit->is_guess;
    r->part_count++;
    return r->value <= INT64_MAX;
}

/* Writes a value with a suffix or, where it has no short decimal, with the next smaller one. */
static void spell(uint64_t value, const ori_suffix *suffix, exlit_scan_error *error)
{
    while (value % suffix->multiplier * 1000000 % suffix->multiplier != 0)
        suffix--;
    uint64_t rest = value % suffix->multiplier;
    SAY(error->fix, "%s%s", digits_of(value / suffix->multiplier).text, rest > 0 ? "." : "");
    for (; rest > 0; rest = rest * 10 % suffix->multiplier)
        SAY(error->fix, "%s", digits_of(rest * 10 / suffix->multiplier).text);
    SAY(error->fix, "%s", suffix->text);
}

static void suggest(slice literal, const reading *r, exlit_scan_error *error)
{
    spell(r->value, r->suffix, error);
    SAY(error->help, "write `%s`%s", error->fix,
        r->habit->binary_bytes ? " for powers of 1000" : "");
    uint64_t binary;
    if (r->part_count == 1 && r->habit->binary_bytes &&
        scale(r->number, r->habit->binary_bytes, &binary))
        SAY(error->help, ", or `%sb` for powers of 1024", digits_of(binary).text);
    /* `010s` is eight seconds in C. */
    bool may_be_octal =
        literal.start[0] == '0' && r->number.digits > 7 && is_digit(slice_at(literal, 1));
    error->fix_is_safe = !r->is_guess && !may_be_octal;
}

exlit_suffix exlit_scan_respell(const char *text, size_t size, exlit_scan_error *error)
{
    slice literal = {text, size};
    reading r = {0};
    size_t at = 0;
    do {
        if (!read_part(literal, &at, &r))
            return r.habit && r.part_count == 0 ? r.habit->suffix : EXLIT_SUFFIX_NONE;
    } while (at < size);
    suggest(literal, &r, error);
    return EXLIT_SUFFIX_NONE;
}

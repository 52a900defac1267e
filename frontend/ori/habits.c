/* Literals as other languages write them (`5min`, `1KB`, `1h30m`, `1e3s`), respelled for Ori. */
#include "frontend/ori/literal.h"

#include "frontend/scan/suffixes.h"
#include "support/escape.h"

#include <inttypes.h>

enum { LONGEST_NUMBER = 40, LARGEST_EXPONENT = 30 };

static const struct habit {
    const char *spellings;
    const char *suffix;
    uint64_t count;        /* of that suffix */
    uint64_t binary_bytes; /* what it may mean instead, which makes the first a guess */
    bool is_guess;
} habits[] = {
    {"ns nsec nsecs nanos nanosecond nanoseconds", "ns", 1, 0, false},
    {"us µs μs usec usecs µsec μsec micros microsecond microseconds", "us", 1, 0, false},
    {"ms msec msecs millis millisecond milliseconds", "ms", 1, 0, false},
    {"s sec secs second seconds", "s", 1, 0, false},
    {"m min mins minute minutes", "m", 1, 0, false},
    {"h hr hrs hour hours", "h", 1, 0, false},
    {"d day days", "h", 24, 0, false},
    {"w wk wks week weeks", "h", 168, 0, false},
    {"NS", "ns", 1, 0, true},
    {"US", "us", 1, 0, true},
    {"MS Ms mS", "ms", 1, 0, true},
    {"S", "s", 1, 0, true},
    {"H", "h", 1, 0, true},
    {"b B byte bytes", "b", 1, 0, false},
    {"kb kB kilobyte kilobytes", "kb", 1, 0, false},
    {"mb megabyte megabytes", "mb", 1, 0, false},
    {"gb gigabyte gigabytes", "gb", 1, 0, false},
    {"tb terabyte terabytes", "tb", 1, 0, false},
    {"KB Kb K k", "kb", 1, UINT64_C(1) << 10, true},
    {"MB Mb M", "mb", 1, UINT64_C(1) << 20, true},
    {"GB Gb G", "gb", 1, UINT64_C(1) << 30, true},
    {"TB Tb T", "tb", 1, UINT64_C(1) << 40, true},
    {"pb PB", "tb", 1000, UINT64_C(1) << 50, true},
    {"KiB kib Ki", "b", UINT64_C(1) << 10, 0, false},
    {"MiB mib Mi", "b", UINT64_C(1) << 20, 0, false},
    {"GiB gib Gi", "b", UINT64_C(1) << 30, 0, false},
    {"TiB tib Ti", "b", UINT64_C(1) << 40, 0, false},
};

static const struct habit *find_habit(slice word)
{
    for (const struct habit *h = habits; h < habits + COUNT_OF(habits); h++)
        if (slice_is_among(word, h->spellings))
            return h;
    return NULL;
}

bool resembles_suffix(slice word)
{
    return find_habit(word) != NULL;
}

/* digits × 10^exponent */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

static bool multiply(uint64_t *value, uint64_t factor)
{
    return !__builtin_mul_overflow(*value, factor, value) && *value <= INT64_MAX;
}

static bool read_exponent(slice text, size_t *at, decimal *number)
{
    size_t digits = *at + 1 + is_one_of(slice_at(text, *at + 1), "+-");
    if ((slice_at(text, *at) | 0x20) != 'e' || !is_digit(slice_at(text, digits)))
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
    for (bool after_point = false;
         is_digit(slice_at(text, *at)) || is_one_of(slice_at(text, *at), after_point ? "_" : "._");
         ++*at) {
        after_point |= text.start[*at] == '.';
        if (!is_digit(text.start[*at]))
            continue;
        if (!multiply(&number->digits, 10) || *at - start > LONGEST_NUMBER)
            return false;
        number->digits += (uint64_t)(text.start[*at] - '0');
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
    const ori_suffix *suffix = find_ori_suffix(r->habit->suffix, strlen(r->habit->suffix));
    uint64_t part;
    if (!suffix || (r->suffix && r->suffix->kind != suffix->kind) ||
        !scale(r->number, suffix->multiplier * r->habit->count, &part))
        return false;
    r->suffix = suffix;
    r->value += part;
    r->is_guess |= r->habit->is_guess;
    r->part_count++;
    return r->value <= INT64_MAX;
}

/* Writes a value with a suffix or, where it has no short decimal, with the next smaller one. */
static const char *spell(arena *a, uint64_t value, const ori_suffix *suffix)
{
    while (value % suffix->multiplier * 1000000 % suffix->multiplier != 0)
        suffix--;
    buffer text = {.arena = a};
    put_integer(&text, (int64_t)(value / suffix->multiplier));
    uint64_t rest = value % suffix->multiplier;
    put(&text, rest > 0 ? "." : "");
    for (; rest > 0; rest = rest * 10 % suffix->multiplier)
        put_char(&text, (char)('0' + rest * 10 / suffix->multiplier));
    put(&text, suffix->text);
    return buffer_string(&text);
}

static void list_suffixes(diagnostic *d, slice literal)
{
    if (d->code != CODE_UNKNOWN_UNIT)
        return;
    buffer list = {.arena = d->arena};
    for (size_t i = 0; i < ORI_SUFFIX_COUNT; i++)
        put_format(&list, " `%s`", ori_suffixes[i].text);
    set_help(d, "the suffixes are%s; any other unit takes a `#`, as in `#%s`", buffer_string(&list),
             excerpt(d->arena, literal));
}

void suggest_spelling(diagnostic *d, slice literal, span where)
{
    reading r = {0};
    for (size_t at = 0; at < literal.size;) {
        if (!read_part(literal, &at, &r)) {
            if (r.habit && r.part_count == 0 && d->code == CODE_UNKNOWN_UNIT)
                add_note(d, "in `%s` this value is not whole, or is out of range", r.habit->suffix);
            list_suffixes(d, literal);
            return;
        }
    }
    if (!r.suffix)
        return;
    const char *spelling = spell(d->arena, r.value, r.suffix);
    uint64_t binary;
    if (r.part_count == 1 && r.habit->binary_bytes &&
        scale(r.number, r.habit->binary_bytes, &binary))
        set_help(d, "write `%s` for powers of 1000, or `%" PRIu64 "b` for powers of 1024", spelling,
                 binary);
    else
        set_help(d, "write `%s`%s", spelling, r.habit->binary_bytes ? " for powers of 1000" : "");
    /* `010s` is eight seconds in C. */
    bool may_be_octal =
        literal.start[0] == '0' && r.number.digits > 7 && is_digit(slice_at(literal, 1));
    set_fix(d, where, spelling, r.is_guess || may_be_octal ? FIX_GUESS : FIX_SAFE);
}

/* The plain scanner: digit by digit, for any number of digits. It defines what the others do. */
#include "frontend/scan/paths.h"
#include "frontend/scan/suffixes.h"
#include "support/slice.h"

typedef struct shape {
    slice whole, fraction, suffix;
    size_t end;
    bool is_malformed;
} shape;

/* digits = digit { [ "_" ] digit } */
static slice take_digits(slice text, shape *s)
{
    size_t start = s->end;
    for (; is_digit(slice_at(text, s->end)) || slice_at(text, s->end) == '_'; s->end++)
        if (text.start[s->end] == '_' && !is_digit(slice_at(text, s->end + 1)))
            s->is_malformed = true;
    return slice_range(text, start, s->end);
}

static bool has_point_and_digit(slice text, size_t at)
{
    return slice_at(text, at) == '.' && is_digit(slice_at(text, at + 1));
}

/* exponent = ( "e" | "E" ) [ "+" | "-" ] digits, which only a plain number may have. */
static void take_exponent(slice text, shape *s)
{
    size_t digits = s->end + 1 + is_one_of(slice_at(text, s->end + 1), "+-");
    if ((slice_at(text, s->end) | 0x20) != 'e' || !is_digit(slice_at(text, digits)))
        return;
    s->end = digits;
    take_digits(text, s);
    s->is_malformed = true;
}

/* The letters that UTF-8 gives two bytes count, so that `1µs` has an unknown suffix. A no-break
 * space, `×` or `−` ends the literal. */
static bool has_two_byte_letter(slice text, size_t at)
{
    int first = slice_at(text, at);
    int second = slice_at(text, at + 1);
    int code = (first & 0x1F) << 6 | (second & 0x3F);
    return (first & 0xE0) == 0xC0 && (second & 0xC0) == 0x80 &&
           (code == 0xB5 || (code >= 0xC0 && code != 0xD7 && code != 0xF7));
}

/* All of `1m30.5s` is one literal, so that it gets one error. */
static slice take_suffix(slice text, shape *s)
{
    size_t start = s->end;
    for (;;) {
        if (has_two_byte_letter(text, s->end))
            s->end += 2;
        else if (is_word(slice_at(text, s->end)) ||
                 (s->end > start && is_digit(text.start[s->end - 1]) &&
                  has_point_and_digit(text, s->end)))
            s->end++;
        else
            return slice_range(text, start, s->end);
    }
}

/* `0b` alone is zero bytes. */
static bool has_radix_prefix(slice text)
{
    int letter = slice_at(text, 1) | 0x20;
    int next = slice_at(text, 2);
    return slice_at(text, 0) == '0' &&
           (letter == 'x' || ((letter == 'b' || letter == 'o') && (is_digit(next) || next == '_')));
}

/* literal = digits [ "." digits ] suffix */
static shape take_literal(slice text)
{
    shape s = {.end = 0};
    if (has_radix_prefix(text)) {
        while (is_word(slice_at(text, s.end)))
            s.end++;
        return s;
    }
    s.whole = take_digits(text, &s);
    if (s.whole.size == 0 || (s.whole.size > 1 && text.start[0] == '0'))
        s.is_malformed = true;
    if (has_point_and_digit(text, s.end)) {
        s.end++;
        s.fraction = take_digits(text, &s);
    }
    take_exponent(text, &s);
    s.suffix = take_suffix(text, &s);
    return s;
}

/* From the right, each step must divide by ten, or the product is not whole. The carry stays
 * below the multiplier, so any length fits. */
static bool scale_fraction(slice digits, uint64_t multiplier, uint64_t *product)
{
    uint64_t carry = 0;
    for (size_t i = digits.size; i-- > 0;) {
        if (digits.start[i] == '_')
            continue;
        carry += (uint64_t)(digits.start[i] - '0') * multiplier;
        if (carry % 10 != 0)
            return false;
        carry /= 10;
    }
    *product = carry;
    return true;
}

/* Gives some value above 2^63 for every product that is. */
static uint64_t scale_whole(slice digits, uint64_t multiplier)
{
    uint64_t product = 0;
    for (size_t i = 0; i < digits.size; i++) {
        if (digits.start[i] == '_')
            continue;
        if (product > INT64_MAX / 9)
            return (uint64_t)INT64_MAX + 2;
        product = product * 10 + (uint64_t)(digits.start[i] - '0') * multiplier;
    }
    return product;
}

exlit_scan_status exlit_scan_plain(const char *text, size_t size, exlit_literal *out)
{
    slice all = {text, size};
    *out = (exlit_literal){0, 0, EXLIT_DURATION};
    if (!is_digit(slice_at(all, 0)) && !has_point_and_digit(all, 0))
        return EXLIT_SCAN_NOT_A_LITERAL;
    shape s = take_literal(all);
    out->length = s.end;
    if (s.suffix.size == 0)
        return EXLIT_SCAN_NOT_A_LITERAL;
    const ori_suffix *suffix = find_ori_suffix(s.suffix.start, s.suffix.size);
    if (suffix)
        out->kind = suffix->kind;
    if (s.is_malformed)
        return EXLIT_SCAN_MALFORMED;
    if (!suffix)
        return EXLIT_SCAN_UNKNOWN_SUFFIX;

    uint64_t value;
    if (!scale_fraction(s.fraction, suffix->multiplier, &value))
        return EXLIT_SCAN_NOT_WHOLE;
    value += scale_whole(s.whole, suffix->multiplier);
    if (value <= INT64_MAX) {
        out->value = (int64_t)value;
        return EXLIT_SCAN_OK;
    }
    if (value - 1 == INT64_MAX && suffix->kind == EXLIT_DURATION)
        out->value = INT64_MIN;
    return EXLIT_SCAN_OUT_OF_RANGE;
}

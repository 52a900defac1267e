/* Where a literal ends, which parts it has, and what is wrong with its form. */
#include "frontend/scan/shape.h"

/* digits = digit { [ "_" ] digit } */
static slice take_digits(slice text, shape *s)
{
    size_t start = s->end;
    for (; is_digit(slice_at(text, s->end)) || slice_at(text, s->end) == '_'; s->end++)
        if (text.start[s->end] == '_' && !is_digit(slice_at(text, s->end + 1)))
            s->flaw = FLAW_UNDERSCORE;
    return slice_range(text, start, s->end);
}

static bool has_point_and_digit(slice text, size_t at)
{
    return slice_at(text, at) == '.' && is_digit(slice_at(text, at + 1));
}

/* exponent = ( "e" | "E" ) [ "+" | "-" ] digits, which only a plain number may have. */
static void take_exponent(slice text, shape *s)
{
    size_t digits = exponent_digits(text, s->end);
    if (digits == 0)
        return;
    s->end = digits;
    take_digits(text, s);
    s->flaw = FLAW_EXPONENT;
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
shape exlit_scan_shape(slice text)
{
    shape s = {.end = 0};
    if (!is_digit(slice_at(text, 0)) && !has_point_and_digit(text, 0))
        return s;
    if (has_radix_prefix(text)) {
        while (is_word(slice_at(text, s.end)))
            s.end++;
        return s;
    }
    s.whole = take_digits(text, &s);
    if (has_point_and_digit(text, s.end)) {
        s.end++;
        s.fraction = take_digits(text, &s);
    }
    take_exponent(text, &s);
    s.suffix = take_suffix(text, &s);
    if (s.whole.size == 0)
        s.flaw = FLAW_LEADING_POINT;
    else if (s.whole.size > 1 && text.start[0] == '0')
        s.flaw = FLAW_LEADING_ZERO;
    return s;
}

/* A literal's parts, before any is given a value. */
#ifndef FRONTEND_SCAN_SHAPE_H
#define FRONTEND_SCAN_SHAPE_H

#include "support/text.h"

/* Of two flaws, a literal is given the later in this list. */
typedef enum shape_flaw {
    FLAW_NONE,
    FLAW_UNDERSCORE,   /* `1__0s` */
    FLAW_EXPONENT,     /* `1e3s` */
    FLAW_LEADING_ZERO, /* `007s` */
    FLAW_LEADING_POINT /* `.5s` */
} shape_flaw;

/* Parts that are absent are empty. A flaw matters only with a suffix. */
typedef struct shape {
    slice whole, fraction, suffix;
    size_t end;
    shape_flaw flaw;
} shape;

shape exlit_scan_shape(slice text);

/* Where the digits start, of an exponent whose `e` is at an offset; or 0 if none is there. */
static inline size_t exponent_digits(slice text, size_t at)
{
    int sign = slice_at(text, at + 1);
    size_t digits = at + 1 + (sign == '+' || sign == '-');
    return (slice_at(text, at) | 0x20) == 'e' && is_digit(slice_at(text, digits)) ? digits : 0;
}

#endif

/* Numbers to and from digits. */
#ifndef LOWER_NUMBER_DIGITS_H
#define LOWER_NUMBER_DIGITS_H

#include "lower/number/number.h"
#include "support/buffer.h"

enum { MOST_EXACT_FIGURES = 15 };

/* Reads digits that the parser has checked: with `_`, a point and, in base 10, an exponent. */
number number_parse(math *m, slice text, int radix);

/* The value is the figures, read as a whole number, times 10^exponent. */
typedef struct decimal {
    bool is_negative, is_exact;
    slice figures;
    long exponent;
} decimal;

/* These take a finite number, and round half away from zero. */
decimal to_figures(math *m, number x, int count);
decimal to_decimals(math *m, number x, int count);

/* Exact where it is whole or has at most 15 figures; otherwise to a precision. */
decimal to_usual(math *m, number x, int precision);

/* The shortest decimal that reads back as a finite double. */
decimal shortest_decimal(math *m, double value);
number number_of_decimal(math *m, decimal d);

decimal without_trailing_zeros(decimal d);
decimal with_decimals(arena *a, decimal d, int least);

void put_positional(buffer *b, decimal d);
void put_scientific(buffer *b, decimal d);

/* Positional, unless that takes more than twenty zeros that are not figures. */
void put_readable(buffer *b, decimal d);

/* A whole number's digits, without its sign. */
void put_in_radix(buffer *b, math *m, number whole, int radix);

#endif

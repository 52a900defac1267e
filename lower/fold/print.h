/* Values as text. What prints without `≈` is exact, and parses back to the same value. */
#ifndef LOWER_FOLD_PRINT_H
#define LOWER_FOLD_PRINT_H

#include "lower/fold/folder.h"
#include "lower/number/digits.h"

#define APPROXIMATELY "≈ "

enum { DEFAULT_PRECISION = 6 };

/* As `eval` shows it, in the folder's dialect. */
void put_value(buffer *b, folder *f, value v);
const char *value_text(folder *f, value v);

/* As a template shows it, and as ori source. These become constants, so no setting applies. */
void put_interpolated(buffer *b, folder *f, value v);
void put_ori_literal(buffer *b, folder *f, value v);

void put_ori_string(buffer *b, slice text);
void put_ori_float(buffer *b, math *m, double real);
void put_unit(buffer *b, folder *f, const unit *u, exlit_dialect dialect);

/* A finite quantity's digits: money has at least its minor unit's decimals. */
decimal usual_digits(folder *f, value v, int precision);

/* A rational's size as `92-5/8`, with a joiner between its parts. */
void put_mixed_number(buffer *b, math *m, number x, char joiner);

/* Whether the ori dialect writes it as a fraction: a US measure, in 64ths or coarser. */
bool prints_as_fraction(folder *f, value v);

/* print_calc.c */
void put_calc_quantity(buffer *b, folder *f, value v);

/* A decimal in the locale of `--locale`, if one is set. */
void put_decimal(buffer *b, const folder *f, decimal d);

#endif

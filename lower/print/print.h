/* Values as text. What prints without `≈` is exact, and parses back to the same value. */
#ifndef LOWER_PRINT_PRINT_H
#define LOWER_PRINT_PRINT_H

#include "lower/number/digits.h"
#include "lower/value/evaluator.h"

#define APPROXIMATELY "≈ "

enum { DEFAULT_PRECISION = 6 };

/* As `eval` shows it, in the evaluator's dialect. */
const char *value_text(evaluator *e, value v);

/* A finite quantity's digits: money has at least its minor unit's decimals. */
decimal usual_digits(evaluator *e, value v, int precision);

/* A rational's size as `92-5/8`, with a joiner between its parts. */
void put_mixed_number(buffer *b, math *m, number x, char joiner);

/* Whether the ori dialect writes it as a fraction: a US measure, in 64ths or coarser. */
bool prints_as_fraction(evaluator *e, value v);

/* ori_text.c */
void put_ori_value(buffer *b, evaluator *e, value v);

/* As a template shows it, as `.debug()` does, and as ori source. These become constants, so no
 * setting applies. */
void put_interpolated(buffer *b, evaluator *e, value v);
void put_debug(buffer *b, evaluator *e, value v);
void put_ori_literal(buffer *b, evaluator *e, value v);

/* As `eval` shows it, but with a Duration or a Size in the largest suffix that keeps it whole. */
const char *meaning_text(evaluator *e, value v);

void put_ori_string(buffer *b, slice text);
void put_ori_float(buffer *b, math *m, double real);

/* calc_text.c and moment_text.c */
void put_calc_value(buffer *b, evaluator *e, value v);
void put_moment(buffer *b, evaluator *e, value v);
void put_iso_duration(buffer *b, evaluator *e, value v);

#endif

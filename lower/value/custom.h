/* W0916 for arithmetic that a bookkeeper's or a calculator's custom reads otherwise. */
#ifndef LOWER_VALUE_CUSTOM_H
#define LOWER_VALUE_CUSTOM_H

#include "lower/value/failure.h"

/* `200 + 10%` */
void check_added_percent(evaluator *e, const node *n, value left);
void advise_on_percent(evaluator *e, diagnostic *d, const node *n);

/* `1.200 EUR`, `€5m` and `25 bps` of a sum */
void check_money_product(evaluator *e, const node *n, value left, value right);

/* A definition's whole value, which may be `(250 EUR)`. */
void check_bracketed_money(evaluator *e, const node *n, value v);

#endif

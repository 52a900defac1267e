/* The ori dialect's properties, methods and constructors. */
#ifndef LOWER_ORI_METHOD_H
#define LOWER_ORI_METHOD_H

#include "lower/ori/resolve.h"

/* method.c */
value evaluate_member(evaluator *e, const node *n, value receiver);

/* format.c: `.format(…)`, `.toFraction()` and `.repr()` */
value format_quantity(evaluator *e, const node *n, value v, const value *arguments, size_t count);
value fraction_text(evaluator *e, const node *n, value v, const value *arguments, size_t count);
value literal_text(evaluator *e, const node *n, value v, const value *arguments, size_t count);

/* constructor.c */
value call_ori_function(evaluator *e, node *n);

/* Whether a call makes a quantity, as `metre(1)` and `money(5, "EUR")` do. */
bool is_constructor(evaluator *e, slice name);

/* `Duration.from_seconds(s: 5)`, `Size.default()` and their kin. */
bool is_factory_call(evaluator *e, const node *n);
value call_factory(evaluator *e, const node *n);

#endif

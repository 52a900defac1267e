/* The ori dialect's properties, methods and constructors. */
#ifndef LOWER_FOLD_METHOD_H
#define LOWER_FOLD_METHOD_H

#include "lower/fold/folder.h"

/* method.c */
value evaluate_member(folder *f, const node *n, value receiver);

/* format.c: `.format(…)`, `.toFraction()` and `.repr()` */
value format_quantity(folder *f, const node *n, value v, const value *arguments, size_t count);
value fraction_text(folder *f, const node *n, value v, const value *arguments, size_t count);
value literal_text(folder *f, const node *n, value v, const value *arguments, size_t count);

/* constructor.c */
value call_ori_function(folder *f, node *n);

/* Whether a call makes a quantity, as `metre(1)` and `money(5, "EUR")` do. */
bool is_constructor(folder *f, slice name);

/* `Duration.from_seconds(s: 5)` and its kin. */
bool is_factory_call(folder *f, const node *n);
value call_factory(folder *f, const node *n);

#endif

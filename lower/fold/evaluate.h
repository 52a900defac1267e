/* The one walk of the tree, which serves any dialect through its table. */
#ifndef LOWER_FOLD_EVALUATE_H
#define LOWER_FOLD_EVALUATE_H

#include "lower/value/quantity.h"

value evaluate(evaluator *e, node *n);

/* For its type alone: only errors of type are reported. */
value evaluate_dry(evaluator *e, node *n);

/* Evaluates a list of nodes into the arena. Returns a list, or the first thing not known. */
value evaluate_all(evaluator *e, node *first);

/* Any binary operator but `&&` and `||`. */
value apply_binary(evaluator *e, const node *n, value left, value right);

/* Whether two values can be the branches of one `if`, or items of one list. */
bool are_one_type(evaluator *e, value a, value b);

#endif

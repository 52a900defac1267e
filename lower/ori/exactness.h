/* Which expressions are exact, and which follow Ori's machine arithmetic. */
#ifndef EXLIT_LOWER_ORI_EXACTNESS_H
#define EXLIT_LOWER_ORI_EXACTNESS_H

#include "lower/ori/resolve.h"

bool holds_quantity(value v);

/* An expression that stands on its own: it is exact if a quantity takes part in it. */
value evaluate_whole(evaluator *e, node *n);

/* One that gives its value to the expression around it, and so is also exact if that is. */
value evaluate_tail(evaluator *e, node *n);

/* A time or an amount of data that is whole, as a Duration or a Size; any other value as it is. */
value to_measure(evaluator *e, value v);

/* An int, or a plain number that is whole and fits one. */
bool as_integer(evaluator *e, value v, int64_t *integer);

#endif

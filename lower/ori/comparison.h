/* Comparing any two of Ori's values. */
#ifndef EXLIT_LOWER_ORI_COMPARISON_H
#define EXLIT_LOWER_ORI_COMPARISON_H

#include "lower/ori/resolve.h"

/* Their order, as `Less`, `Equal` or `Greater`; or something unknown. */
value order_of(evaluator *e, const node *n, value left, value right);

/* The truth of a comparison; or something unknown. */
value compare_values(evaluator *e, const node *n, operator_kind op, value left, value right);

#endif

/* Running Ori's blocks, assignments, `match`, loops and jumps. */
#ifndef EXLIT_LOWER_ORI_FLOW_H
#define EXLIT_LOWER_ORI_FLOW_H

#include "lower/ori/resolve.h"

value evaluate_control(evaluator *e, node *n);
value evaluate_local(evaluator *e, const node *n);

/* `left ?? right` and `left?` */
value apply_coalesce(evaluator *e, const node *n, value left);
value apply_try(evaluator *e, const node *n, value left);

#endif

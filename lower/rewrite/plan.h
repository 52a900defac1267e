/* The edits of `exlit lower`. */
#ifndef LOWER_REWRITE_PLAN_H
#define LOWER_REWRITE_PLAN_H

#include "lower/ori/names.h"

/* Folds the program's source, and fills in its edits. */
void plan_rewrite(world *w, program *lowered, scope *s);

bool is_rewritten(evaluator *e, size_t binding_index);

/* guard.c: refuses the uses of quantities that bare counts would change. */
void guard_counts(evaluator *e);

#endif

/* The edits of `exlit lower`. */
#ifndef EXLIT_LOWER_REWRITE_PLAN_H
#define EXLIT_LOWER_REWRITE_PLAN_H

#include "lower/program.h"
#include "lower/world.h"

/* Folds the program's source, and fills in its edits. */
void plan_rewrite(world *w, program *lowered, scope *s);

#endif

/* Holding what `lower` would write to Ori's own rules. */
#ifndef EXLIT_LOWER_REWRITE_RECHECK_H
#define EXLIT_LOWER_REWRITE_RECHECK_H

#include "lower/program.h"
#include "lower/world.h"

/* Refuses each error that the program's edits would make. The scope must not have been used. */
void recheck_edits(world *w, program *p, scope *s);

#endif

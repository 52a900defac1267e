/* What an editor asks of a source: what each literal, name and statement is. */
#ifndef LOWER_INSPECT_INSPECT_H
#define LOWER_INSPECT_INSPECT_H

#include "lower/program.h"
#include "lower/world.h"

/* Whether the program's source, read as calc, has no `pub`. */
bool is_notebook(world *w, const program *p);

/* These leave an observer in the world that lives in the program: take it out after the call. */

/* Has the world remember where the next source declares its names, for later inspections. */
void watch_declarations(world *w, program *p);

/* Folds the source as the program's goal asks, and adds its mentions and names. */
void inspect(world *w, program *p, scope *s, exlit_dialect language);

#endif

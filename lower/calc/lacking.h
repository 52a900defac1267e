/* Declarations that need what exlit lacks, such as Numbat's strings. They load, and using one is
 * the error. */
#ifndef LOWER_CALC_LACKING_H
#define LOWER_CALC_LACKING_H

#include "frontend/calc/statement.h"
#include "lower/calc/state.h"

/* Reports a use. In a declaration that may wait, it notes instead that this one needs it too. */
value fail_on_feature(evaluator *e, span where, slice name, const char *feature);

/* As that, if a variable, a unit or a type of this name was set aside. Returns whether it was. */
bool uses_lacking(evaluator *e, const node *name);

/* Notes that the names of a declaration need a feature. */
void set_aside(evaluator *e, const statement *s, const char *feature);

#endif

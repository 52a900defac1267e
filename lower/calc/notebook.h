/* Running a calc source, statement by statement. */
#ifndef LOWER_CALC_NOTEBOOK_H
#define LOWER_CALC_NOTEBOOK_H

#include "frontend/calc/statement.h"
#include "lower/calc/state.h"

/* Runs the program's source, and fills in the program as its goal asks. */
void fold_calc(world *w, program *p, scope *s);

typedef enum source_role { ROLE_MAIN, ROLE_MODULE, ROLE_BUILTIN } source_role;

/* Runs a source in the evaluator's scope, which must not outlast its text. */
void run_source(evaluator *e, source *s, source_role role);

/* Sets the bases of `--base`, or the program's usage error. */
void apply_base_options(world *w, program *p, scope *s);

#endif

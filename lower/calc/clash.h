/* W0916 for one name with two meanings. */
#ifndef LOWER_CALC_CLASH_H
#define LOWER_CALC_CLASH_H

#include "lower/calc/state.h"

/* Takes a word that has been read as a unit, and may be a variable too. */
void check_unit_against_variable(evaluator *e, const node *word, const unit *u);

/* Takes a definition of a module, before it is made. */
void check_replacement(evaluator *e, slice name, value v);

#endif

/* Resolving the words of a calc expression. */
#ifndef LOWER_CALC_NAME_H
#define LOWER_CALC_NAME_H

#include "lower/calc/state.h"

value evaluate_calc_name(evaluator *e, node *n);
bool is_builtin_constant(slice name);

#endif

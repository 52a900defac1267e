/* Running an assertion. */
#ifndef LOWER_CALC_ASSERTION_H
#define LOWER_CALC_ASSERTION_H

#include "frontend/calc/statement.h"
#include "lower/value/failure.h"

void run_assertion(evaluator *e, const statement *s);

#endif

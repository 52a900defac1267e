/* W0916 for the step of a rounding, which other languages take for a count of decimals. */
#ifndef LOWER_FOLD_STEP_H
#define LOWER_FOLD_STEP_H

#include "lower/value/failure.h"

/* Takes a call of `round` or its kin whose step has no unit. */
void check_bare_step(evaluator *e, const node *call, value v, number step, rounding mode);

#endif

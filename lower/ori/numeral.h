/* The values of an ori constant's plain numbers. */
#ifndef EXLIT_LOWER_ORI_NUMERAL_H
#define EXLIT_LOWER_ORI_NUMERAL_H

#include "lower/ori/resolve.h"

/* A machine value or an exact one, as the expression is. */
value evaluate_numeral(evaluator *e, const node *n, bool is_negated);

/* Takes a `^` of ints, and what it gives. */
void check_xor_as_power(evaluator *e, const node *n, int64_t result);

#endif

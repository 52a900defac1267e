/* The values of an ori constant's plain numbers. */
#ifndef EXLIT_LOWER_ORI_NUMERAL_H
#define EXLIT_LOWER_ORI_NUMERAL_H

#include "lower/ori/resolve.h"

/* A machine value or an exact one, as the expression is. */
value evaluate_numeral(evaluator *e, const node *n, bool is_negated);

#endif

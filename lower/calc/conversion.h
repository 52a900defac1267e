/* The calc forms that give a value other units, or another look. */
#ifndef LOWER_CALC_CONVERSION_H
#define LOWER_CALC_CONVERSION_H

#include "lower/calc/state.h"

value evaluate_composite(evaluator *e, const node *n);
value evaluate_conversion(evaluator *e, node *n, value v);
value evaluate_presentation(evaluator *e, const node *n, value v);

#endif

/* The operators on Ori's machine values. */
#ifndef LOWER_ORI_MACHINE_H
#define LOWER_ORI_MACHINE_H

#include "lower/ori/names.h"

value machine_number(evaluator *e, const node *n, bool is_negated);
value machine_unary(evaluator *e, const node *n, value operand);
value machine_binary(evaluator *e, const node *n, value left, value right);

#endif

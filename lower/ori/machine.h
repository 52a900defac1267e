/* The operators on Ori's machine values. */
#ifndef LOWER_ORI_MACHINE_H
#define LOWER_ORI_MACHINE_H

#include "lower/ori/resolve.h"

value machine_unary(evaluator *e, const node *n, value operand);
value machine_binary(evaluator *e, const node *n, value left, value right);

/* Takes a byte, and a byte or an int. */
value byte_binary(evaluator *e, const node *n, value left, value right);

/* Warns where an int that a division has cut short multiplies or divides what has a unit. */
void check_scaling(evaluator *e, const node *n, value left, value right);
void warn_of_truncated_factor(evaluator *e, const node *factor, value v, const char *scaled);

#endif

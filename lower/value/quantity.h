/* The operators on exact values. */
#ifndef LOWER_VALUE_QUANTITY_H
#define LOWER_VALUE_QUANTITY_H

#include "lower/value/failure.h"

value quantity_unary(evaluator *e, const node *n, value operand);
value quantity_binary(evaluator *e, const node *n, operator_kind op, value left, value right);
value quantity_power(evaluator *e, const node *n, value radix, number exponent);

/* The truth of a comparison whose operands stand in that order. */
value compared(operator_kind op, order relation);

/* A machine value as a quantity; any other value as it is. */
value to_exact(evaluator *e, value v);

/* A quantity whose dimensions cancel as a plain number; any other value as it is. */
value to_plain(evaluator *e, value v);

#endif

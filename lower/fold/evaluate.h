/* The evaluator: one walk of the tree, for both dialects. */
#ifndef LOWER_FOLD_EVALUATE_H
#define LOWER_FOLD_EVALUATE_H

#include "lower/fold/folder.h"

value evaluate(folder *f, node *n);

/* Evaluates a list of nodes into the arena. Returns a list, or the first thing not known. */
value evaluate_all(folder *f, node *first);

/* Any binary operator but `&&` and `||`. */
value apply_binary(folder *f, const node *n, value left, value right);

/* Operators on Ori's machine values (machine.c). */
value machine_number(folder *f, const node *n, bool is_negated);
value machine_unary(folder *f, const node *n, value operand);
value machine_binary(folder *f, const node *n, value left, value right);
value compared(operator_kind op, order relation);

/* Operators on quantities (quantity.c). */
value quantity_unary(folder *f, const node *n, value operand);
value quantity_binary(folder *f, const node *n, operator_kind op, value left, value right);
value quantity_power(folder *f, const node *n, value radix, number exponent);

/* A machine value as a quantity; any other value as it is. */
value to_exact(folder *f, value v);

/* A quantity whose dimensions cancel as a plain number; any other value as it is. */
value to_plain(folder *f, value v);

/* The meaning of a calc name, and of a unit's spelling (name.c). */
value evaluate_calc_name(folder *f, node *n);
value evaluate_unit_name(folder *f, const node *n);
bool is_builtin_constant(slice name);
void report_unknown_unit(folder *f, span where, span word, slice name);

#endif

/* The statements that add to a scope: units, dimensions, bases and variables. */
#ifndef LOWER_CALC_DECLARE_H
#define LOWER_CALC_DECLARE_H

#include "frontend/calc/statement.h"
#include "lower/calc/state.h"

typedef struct variable {
    value value;
    unsigned origins;
    const void *file; /* tells apart the sources that define names; it is never read */
} variable;

void declare_dimension(evaluator *e, const statement *s);
void declare_unit(evaluator *e, const statement *s);

/* Sets a base in a table of them, which belongs to the evaluator's scope or lasts as long. */
void declare_base(evaluator *e, const statement *s, table *bases);

/* Copies the value into the scope's arena, and returns the copy. */
value define_variable(evaluator *e, const statement *s, value v);

/* The unit that an undeclared word stands for, which is its own dimension. */
const unit *undeclared_unit(evaluator *e, slice name);

#endif

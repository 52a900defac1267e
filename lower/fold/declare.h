/* The statements that add to a scope: units, dimensions, bases and variables. */
#ifndef LOWER_FOLD_DECLARE_H
#define LOWER_FOLD_DECLARE_H

#include "frontend/calc/statement.h"
#include "lower/fold/folder.h"

typedef struct variable {
    value value;
    unsigned origins;
} variable;

void declare_dimension(folder *f, const statement *s);
void declare_unit(folder *f, const statement *s);

/* Sets a base in a table of them, which belongs to the folder's scope or lasts as long. */
void declare_base(folder *f, const statement *s, table *bases);

/* Copies the value into the scope's arena, and returns the copy. */
value define_variable(folder *f, const statement *s, value v);

/* The unit that an undeclared word stands for, which is its own dimension. */
const unit *undeclared_unit(folder *f, slice name);

#endif

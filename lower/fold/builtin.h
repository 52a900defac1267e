/* Built-in functions are rows of tables, one common and the others a dialect's own. */
#ifndef LOWER_FOLD_BUILTIN_H
#define LOWER_FOLD_BUILTIN_H

#include "lower/value/failure.h"

typedef struct builtin {
    const char *names;  /* NULL ends the table */
    size_t least, most; /* arguments */
    value (*call)(evaluator *e, const node *n, const value *arguments, size_t count, int variant);
    int variant;
    bool keeps_units; /* an argument whose dimensions cancel is not made a plain number first */
} builtin;

extern const builtin common_builtins[];

const builtin *find_builtin(const builtin *table, slice name);
value call_builtin(evaluator *e, const node *n, const builtin *b);

/* Takes a list of as many known values as the function allows. */
value apply_builtin(evaluator *e, const node *n, const builtin *b, value list);

/* A step is an interval in the value's unit. A plain step counts in that unit too. */
bool find_step(evaluator *e, const node *n, value v, value step, number *size);

value call_abs(evaluator *e, const node *n, const value *arguments, size_t count, int variant);

#endif

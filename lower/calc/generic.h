/* The generic dimensions of a function. While it is declared, each is a base dimension that no
 * value has; a call finds from its arguments what each stands for. */
#ifndef LOWER_CALC_GENERIC_H
#define LOWER_CALC_GENERIC_H

#include "lower/calc/function.h"

typedef struct binding {
    bool is_bound;
    dimension dimension;
} binding;

void declare_generics(evaluator *e, function *fn, const node *names);

/* Of the function being declared; or NULL. */
const base_dimension *find_generic(evaluator *e, slice name);

/* A binding for each generic dimension. Those that the arguments do not decide stay unbound. */
const binding *bind_generics(evaluator *e, const function *fn, const node *nodes,
                             const value *arguments);

/* A type in a call. One with an unbound dimension in it takes any value. */
annotation instantiate(evaluator *e, const function *fn, const binding *bindings, annotation type);

#endif

/* Declaring and calling functions in the calc dialect. */
#ifndef LOWER_CALC_FUNCTION_H
#define LOWER_CALC_FUNCTION_H

#include "frontend/calc/statement.h"
#include "lower/calc/state.h"
#include "lower/fold/builtin.h"
#include "lower/value/annotation.h"

typedef struct function {
    slice name;
    source *source;
    const node *parameters, *locals;
    size_t parameter_count, generic_count;
    const base_dimension *generics;
    const annotation *types; /* of the parameters, and then of the locals */
    annotation result_type;
    node *body;
    const builtin *builtin; /* what it is, where it has no body */
    const char *needs;      /* a feature that exlit lacks; or NULL */
    unsigned origins;       /* of the variables that it names */
    bool takes_bare_zero;   /* for a value of any dimension, as Numbat's functions do */
    bool is_poisoned;
} function;

typedef struct frame {
    const function *function;
    value *values; /* of the parameters, and then of the locals so far */
    size_t count;
    bool is_declaration; /* the body is being checked, and its names settled */
} frame;

void declare_function(evaluator *e, const statement *s);
value call_calc_function(evaluator *e, node *n);
const value *find_argument(evaluator *e, slice name);

/* In a function being declared, fixes what a name means, so that a later definition cannot change
 * the function. Returns the value. */
value settle(evaluator *e, node *n, value v);

/* A plain zero, in a dimension that a type asks for; any other value as it is. */
value fit_zero(evaluator *e, annotation type, value v);

/* The tables of built-in functions, with NULL after the last. */
extern const builtin *const calc_builtins[];
extern const builtin math_builtins[], quantity_builtins[], css_builtins[];

/* A value's size in the unit of a model, as an interval. Returns false after an error. */
bool find_size_in(evaluator *e, const node *n, value v, value model, number *size);

const builtin *find_calc_builtin(const evaluator *e, slice name);

#endif

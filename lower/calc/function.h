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
    const node *parameters;
    size_t parameter_count;
    const annotation *parameter_types;
    annotation result_type;
    node *body;
    unsigned origins; /* of the variables that it names */
    bool is_poisoned;
} function;

typedef struct frame {
    const function *function;
    const value *arguments;
    bool is_declaration; /* the body is being checked, and its names settled */
} frame;

void declare_function(evaluator *e, const statement *s);
value call_calc_function(evaluator *e, node *n);
const value *find_argument(evaluator *e, slice name);

/* In a function being declared, fixes what a name means, so that a later definition cannot change
 * the function. Returns the value. */
value settle(evaluator *e, node *n, value v);

/* The tables of built-in functions, with NULL after the last. */
extern const builtin *const calc_builtins[];
extern const builtin math_builtins[], css_builtins[];

const builtin *find_calc_builtin(const evaluator *e, slice name);

#endif

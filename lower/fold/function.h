/* Calls: of the user's functions (function.c), and of the built-in ones (builtin.c, css.c). */
#ifndef LOWER_FOLD_FUNCTION_H
#define LOWER_FOLD_FUNCTION_H

#include "frontend/calc/statement.h"
#include "lower/fold/annotation.h"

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
    /* Of the outermost call. */
    source *call_source;
    span call_span;
} frame;

void declare_function(folder *f, const statement *s);
value call_calc_function(folder *f, node *n);
const value *find_argument(const folder *f, slice name);

/* In a function being declared, fixes what a name means, so that a later definition cannot change
 * the function. Returns the value. */
value settle(folder *f, node *n, value v);

typedef struct builtin {
    const char *names;  /* NULL ends the table */
    size_t least, most; /* arguments */
    value (*call)(folder *f, const node *n, const value *arguments, size_t count, int variant);
    int variant;
    enum { IN_CALC, IN_BOTH, IN_CSS } home;
} builtin;

extern const builtin builtins[];
const builtin *find_builtin(const folder *f, slice name);
value call_builtin(folder *f, const node *n, const builtin *b);

/* Takes a list of as many known values as the function allows. */
value apply_builtin(folder *f, const node *n, const builtin *b, value list);
bool check_argument_count(folder *f, const node *n, size_t least, size_t most);

value call_abs(folder *f, const node *n, const value *arguments, size_t count, int variant);
value call_compatible(folder *f, const node *n, const value *arguments, size_t count, int is_loose);
value call_coerce(folder *f, const node *n, const value *arguments, size_t count, int variant);

#endif

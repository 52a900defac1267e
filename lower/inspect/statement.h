/* The observer of a calc source. */
#ifndef LOWER_INSPECT_STATEMENT_H
#define LOWER_INSPECT_STATEMENT_H

#include "frontend/calc/statement.h"
#include "lower/inspect/record.h"

/* A statement's words are looked up before it runs, since it may give one a new meaning. */
void note_uses(evaluator *e, const statement *s);
void note_outcome(evaluator *e, const statement *s);

/* What a word means where a value, a call or a type stands. */
mention calc_value_name(evaluator *e, slice name);
mention calc_function_name(evaluator *e, slice name);
mention calc_dimension_name(evaluator *e, slice name);

#endif

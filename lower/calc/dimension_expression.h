/* Reading the types of the calc dialect. */
#ifndef LOWER_CALC_DIMENSION_EXPRESSION_H
#define LOWER_CALC_DIMENSION_EXPRESSION_H

#include "lower/value/annotation.h"
#include "lower/value/storage.h"

/* Takes NULL for no annotation. */
annotation calc_annotation(evaluator *e, node *type);

static inline dimension in_effect(evaluator *e, dimension declared)
{
    return effective_dimension(e->scope, arena_of(e), declared);
}

/* As it is declared, and not yet in effect. Returns false after an error. */
bool evaluate_dimension(evaluator *e, node *n, dimension *d);

/* A definition's storage, which is the default one for any other annotation; NULL after an error.
 */
const storage *calc_storage(evaluator *e, node *type);

#endif

/* Reading the types of the calc dialect. */
#ifndef LOWER_CALC_DIMENSION_EXPRESSION_H
#define LOWER_CALC_DIMENSION_EXPRESSION_H

#include "lower/value/annotation.h"

/* Takes NULL for no annotation. */
annotation calc_annotation(evaluator *e, node *type);

/* Returns false after an error. */
bool evaluate_dimension(evaluator *e, node *n, dimension *d);

#endif

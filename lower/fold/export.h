/* Handing the results of an evaluation to the program. */
#ifndef LOWER_FOLD_EXPORT_H
#define LOWER_FOLD_EXPORT_H

#include "lower/value/failure.h"

/* A definition that the source exports. */
typedef struct exported_value {
    slice name;
    span name_span, value_span;
    value value;
    bool is_public;
    exlit_constant empty; /* the type and base of a list with no items, from its annotation */
} exported_value;

/* Whether it is of a kind that lowers. A build is told why not. */
bool is_exportable(evaluator *e, const exported_value *exported);

/* Lowers it and, for a build, adds it to the program's constants. */
void export_constant(evaluator *e, const exported_value *exported);

/* Notes what a statement gave: a name if it defines one, and NULL as the text after an error. */
void add_answer(evaluator *e, span where, slice name, const char *text);

#endif

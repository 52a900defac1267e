/* Handing the results of an evaluation to the program. */
#ifndef LOWER_FOLD_EXPORT_H
#define LOWER_FOLD_EXPORT_H

#include "lower/value/storage.h"

/* A definition that the source exports. */
typedef struct exported_value {
    slice name;
    span name_span, value_span;
    span type_span; /* empty with no annotation */
    value value;
    const char *why_unknown; /* where it is left to the host; or NULL */
    bool is_public;
    bool ends_in_conversion; /* `… to ms` */
    bool becomes_float;      /* it is exact until it is exported */
    constant_state made;
    exlit_constant empty; /* the type and base of a list with no items, from its annotation */
} exported_value;

/* The storage of a constant that has no such annotation. */
extern const storage default_storage;

/* Reports what keeps a value out of its storage, whether or not it is exported. */
void check_storage(evaluator *e, span where, value v, const storage *s);

/* Whether it is of a kind that lowers. A build is told why not. */
bool is_exportable(evaluator *e, const exported_value *exported);

/* Lowers it and, for a build, adds it to the program's constants. */
void export_constant(evaluator *e, const exported_value *exported);

/* Notes what a statement gave: a name if it defines one, and NULL as the text after an error. */
void add_answer(evaluator *e, span where, slice name, const char *text);

#endif

/* Type annotations: `: Length / Time` in calc, and `: Duration`, `: mass` or `: [int]` in ori. */
#ifndef LOWER_VALUE_ANNOTATION_H
#define LOWER_VALUE_ANNOTATION_H

#include "lower/value/failure.h"

typedef enum annotation_kind {
    TYPE_ANY,
    TYPE_ERROR,
    TYPE_HOST, /* one that only the host knows */
    TYPE_BOOL,
    TYPE_STRING,
    TYPE_INT,
    TYPE_FLOAT,
    TYPE_DURATION,
    TYPE_SIZE,
    TYPE_MONEY,
    TYPE_DIMENSION,
    TYPE_UNIT /* `unit("kg")`: that unit and no other */
} annotation_kind;

typedef struct annotation {
    annotation_kind kind;
    bool is_list;
    bool keeps_float_exact; /* until it is lowered */
    dimension dimension;
    const unit *unit;
} annotation;

/* TYPE_HOST for a name that is none of the built-in types. */
annotation_kind kind_named(slice name);

/* Checks a value, and gives it the machine type that an ori annotation names. */
value apply_annotation(evaluator *e, span where, annotation type, value v);

/* A value of a type, of no known size. */
value stand_in_value(evaluator *e, annotation type);

#endif

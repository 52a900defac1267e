/* Type annotations: `: Length / Time` in calc, and `: Duration`, `: mass` or `: [int]` in ori. */
#ifndef LOWER_FOLD_ANNOTATION_H
#define LOWER_FOLD_ANNOTATION_H

#include "lower/fold/folder.h"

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
    dimension dimension;
    const unit *unit;
} annotation;

/* These take NULL for no annotation. */
annotation calc_annotation(folder *f, node *type);
annotation ori_annotation(folder *f, const node *type);

/* Returns false after an error. */
bool evaluate_dimension(folder *f, node *n, dimension *d);

/* Checks a value, and gives it the machine type that an ori annotation names. */
value apply_annotation(folder *f, span where, annotation type, value v);

/* A value of a type, of no known size. */
value stand_in_value(folder *f, annotation type);

#endif

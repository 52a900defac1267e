/* How a constant is stored: its machine type, and the unit that it counts. */
#ifndef LOWER_VALUE_STORAGE_H
#define LOWER_VALUE_STORAGE_H

#include "lower/value/failure.h"

typedef struct storage {
    exlit_storage type;
    span type_span;      /* of `u32` alone */
    base base;           /* with no name, the dimension's own */
    dimension dimension; /* of that base */
} storage;

/* EXLIT_STORAGE_NONE for any other name. */
exlit_storage storage_named(slice name);
const char *storage_name(exlit_storage type);

static inline bool is_float_storage(exlit_storage type)
{
    return type >= EXLIT_STORAGE_F32;
}

/* Of an integer type; with none, of an i64. */
number least_stored(math *m, exlit_storage type);
number greatest_stored(math *m, exlit_storage type);
bool storage_holds(math *m, exlit_storage type, number count);

/* The narrowest type for two counts, as signed as the model if that can be; or none. */
exlit_storage narrowest_storage(math *m, exlit_storage model, number least, number greatest);

/* The float of that type which is nearest to a finite number. It may be infinite. */
double nearest_stored(math *m, exlit_storage type, number x);

/* A base's name from its source: `1 s / 32768` is `s/32768`. */
const char *base_name(arena *a, slice text);

/* Has a storage count a quantity, which was written as a text. Returns false after an error. */
bool set_counted_unit(evaluator *e, storage *s, span where, slice text, value one);

/* The unit, if it is on a scale with a zero of its own; otherwise NULL. */
static inline const unit *scale_of(const unit *u)
{
    return number_is(zero_of(u), 0) ? NULL : u;
}

static inline exlit_storage stored_type(const storage *s)
{
    return s ? s->type : EXLIT_STORAGE_NONE;
}

#endif

/* Lowering: from a value to a whole count of its base, or to the error that says why not. */
#ifndef LOWER_FOLD_COUNT_H
#define LOWER_FOLD_COUNT_H

#include "lower/fold/folder.h"

/* What a quantity of a unit counts. */
base find_base(folder *f, const unit *u);

/* These report at `where`, and fail, rather than round. */
bool whole_number(folder *f, span where, value plain, int64_t *integer);
bool count_of(folder *f, span where, value quantity, int64_t *count, base *b);
value nearest_float(folder *f, span where, value plain);

/* Fills in a constant's type, base and values, in an arena. */
bool lower_value(folder *f, span where, value v, arena *a, exlit_constant *c);

/* A definition that the source exports. */
typedef struct export
{
    slice name;
    span name_span, value_span;
    value value;
    bool is_public;
    unsigned origins;
    exlit_constant empty; /* the type and base of a list with no items, from its annotation */
}
export;

/* Lowers it and, for a build, adds it to the program's constants. */
void export_constant(folder *f, const export *e);

#endif

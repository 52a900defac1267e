/* What `round` and its kin have to do with the constant that they stand in. */
#ifndef LOWER_FOLD_ROUNDING_H
#define LOWER_FOLD_ROUNDING_H

#include "lower/value/count.h"

/* Whether a call with no step rounds to the unit of its constant's storage. */
static inline bool rounds_to_storage(const evaluator *e, const node *call)
{
    return call->is_outermost && stored_type(e->constant.storage);
}

/* A magnitude in the value's own unit, which is a whole count of the storage's. */
number round_to_storage(evaluator *e, value v, rounding mode);

/* Notes a quantity that has been rounded to zero, in case its constant is exported. */
void note_rounding(evaluator *e, const node *call, value before, number after);
void warn_of_vanishing(evaluator *e, vanishing v, slice name);

#endif

/* Lowering: from a value to a whole count of its base, or to the error that says why not. */
#ifndef LOWER_VALUE_COUNT_H
#define LOWER_VALUE_COUNT_H

#include "lower/value/storage.h"

/* What a quantity of a unit counts. */
base find_base(evaluator *e, const unit *u);

/* What it counts under a storage, which may be NULL. A plain number's base has no name. */
base base_for(evaluator *e, value v, const storage *s);

/* How many of a base a quantity is; and the way back, to the unit of a model. */
number count_in(math *m, value v, base b);
number magnitude_of_count(math *m, value model, base b, number count);

/* These report at `where`, and fail, rather than round. */
bool whole_number(evaluator *e, span where, value plain, int64_t *integer);
bool count_of(evaluator *e, span where, value quantity, int64_t *count, base *b);
value nearest_float(evaluator *e, span where, value plain);

/* Fills in a constant's type, base and values, in an arena. The storage is NULL for a value that
 * is no constant's, and so can have none. */
bool lower_value(evaluator *e, span where, value v, const storage *s, arena *a, exlit_constant *c);

#endif

/* Lowering: from a value to a whole count of its base, or to the error that says why not. */
#ifndef LOWER_VALUE_COUNT_H
#define LOWER_VALUE_COUNT_H

#include "lower/value/failure.h"

/* What a quantity of a unit counts. */
base find_base(evaluator *e, const unit *u);

/* These report at `where`, and fail, rather than round. */
bool whole_number(evaluator *e, span where, value plain, int64_t *integer);
bool count_of(evaluator *e, span where, value quantity, int64_t *count, base *b);
value nearest_float(evaluator *e, span where, value plain);

/* Fills in a constant's type, base and values, in an arena. */
bool lower_value(evaluator *e, span where, value v, arena *a, exlit_constant *c);

#endif

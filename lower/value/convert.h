/* Converting a quantity to another unit, or to a composite of units. */
#ifndef LOWER_VALUE_CONVERT_H
#define LOWER_VALUE_CONVERT_H

#include "lower/value/failure.h"

/* How many of `to` make one of `from`, as intervals. False where the dimensions differ. */
bool find_ratio(evaluator *e, const unit *from, const unit *to, bool uses_rates, number *ratio);

/* A value's magnitude in another unit, with temperatures as readings on their scales. */
number convert_reading(math *m, value v, const unit *to, number ratio);

/* Reports at `where` if it cannot. */
value convert(evaluator *e, span where, value v, const unit *to);

/* Adds to a mismatch the reason why find_ratio failed, where it is not that dimensions differ. */
void advise_on_ratio(evaluator *e, diagnostic *d, const unit *from, const unit *to);

/* A unit for a dimension whose real units are not known, as those of a parameter are not. */
const unit *stand_in_unit(evaluator *e, dimension d);

/* A quantity as a composite of units, which it sorts. */
value to_composite(evaluator *e, span where, value v, composite parts);

/* The amount of each unit of a composite: whole ones, and the rest in the last. */
void distribute(math *m, value v, number *amounts);

/* Where the last amount, as it is shown, fills a larger unit, carries it: 5 ft 12 in is 6 ft.
 * Returns whether it did. */
bool carry(math *m, value v, number shown, number *amounts);

#endif

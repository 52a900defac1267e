/* Converting a quantity to another unit, a composite of units, or a presentation. */
#ifndef LOWER_FOLD_CONVERT_H
#define LOWER_FOLD_CONVERT_H

#include "lower/fold/folder.h"

/* How many of `to` make one of `from`, as intervals. False where the dimensions differ. */
bool find_ratio(folder *f, const unit *from, const unit *to, bool uses_rates, number *ratio);

/* A value's magnitude in another unit, with temperatures as readings on their scales. */
number convert_reading(math *m, value v, const unit *to, number ratio);

/* Reports at `where` if it cannot. */
value convert(folder *f, span where, value v, const unit *to);

/* Adds to a mismatch the reason why two currencies did not convert, if they are currencies. */
void advise_on_money(folder *f, diagnostic *d, const unit *from, const unit *to);

/* A unit for a dimension whose real units are not known, as those of a parameter are not. */
const unit *stand_in_unit(folder *f, dimension d);

/* A quantity as a composite of units, which it sorts. */
value to_composite(folder *f, span where, value v, composite parts);

/* The amount of each unit of a composite: whole ones, and the rest in the last. */
void distribute(math *m, value v, number *amounts);

value evaluate_composite(folder *f, const node *n);
value evaluate_conversion(folder *f, node *n, value v);
value evaluate_presentation(folder *f, const node *n, value v);

#endif

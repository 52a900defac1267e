/* The values of `#` literals and money, and of units written as text. */
#ifndef LOWER_FOLD_LITERAL_H
#define LOWER_FOLD_LITERAL_H

#include "lower/fold/folder.h"

/* The text is one well-formed token. */
value evaluate_literal(folder *f, span where, slice text);

/* One of a unit such as `km/h`, as a `#` literal or a string spells it. */
value evaluate_unit_text(folder *f, span where, slice text);

#endif

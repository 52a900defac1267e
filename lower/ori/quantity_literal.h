/* The values of `#` literals and money, and of units written as text. */
#ifndef LOWER_ORI_QUANTITY_LITERAL_H
#define LOWER_ORI_QUANTITY_LITERAL_H

#include "lower/value/failure.h"

/* The text is one well-formed token. */
value evaluate_literal(evaluator *e, span where, slice text);

/* One of a unit such as `km/h`, as a `#` literal or a string spells it. */
value evaluate_unit_text(evaluator *e, span where, slice text);

#endif

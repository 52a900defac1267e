/* Refusing the uses of quantities that bare counts would change. */
#ifndef EXLIT_LOWER_REWRITE_GUARD_H
#define EXLIT_LOWER_REWRITE_GUARD_H

#include "lower/ori/host_code.h"

/* Also marks the private const functions that only make sense at compile time. */
void guard_counts(evaluator *e, const host_code *code);

/* Whether a template would print a fragment's count differently from its value. */
bool is_printed_otherwise(evaluator *e, const fragment *f);

/* A plain number that is not whole. */
bool is_fraction(evaluator *e, value v);

#endif

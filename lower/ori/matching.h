/* Matching a value against a pattern, which binds its locals. */
#ifndef EXLIT_LOWER_ORI_MATCHING_H
#define EXLIT_LOWER_ORI_MATCHING_H

#include "lower/ori/resolve.h"

/* A bool; or something unknown. */
value match_pattern(evaluator *e, node *pattern, value v);

#endif

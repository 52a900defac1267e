/* What `exlit units` and the REPL's completion show of the names in scope. */
#ifndef LOWER_CALC_LOOKUP_H
#define LOWER_CALC_LOOKUP_H

#include "lower/calc/state.h"

/* With an empty word, lists every unit. Returns NULL, or why nothing was found. */
const char *put_units(buffer *out, evaluator *e, slice word);

void put_completions(buffer *out, evaluator *e, slice beginning);

#endif

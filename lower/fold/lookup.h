/* What `exlit units` and the REPL's completion show of the names in scope. */
#ifndef LOWER_FOLD_LOOKUP_H
#define LOWER_FOLD_LOOKUP_H

#include "lower/fold/folder.h"

/* With an empty word, lists every unit. Returns NULL, or why nothing was found. */
const char *put_units(buffer *out, folder *f, slice word);

void put_completions(buffer *out, folder *f, slice beginning);

#endif

/* The names that a source can use, for completion. */
#ifndef LOWER_INSPECT_VOCABULARY_H
#define LOWER_INSPECT_VOCABULARY_H

#include "lower/inspect/record.h"

void list_name(evaluator *e, mention m);

/* Those of the evaluator's scope. Units come with the prefixes from pico to tera. */
void list_units(evaluator *e);
void list_calc_names(evaluator *e);

#endif

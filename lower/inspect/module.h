/* The observer of an ori source. */
#ifndef LOWER_INSPECT_MODULE_H
#define LOWER_INSPECT_MODULE_H

#include "lower/inspect/record.h"

/* Takes the evaluator of a module that is folded. */
void note_module(evaluator *e);

#endif

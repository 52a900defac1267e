/* The unit files that an ori source names for itself. */
#ifndef EXLIT_LOWER_ORI_UNIT_FILES_H
#define EXLIT_LOWER_ORI_UNIT_FILES_H

#include "lower/ori/resolve.h"

/* A directive_reader's function, whose user is the evaluator. */
void read_directive(void *user, span comment);

#endif

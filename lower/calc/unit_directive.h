/* The comment in which a source, of either dialect, names its unit files. */
#ifndef EXLIT_LOWER_CALC_UNIT_DIRECTIVE_H
#define EXLIT_LOWER_CALC_UNIT_DIRECTIVE_H

#include "lower/value/failure.h"

/* Takes the span of a comment from its `exlit:` on, and hands over each file that it names. */
void read_unit_directive(evaluator *e, span comment, void (*use)(evaluator *e, source *units));

#endif

/* Values, counts and definitions as an editor shows them. A long text ends in `…`. */
#ifndef LOWER_INSPECT_DESCRIBE_H
#define LOWER_INSPECT_DESCRIBE_H

#include "lower/fold/builtin.h"

/* As `eval` prints it, but a fraction where that would round a rational. NULL if it is not known.
 */
const char *exact_text(evaluator *e, value v);

/* `328 as u16<tick>`. NULL for a bool or a string, which is no count. */
const char *stored_text(evaluator *e, const exlit_constant *c);

/* `km: Length = 1000 metre`. NULL for a unit whose declaration failed. */
const char *unit_summary(evaluator *e, slice name, const unit *u);
const char *builtin_summary(evaluator *e, slice name, const builtin *b);

/* A part of the sink's source, on one line. */
const char *one_line_of(evaluator *e, span where);

/* A copy in the current arena. */
const char *shortened(evaluator *e, slice text);

#endif

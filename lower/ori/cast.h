/* Converting between Ori's types. */
#ifndef EXLIT_LOWER_ORI_CAST_H
#define EXLIT_LOWER_ORI_CAST_H

#include "lower/ori/resolve.h"

/* `as` and `as?` */
value apply_cast(evaluator *e, const node *n, value v);

/* `int(x)`, `float(x)` and `byte(x)` */
value call_as_type(evaluator *e, const node *n, value v);

/* A float or a plain number as an int. */
value round_to_int(evaluator *e, const node *n, value v, rounding mode);

/* `.to_str()` and `.debug()`; and the first as a part of a template. */
value to_text(evaluator *e, const node *n, value v, bool is_debug);
value put_text(buffer *b, evaluator *e, const node *n, value v, bool is_debug);

#endif

/* Calling const functions. */
#ifndef EXLIT_LOWER_ORI_CONST_CALL_H
#define EXLIT_LOWER_ORI_CONST_CALL_H

#include "lower/ori/resolve.h"

value call_const_function(evaluator *e, const node *call, folded *target);

/* By its signature, which is parsed for this. */
bool gives_quantity(evaluator *e, folded *target);
bool takes_quantity(evaluator *e, folded *target);

/* NULL for one that only the host can read. */
const function_syntax *syntax_of_function(evaluator *e, folded *target);

#endif

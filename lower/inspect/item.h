/* What the items of an ori module are, in the inspected file or in one that it imports. */
#ifndef LOWER_INSPECT_ITEM_H
#define LOWER_INSPECT_ITEM_H

#include "lower/inspect/record.h"
#include "lower/ori/resolve.h"

/* A constant or a const function, under the name that a use gives it, without its `$`. It is folded
 * if nothing has needed it yet. */
mention binding_meaning(evaluator *e, slice name, folded *target);

/* The function whose `@` is at an offset; or nothing, where that only names one. */
mention function_meaning(evaluator *e, uint32_t offset);

#endif

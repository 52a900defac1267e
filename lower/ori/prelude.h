/* What Ori has without an import: its functions, its variants, and the methods of its own types. */
#ifndef EXLIT_LOWER_ORI_PRELUDE_H
#define EXLIT_LOWER_ORI_PRELUDE_H

#include "lower/ori/resolve.h"

/* False too where the file declares its own variant or type of that name. */
bool find_variant(evaluator *e, slice name, variant *which);

static inline bool has_payload(variant which)
{
    return which >= VARIANT_SOME && which <= VARIANT_ERR;
}

static inline bool is_success(value v)
{
    return v.variant == VARIANT_SOME || v.variant == VARIANT_OK;
}

static inline value bare_variant(variant which)
{
    return (value){.kind = VALUE_VARIANT, .variant = which};
}

/* A value in `Some`, `Ok` or `Err`. */
value wrapped(evaluator *e, const node *n, variant which, value payload);

bool is_prelude_function(slice name);

/* Calls a function, or a method with its receiver as the first of the known arguments. Returns
 * false where Ori has none that exlit can evaluate for them. */
bool call_prelude(evaluator *e, const node *n, const value *arguments, size_t count, value *result);

#endif

/* Reading the types of the ori dialect. */
#ifndef LOWER_ORI_TYPE_H
#define LOWER_ORI_TYPE_H

#include "lower/value/annotation.h"
#include "lower/value/storage.h"

/* Takes NULL for no annotation. */
annotation ori_annotation(evaluator *e, const node *type);

/* A constant's storage, which is the default one for any other annotation; NULL after an error. */
const storage *ori_storage(evaluator *e, const node *type);

/* Holds a value to the type of a parameter, a result or a local. A Duration or a Size that is whole
 * becomes Ori's own, and a value of a dimension becomes a quantity. */
value coerce(evaluator *e, const node *n, annotation type, value v);

static inline bool is_quantity_type(annotation type)
{
    return type.kind >= TYPE_MONEY;
}

/* A struct, an Option and their kin, whose types the host may check, since no count comes of them.
 */
static inline bool is_never_emitted(value v)
{
    return sample_of(v).kind >= VALUE_TUPLE
               ? sample_of(v).kind <= VALUE_BYTE
               : v.kind == VALUE_LIST && v.count > 0 && v.items[0].kind == VALUE_LIST;
}

#endif

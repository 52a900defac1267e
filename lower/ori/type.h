/* Reading the types of the ori dialect. */
#ifndef LOWER_ORI_TYPE_H
#define LOWER_ORI_TYPE_H

#include "lower/value/annotation.h"
#include "lower/value/storage.h"

/* Takes NULL for no annotation. */
annotation ori_annotation(evaluator *e, const node *type);

/* A constant's storage, which is the default one for any other annotation; NULL after an error. */
const storage *ori_storage(evaluator *e, const node *type);

#endif

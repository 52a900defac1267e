/* Reading the types of the ori dialect. */
#ifndef LOWER_ORI_TYPE_H
#define LOWER_ORI_TYPE_H

#include "lower/value/annotation.h"

/* Takes NULL for no annotation. */
annotation ori_annotation(evaluator *e, const node *type);

#endif

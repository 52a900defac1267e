/* Folding the constants of an ori source. */
#ifndef LOWER_ORI_CONSTANTS_H
#define LOWER_ORI_CONSTANTS_H

#include "lower/ori/names.h"

/* Parses and folds the program's source, and fills in the program as its goal asks. */
void fold_ori(world *w, program *p, scope *s);

/* Only parses and folds, in an evaluator that it starts and returns. */
evaluator *fold_module(ori_evaluator *own, world *w, program *p, scope *s);

/* Lowers the one literal at an offset. Returns false where none starts. */
bool fold_ori_literal(world *w, program *p, scope *s, uint32_t offset);

/* standalone.c: judges the literals that stand on their own, and lists them all for a build. */
value evaluate_recorded(evaluator *e, const ori_literal *literal);
void lower_literals(evaluator *e);

#endif

/* What an ori source gives: its exports and literals, or the answers of `eval`. */
#ifndef EXLIT_LOWER_ORI_RESULTS_H
#define EXLIT_LOWER_ORI_RESULTS_H

#include "lower/program.h"
#include "lower/world.h"

/* Parses and folds the program's source, and fills in the program as its goal asks. */
void fold_ori(world *w, program *p, scope *s);

/* Lowers the one literal at an offset. Returns false where none starts. */
bool fold_ori_literal(world *w, program *p, scope *s, uint32_t offset);

#endif

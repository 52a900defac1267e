/* Folding the constants of an ori source, each after those that it needs. */
#ifndef EXLIT_LOWER_ORI_CONSTANTS_H
#define EXLIT_LOWER_ORI_CONSTANTS_H

#include "lower/ori/resolve.h"

/* Parses the program's source and folds its constants, in an evaluator that it starts. */
evaluator *fold_module(ori_evaluator *own, world *w, program *p, scope *s);
/* The same, for an evaluator that has been started. */
void fold_main_file(evaluator *e);

/* Folds a binding if that is still to be done, in the middle of any other evaluation. */
void fold_constant(evaluator *e, folded *target);
void report_cycle(evaluator *e, const node *use, folded *target);

/* Starts an evaluation in a file, with room for some locals. */
void activate(evaluator *e, ori_file *f, uint32_t slot_count);
void push_locals(evaluator *e, uint32_t count);

/* Whether its storage makes it something else to the host than it is to other constants. */
bool is_stored_as_count(const folded *f);

#endif

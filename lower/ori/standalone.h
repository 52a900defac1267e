/* Judging the quantities that no folded constant holds. */
#ifndef EXLIT_LOWER_ORI_STANDALONE_H
#define EXLIT_LOWER_ORI_STANDALONE_H

#include "lower/ori/host_code.h"

value evaluate_recorded(evaluator *e, const ori_literal *literal);

/* The fragment that holds a literal; or NULL. Takes the literals in order, and moves *next along.
 */
const fragment *fragment_around(const host_code *code, const ori_literal *literal, size_t *next);

/* Holds each fragment and each other literal to be whole. A build also lists the literals. */
void judge_host_code(evaluator *e, const host_code *code);

#endif

/* Why a value does not become a count, and what to write so that it does. */
#ifndef LOWER_VALUE_COUNT_ADVICE_H
#define LOWER_VALUE_COUNT_ADVICE_H

#include "lower/value/storage.h"

typedef struct counting {
    span where;
    value value;            /* a quantity */
    const storage *storage; /* NULL where no annotation can stand */
    base base;
    number count;
    number least, greatest; /* of the counts of its list */
    bool is_item, is_instant;
} counting;

void report_not_whole(evaluator *e, const counting *c);
void report_too_large(evaluator *e, const counting *c);
void report_negative_size(evaluator *e, const counting *c);

/* The nearest float is infinite, or is zero although the count is not. */
void report_beyond_float(evaluator *e, const counting *c, double nearest);
void report_other_dimension(evaluator *e, span where, value v, const storage *s);

/* With every figure before the point and some after, so that it never looks whole. */
const char *count_text(evaluator *e, number count);

/* The source for one of a base: `1 ns`, or `#1yd/725760`. */
const char *step_text(evaluator *e, const char *base_name);

/* A unit as a storage's brackets, or a quantity of the dialect, spell it. */
const char *unit_text(evaluator *e, const unit *u);

#endif

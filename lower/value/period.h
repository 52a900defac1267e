/* A duration as a calendar takes it, where a month and a day have no fixed length. */
#ifndef LOWER_VALUE_PERIOD_H
#define LOWER_VALUE_PERIOD_H

#include "lower/value/evaluator.h"

enum { PERIOD_MONTHS, PERIOD_DAYS, PERIOD_SECONDS, PERIOD_FIELDS };

typedef struct period {
    number fields[PERIOD_FIELDS];
} period;

/* A value keeps its period in the amounts of its parts. A sum has parts for that alone, with no
 * units to show. */
static inline bool shows_parts(value v)
{
    return v.parts && v.parts->count > 0;
}

static inline bool keeps_period(value v)
{
    return v.parts && v.parts->has_amounts;
}

/* Of a Time. */
period period_of(math *m, value duration);

/* As that; but with a fraction of a month or a day, all of it is seconds, of mean months. */
period calendar_period_of(math *m, value duration);

/* Of the parts of one composite. With a fraction among them, all of it is seconds. */
period period_of_parts(math *m, const composite *parts, const number *amounts);

/* NULL takes a value's period away. */
value with_period(math *m, value v, const period *p);

/* Each gives a result the period that follows from those of its operands, if it needs one. */
value with_scaled_period(math *m, value result, value operand, number factor);
value with_summed_period(evaluator *e, value result, value left, value right, int sign);

#endif

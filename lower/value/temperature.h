/* W0912: a temperature in C or F may be a reading or an interval, and arithmetic must choose. */
#ifndef LOWER_VALUE_TEMPERATURE_H
#define LOWER_VALUE_TEMPERATURE_H

#include "lower/value/failure.h"

static inline bool is_on_scale(const unit *u)
{
    return !number_is(zero_of(u), 0);
}

static inline bool is_reading(value v)
{
    return is_on_scale(v.unit) && !v.is_difference;
}

/* `delta_C` or `delta_F`: the interval of a unit's size, or the first. */
const char *interval_name(const unit *u);

/* Each warns where its operation has a doubtful temperature in it. */
void check_temperature_sum(evaluator *e, const node *n, value left, value right);
void check_temperature_comparison(evaluator *e, const node *n, value left, value right);
void check_temperature_product(evaluator *e, const node *n, value left, value right, int exponent);
void check_temperature_power(evaluator *e, const node *n, value radix);

/* Returns whether it warned. */
bool check_temperature_conversion(evaluator *e, span where, value v, const unit *to);

/* Says how to make an interval of a difference. */
void offer_interval(evaluator *e, diagnostic *d, const unit *u);

#endif

/* Splitting a moment into its day and its time of day. */
#ifndef LOWER_VALUE_WALL_CLOCK_H
#define LOWER_VALUE_WALL_CLOCK_H

#include "lower/time/calendar.h"
#include "lower/value/evaluator.h"

/* What a clock in the moment's zone shows. */
typedef struct wall_clock {
    int64_t days;
    int second; /* of the day */
    number fraction;
    int32_t offset;
} wall_clock;

wall_clock wall_clock_of(evaluator *e, value moment);

int64_t whole_seconds(evaluator *e, number seconds);

#endif

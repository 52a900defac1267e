/* A moment as its zone's clocks show it. */
#include "lower/value/wall_clock.h"

int64_t whole_seconds(evaluator *e, number seconds)
{
    int64_t whole;
    number_to_int64(number_round(e->math, seconds, ROUND_FLOOR), &whole);
    return whole;
}

wall_clock wall_clock_of(evaluator *e, value moment)
{
    int64_t seconds = whole_seconds(e, moment.magnitude);
    int32_t offset = moment.zone ? offset_at(moment.zone, seconds) : 0;
    return (wall_clock){floor_divide(seconds + offset, SECONDS_PER_DAY),
                        (int)floor_modulo(seconds + offset, SECONDS_PER_DAY),
                        number_subtract(e->math, moment.magnitude, number_of(seconds)), offset};
}

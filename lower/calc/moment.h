/* Dates, times and instants. */
#ifndef LOWER_CALC_MOMENT_H
#define LOWER_CALC_MOMENT_H

#include "lower/calc/state.h"
#include "lower/value/wall_clock.h"

/* moment.c */

/* Seconds since 1970, the same all through a source. Unless the time is fixed, it notes why the
 * value is irreproducible. */
number read_clock(evaluator *e, unsigned origin);

value evaluate_moment(evaluator *e, const node *n);

/* `to Tokyo`, `ago`, `from now` and `unix`. */
value apply_to_moment(evaluator *e, const node *n, value left);

/* The instant when a zone's clocks show a time, which is in seconds since 1970. */
value at_wall_time(evaluator *e, const node *n, value model, number wall);

/* A moment like the model at another time; or an error, if that is outside the calendar. */
value moved_to(evaluator *e, const node *n, value model, number seconds);

/* A time of day gets today's date; and a moment with no zone gets the machine's. */
value with_date(evaluator *e, value moment);
value with_zone(evaluator *e, const node *n, value moment);

/* moment_arithmetic.c */
value moment_binary(evaluator *e, const node *n, value left, value right);
value add_duration(evaluator *e, const node *n, value moment, value duration);

/* moment_property.c */
value present_moment(evaluator *e, const node *n, presentation style, value v);

/* `to year` … `to millisecond`, which parse as conversions to a unit. */
value moment_property_named(evaluator *e, const node *n, value v);

#endif

/* Dates, times and instants. */
#ifndef LOWER_FOLD_MOMENT_H
#define LOWER_FOLD_MOMENT_H

#include "lower/fold/folder.h"
#include "lower/time/calendar.h"

/* moment.c */

/* Seconds since 1970, the same all through a source. Unless the time is fixed, it notes why the
 * value is irreproducible. */
number read_clock(folder *f, unsigned origin);

value evaluate_moment(folder *f, const node *n);

/* `to Tokyo`, `ago`, `from now` and `unix`. */
value apply_to_moment(folder *f, const node *n, value left);

/* What a clock in the moment's zone shows. */
typedef struct wall_clock {
    int64_t days;
    int second; /* of the day */
    number fraction;
    int32_t offset;
} wall_clock;

wall_clock wall_clock_of(folder *f, value moment);

/* The instant when a zone's clocks show a time, which is in seconds since 1970. */
value at_wall_time(folder *f, const node *n, value model, number wall);

/* A moment like the model at another time; or an error, if that is outside the calendar. */
value moved_to(folder *f, const node *n, value model, number seconds);

/* A time of day gets today's date; and a moment with no zone gets the machine's. */
value with_date(folder *f, value moment);
value with_zone(folder *f, const node *n, value moment);

/* moment_arithmetic.c */
value moment_binary(folder *f, const node *n, value left, value right);
value add_duration(folder *f, const node *n, value moment, value duration);

/* moment_print.c */
void put_moment(buffer *b, folder *f, value v);
value present_moment(folder *f, const node *n, presentation style, value v);

/* `to year` … `to millisecond`, which parse as conversions to a unit. */
value moment_property_named(folder *f, const node *n, value v);

#endif

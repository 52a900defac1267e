/* One time zone's offsets, read from a TZif file (RFC 8536). */
#ifndef LOWER_TIME_ZONE_H
#define LOWER_TIME_ZONE_H

#include "support/buffer.h"

/* When summer time starts or ends each year, as a POSIX TZ string says it. */
typedef struct change_rule {
    char form; /* 'M' for a weekday of a month, 'J' for a day that skips 29 February, else 0 */
    int month, week, day;
    int32_t time;
} change_rule;

typedef struct yearly_rule {
    slice standard_name, summer_name; /* the second is empty without summer time */
    int32_t standard_offset, summer_offset;
    change_rule start, end;
} yearly_rule;

/* Offsets are seconds east of UTC. */
typedef struct zone {
    const char *name; /* NULL for a fixed offset */
    const char *path; /* of the file that it was read from, in the atlas's arena; or NULL */
    slice file;
    size_t change_count;
    const unsigned char *change_times, *change_types, *types;
    bool has_rule;
    yearly_rule rule; /* after the last change */
} zone;

zone *fixed_zone(arena *a, int32_t offset);

/* Such a file, as under right/, is on another scale of time, and ends with its list of leaps. */
bool counts_leap_seconds(slice file);

/* These return NULL for anything malformed, or with leap seconds. The zone borrows the text. */
const zone *zone_from_tzif(arena *a, const char *name, const char *path, slice file);
const zone *zone_from_rule(arena *a, slice rule);

/* Writes `UTC`, `UTC-5` or `UTC+5:30`. */
void put_offset(buffer *b, int32_t offset);

int32_t offset_at(const zone *z, int64_t instant);

/* The offsets that a wall-clock time may have: they differ where a change skips or repeats it. */
typedef struct wall_offsets {
    int32_t before, after;
} wall_offsets;

wall_offsets offsets_of_wall_time(const zone *z, int64_t wall);

#endif

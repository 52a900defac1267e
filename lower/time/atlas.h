/* Finding a zone in the system's database by its name, its city or its abbreviation. */
#ifndef LOWER_TIME_ATLAS_H
#define LOWER_TIME_ATLAS_H

#include "lower/time/zone.h"
#include "support/table.h"

/* Each index is made the first time that a look-up needs it. */
typedef struct atlas {
    arena *arena;
    const char *folder, *machine_problem;
    table names, cities, abbreviations, foreign_cities, large_cities;
    bool has_names, has_abbreviations, has_other_cities;
} atlas;

typedef enum zone_answer {
    ZONE_FOUND,
    ZONE_UNKNOWN,
    ZONE_AMBIGUOUS,
    ZONE_UNUSABLE,
    ZONE_NO_DATABASE
} zone_answer;

typedef struct zone_match {
    zone_answer answer;
    const zone *zone;
    const char *candidates; /* of an ambiguous word, for a message */
    const char *problem;    /* with what is unusable, as a clause */
    bool is_large_city;     /* one of cities.txt, which yields to any other meaning of its name */
} zone_match;

/* The key is made in `scratch`. */
zone_match find_zone(atlas *a, arena *scratch, slice word);

/* The zone in a file. The name may be NULL. */
zone_match read_zone(atlas *a, const char *name, const char *path);

/* TZDIR, or /usr/share/zoneinfo. */
const char *zone_folder(atlas *a);

/* The machine's own zone, from TZ or /etc/localtime; UTC where neither says. Where they
 * cannot be followed it is UTC too, and `machine_problem` is a clause that says why. */
const zone *machine_zone(atlas *a);

#endif

/* Finding a zone in the system's database by its name, its city or its abbreviation. */
#ifndef LOWER_TIME_ATLAS_H
#define LOWER_TIME_ATLAS_H

#include "lower/time/zone.h"
#include "support/table.h"

/* Each index is made the first time that a look-up needs it. */
typedef struct atlas {
    arena *arena;
    const char *folder;
    table names, cities, abbreviations, foreign_cities;
    bool has_names, has_abbreviations, has_foreign_cities;
} atlas;

typedef enum zone_answer { ZONE_FOUND, ZONE_UNKNOWN, ZONE_AMBIGUOUS, ZONE_NO_DATABASE } zone_answer;

typedef struct zone_match {
    zone_answer answer;
    const zone *zone;
    const char *candidates; /* of an ambiguous word, for a message */
} zone_match;

/* The key is made in `scratch`. */
zone_match find_zone(atlas *a, arena *scratch, slice word);

/* The machine's own zone, from TZ or /etc/localtime; UTC where neither says. */
const zone *machine_zone(atlas *a);

#endif

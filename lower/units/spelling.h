/* Advice on a word that is not a unit. */
#ifndef LOWER_UNITS_SPELLING_H
#define LOWER_UNITS_SPELLING_H

#include "lower/units/scope.h"

/* The known spelling nearest to a word; or NULL where none is near. */
const char *closest_unit(const scope *s, arena *a, slice word);

/* The nearest of a table's keys, in a scope and those around it; or NULL. */
const char *closest_key(const scope *s, size_t table_offset, arena *a, slice word);

/* For `KB` and its kin, what to write instead; otherwise NULL. */
const char *ambiguous_data_advice(arena *a, slice word);

/* Likewise for what only other notations put after a number: `10k`, `1w`, `5UL`. */
const char *foreign_suffix_advice(arena *a, slice word);

/* For `$`, `pesos` and their kin, the ISO codes to choose from; otherwise NULL. */
const char *ambiguous_currency_codes(slice word);

#endif

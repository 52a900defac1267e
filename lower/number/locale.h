/* Numbers and dates as a locale writes them, through ICU. */
#ifndef LOWER_NUMBER_LOCALE_H
#define LOWER_NUMBER_LOCALE_H

#include "lower/number/digits.h"

/* ICU's name for a tag such as `de-DE`; or NULL where it has no data for the language. ICU would
 * fall back on the environment's locale for those. */
const char *find_locale(arena *a, slice tag);

/* Writes exactly the decimal's digits; as an amount of money, if an ISO 4217 code is given. */
void put_localized(buffer *b, const char *locale, decimal d, const char *currency);

/* Writes a wall-clock time, given in seconds since 1970, in the Gregorian calendar. */
void put_localized_date(buffer *b, const char *locale, int64_t seconds, bool has_date,
                        bool has_time);

#endif

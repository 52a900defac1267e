/* Numbers and dates as a locale writes them. The default is built in, and the rest open ICU. */
#ifndef LOWER_NUMBER_LOCALE_H
#define LOWER_NUMBER_LOCALE_H

#include "lower/number/digits.h"

/* ICU's name for a tag such as `de-DE`; or NULL for one that cannot be written in. */
const char *find_locale(arena *a, slice tag);

/* Why there is no locale but the default, for a message; or NULL where there are others. */
const char *why_no_other_locale(void);

/* Writes exactly the decimal's digits; as an amount of money, if an ISO 4217 code is given. */
void put_localized(buffer *b, const char *locale, decimal d, const char *currency);

/* Writes a wall-clock time, given in seconds since 1970, in the Gregorian calendar. */
void put_localized_date(buffer *b, const char *locale, int64_t seconds, bool has_date,
                        bool has_time);

#endif

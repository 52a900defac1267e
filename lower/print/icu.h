/* ICU's formatters. ICU is opened when a locale is first named, and is never linked. */
#ifndef LOWER_PRINT_ICU_H
#define LOWER_PRINT_ICU_H

#include "support/buffer.h"

enum { LONGEST_LOCALIZED = 400 /* digits */ };

/* For a message; or NULL where ICU opens. */
const char *why_no_icu(void);

/* NULL unless ICU has data for the tag's language, and can write numbers and dates as it asks. */
const char *icu_find_locale(arena *a, slice tag);

/* These take a name that icu_find_locale gave. The digits may have a sign and a point. */
void icu_put_number(buffer *b, const char *locale, slice digits, const char *currency);
void icu_put_date(buffer *b, const char *locale, int64_t seconds, bool has_date, bool has_time);

#endif

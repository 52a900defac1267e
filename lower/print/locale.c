/* The default locale, en-US, written as ICU writes it; and the choice between it and ICU. */
#include "lower/number/locale.h"

#include "lower/print/icu.h"
#include "lower/time/calendar.h"
#include "support/fields.h"
#include "support/unicode_data.h"

#define NO_BREAK_SPACE "\u00A0"
#define NARROW_NO_BREAK_SPACE "\u202F"

static const char default_locale[] = "en_US";

const char *find_locale(arena *a, slice tag)
{
    static const char *const default_tags[] = {"en", "en-US", default_locale};
    for (size_t i = 0; i < COUNT_OF(default_tags); i++)
        if (slice_equal_ignoring_case(tag, slice_of(default_tags[i])))
            return default_locale;
    return icu_find_locale(a, tag);
}

const char *why_no_other_locale(void)
{
    return why_no_icu();
}

static void put_american(buffer *b, slice digits, const char *currency)
{
    bool is_negative = digits.start[0] == '-';
    put(b, is_negative ? "-" : "");
    digits = slice_from(digits, is_negative);
    slice prefix = currency ? value_of_key(currency_prefixes, slice_of(currency)) : slice_of("");
    put_slice(b, prefix);
    if (currency && prefix.size == 0)
        put_format(b, "%s" NO_BREAK_SPACE, currency);
    size_t point = slice_find(digits, ".");
    for (size_t i = 0; i < digits.size; i++) {
        if (i > 0 && i < point && (point - i) % 3 == 0)
            put_char(b, ',');
        put_char(b, digits.start[i]);
    }
}

static void put_american_date(buffer *b, int64_t seconds, bool has_date, bool has_time)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    civil_date date = date_from_days(floor_divide(seconds, SECONDS_PER_DAY));
    int time = (int)floor_modulo(seconds, SECONDS_PER_DAY);
    int hour = time / 3600;
    if (has_date)
        put_format(b, "%.3s %d, %d%s", months + 3L * (date.month - 1), date.day, (int)date.year,
                   has_time ? ", " : "");
    if (has_time)
        put_format(b, "%d:%02d:%02d" NARROW_NO_BREAK_SPACE "%s", (hour + 11) % 12 + 1,
                   time / 60 % 60, time % 60, hour < 12 ? "AM" : "PM");
}

void put_localized(buffer *b, const char *locale, decimal d, const char *currency)
{
    if (d.figures.size + (size_t)(d.exponent < 0 ? -d.exponent : d.exponent) > LONGEST_LOCALIZED) {
        put_readable(b, d);
        put(b, currency ? " " : "");
        put(b, currency ? currency : "");
        return;
    }
    buffer digits = {.arena = b->arena};
    put_positional(&digits, d);
    if (strcmp(locale, default_locale) == 0)
        put_american(b, buffer_slice(&digits), currency);
    else
        icu_put_number(b, locale, buffer_slice(&digits), currency);
}

void put_localized_date(buffer *b, const char *locale, int64_t seconds, bool has_date,
                        bool has_time)
{
    if (strcmp(locale, default_locale) == 0)
        put_american_date(b, seconds, has_date, has_time);
    else
        icu_put_date(b, locale, seconds, has_date, has_time);
}

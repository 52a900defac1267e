/* ICU's formatters. Each is closed before the arena is asked for more, which may not return. */
#include "lower/number/locale.h"

#include <stdio.h>
#include <unicode/ucal.h>
#include <unicode/udat.h>
#include <unicode/uloc.h>
#include <unicode/unumberformatter.h>
#include <unicode/ures.h>
#include <unicode/ustring.h>

enum { LONGEST_LOCALIZED = 400 /* digits */, TEXT_CAPACITY = 2048 };

const char *find_locale(arena *a, slice tag)
{
    char written[ULOC_FULLNAME_CAPACITY] = "";
    char name[ULOC_FULLNAME_CAPACITY];
    if (tag.size == 0 || tag.size >= sizeof written)
        return NULL;
    for (size_t i = 0; i < tag.size; i++)
        written[i] = (char)(tag.start[i] == '_' ? '-' : tag.start[i]);
    UErrorCode status = U_ZERO_ERROR;
    int32_t parsed = 0;
    int32_t size = uloc_forLanguageTag(written, name, sizeof name, &parsed, &status);
    if (status != U_ZERO_ERROR || size == 0 || (size_t)parsed != tag.size)
        return NULL;
    ures_close(ures_open(NULL, name, &status));
    return U_SUCCESS(status) && status != U_USING_DEFAULT_WARNING ? arena_string(a, slice_of(name))
                                                                  : NULL;
}

static void put_utf16(buffer *b, const UChar *text, int32_t size, UErrorCode status)
{
    char bytes[3 * TEXT_CAPACITY];
    int32_t length = 0;
    u_strToUTF8(bytes, sizeof bytes, &length, text, size, &status);
    if (U_FAILURE(status)) /* with a known locale and a bounded text, only memory can fail */
        out_of_memory(b->arena);
    put_slice(b, (slice){bytes, (size_t)length});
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
    buffer skeleton = {.arena = b->arena};
    put_char(&skeleton, '.');
    put_repeated(&skeleton, '0', d.exponent < 0 ? (size_t)-d.exponent : 0);
    if (currency)
        put_format(&skeleton, " currency/%s", currency);
    UChar text[TEXT_CAPACITY];
    u_uastrcpy(text, buffer_string(&skeleton));

    UErrorCode status = U_ZERO_ERROR;
    UNumberFormatter *formatter = unumf_openForSkeletonAndLocale(text, -1, locale, &status);
    UFormattedNumber *result = unumf_openResult(&status);
    unumf_formatDecimal(formatter, digits.bytes, (int32_t)digits.size, result, &status);
    int32_t size = unumf_resultToString(result, text, TEXT_CAPACITY, &status);
    unumf_closeResult(result);
    unumf_close(formatter);
    put_utf16(b, text, size, status);
}

void put_localized_date(buffer *b, const char *locale, int64_t seconds, bool has_date,
                        bool has_time)
{
    char name[ULOC_FULLNAME_CAPACITY + 32];
    snprintf(name, sizeof name, "%s", locale);
    UErrorCode status = U_ZERO_ERROR;
    uloc_setKeywordValue("calendar", "gregorian", name, sizeof name, &status);
    UDateFormat *format =
        udat_open(has_time ? UDAT_MEDIUM : UDAT_NONE, has_date ? UDAT_MEDIUM : UDAT_NONE, name,
                  u"UTC", -1, NULL, 0, &status);
    UCalendar *calendar = ucal_open(u"UTC", -1, name, UCAL_GREGORIAN, &status);
    ucal_setGregorianChange(calendar, -1e17, &status); /* ICU is Julian before 1582 otherwise */
    ucal_setMillis(calendar, 1000.0 * (double)seconds, &status);
    UChar text[TEXT_CAPACITY];
    int32_t size = udat_formatCalendar(format, calendar, text, TEXT_CAPACITY, NULL, &status);
    ucal_close(calendar);
    udat_close(format);
    put_utf16(b, text, size, status);
}

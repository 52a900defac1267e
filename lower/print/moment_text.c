/* Dates and times as text: plain, localised, ISO 8601 and RFC 2822. */
#include "lower/number/locale.h"
#include "lower/print/print.h"
#include "lower/value/wall_clock.h"

static const char *weekday_name(int64_t days)
{
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[weekday_of(days) - 1];
}

static void put_date(buffer *b, int64_t days)
{
    civil_date date = date_from_days(days);
    put_format(b, "%04d-%02d-%02d", (int)date.year, date.month, date.day);
}

static void put_time(buffer *b, int second)
{
    put_format(b, "%02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
}

/* To the nanosecond, cut and not rounded, so that it never carries into the seconds. */
static bool put_fraction(buffer *b, evaluator *e, number fraction)
{
    number nanoseconds = number_multiply(e->math, fraction, number_of(1000000000));
    int64_t whole;
    number_to_int64(number_round(e->math, nanoseconds, ROUND_FLOOR), &whole);
    if (whole > 0)
        put_format(b, ".%09d", (int)whole);
    while (whole > 0 && b->bytes[b->size - 1] == '0')
        b->size--;
    return number_is_whole(nanoseconds);
}

static void put_numeric_offset(buffer *b, int32_t offset, const char *separator)
{
    int size = offset < 0 ? -offset : offset;
    put_format(b, "%c%02d%s%02d", offset < 0 ? '-' : '+', size / 3600, separator, size / 60 % 60);
    if (size % 60 != 0)
        put_format(b, "%s%02d", separator, size % 60);
}

static bool put_rfc_2822(buffer *b, wall_clock clock)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    civil_date date = date_from_days(clock.days);
    put_format(b, "%s, %02d %.3s %04d ", weekday_name(clock.days), date.day,
               months + 3L * (date.month - 1), (int)date.year);
    put_time(b, clock.second);
    put_char(b, ' ');
    put_numeric_offset(b, clock.offset, "");
    return number_is(clock.fraction, 0);
}

/* These return whether the text is exact. */
static bool put_fields(buffer *b, evaluator *e, value v, wall_clock clock)
{
    bool is_iso = v.style == STYLE_ISO_8601;
    if (e->world->settings.locale && !is_iso) {
        put_localized_date(b, e->world->settings.locale,
                           clock.days * SECONDS_PER_DAY + clock.second, v.has_date, v.has_time);
        return !v.has_time || number_is(clock.fraction, 0);
    }
    if (v.has_date)
        put_date(b, clock.days);
    if (!v.has_time) {
        put_format(b, "%s%s", is_iso ? "" : " ", is_iso ? "" : weekday_name(clock.days));
        return true;
    }
    if (v.has_date)
        put_char(b, is_iso ? 'T' : ' ');
    put_time(b, clock.second);
    return put_fraction(b, e, clock.fraction);
}

void put_moment(buffer *b, evaluator *e, value v)
{
    wall_clock clock = wall_clock_of(e, v);
    buffer text = {.arena = arena_of(e)};
    bool is_exact =
        v.style == STYLE_RFC_2822 ? put_rfc_2822(&text, clock) : put_fields(&text, e, v, clock);
    if (v.zone && v.has_time && v.style == STYLE_PLAIN) {
        put_char(&text, ' ');
        put_offset(&text, clock.offset);
    } else if (v.zone && v.style == STYLE_ISO_8601 && clock.offset == 0) {
        put_char(&text, 'Z');
    } else if (v.zone && v.style == STYLE_ISO_8601) {
        put_numeric_offset(&text, clock.offset, ":");
    }
    put(b, is_exact ? "" : APPROXIMATELY);
    put_slice(b, buffer_slice(&text));
}

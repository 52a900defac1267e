/* Dates and times as text: plain, localised, ISO 8601, RFC 9557 and RFC 2822; and ISO's durations.
 */
#include "lower/number/locale.h"
#include "lower/print/print.h"
#include "lower/value/period.h"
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

/* The RFCs have no seconds in an offset. Returns whether it has none. */
static bool put_offset_in_minutes(buffer *b, int32_t offset, const char *separator)
{
    put_numeric_offset(b, (offset + (offset < 0 ? -30 : 30)) / 60 * 60, separator);
    return offset % 60 == 0;
}

static bool put_rfc_9557_suffix(buffer *b, const zone *z, int32_t offset)
{
    bool is_exact = put_offset_in_minutes(b, offset, ":");
    put_char(b, '[');
    if (z->name || offset == 0)
        put(b, z->name ? z->name : "UTC");
    else
        put_offset_in_minutes(b, offset, ":");
    put_char(b, ']');
    return is_exact;
}

static bool put_rfc_2822(buffer *b, wall_clock clock)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    civil_date date = date_from_days(clock.days);
    put_format(b, "%s, %02d %.3s %04d ", weekday_name(clock.days), date.day,
               months + 3L * (date.month - 1), (int)date.year);
    put_time(b, clock.second);
    put_char(b, ' ');
    return put_offset_in_minutes(b, clock.offset, "") && number_is(clock.fraction, 0);
}

/* These return whether the text is exact. */
static bool put_fields(buffer *b, evaluator *e, value v, wall_clock clock)
{
    bool is_iso = v.style == STYLE_ISO_8601 || v.style == STYLE_RFC_9557;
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
    } else if (v.zone && v.style == STYLE_RFC_9557) {
        is_exact &= put_rfc_9557_suffix(&text, v.zone, clock.offset);
    } else if (v.zone && v.style == STYLE_ISO_8601 && clock.offset == 0) {
        put_char(&text, 'Z');
    } else if (v.zone && v.style == STYLE_ISO_8601) {
        put_numeric_offset(&text, clock.offset, ":");
    }
    put(b, is_exact ? "" : APPROXIMATELY);
    put_slice(b, buffer_slice(&text));
}

/* Writes the whole multiples of a size that an amount holds, if any, and returns the rest. */
static number put_designated(buffer *b, math *m, number amount, int64_t size, char designator)
{
    number count = number_round(m, number_divide(m, amount, number_of(size)), ROUND_TRUNC);
    if (!number_is_whole(count) || number_is(count, 0))
        return amount;
    put(b, number_is_negative(m, count) ? "-" : "");
    put_in_radix(b, m, count, 10);
    put_char(b, designator);
    return number_subtract(m, amount, number_multiply(m, count, number_of(size)));
}

/* Hours never become days, which a calendar would take otherwise. */
void put_iso_duration(buffer *b, evaluator *e, value v)
{
    math *m = e->math;
    period p = calendar_period_of(m, v);
    buffer text = {.arena = arena_of(e)};
    bool is_negative = number_is_negative(m, v.magnitude);
    for (size_t i = 0; is_negative && i < PERIOD_FIELDS; i++)
        p.fields[i] = number_negate(m, p.fields[i]);
    put_designated(&text, m, put_designated(&text, m, p.fields[PERIOD_MONTHS], 12, 'Y'), 1, 'M');
    put_designated(&text, m, p.fields[PERIOD_DAYS], 1, 'D');
    bool is_zero = text.size == 0 && number_is(p.fields[PERIOD_SECONDS], 0);
    put(&text, is_zero || !number_is(p.fields[PERIOD_SECONDS], 0) ? "T" : "");
    number seconds = put_designated(
        &text, m, put_designated(&text, m, p.fields[PERIOD_SECONDS], 3600, 'H'), 60, 'M');
    decimal d = to_usual(m, seconds, e->world->settings.precision);
    if (is_zero || !number_is(seconds, 0)) {
        put_positional(&text, d);
        put_char(&text, 'S');
    }
    put_format(b, "%s%sP%s", d.is_exact ? "" : APPROXIMATELY, is_negative ? "-" : "",
               buffer_string(&text));
}

/* A moment's properties, and the ways to write it. */
#include "lower/fold/moment.h"
#include "lower/fold/print.h"
#include "lower/number/locale.h"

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
static bool put_fraction(buffer *b, folder *f, number fraction)
{
    number nanoseconds = number_multiply(f->math, fraction, number_of(1000000000));
    int64_t whole;
    number_to_int64(number_round(f->math, nanoseconds, ROUND_FLOOR), &whole);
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
static bool put_fields(buffer *b, folder *f, value v, wall_clock clock)
{
    bool is_iso = v.style == STYLE_ISO_8601;
    if (f->world->settings.locale && !is_iso) {
        put_localized_date(b, f->world->settings.locale,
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
    return put_fraction(b, f, clock.fraction);
}

void put_moment(buffer *b, folder *f, value v)
{
    wall_clock clock = wall_clock_of(f, v);
    buffer text = {.arena = arena_of(f)};
    bool is_exact =
        v.style == STYLE_RFC_2822 ? put_rfc_2822(&text, clock) : put_fields(&text, f, v, clock);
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

static number field_of(folder *f, wall_clock clock, presentation style)
{
    civil_date date = date_from_days(clock.days);
    const int64_t fields[] = {date.year,
                              date.month,
                              date.day,
                              weekday_of(clock.days),
                              day_of_year(clock.days),
                              week_of_year(clock.days),
                              clock.second / 3600,
                              clock.second / 60 % 60,
                              clock.second % 60};
    if (style == STYLE_MILLISECOND)
        return number_round(f->math, number_multiply(f->math, clock.fraction, number_of(1000)),
                            ROUND_FLOOR);
    return number_of(fields[style - STYLE_YEAR]);
}

value present_moment(folder *f, const node *n, presentation style, value v)
{
    if (v.kind != VALUE_MOMENT)
        return fail_on_kind(f, n->left, "a date or a time", v);
    if (style >= STYLE_YEAR && style <= STYLE_WEEK_OF_YEAR && !v.has_date && !v.zone)
        return fail_on_kind(f, n->left, "a date", v);
    if (style >= STYLE_YEAR && style <= STYLE_MILLISECOND)
        return checked(f, n, field_of(f, wall_clock_of(f, v), style), NULL);
    if (style != STYLE_ISO_8601 && !is_known(v = with_zone(f, n, v)))
        return v;
    if (style == STYLE_OFFSET)
        return quantity(
            number_divide(f->math, number_of(wall_clock_of(f, v).offset), number_of(3600)),
            builtin_unit(f, "h"));
    if (style == STYLE_UNIX_SECONDS || style == STYLE_UNIX_MILLISECONDS)
        return checked(f, n,
                       number_multiply(f->math, v.magnitude,
                                       number_of(style == STYLE_UNIX_SECONDS ? 1 : 1000)),
                       NULL);
    v.style = (uint8_t)style;
    v.has_date |= v.zone != NULL;
    v.has_time |= v.zone != NULL;
    return v;
}

value moment_property_named(folder *f, const node *n, value v)
{
    static const struct {
        const char *name;
        presentation style;
    } properties[] = {{"year", STYLE_YEAR},
                      {"month", STYLE_MONTH},
                      {"day", STYLE_DAY},
                      {"hour", STYLE_HOUR},
                      {"minute", STYLE_MINUTE},
                      {"second", STYLE_SECOND},
                      {"millisecond", STYLE_MILLISECOND}};
    for (size_t i = 0; n->right->kind == NODE_UNIT && i < COUNT_OF(properties); i++)
        if (slice_is(n->right->text, properties[i].name))
            return present_moment(f, n, properties[i].style, v);
    bool is_unit = n->right->kind == NODE_UNIT && find_unit(f->scope, f->math, n->right->text);
    set_help(fail(f, is_unit ? CODE_MISMATCH : CODE_UNKNOWN_NAME, n->right->span,
                  "`%s` is not a time zone, or a property of a date",
                  quote(f->sink, n->right->span)),
             "write a zone (`Tokyo`, `UTC+9`), a property (`year` to `millisecond`, `weekday`, "
             "`offset`) or a format (`Unix`, `ISO 8601`)");
    return ERROR_VALUE;
}

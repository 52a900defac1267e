/* What `to` takes from a moment: a field such as its weekday, or a format. */
#include "lower/calc/moment.h"

static number field_of(evaluator *e, wall_clock clock, presentation style)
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
        return number_round(e->math, number_multiply(e->math, clock.fraction, number_of(1000)),
                            ROUND_FLOOR);
    return number_of(fields[style - STYLE_YEAR]);
}

value present_moment(evaluator *e, const node *n, presentation style, value v)
{
    if (v.kind != VALUE_MOMENT)
        return fail_on_kind(e, n->left, "a date or a time", v);
    if (style >= STYLE_YEAR && style <= STYLE_WEEK_OF_YEAR && !v.has_date && !v.zone)
        return fail_on_kind(e, n->left, "a date", v);
    if (style >= STYLE_YEAR && style <= STYLE_MILLISECOND)
        return checked(e, n, field_of(e, wall_clock_of(e, v), style), NULL);
    if (style != STYLE_ISO_8601 && !is_known(v = with_zone(e, n, v)))
        return v;
    if (style == STYLE_OFFSET)
        return quantity(
            number_divide(e->math, number_of(wall_clock_of(e, v).offset), number_of(3600)),
            builtin_unit(e, "h"));
    if (style == STYLE_UNIX_SECONDS || style == STYLE_UNIX_MILLISECONDS)
        return checked(e, n,
                       number_multiply(e->math, v.magnitude,
                                       number_of(style == STYLE_UNIX_SECONDS ? 1 : 1000)),
                       NULL);
    v.style = (uint8_t)style;
    v.has_date |= v.zone != NULL;
    v.has_time |= v.zone != NULL;
    return v;
}

value moment_property_named(evaluator *e, const node *n, value v)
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
            return present_moment(e, n, properties[i].style, v);
    bool is_unit = n->right->kind == NODE_UNIT && find_unit(e->scope, e->math, n->right->text);
    set_help(fail(e, is_unit ? CODE_MISMATCH : CODE_UNKNOWN_NAME, n->right->span,
                  "`%s` is not a time zone, or a property of a date",
                  quote(e->sink, n->right->span)),
             "write a zone (`Tokyo`, `UTC+9`), a property (`year` to `millisecond`, `weekday`, "
             "`offset`) or a format (`Unix`, `ISO 8601`)");
    return ERROR_VALUE;
}

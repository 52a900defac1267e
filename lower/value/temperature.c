/* Where a reading is taken for an interval, or an interval for a reading. */
#include "lower/value/temperature.h"

const char *interval_name(const unit *u)
{
    return u && u->system == SYSTEM_US ? "delta_F" : "delta_C";
}

static const char *conversion_to(evaluator *e, const char *name)
{
    return arena_format(e->sink->arena,
                        e->dialect->quantity_mark[0] ? "`(…).to(\"%s\")`" : "`(… to %s)`", name);
}

void offer_interval(evaluator *e, diagnostic *d, const unit *u)
{
    set_help(d,
             "for an interval, write %s; for a reading, write `(%s0%s%s + (…))`, or what is "
             "subtracted in `%s`",
             conversion_to(e, interval_name(u)), e->dialect->quantity_mark,
             e->dialect->quantity_gap, u && u->system == SYSTEM_US ? "F" : "C", interval_name(u));
}

void check_temperature_sum(evaluator *e, const node *n, value left, value right)
{
    if (share_a_zero(e->math, left.unit, right.unit) || is_interval(right.unit) ||
        right.is_difference)
        return;
    diagnostic *d =
        fail(e, CODE_DOUBTFUL_TEMPERATURE, n->span, "these temperatures are on different scales");
    set_label(d, "the right one counts as an interval, not as a reading");
    set_help(d, "for an interval, write it in `%s`; for a reading, write both in one unit",
             interval_name(right.unit));
}

bool check_temperature_conversion(evaluator *e, span where, value v, const unit *to)
{
    if (!v.is_difference || is_interval(v.unit) || is_interval(to) ||
        share_a_zero(e->math, v.unit, to))
        return false;
    diagnostic *d = fail(e, CODE_DOUBTFUL_TEMPERATURE, where,
                         "this difference of temperatures is taken to another scale");
    set_label(d, "it counts as a reading, not as an interval");
    offer_interval(e, d, v.unit);
    return true;
}

void check_temperature_comparison(evaluator *e, const node *n, value left, value right)
{
    if (!check_temperature_conversion(e, n->span, left, right.unit))
        check_temperature_conversion(e, n->span, right, left.unit);
}

static void report_reading(evaluator *e, const node *n, value reading, const char *message)
{
    diagnostic *d = fail(e, CODE_DOUBTFUL_TEMPERATURE, n->span, "%s", message);
    set_label(d, "`%s` counts as an interval here, not from absolute zero",
              quote_name(e, slice_of(reading.unit->name)));
    set_help(d, "for an interval, write it in `%s`; for a reading, write %s",
             interval_name(reading.unit), conversion_to(e, "K"));
}

/* As `10 mV/°C` is, which is meant for a reading on that scale. */
static bool is_per_degree(evaluator *e, const unit *factor, const unit *scale)
{
    for (size_t i = 0; !factor->definition && i < factor->term_count; i++)
        if (is_interval(factor->terms[i].unit) ||
            share_a_zero(e->math, factor->terms[i].unit, scale))
            return true;
    return false;
}

void check_temperature_product(evaluator *e, const node *n, value left, value right, int exponent)
{
    value reading = is_reading(left) ? left : right;
    value other = is_reading(left) ? right : left;
    if (!is_reading(reading) || is_dimensionless(other))
        return;
    if (exponent < 0 && same_dimension(left.unit->dimension, right.unit->dimension)) {
        if (!share_a_zero(e->math, left.unit, right.unit) && !is_interval(other.unit) &&
            !other.is_difference)
            report_reading(e, n, reading, "this is a ratio of temperatures on different scales");
        return;
    }
    bool spells_unit = exponent < 0 && number_is(right.magnitude, 1); /* `5 °C / min` */
    if (!spells_unit && !is_per_degree(e, other.unit, reading.unit))
        report_reading(e, n, reading, "this multiplies a temperature into another dimension");
}

void check_temperature_power(evaluator *e, const node *n, value radix)
{
    if (is_reading(radix) && !number_is(radix.magnitude, 1))
        report_reading(e, n, radix, "this raises a temperature to a power");
}

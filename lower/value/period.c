/* Keeping months, days and seconds apart through sums and scaling, until a date takes them. */
#include "lower/value/period.h"

#include "lower/time/calendar.h"
#include "lower/value/convert.h"

enum { SECONDS_PER_MONTH = 2629746 };

static const int64_t field_seconds[PERIOD_FIELDS] = {SECONDS_PER_MONTH, SECONDS_PER_DAY, 1};

static size_t field_of(math *m, const unit *u)
{
    size_t field = PERIOD_MONTHS;
    while (field < PERIOD_SECONDS &&
           !number_is_whole(number_divide(m, factor_of(u), number_of(field_seconds[field]))))
        field++;
    return field;
}

period period_of_parts(math *m, const composite *parts, const number *amounts)
{
    period p = {{number_of(0), number_of(0), number_of(0)}};
    bool is_whole = true;
    for (size_t i = 0; i < parts->count; i++)
        is_whole &= number_is_whole(amounts[i]);
    for (size_t i = 0; i < parts->count; i++) {
        size_t field = is_whole ? field_of(m, parts->units[i]) : PERIOD_SECONDS;
        number each = number_divide(m, factor_of(parts->units[i]), number_of(field_seconds[field]));
        p.fields[field] = number_add(m, p.fields[field], number_multiply(m, amounts[i], each));
    }
    return p;
}

period period_of(math *m, value duration)
{
    if (keeps_period(duration)) {
        period p;
        memcpy(p.fields, duration.parts->amounts, sizeof p.fields);
        return p;
    }
    if (!shows_parts(duration))
        return period_of_parts(m, &(composite){.count = 1, .units = {duration.unit}},
                               &duration.magnitude);
    number amounts[MAX_PARTS];
    distribute(m, duration, amounts);
    return period_of_parts(m, duration.parts, amounts);
}

period calendar_period_of(math *m, value duration)
{
    period p = period_of(m, duration);
    if (number_is_whole(p.fields[PERIOD_MONTHS]) && number_is_whole(p.fields[PERIOD_DAYS]))
        return p;
    return (period){{number_of(0), number_of(0),
                     number_multiply(m, duration.magnitude, duration.unit->factor)}};
}

value with_period(math *m, value v, const period *p)
{
    if (v.kind != VALUE_QUANTITY || (!p && !keeps_period(v)))
        return v;
    composite parts = v.parts ? *v.parts : (composite){0};
    parts.has_amounts = p != NULL;
    if (p)
        memcpy(parts.amounts, p->fields, sizeof p->fields);
    v.parts = p || parts.count > 0 ? arena_copy(m->arena, &parts, sizeof parts) : NULL;
    return v;
}

value with_scaled_period(math *m, value result, value operand, number factor)
{
    if (!keeps_period(operand))
        return result;
    period p = period_of(m, operand);
    for (size_t i = 0; i < PERIOD_FIELDS; i++)
        p.fields[i] = number_multiply(m, p.fields[i], factor);
    return with_period(m, result, &p);
}

static bool may_have_days(math *m, value v)
{
    return v.parts ||
           number_compare(m, factor_of(v.unit), number_of(SECONDS_PER_DAY)) != ORDER_LESS;
}

/* Half a year and six months are a year, which their periods would not show. */
static bool is_part_of_month(math *m, value v)
{
    return !v.parts && field_of(m, v.unit) == PERIOD_MONTHS && !number_is_whole(v.magnitude);
}

value with_summed_period(evaluator *e, value result, value left, value right, int sign)
{
    math *m = e->math;
    if ((left.unit == right.unit && !left.parts && !right.parts) ||
        !(may_have_days(m, left) || may_have_days(m, right)) ||
        !has_builtin_dimension(e, left.unit, "Time") || is_part_of_month(m, left) ||
        is_part_of_month(m, right))
        return result;
    period sum = period_of(m, left);
    period added = period_of(m, right);
    for (size_t i = 0; i < PERIOD_FIELDS; i++)
        sum.fields[i] =
            (sign > 0 ? number_add : number_subtract)(m, sum.fields[i], added.fields[i]);
    return with_period(m, result, &sum);
}

/* Adding to, subtracting and comparing moments. */
#include "lower/calc/moment.h"
#include "lower/value/convert.h"
#include "lower/value/period.h"
#include "lower/value/quantity.h"

enum { FARTHEST = 1 << 24 }; /* months or days: past any year we have */

/* What a date moves by: months first, then days, then exact seconds. */
typedef struct movement {
    int64_t months, days;
    number seconds;
    bool is_exact; /* it has a part that is not months or days */
} movement;

static bool is_count(number amount, int64_t *count)
{
    return number_to_int64(amount, count) && *count <= FARTHEST && *count >= -FARTHEST;
}

/* With a fraction of a month or a day, all of it is exact seconds, and a month is the mean one. */
static movement movement_of(evaluator *e, value duration)
{
    math *m = e->math;
    period p = period_of(m, duration);
    movement by = {.seconds = p.fields[PERIOD_SECONDS]};
    if (!is_count(p.fields[PERIOD_MONTHS], &by.months) ||
        !is_count(p.fields[PERIOD_DAYS], &by.days))
        return (movement){.seconds = number_multiply(m, duration.magnitude, duration.unit->factor),
                          .is_exact = true};
    by.is_exact =
        !number_is(by.seconds, 0) ||
        number_compare(m, duration.unit->factor, number_of(SECONDS_PER_DAY)) == ORDER_LESS;
    return by;
}

static bool is_over_a_day(evaluator *e, value duration)
{
    number seconds =
        number_abs(e->math, number_multiply(e->math, duration.magnitude, duration.unit->factor));
    return number_compare(e->math, seconds, number_of(SECONDS_PER_DAY)) == ORDER_GREATER;
}

value add_duration(evaluator *e, const node *n, value moment, value duration)
{
    math *m = e->math;
    if (!moment.has_date && is_over_a_day(e, duration))
        moment = with_date(e, moment);
    movement p = movement_of(e, duration);
    if (!moment.has_date && !moment.zone) { /* a time of day goes round the clock */
        number seconds = number_add(m, moment.magnitude,
                                    number_add(m, p.seconds, number_of(p.days * SECONDS_PER_DAY)));
        return moved_to(e, n, moment,
                        number_remainder(m, seconds, number_of(SECONDS_PER_DAY), ROUND_FLOOR));
    }
    moment.has_time |= p.is_exact;
    if (p.months != 0 || p.days != 0) {
        wall_clock clock = wall_clock_of(e, moment);
        int64_t days = add_months(clock.days, p.months) + p.days;
        moment = at_wall_time(
            e, n, moment,
            number_add(m, clock.fraction, number_of(days * SECONDS_PER_DAY + clock.second)));
    }
    return is_known(moment) ? moved_to(e, n, moment, number_add(m, moment.magnitude, p.seconds))
                            : moment;
}

/* The difference in days, hours, minutes and seconds, leaving out those that it has none of. */
static value difference(evaluator *e, const node *n, value left, value right)
{
    static const struct {
        const char *one, *many;
        int64_t seconds;
    } sizes[] = {
        {"day", "days", SECONDS_PER_DAY}, {"h", "h", 3600}, {"min", "min", 60}, {"s", "s", 1}};
    math *m = e->math;
    value total =
        checked(e, n, number_subtract(m, left.magnitude, right.magnitude), builtin_unit(e, "s"));
    if (!is_known(total) ||
        (left.is_instant && right.is_instant && left.has_time && right.has_time))
        return total;
    composite parts = {0};
    number rest = number_abs(m, total.magnitude);
    /* Across a change of offset a day is not 24 hours, so there the difference has none. */
    for (size_t i = wall_clock_of(e, left).offset != wall_clock_of(e, right).offset;
         i < COUNT_OF(sizes); i++) {
        number size = number_of(sizes[i].seconds);
        number amount = sizes[i].seconds == 1
                            ? rest
                            : number_round(m, number_divide(m, rest, size), ROUND_FLOOR);
        if (number_is(amount, 0))
            continue;
        parts.units[parts.count++] =
            builtin_unit(e, number_is(amount, 1) ? sizes[i].one : sizes[i].many);
        rest = sizes[i].seconds == 1 ? rest
                                     : number_subtract(m, rest, number_multiply(m, amount, size));
    }
    if (parts.count == 0)
        parts.units[parts.count++] =
            builtin_unit(e, left.has_time || right.has_time ? "s" : "days");
    return to_composite(e, n->span, total, parts);
}

/* `3 days ago` beside a plain date is a plain date too. */
static value as_date_beside(evaluator *e, value moment, value other)
{
    if (moment.zone && !moment.has_time && !other.zone && !other.has_time)
        return (value){.kind = VALUE_MOMENT,
                       .has_date = true,
                       .magnitude = number_of(wall_clock_of(e, moment).days * SECONDS_PER_DAY)};
    return moment;
}

static value relate(evaluator *e, const node *n, value left, value right)
{
    left = as_date_beside(e, left, right);
    right = as_date_beside(e, right, left);
    if (left.zone || right.zone) {
        left = with_zone(e, n, left);
        right = with_zone(e, n, right);
    } else if (left.has_date != right.has_date) {
        return fail_on_operands(e, n, left, right);
    }
    if (!is_known(left) || !is_known(right))
        return ERROR_VALUE;
    if (n->op == OP_SUBTRACT)
        return difference(e, n, left, right);
    order relation = number_compare(e->math, left.magnitude, right.magnitude);
    return relation == ORDER_UNDECIDED ? fail_on_fault(e, n, FAULT_UNDECIDED)
                                       : compared(n->op, relation);
}

value moment_binary(evaluator *e, const node *n, value left, value right)
{
    if (left.kind == right.kind && (n->op == OP_SUBTRACT || is_comparison(n->op)))
        return relate(e, n, left, right);
    value moment = left.kind == VALUE_MOMENT ? left : right;
    value duration = left.kind == VALUE_MOMENT ? right : left;
    bool is_allowed = n->op == OP_ADD || (n->op == OP_SUBTRACT && left.kind == VALUE_MOMENT);
    if (!is_allowed || duration.kind != VALUE_QUANTITY ||
        !has_builtin_dimension(e, duration.unit, "Time"))
        return fail_on_operands(e, n, left, right);
    if (n->op == OP_SUBTRACT)
        duration = quantity_unary(e, &(node){.op = OP_NEGATE, .span = n->span}, duration);
    return is_known(duration) ? add_duration(e, n, moment, duration) : duration;
}

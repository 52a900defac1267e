/* Making moments: from literals, from the clock, and in other zones. */
#include "lower/calc/moment.h"

#include "lower/calc/use.h"
#include "lower/number/digits.h"
#include "lower/value/quantity.h"

#include <time.h>

number read_clock(evaluator *e, unsigned origin)
{
    if (e->world->settings.has_now)
        return e->world->settings.now;
    current_line(e)->origins |= origin;
    if (!calc_of(e)->has_clock_reading) {
        struct timespec now;
        timespec_get(&now, TIME_UTC);
        calc_of(e)->clock_reading = number_divide(
            e->math, number_of(now.tv_sec * 1000 + now.tv_nsec / 1000000), number_of(1000));
        calc_of(e)->has_clock_reading = true;
    }
    return calc_of(e)->clock_reading;
}

static const zone *local_zone(evaluator *e)
{
    if (!e->world->machine_zone)
        e->world->machine_zone = machine_zone(&e->world->atlas);
    const char *problem = e->world->atlas.machine_problem;
    if (problem && !e->is_dry && !current_line(e)->lacks_zone) {
        current_line(e)->lacks_zone = true;
        set_help(fail(e, CODE_UNKNOWN_NAME, current_line(e)->span,
                      "this needs the machine's time zone, but %s", problem),
                 "set `TZ` to a zone such as `Europe/Paris`, or give each time a zone");
    }
    return e->world->machine_zone;
}

static value instant(number seconds, const zone *z)
{
    return (value){.kind = VALUE_MOMENT,
                   .has_date = true,
                   .has_time = true,
                   .is_instant = true,
                   .magnitude = seconds,
                   .zone = z};
}

/* A fixed time brings its own offset, so that `today` is fixed with it. */
static value now(evaluator *e)
{
    const settings *s = &e->world->settings;
    return instant(read_clock(e, FROM_CLOCK),
                   s->has_now ? fixed_zone(arena_of(e), s->now_offset) : local_zone(e));
}

value moved_to(evaluator *e, const node *n, value model, number seconds)
{
    number whole = number_round(e->math, seconds, ROUND_FLOOR);
    if (fault_of(whole))
        return fail_on_fault(e, n, fault_of(whole));
    int64_t first = days_from_date((civil_date){FIRST_YEAR, 1, 1}) * SECONDS_PER_DAY;
    int64_t end = days_from_date((civil_date){LAST_YEAR + 1, 1, 1}) * SECONDS_PER_DAY;
    int64_t count;
    model.style = STYLE_PLAIN;
    model.magnitude = seconds;
    if (number_to_int64(whole, &count) && count >= first - SECONDS_PER_DAY &&
        count < end + SECONDS_PER_DAY) {
        count += model.zone ? offset_at(model.zone, count) : 0;
        if (count >= first && count < end)
            return model;
    }
    fail(e, CODE_OUT_OF_RANGE, n->span, "this date is out of range: years are from %d to %d",
         FIRST_YEAR, LAST_YEAR);
    return ERROR_VALUE;
}

static void report_unclear_time(evaluator *e, const node *n, wall_offsets offsets)
{
    buffer before = {.arena = arena_of(e)};
    buffer after = {.arena = arena_of(e)};
    put_offset(&before, offsets.before);
    put_offset(&after, offsets.after);
    diagnostic *d = fail(e, CODE_OUT_OF_RANGE, n->span,
                         offsets.before < offsets.after ? "the clocks skip this local time"
                                                        : "the clocks show this local time twice");
    set_label(d, "they change from %s to %s", buffer_string(&before), buffer_string(&after));
    set_help(d, "write the offset that you mean in place of the zone: `%s` or `%s`", before.bytes,
             after.bytes);
}

/* The offset before a change gives the earlier of two repeated times, and moves a skipped one
 * forward: what Temporal calls "compatible". */
value at_wall_time(evaluator *e, const node *n, value model, number wall)
{
    value plain = moved_to(e, n, (value){.kind = VALUE_MOMENT}, wall);
    if (!is_known(plain))
        return plain;
    wall_offsets offsets = model.zone ? offsets_of_wall_time(model.zone, whole_seconds(e, wall))
                                      : (wall_offsets){0, 0};
    if (offsets.before != offsets.after && !goal_evaluates(e->program->goal)) {
        report_unclear_time(e, n, offsets);
        return ERROR_VALUE;
    }
    return moved_to(e, n, model, number_subtract(e->math, wall, number_of(offsets.before)));
}

static int64_t today_in(evaluator *e, const zone *z)
{
    return wall_clock_of(e, z ? instant(read_clock(e, FROM_CLOCK), z) : now(e)).days;
}

value with_date(evaluator *e, value moment)
{
    if (!moment.has_date && !moment.zone)
        moment.magnitude =
            number_add(e->math, moment.magnitude, number_of(today_in(e, NULL) * SECONDS_PER_DAY));
    moment.has_date = true;
    return moment;
}

value with_zone(evaluator *e, const node *n, value moment)
{
    if (moment.zone)
        return moment;
    number wall = with_date(e, moment).magnitude;
    current_line(e)->origins |= FROM_MACHINE_ZONE;
    moment.zone = local_zone(e);
    moment.has_time = true;
    return at_wall_time(e, n, moment, wall);
}

/* Returns false after an error. A moment with no zone gets NULL. */
static bool find_written_zone(evaluator *e, const moment_syntax *m, const zone **z)
{
    *z = m->has_offset ? fixed_zone(arena_of(e), m->offset) : NULL;
    if (m->zone.size == 0)
        return true;
    zone_match match = find_zone(&e->world->atlas, arena_of(e), m->zone);
    if (match.answer == ZONE_AMBIGUOUS)
        set_help(fail(e, CODE_UNKNOWN_NAME, m->zone_span, "`%s` is more than one time zone",
                      quote_name(e, m->zone)),
                 "write one of %s", match.candidates);
    else if (match.answer == ZONE_UNUSABLE && match.problem)
        set_help(fail(e, CODE_UNKNOWN_NAME, m->zone_span, "cannot use the time zone `%s`: %s",
                      quote_name(e, m->zone), match.problem),
                 "set `TZDIR` to a sound time zone database, or write an offset such as `UTC+9`");
    else if (match.answer != ZONE_FOUND)
        set_help(fail(e, CODE_UNKNOWN_NAME, m->zone_span,
                      "cannot read `%s` from the time zone database in `%s`",
                      quote_name(e, m->zone), e->world->atlas.folder),
                 "install `tzdata`, set `TZDIR` to its folder, or write an offset such as `UTC+9`");
    else if (match.zone->path)
        note_input(e, match.zone->path);
    *z = match.zone;
    return match.answer == ZONE_FOUND;
}

static bool check_fields(evaluator *e, const node *n, number second)
{
    const moment_syntax *m = n->moment;
    bool has_fixed_date = m->has_date && !m->is_relative;
    if (has_fixed_date && (m->month < 1 || m->month > 12))
        fail(e, CODE_OUT_OF_RANGE, n->span, "there is no month %d", m->month);
    else if (has_fixed_date && (m->day < 1 || m->day > days_in_month(m->year, m->month)))
        set_label(fail(e, CODE_OUT_OF_RANGE, n->span, "there is no such date"),
                  "that month has %d days", days_in_month(m->year, m->month));
    else if (m->weekday > 0 &&
             m->weekday != weekday_of(days_from_date((civil_date){m->year, m->month, m->day})))
        set_help(fail(e, CODE_OUT_OF_RANGE, n->span, "this date is on another day of the week"),
                 "correct the date, or the day");
    else if (m->hour > 23 || m->minute > 59 ||
             number_compare(e->math, second, number_of(60)) != ORDER_LESS)
        set_label(fail(e, CODE_OUT_OF_RANGE, n->span, "there is no such time"),
                  "a day runs from 00:00:00 to 23:59:59");
    else
        return true;
    return false;
}

/* RFC 9557 gives both: the offset says which instant, and must be one that the zone has then. */
static value at_offset_in_zone(evaluator *e, const node *n, value model, number wall)
{
    const moment_syntax *m = n->moment;
    value v = moved_to(e, n, model, number_subtract(e->math, wall, number_of(m->offset)));
    if (!is_known(v) || m->is_utc || wall_clock_of(e, v).offset == m->offset)
        return v;
    buffer actual = {.arena = arena_of(e)};
    put_offset(&actual, wall_clock_of(e, v).offset);
    diagnostic *d = fail(e, CODE_OUT_OF_RANGE, n->span, "this offset is not that of `%s`",
                         quote_name(e, m->zone));
    set_label(d, "at that instant the zone is at %s", buffer_string(&actual));
    set_help(d, "keep either the offset or the zone");
    return ERROR_VALUE;
}

value evaluate_moment(evaluator *e, const node *n)
{
    const moment_syntax *m = n->moment;
    e->scope->has_dates = true;
    current_line(e)->names.numbers++;
    current_line(e)->names.others += m->has_time || !(m->is_now || m->is_relative);
    if (m->is_now)
        return now(e);
    value v = {.kind = VALUE_MOMENT, .has_date = m->has_date};
    number second = number_parse(e->math, m->second, 10);
    if (!check_fields(e, n, second) || !find_written_zone(e, m, &v.zone))
        return ERROR_VALUE;
    v.has_time = m->has_time || v.zone;
    int64_t days = 0;
    if (m->has_date && !m->is_relative)
        days = days_from_date((civil_date){m->year, m->month, m->day});
    else if (m->has_date || v.zone)
        days = today_in(e, v.zone) + m->day;
    number wall = number_add(e->math, second,
                             number_of(days * SECONDS_PER_DAY + m->hour * 3600L + m->minute * 60L));
    return m->has_offset && m->zone.size > 0 ? at_offset_in_zone(e, n, v, wall)
                                             : at_wall_time(e, n, v, wall);
}

static value rezone(evaluator *e, const node *n, value moment)
{
    const zone *z;
    if (moment.kind != VALUE_MOMENT)
        return fail_on_kind(e, n->left, "a date or a time", moment);
    if (!find_written_zone(e, n->moment, &z) || !is_known(moment = with_zone(e, n, moment)))
        return ERROR_VALUE;
    moment.zone = z;
    moment.has_time = true;
    moment.is_instant = false;
    return moved_to(e, n, moment, moment.magnitude);
}

value apply_to_moment(evaluator *e, const node *n, value left)
{
    e->scope->has_dates = true;
    if (!is_known(left))
        return left;
    if (n->kind == NODE_REZONE)
        return rezone(e, n, left);
    if (n->kind == NODE_UNIX) {
        if (!is_dimensionless(left))
            return fail_on_kind(e, n->left, "a plain number", left);
        number seconds = number_divide(e->math, to_plain(e, left).magnitude, number_of(n->integer));
        return moved_to(e, n, instant(seconds, fixed_zone(arena_of(e), 0)), seconds);
    }
    if (left.kind != VALUE_QUANTITY || !has_builtin_dimension(e, left.unit, "Time"))
        return fail_on_kind(e, n->left, "Time", left);
    /* Whole days from now show as a date, and are an instant all the same. */
    value start = now(e);
    start.has_time = false;
    return add_duration(e, n, start, left);
}

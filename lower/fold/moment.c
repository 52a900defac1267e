/* Making moments: from literals, from the clock, and in other zones. */
#include "lower/fold/moment.h"

#include "lower/fold/evaluate.h"
#include "lower/number/digits.h"

#include <time.h>

number read_clock(folder *f, unsigned origin)
{
    if (f->world->settings.has_now)
        return f->world->settings.now;
    f->origins |= origin;
    if (!f->has_clock_reading) {
        struct timespec now;
        timespec_get(&now, TIME_UTC);
        f->clock_reading = number_divide(
            f->math, number_of(now.tv_sec * 1000 + now.tv_nsec / 1000000), number_of(1000));
        f->has_clock_reading = true;
    }
    return f->clock_reading;
}

static const zone *local_zone(folder *f)
{
    if (!f->world->machine_zone)
        f->world->machine_zone = machine_zone(&f->world->atlas);
    return f->world->machine_zone;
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
static value now(folder *f)
{
    const settings *s = &f->world->settings;
    return instant(read_clock(f, FROM_CLOCK),
                   s->has_now ? fixed_zone(arena_of(f), s->now_offset) : local_zone(f));
}

static int64_t whole_seconds(folder *f, number seconds)
{
    int64_t whole;
    number_to_int64(number_round(f->math, seconds, ROUND_FLOOR), &whole);
    return whole;
}

wall_clock wall_clock_of(folder *f, value moment)
{
    int64_t seconds = whole_seconds(f, moment.magnitude);
    int32_t offset = moment.zone ? offset_at(moment.zone, seconds) : 0;
    return (wall_clock){floor_divide(seconds + offset, SECONDS_PER_DAY),
                        (int)floor_modulo(seconds + offset, SECONDS_PER_DAY),
                        number_subtract(f->math, moment.magnitude, number_of(seconds)), offset};
}

value moved_to(folder *f, const node *n, value model, number seconds)
{
    number whole = number_round(f->math, seconds, ROUND_FLOOR);
    if (fault_of(whole))
        return fail_on_fault(f, n, fault_of(whole));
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
    fail(f, CODE_OUT_OF_RANGE, n->span, "this date is out of range: years are from %d to %d",
         FIRST_YEAR, LAST_YEAR);
    return ERROR_VALUE;
}

static void report_unclear_time(folder *f, const node *n, wall_offsets offsets)
{
    buffer before = {.arena = arena_of(f)};
    buffer after = {.arena = arena_of(f)};
    put_offset(&before, offsets.before);
    put_offset(&after, offsets.after);
    diagnostic *d = fail(f, CODE_OUT_OF_RANGE, n->span,
                         offsets.before < offsets.after ? "the clocks skip this local time"
                                                        : "the clocks show this local time twice");
    set_label(d, "they change from %s to %s", buffer_string(&before), buffer_string(&after));
    set_help(d, "write the offset that you mean in place of the zone: `%s` or `%s`", before.bytes,
             after.bytes);
}

/* The offset before a change gives the earlier of two repeated times, and moves a skipped one
 * forward: what Temporal calls "compatible". */
value at_wall_time(folder *f, const node *n, value model, number wall)
{
    value plain = moved_to(f, n, (value){.kind = VALUE_MOMENT}, wall);
    if (!is_known(plain))
        return plain;
    wall_offsets offsets = model.zone ? offsets_of_wall_time(model.zone, whole_seconds(f, wall))
                                      : (wall_offsets){0, 0};
    if (offsets.before != offsets.after && !goal_evaluates(f->program->goal)) {
        report_unclear_time(f, n, offsets);
        return ERROR_VALUE;
    }
    return moved_to(f, n, model, number_subtract(f->math, wall, number_of(offsets.before)));
}

static int64_t today_in(folder *f, const zone *z)
{
    value present = now(f);
    present.zone = z ? z : present.zone;
    return wall_clock_of(f, present).days;
}

value with_date(folder *f, value moment)
{
    if (!moment.has_date && !moment.zone)
        moment.magnitude =
            number_add(f->math, moment.magnitude, number_of(today_in(f, NULL) * SECONDS_PER_DAY));
    moment.has_date = true;
    return moment;
}

value with_zone(folder *f, const node *n, value moment)
{
    if (moment.zone)
        return moment;
    number wall = with_date(f, moment).magnitude;
    f->origins |= FROM_MACHINE_ZONE;
    moment.zone = local_zone(f);
    moment.has_time = true;
    return at_wall_time(f, n, moment, wall);
}

/* Returns false after an error. A moment with no zone gets NULL. */
static bool find_written_zone(folder *f, const moment_syntax *m, const zone **z)
{
    *z = m->has_offset ? fixed_zone(arena_of(f), m->offset) : NULL;
    if (m->zone.size == 0)
        return true;
    zone_match match = find_zone(&f->world->atlas, arena_of(f), m->zone);
    if (match.answer == ZONE_AMBIGUOUS)
        set_help(fail(f, CODE_UNKNOWN_NAME, m->zone_span, "`%s` is more than one time zone",
                      quote_name(f, m->zone)),
                 "write one of %s", match.candidates);
    else if (match.answer != ZONE_FOUND)
        set_help(fail(f, CODE_UNKNOWN_NAME, m->zone_span,
                      "cannot read `%s` from the time zone database in `%s`",
                      quote_name(f, m->zone), f->world->atlas.folder),
                 "install `tzdata`, set `TZDIR` to its folder, or write an offset such as `UTC+9`");
    *z = match.zone;
    return match.answer == ZONE_FOUND;
}

static bool check_fields(folder *f, const node *n, number second)
{
    const moment_syntax *m = n->moment;
    bool has_fixed_date = m->has_date && !m->is_relative;
    if (has_fixed_date && (m->month < 1 || m->month > 12))
        fail(f, CODE_OUT_OF_RANGE, n->span, "there is no month %d", m->month);
    else if (has_fixed_date && (m->day < 1 || m->day > days_in_month(m->year, m->month)))
        set_label(fail(f, CODE_OUT_OF_RANGE, n->span, "there is no such date"),
                  "that month has %d days", days_in_month(m->year, m->month));
    else if (m->hour > 23 || m->minute > 59 ||
             number_compare(f->math, second, number_of(60)) != ORDER_LESS)
        set_label(fail(f, CODE_OUT_OF_RANGE, n->span, "there is no such time"),
                  "a day runs from 00:00:00 to 23:59:59");
    else
        return true;
    return false;
}

value evaluate_moment(folder *f, const node *n)
{
    const moment_syntax *m = n->moment;
    f->scope->has_dates = true;
    f->names.numbers++;
    f->names.others += m->has_time || !(m->is_now || m->is_relative);
    if (m->is_now)
        return now(f);
    value v = {.kind = VALUE_MOMENT, .has_date = m->has_date};
    number second = number_parse(f->math, m->second, 10);
    if (!check_fields(f, n, second) || !find_written_zone(f, m, &v.zone))
        return ERROR_VALUE;
    v.has_time = m->has_time || v.zone;
    int64_t days = 0;
    if (m->has_date && !m->is_relative)
        days = days_from_date((civil_date){m->year, m->month, m->day});
    else if (m->has_date || v.zone)
        days = today_in(f, v.zone) + m->day;
    return at_wall_time(
        f, n, v,
        number_add(f->math, second,
                   number_of(days * SECONDS_PER_DAY + m->hour * 3600L + m->minute * 60L)));
}

static value rezone(folder *f, const node *n, value moment)
{
    const zone *z;
    if (moment.kind != VALUE_MOMENT)
        return fail_on_kind(f, n->left, "a date or a time", moment);
    if (!find_written_zone(f, n->moment, &z) || !is_known(moment = with_zone(f, n, moment)))
        return ERROR_VALUE;
    moment.zone = z;
    moment.has_time = true;
    moment.is_instant = false;
    return moved_to(f, n, moment, moment.magnitude);
}

value apply_to_moment(folder *f, const node *n, value left)
{
    f->scope->has_dates = true;
    if (!is_known(left))
        return left;
    if (n->kind == NODE_REZONE)
        return rezone(f, n, left);
    if (n->kind == NODE_UNIX) {
        if (!is_dimensionless(left))
            return fail_on_kind(f, n->left, "a plain number", left);
        number seconds = number_divide(f->math, to_plain(f, left).magnitude, number_of(n->integer));
        return moved_to(f, n, instant(seconds, fixed_zone(arena_of(f), 0)), seconds);
    }
    if (left.kind != VALUE_QUANTITY || !has_builtin_dimension(f, left.unit, "Time"))
        return fail_on_kind(f, n->left, "Time", left);
    /* Whole days from now show as a date, and are an instant all the same. */
    value start = now(f);
    start.has_time = false;
    return add_duration(f, n, start, left);
}

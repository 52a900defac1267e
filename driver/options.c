/* A context's options, by name. */
#include "driver/handles.h"
#include "lower/number/digits.h"
#include "lower/number/locale.h"
#include "lower/time/calendar.h"
#include "support/escape.h"

static bool set_base(world *w, slice value)
{
    PUSH(&w->arena, w->settings.bases, arena_string(&w->arena, value));
    return true;
}

static bool set_include(world *w, slice value)
{
    PUSH(&w->arena, w->settings.include_folders, arena_string(&w->arena, value));
    return true;
}

static bool has_cfg(const world *w, const char *name)
{
    EACH (const char *const, cfg, w->settings.cfgs)
        if (strcmp(*cfg, name) == 0)
            return true;
    return false;
}

/* A build is `debug` or `release`, and never both. */
static bool set_cfg(world *w, slice value)
{
    bool is_feature = slice_starts_with(value, "feature=");
    slice name = slice_from(value, is_feature ? strlen("feature=") : 0);
    for (size_t i = 0; i < name.size; i++)
        if (!is_word(name.start[i]) && !(is_feature && name.start[i] == '-'))
            return false;
    if (name.size == 0 || (slice_is(value, "debug") && has_cfg(w, "release")) ||
        (slice_is(value, "release") && has_cfg(w, "debug")))
        return false;
    PUSH(&w->arena, w->settings.cfgs, arena_string(&w->arena, value));
    return true;
}

static bool set_target(world *w, slice value)
{
    w->settings.target = arena_string(&w->arena, value);
    return true;
}

static bool set_prefix(world *w, slice value)
{
    for (size_t i = 0; i < value.size; i++)
        if (!is_word(value.start[i]) || is_digit(value.start[0]))
            return false;
    w->settings.prefix = arena_string(&w->arena, value);
    return true;
}

/* Reads exactly `count` digits that lie within a range; otherwise -1. */
static int read_field(slice text, size_t at, size_t count, int least, int most)
{
    int value = 0;
    for (size_t i = at; i < at + count; i++) {
        if (!is_digit(slice_at(text, i)) || value > most)
            return -1;
        value = value * 10 + (text.start[i] - '0');
    }
    return value >= least && value <= most ? value : -1;
}

static bool set_precision(world *w, slice value)
{
    int digits = read_field(value, 0, value.size, 1, MAX_PRECISION);
    w->settings.precision = digits > 0 ? digits : w->settings.precision;
    return digits > 0;
}

static bool choose(bool *setting, slice value, const char *off, const char *on)
{
    if (!slice_is(value, off) && !slice_is(value, on))
        return false;
    *setting = slice_is(value, on);
    return true;
}

static bool set_angle(world *w, slice value)
{
    return choose(&w->settings.angles_in_degrees, value, "rad", "deg");
}

static bool set_imperial(world *w, slice value)
{
    return choose(&w->settings.imperial_uk, value, "us", "uk");
}

static bool set_locale(world *w, slice value)
{
    const char *locale = find_locale(&w->arena, value);
    w->settings.locale = locale ? locale : w->settings.locale;
    return locale != NULL;
}

/* offset = "Z" | ( "+" | "-" ) hh [ ":" ] mm */
static bool read_offset(slice text, int32_t *offset)
{
    int hours = read_field(text, 1, 2, 0, 23);
    int minutes = read_field(text, text.size - 2, 2, 0, 59);
    *offset = text.size == 1 ? 0 : (slice_at(text, 0) == '-' ? -60 : 60) * (hours * 60 + minutes);
    return slice_is_among(text, "Z z") ||
           (is_one_of(slice_at(text, 0), "+-") && hours >= 0 && minutes >= 0 &&
            text.size == 5U + (slice_at(text, 3) == ':'));
}

/* time = hh ":" mm [ ":" ss [ "." digits ] ] offset */
static bool read_time(world *w, slice text, number *seconds, int32_t *offset)
{
    int hour = read_field(text, 0, 2, 0, 23);
    int minute = read_field(text, 3, 2, 0, 59);
    if (hour < 0 || minute < 0 || text.start[2] != ':')
        return false;
    size_t end = 5;
    if (slice_at(text, end) == ':' && read_field(text, 6, 2, 0, 59) >= 0)
        end = slice_at(text, 8) == '.' ? 9 + strspn(text.start + 9, "0123456789") : 8;
    if (end > 18 || !read_offset(slice_from(text, end), offset))
        return false;
    *seconds = number_add(&w->math, number_parse(&w->math, slice_range(text, 5, end), 10),
                          number_of(hour * 3600 + minute * 60 - *offset));
    return true;
}

/* now = seconds since 1970 | yyyy "-" mm "-" dd [ "T" time ], where a date alone is in UTC */
static bool set_now(world *w, slice value)
{
    enum { MOST_DIGITS = 11 };
    number seconds = number_of(0);
    int32_t offset = 0;
    civil_date date = {read_field(value, 0, 4, 1, LAST_YEAR - 1), read_field(value, 5, 2, 1, 12),
                       read_field(value, 8, 2, 1, 31)};
    if (value.size > 0 && value.size <= MOST_DIGITS &&
        strspn(value.start, "0123456789") == value.size) {
        seconds = number_parse(&w->math, value, 10);
    } else {
        if (date.year < 0 || date.month < 0 || date.day < 0 || value.start[4] != '-' ||
            value.start[7] != '-' || date.day > days_in_month(date.year, date.month))
            return false;
        if (value.size > 10 && !(is_one_of(value.start[10], "Tt ") &&
                                 read_time(w, slice_from(value, 11), &seconds, &offset)))
            return false;
        seconds = number_add(&w->math, seconds, number_of(days_from_date(date) * SECONDS_PER_DAY));
    }
    w->settings.has_now = true;
    w->settings.now = seconds;
    w->settings.now_offset = offset;
    return true;
}

static const struct option {
    const char *name;
    bool (*set)(world *, slice);
    const char *wanted;
} options[] = {
    {"base", set_base, ""},
    {"include", set_include, ""},
    {"cfg", set_cfg, "a name, `feature=NAME`, or one of `debug` and `release`"},
    {"target", set_target, ""},
    {"prefix", set_prefix, "ASCII letters, digits and `_`, and no digit first"},
    {"precision", set_precision, "a count of digits from 1 to 100"},
    {"angle", set_angle, "`rad` or `deg`"},
    {"imperial", set_imperial, "`us` or `uk`"},
    {"locale", set_locale, "a known language tag, such as `de-DE`"},
    {"now", set_now,
     "a time with an offset, such as `2027-03-01T09:00:00Z`, or seconds since 1970"},
};

typedef struct option_call {
    exlit_context *context;
    const char *name, *value;
} option_call;

static exlit_status set_option(void *arguments)
{
    const option_call *call = arguments;
    world *w = &call->context->world;
    slice name = slice_of(call->name);
    bool *flag = slice_is(name, "no-prelude")      ? &w->settings.no_prelude
                 : slice_is(name, "no-prose")      ? &w->settings.no_prose
                 : slice_is(name, "deny-warnings") ? &w->settings.deny_warnings
                                                   : NULL;
    if (flag) {
        if (call->value)
            return usage_error(call->context, "`%s` takes no value", call->name);
        *flag = true;
        return EXLIT_OK;
    }
    for (const struct option *o = options; o < options + COUNT_OF(options); o++) {
        if (!slice_is(name, o->name))
            continue;
        if (!call->value)
            return usage_error(call->context, "`%s` needs a value", o->name);
        if (o->set(w, slice_of(call->value)))
            return EXLIT_OK;
        if (o->set == set_locale && why_no_other_locale())
            return usage_error(call->context, "`%s` cannot be `%s`: %s", o->name,
                               excerpt(&w->scratch, slice_of(call->value)), why_no_other_locale());
        return usage_error(call->context, "`%s` takes %s, not `%s`", o->name, o->wanted,
                           excerpt(&w->scratch, slice_of(call->value)));
    }
    return usage_error(call->context, "there is no option `%s`", call->name);
}

exlit_status exlit_set_option(exlit_context *context, const char *name, const char *value)
{
    if (context->has_sources)
        return usage_error(context, "`%s` must be set before the first source is given", name);
    return run_in_context(context, NULL, set_option, &(option_call){context, name, value});
}

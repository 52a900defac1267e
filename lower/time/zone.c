/* TZif files and the POSIX rule that ends them. libc reads these only through the process's TZ. */
#include "lower/time/zone.h"

#include "lower/time/calendar.h"

enum { HEADER_SIZE = 44, TYPE_SIZE = 6, LARGEST_OFFSET = 26 * 3600 };

zone *fixed_zone(arena *a, int32_t offset)
{
    return NEW(a, zone, .has_rule = true, .rule = {.standard_offset = offset});
}

void put_offset(buffer *b, int32_t offset)
{
    int32_t size = offset < 0 ? -offset : offset;
    put(b, "UTC");
    if (size > 0)
        put_format(b, "%c%d", offset < 0 ? '-' : '+', size / 3600);
    if (size % 3600 != 0)
        put_format(b, ":%02d", size / 60 % 60);
    if (size % 60 != 0)
        put_format(b, ":%02d", size % 60);
}

typedef struct cursor {
    slice text;
    size_t at;
    bool has_failed;
} cursor;

static bool take(cursor *c, char wanted)
{
    bool found = slice_at(c->text, c->at) == wanted;
    c->at += found;
    return found;
}

static int take_number(cursor *c, int least, int most)
{
    int value = 0;
    c->has_failed |= !is_digit(slice_at(c->text, c->at));
    while (is_digit(slice_at(c->text, c->at)) && value <= most)
        value = value * 10 + (c->text.start[c->at++] - '0');
    c->has_failed |= value < least || value > most;
    return value;
}

/* name = letters | "<" anything ">" */
static slice take_name(cursor *c)
{
    bool is_quoted = take(c, '<');
    size_t start = c->at;
    while (c->at < c->text.size &&
           (is_quoted ? c->text.start[c->at] != '>' : is_letter(c->text.start[c->at])))
        c->at++;
    slice name = slice_range(c->text, start, c->at);
    c->has_failed |= name.size == 0 || (is_quoted && !take(c, '>'));
    return name;
}

/* time = [ sign ] hours [ ":" minutes [ ":" seconds ] ] */
static int32_t take_time(cursor *c, int most_hours)
{
    int sign = take(c, '-') ? -1 : 1;
    take(c, '+');
    int32_t seconds = 3600 * take_number(c, 0, most_hours);
    seconds += take(c, ':') ? 60 * take_number(c, 0, 59) : 0;
    seconds += take(c, ':') ? take_number(c, 0, 59) : 0;
    return sign * seconds;
}

/* change = "," ( "M" month "." week "." weekday | [ "J" ] day ) [ "/" time ] */
static change_rule take_change(cursor *c)
{
    change_rule r = {0};
    c->has_failed |= !take(c, ',');
    if (take(c, 'M')) {
        r = (change_rule){'M', take_number(c, 1, 12), 0, 0, 0};
        c->has_failed |= !take(c, '.');
        r.week = take_number(c, 1, 5);
        c->has_failed |= !take(c, '.');
    } else if (take(c, 'J')) {
        r.form = 'J';
    }
    r.day = take_number(c, r.form == 'J', r.form == 'M' ? 6 : 365);
    r.time = take(c, '/') ? take_time(c, 167) : 2 * 3600;
    return r;
}

/* rule = name offset [ name [ offset ] change change ], with offsets west of UTC */
static bool parse_rule(slice text, yearly_rule *r)
{
    cursor c = {text, 0, false};
    r->standard_name = take_name(&c);
    r->standard_offset = -take_time(&c, 24);
    if (c.at < text.size) {
        r->summer_name = take_name(&c);
        r->summer_offset =
            slice_at(text, c.at) == ',' ? r->standard_offset + 3600 : -take_time(&c, 24);
        r->start = take_change(&c);
        r->end = take_change(&c);
    }
    return !c.has_failed && c.at == text.size;
}

const zone *zone_from_rule(arena *a, slice rule)
{
    zone *z = NEW(a, zone, .has_rule = true);
    return parse_rule(rule, &z->rule) ? z : NULL;
}

static uint64_t big_endian(const unsigned char *bytes, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[i];
    return value;
}

typedef struct block_counts {
    size_t leap_seconds, changes, types, size; /* size is 0 for a block that is not all there */
} block_counts;

static block_counts read_header(slice file, size_t time_size)
{
    if (file.size < HEADER_SIZE || !slice_starts_with(file, "TZif") || file.start[4] < '2')
        return (block_counts){0};
    size_t counts[6]; /* UT flags, standard flags, leap seconds, changes, types, name bytes */
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        counts[i] = big_endian((const unsigned char *)file.start + 20 + 4 * i, 4);
    size_t size = HEADER_SIZE + counts[0] + counts[1] + counts[2] * (time_size + 4) +
                  counts[3] * (time_size + 1) + counts[4] * TYPE_SIZE + counts[5];
    return (block_counts){counts[2], counts[3], counts[4], size <= file.size ? size : 0};
}

static int32_t type_offset(const zone *z, size_t type)
{
    return (int32_t)big_endian(z->types + type * TYPE_SIZE, 4);
}

static bool has_sound_types(const zone *z, size_t type_count)
{
    for (size_t i = 0; i < z->change_count; i++)
        if (z->change_types[i] >= type_count)
            return false;
    for (size_t i = 0; i < type_count; i++)
        if (type_offset(z, i) > LARGEST_OFFSET || type_offset(z, i) < -LARGEST_OFFSET)
            return false;
    return type_count > 0;
}

bool counts_leap_seconds(slice file)
{
    block_counts counts = read_header(slice_from(file, read_header(file, 4).size), 8);
    return counts.size > 0 && counts.leap_seconds > 0;
}

/* file = 32-bit block, 64-bit block, "\n" rule "\n" */
const zone *zone_from_tzif(arena *a, const char *name, const char *path, slice file)
{
    size_t legacy_size = read_header(file, 4).size;
    slice block = slice_from(file, legacy_size);
    block_counts counts = read_header(block, 8);
    slice footer = slice_from(block, counts.size);
    if (!legacy_size || !counts.size || counts.leap_seconds > 0 || footer.size < 2 ||
        !slice_ends_with(footer, "\n"))
        return NULL;
    const unsigned char *times = (const unsigned char *)block.start + HEADER_SIZE;
    zone *z = NEW(a, zone, .name = name, .path = path, .file = file, .change_count = counts.changes,
                  .change_times = times, .change_types = times + 8 * counts.changes,
                  .types = times + 9 * counts.changes, .has_rule = footer.size > 2);
    bool is_sound = has_sound_types(z, counts.types) &&
                    (!z->has_rule || parse_rule(slice_range(footer, 1, footer.size - 1), &z->rule));
    return is_sound ? z : NULL;
}

/* The wall-clock time of a change in a year. */
static int64_t change_time(change_rule r, int64_t year)
{
    int64_t day = days_from_date((civil_date){year, r.form == 'M' ? r.month : 1, 1});
    if (r.form == 'M') {
        int64_t index = floor_modulo(r.day - weekday_of(day), 7) + 7L * (r.week - 1);
        day += index < days_in_month(year, r.month) ? index : index - 7;
    } else {
        day += r.form == 'J' && (r.day < 60 || days_in_month(year, 2) == 28) ? r.day - 1 : r.day;
    }
    return day * SECONDS_PER_DAY + r.time;
}

static int32_t rule_offset(const yearly_rule *r, int64_t instant)
{
    if (r->summer_name.size == 0)
        return r->standard_offset;
    int64_t year = date_from_days(floor_divide(instant + r->standard_offset, SECONDS_PER_DAY)).year;
    int64_t start = change_time(r->start, year) - r->standard_offset;
    int64_t end = change_time(r->end, year) - r->summer_offset;
    bool is_summer =
        start < end ? instant >= start && instant < end : instant >= start || instant < end;
    return is_summer ? r->summer_offset : r->standard_offset;
}

int32_t offset_at(const zone *z, int64_t instant)
{
    size_t passed = 0;
    for (size_t end = z->change_count; passed < end;) {
        size_t middle = passed + (end - passed) / 2;
        if ((int64_t)big_endian(z->change_times + 8 * middle, 8) <= instant)
            passed = middle + 1;
        else
            end = middle;
    }
    if (passed == z->change_count && z->has_rule)
        return rule_offset(&z->rule, instant);
    return type_offset(z, passed > 0 ? z->change_types[passed - 1] : 0);
}

wall_offsets offsets_of_wall_time(const zone *z, int64_t wall)
{
    wall_offsets near = {offset_at(z, wall - SECONDS_PER_DAY),
                         offset_at(z, wall + SECONDS_PER_DAY)};
    bool fits_before = offset_at(z, wall - near.before) == near.before;
    bool fits_after = offset_at(z, wall - near.after) == near.after;
    if (fits_before == fits_after)
        return near;
    return fits_before ? (wall_offsets){near.before, near.before}
                       : (wall_offsets){near.after, near.after};
}

/* Dates, times and time zones as they are written. */
#include "frontend/calc/parser.h"

enum { LONGEST_ZONE = 12 /* tokens */ };

const char *const month_names[12] = {"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};

/* 1 to 12 for `Jan` or `January`; otherwise 0. */
static int month_of(const calc_token *t)
{
    if (t->kind != CALC_WORD || t->text.size < 3 || !is_upper(t->text.start[0]))
        return 0;
    for (int i = 0; i < 12; i++)
        if (reads(t, month_names[i]) || slice_equal(t->text, (slice){month_names[i], 3}))
            return i + 1;
    return 0;
}

int weekday_named(slice word)
{
    static const char names[] = "MonTueWedThuFriSatSun";
    for (int i = 0; word.size == 3 && i < 7; i++)
        if (slice_equal(word, (slice){names + 3L * i, 3}))
            return i + 1;
    return 0;
}

static int year_of(const calc_token *t)
{
    return t->text.size == 4 ? small_integer(t, 4) : -1;
}

static int digits_of(slice text, size_t most)
{
    return small_integer(&(calc_token){.kind = text.size ? CALC_NUMBER : CALC_END, .text = text},
                         most);
}

static bool take_date(calc_parser *p, moment_syntax *m, size_t tokens, int year, int month, int day)
{
    if (year < 0 || month < 0 || day < 0)
        return false;
    m->has_date = true;
    m->year = year;
    m->month = month;
    m->day = day;
    p->token += tokens;
    return true;
}

/* `2024.2.29` has been lexed as `2024.2` and `.29`. */
static bool parse_dotted_date(calc_parser *p, moment_syntax *m)
{
    slice first = p->token->text;
    const calc_token *second = ahead(p, 1);
    return second->kind == CALC_NUMBER && !second->is_spaced && second->text.start[0] == '.' &&
           slice_at(first, 4) == '.' &&
           take_date(p, m, 2, digits_of(slice_range(first, 0, 4), 4),
                     digits_of(slice_from(first, 5), 2), digits_of(slice_from(second->text, 1), 2));
}

/* date = year month day | day month year | month day [ "," ] year | year "." month "." day
 *      | weekday "," day month year, before a time | "today" | "yesterday" | "tomorrow" */
static bool parse_date(calc_parser *p, moment_syntax *m)
{
    const calc_token *t = p->token;
    if (reads_one_of(t, "today yesterday tomorrow") && !names_variable(p, t)) {
        m->has_date = m->is_relative = true;
        m->day = reads(t, "tomorrow") - reads(t, "yesterday");
        return take(p);
    }
    if (reads(t + 1, ",") && weekday_named(t->text) && reads(t + 6, ":") &&
        take_date(p, m, 5, year_of(t + 4), month_of(t + 3) ? month_of(t + 3) : -1,
                  small_integer(t + 2, 2))) {
        m->weekday = weekday_named(t->text);
        return true;
    }
    if (month_of(t)) {
        size_t year = 2 + reads(ahead(p, 2), ",");
        return take_date(p, m, year + 1, year_of(ahead(p, year)), month_of(t),
                         small_integer(ahead(p, 1), 2));
    }
    int month = month_of(ahead(p, 1));
    if (!month)
        return parse_dotted_date(p, m);
    return take_date(p, m, 3, year_of(t), month, small_integer(ahead(p, 2), 2)) ||
           take_date(p, m, 3, year_of(ahead(p, 2)), month, small_integer(t, 2));
}

static bool at_colon_and_digits(const calc_parser *p, size_t distance)
{
    const calc_token *digits = ahead(p, distance + 1);
    return reads(ahead(p, distance), ":") && !ahead(p, distance)->is_spaced && !digits->is_spaced &&
           digits->kind == CALC_NUMBER && is_digit(slice_at(digits->text, 1)) &&
           is_digit(digits->text.start[0]) &&
           (digits->text.size == 2 || digits->text.start[2] == '.');
}

/* time = hour ":" minute [ ":" second ] [ half ] | hour half */
static bool parse_time(calc_parser *p, moment_syntax *m)
{
    static const char halves[] = "am pm AM PM";
    const calc_token *first = p->token;
    int hour = small_integer(first, 2);
    bool has_minutes = at_colon_and_digits(p, 1) && small_integer(ahead(p, 2), 2) >= 0;
    bool is_clock_hour = hour >= 1 && hour <= 12;
    if (hour < 0 || !(has_minutes || (is_clock_hour && reads_one_of(ahead(p, 1), halves))))
        return false;
    m->has_time = true;
    m->hour = hour;
    m->minute = has_minutes ? small_integer(ahead(p, 2), 2) : 0;
    p->token += has_minutes ? 3 : 1;
    if (has_minutes && at_colon_and_digits(p, 0)) {
        m->second = ahead(p, 1)->text;
        p->token += 2;
    }
    if (!reads_one_of(p->token, halves))
        return true;
    m->hour = hour % 12 + (to_lower(take(p)->text.start[0]) == 'p' ? 12 : 0);
    if (!is_clock_hour)
        calc_fail(p, CODE_OUT_OF_RANGE, span_since(p, first),
                  "with `am` or `pm` the hour is from 1 to 12");
    return true;
}

/* offset = ( "UTC" | "GMT" | "Z" ) [ ( "+" | "-" ) ( hours [ ":" minutes ] | hours minutes ) ] */
static void parse_offset(calc_parser *p, moment_syntax *m)
{
    const calc_token *first = take(p);
    int digits = small_integer(ahead(p, 1), 4);
    m->has_offset = true;
    if (!reads_one_of(p->token, "+ -") || p->token->is_spaced || ahead(p, 1)->is_spaced ||
        digits < 0)
        return;
    int sign = reads(take(p), "-") ? -1 : 1;
    bool is_joined = take(p)->text.size > 2;
    int hours = is_joined ? digits / 100 : digits;
    int minutes = is_joined ? digits % 100 : 0;
    if (!is_joined && at_colon_and_digits(p, 0)) {
        take(p);
        minutes = small_integer(take(p), 2);
    }
    if (hours > 23 || minutes < 0 || minutes > 59)
        calc_fail(p, CODE_OUT_OF_RANGE, span_since(p, first), "an offset is at most 23:59");
    m->offset = sign * (hours * 3600 + minutes * 60);
}

static bool continues_zone(const calc_token *t)
{
    if (t->kind == CALC_WORD)
        return !is_keyword(t) && !reads(t, "in");
    return !t->is_spaced && (t->kind == CALC_NUMBER || reads_one_of(t, "/ - + . '"));
}

/* zone = offset | the longest run of words that names one */
bool parse_zone(calc_parser *p, moment_syntax *m)
{
    const calc_token *first = p->token;
    const vocabulary *words = p->reader->words;
    if (reads_one_of(first, "UTC GMT Z utc")) {
        parse_offset(p, m);
        m->zone_span = span_since(p, first);
        return true;
    }
    size_t count = 0;
    while (first->kind == CALC_WORD && count < LONGEST_ZONE && continues_zone(first + count))
        count++;
    if (count > 0 && words->is_unit(words->user, first->text) &&
        !(count > 1 && is_upper(first->text.start[0])))
        return false;
    for (; count > 0; count--) {
        span where = span_between(first->span, first[count - 1].span);
        slice name = spanned(p->sink->source->text, where);
        if (first[count - 1].kind != CALC_SYMBOL && words->is_zone(words->user, name)) {
            m->zone = name;
            m->zone_span = where;
            p->token += count;
            return true;
        }
    }
    return false;
}

static void report_unknown_zone(calc_parser *p)
{
    const calc_token *first = p->token;
    while (continues_zone(p->token))
        take(p);
    span where = span_since(p, first);
    set_help(
        calc_fail(p, CODE_UNKNOWN_NAME, where, "unknown time zone `%s`", quote(p->sink, where)),
        "write a city of the zone database (`Tokyo`), a name (`Asia/Tokyo`) or an offset "
        "(`UTC+9`)");
}

/* moment = "now" | ( date [ time ] | time [ date ] ) [ zone ] */
node *parse_moment(calc_parser *p)
{
    const calc_token *first = p->token;
    moment_syntax m = {0};
    bool is_complete = false;
    if (first->kind == CALC_NUMBER ? first[1].kind == CALC_END : first->kind != CALC_WORD)
        return NULL;
    if (reads(first, "now") && !names_variable(p, first))
        m.is_now = take(p);
    else if (parse_timestamp(p, &m))
        is_complete = m.has_offset || m.zone.size > 0;
    else if (parse_date(p, &m))
        parse_time(p, &m);
    else if (parse_time(p, &m))
        parse_date(p, &m);
    else
        return NULL;
    if (!m.is_now && !is_complete && !parse_spaced_offset(p, &m) && !parse_zone(p, &m) &&
        p->token->kind == CALC_WORD && continues_zone(p->token))
        report_unknown_zone(p);
    p->has_moment = true;
    node *n = new_node(p->arena, NODE_MOMENT, span_since(p, first));
    n->moment = arena_copy(p->arena, &m, sizeof m);
    return n;
}

/* relative = amount ( "ago" | "from" "now" | "unix" [ "s" | "ms" ] ) */
node *parse_relative(calc_parser *p, node *amount)
{
    if (p->has_failed || !reads_one_of(p->token, "ago from unix"))
        return amount;
    p->has_moment = true;
    const calc_token *word = take(p);
    if (reads(word, "unix")) {
        bool is_milliseconds = reads_one_of(p->token, "ms milliseconds");
        p->token += is_milliseconds || reads_one_of(p->token, "s seconds");
        node *n = new_postfix(p->arena, NODE_UNIX, amount, span_since(p, word));
        n->integer = is_milliseconds ? 1000 : 1;
        return n;
    }
    if (reads(word, "ago"))
        amount = new_unary(p->arena, OP_NEGATE, amount, amount->span);
    else if (!take_if(p, "now"))
        return calc_expected(p, "`now`");
    return new_postfix(p->arena, NODE_FROM_NOW, amount, span_since(p, word));
}

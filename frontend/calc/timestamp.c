/* ISO 8601, RFC 3339 and RFC 9557 timestamps. They are read from the text, not from its tokens. */
#include "frontend/calc/parser.h"

typedef struct cursor {
    slice text;
    size_t at;
} cursor;

static int peek(const cursor *c, size_t distance)
{
    return slice_at(c->text, c->at + distance);
}

/* Takes exactly so many digits, after a separator unless that is 0; or takes nothing. */
static bool take_field(cursor *c, char separator, size_t digits, int *value)
{
    size_t first = separator != 0;
    int number = 0;
    if (separator && peek(c, 0) != separator)
        return false;
    for (size_t i = first; i < first + digits; i++) {
        if (!is_digit(peek(c, i)))
            return false;
        number = number * 10 + (peek(c, i) - '0');
    }
    c->at += first + digits;
    *value = number;
    return true;
}

/* time = hh ":" mm [ ":" ss [ "." digits ] ], or the same with no colons */
static bool take_time(cursor *c, char colon, moment_syntax *m)
{
    int second;
    if (!take_field(c, 0, 2, &m->hour) || !take_field(c, colon, 2, &m->minute))
        return false;
    if (take_field(c, colon, 2, &second)) {
        size_t start = c->at - 2;
        if (peek(c, 0) == '.' && is_digit(peek(c, 1)))
            for (c->at++; is_digit(peek(c, 0));)
                c->at++;
        m->second = slice_range(c->text, start, c->at);
    }
    m->has_time = true;
    return !is_digit(peek(c, 0));
}

/* offset = "Z" | ( "+" | "-" ) hh [ [ ":" ] mm [ ":" ss ] ] */
static bool take_offset(calc_parser *p, cursor *c, int *offset)
{
    cursor after = {c->text, c->at + 1};
    int hours = 0;
    int minutes = 0;
    int seconds = 0;
    bool is_signed = is_one_of(peek(c, 0), "+-") && take_field(&after, 0, 2, &hours);
    if (is_signed && (take_field(&after, ':', 2, &minutes) || take_field(&after, 0, 2, &minutes)))
        take_field(&after, ':', 2, &seconds);
    if ((!is_signed && !is_one_of(peek(c, 0), "Zz")) || is_word(peek(&after, 0)))
        return false;
    if (hours > 23 || minutes > 59 || seconds > 59)
        calc_fail(p, CODE_OUT_OF_RANGE, (span){(uint32_t)c->at, (uint32_t)after.at},
                  "an offset is at most 23:59");
    *offset = (peek(c, 0) == '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
    *c = after;
    return true;
}

/* After a date and a time, `+0530` or `-05:00` with no unit could be no arithmetic. */
bool parse_spaced_offset(calc_parser *p, moment_syntax *m)
{
    const calc_token *sign = p->token;
    bool has_colon = reads(sign + 2, ":");
    if (!m->has_date || !m->has_time || !reads_one_of(sign, "+ -") ||
        !is_joined(sign, has_colon ? 3 : 1) || sign[1].text.size != (has_colon ? 2U : 4U))
        return false;
    const calc_token *next = ahead(p, has_colon ? 4 : 2);
    cursor c = {p->sink->source->text, sign->span.start};
    if ((next->kind != CALC_END &&
         !reads_one_of(next, ") , + - < <= > >= == != -> to as then else")) ||
        !take_offset(p, &c, &m->offset) || c.at != next[-1].span.end)
        return false;
    p->token = next;
    return m->has_offset = true;
}

/* suffix = "[" [ "!" ] ( offset | zone ) "]" */
static void take_suffix(calc_parser *p, cursor *c, moment_syntax *m)
{
    if (peek(c, 0) != '[')
        return;
    size_t start = c->at + 1 + (peek(c, 1) == '!');
    cursor inside = {c->text, start};
    int offset = 0;
    bool is_offset = take_offset(p, &inside, &offset);
    while (!is_offset && (is_word(peek(&inside, 0)) || is_one_of(peek(&inside, 0), "/+-")))
        inside.at++;
    slice name = slice_range(c->text, start, inside.at);
    if (peek(&inside, 0) != ']' || name.size == 0)
        return;
    m->zone_span = (span){(uint32_t)start, (uint32_t)inside.at};
    if (!is_offset && !slice_is(name, "UTC")) {
        m->zone = name;
    } else if (m->has_offset && m->offset != offset) {
        calc_fail(p, CODE_OUT_OF_RANGE, m->zone_span, "this timestamp has two offsets");
    } else {
        m->has_offset = true;
        m->offset = offset;
    }
    c->at = inside.at + 1;
}

static int weekday_at(const cursor *c)
{
    bool is_word_of_three = peek(c, 0) == ' ' && c->at + 4 <= c->text.size && !is_word(peek(c, 4));
    return is_word_of_three ? weekday_named(slice_range(c->text, c->at + 1, c->at + 4)) : 0;
}

/* timestamp = yyyy "-" mm "-" dd ( ( "T" | " " ) time [ offset ] [ suffix ] | " " weekday ), or the
 * same with a "T" and no "-". A date alone is a subtraction. */
bool parse_timestamp(calc_parser *p, moment_syntax *m)
{
    if (p->token->kind != CALC_NUMBER || (p->token->text.size != 4 && p->token->text.size != 8))
        return false;
    cursor c = {p->sink->source->text, p->token->span.start};
    char dash = p->token->text.size == 4 ? '-' : 0;
    moment_syntax read = {.has_date = true};
    if (!take_field(&c, 0, 4, &read.year) || !take_field(&c, dash, 2, &read.month) ||
        !take_field(&c, dash, 2, &read.day))
        return false;
    read.weekday = dash ? weekday_at(&c) : 0;
    if (read.weekday > 0) {
        c.at += sizeof " Mon" - 1;
    } else {
        if (!is_one_of(peek(&c, 0), dash ? "Tt " : "T"))
            return false;
        c.at++;
        if (!take_time(&c, dash ? ':' : 0, &read))
            return false;
        read.is_utc = is_one_of(peek(&c, 0), "Zz");
        read.has_offset = take_offset(p, &c, &read.offset);
        take_suffix(p, &c, &read);
    }
    while (p->token->kind != CALC_END && p->token->span.end <= c.at)
        take(p);
    *m = read;
    return true;
}

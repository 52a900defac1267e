/* The grammar of `#` literals and money. */
#include "frontend/ori/literal.h"

#include "support/unicode.h"

typedef struct cursor {
    slice text;
    size_t at;
    quantity_syntax *q;
} cursor;

static int peek(const cursor *c, size_t ahead)
{
    return slice_at(c->text, c->at + ahead);
}

static bool has_then_digit(const cursor *c, const char *marks)
{
    return is_one_of(peek(c, 0), marks) && is_digit(peek(c, 1));
}

static void take_digits(cursor *c)
{
    for (; is_digit(peek(c, 0)) || peek(c, 0) == '_'; c->at++)
        if (peek(c, 0) == '_' && !is_digit(peek(c, 1)))
            c->q->flaw = QUANTITY_BAD_DIGITS;
}

/* decimal = digits [ "." digits ] */
static slice take_decimal(cursor *c)
{
    size_t start = c->at;
    take_digits(c);
    if (c->at == start || (c->at > start + 1 && c->text.start[start] == '0'))
        c->q->flaw = QUANTITY_BAD_DIGITS;
    if (has_then_digit(c, ".")) {
        c->at++;
        take_digits(c);
    }
    if ((peek(c, 0) | 0x20) == 'e' && is_digit(peek(c, 1 + is_one_of(peek(c, 1), "+-")))) {
        c->q->flaw = QUANTITY_BAD_DIGITS;
        c->at += 2;
        take_digits(c);
    }
    return slice_range(c->text, start, c->at);
}

static bool has_mixed_fraction(const cursor *c)
{
    bool is_spaced = peek(c, 0) == ' ';
    if (!has_then_digit(c, "+- "))
        return false;
    cursor ahead = {c->text, c->at + 1, &(quantity_syntax){0}};
    take_digits(&ahead);
    if (!has_then_digit(&ahead, "/"))
        return false;
    ahead.at++;
    take_digits(&ahead);
    return !is_spaced || is_letter(peek(&ahead, 0));
}

/* amount = decimal | [ digits ( "-" | "+" ) ] digits "/" digits */
static void take_amount(cursor *c)
{
    quantity_syntax *q = c->q;
    size_t start = c->at;
    slice first = take_decimal(c);
    if (has_mixed_fraction(c)) {
        if (peek(c, 0) == ' ')
            q->flaw = QUANTITY_SPACED_FRACTION;
        c->at++;
        q->whole = first;
        first = take_decimal(c);
    }
    if (!has_then_digit(c, "/")) {
        q->whole = first;
        return;
    }
    c->at++;
    q->numerator = first;
    q->denominator = take_decimal(c);
    if (memchr(c->text.start + start, '.', c->at - start))
        q->flaw = QUANTITY_DECIMAL_FRACTION;
}

size_t unit_name_end(slice text, size_t offset)
{
    character c = character_at(text, offset);
    if (c.code != DEGREE_SIGN && !starts_identifier(c.code))
        return is_symbol(c.code) && superscript_value(c.code) < 0 ? offset + c.size : offset;
    if (slice_starts_with(slice_from(text, offset), "Δ°"))
        c.size = sizeof "Δ°" - 1;
    do {
        offset += c.size;
        c = character_at(text, offset);
    } while (continues_identifier(c.code));
    return offset;
}

static void take_exponent(cursor *c)
{
    size_t sign = peek(c, 1) == '-';
    if (peek(c, 0) == '^' && is_digit(peek(c, 1 + sign))) {
        c->at += 1 + sign;
        take_digits(c);
        return;
    }
    for (character s;
         s = character_at(c->text, c->at), superscript_value(s.code) >= 0 || s.code == 0x207B;)
        c->at += s.size;
}

static bool continues_unit(const cursor *c, character joiner, const vocabulary *words)
{
    size_t start = c->at + joiner.size;
    size_t end = unit_name_end(c->text, start);
    if (end == start || (joiner.code != '/' && joiner.code != MIDDLE_DOT))
        return false;
    return joiner.code == MIDDLE_DOT || !words ||
           (slice_at(c->text, end) != '(' &&
            words->is_unit(words->user, slice_range(c->text, start, end)));
}

/* unit = name [ exponent ] { ( "/" | "·" ) name [ exponent ] } */
static slice take_unit(cursor *c, const vocabulary *words)
{
    size_t start = c->at;
    for (size_t end; (end = unit_name_end(c->text, c->at)) > c->at;) {
        c->at = end;
        take_exponent(c);
        character joiner = character_at(c->text, c->at);
        if (!continues_unit(c, joiner, words))
            break;
        c->at += joiner.size;
    }
    return slice_range(c->text, start, c->at);
}

static bool take_sign(cursor *c)
{
    c->q->is_negative = has_then_digit(c, "-");
    c->at += c->q->is_negative;
    return is_digit(peek(c, 0)) || has_then_digit(c, ".");
}

/* money = ( [ capital [ capital ] ] currency sign | code "#" ) [ "-" ] decimal */
static bool take_money(cursor *c)
{
    size_t capitals = 0;
    while (capitals < 3 && is_upper(peek(c, capitals)))
        capitals++;
    character sign = character_at(c->text, c->at + capitals);
    bool has_code = capitals == 3;
    if (has_code ? sign.code != '#' : !is_currency_sign(sign.code))
        return false;
    c->q->is_money = true;
    c->q->unit = (slice){c->text.start + c->at, has_code ? capitals : capitals + sign.size};
    c->at += capitals + sign.size;
    if (!take_sign(c))
        return false;
    c->q->whole = take_decimal(c);
    for (; is_word(peek(c, 0)); c->at++)
        c->q->flaw = QUANTITY_BAD_DIGITS;
    return true;
}

/* quantity = "#" [ "-" ] amount [ unit ] */
static bool take_quantity(cursor *c, const vocabulary *words)
{
    bool may_be_length = is_one_of(slice_at(c->text, c->at - 1), "[.");
    c->at++;
    if (!take_sign(c))
        return false;
    take_amount(c);
    c->q->unit = take_unit(c, words);
    /* In an index `#` is the length, and `#-1` the last place. */
    return !c->q->is_negative || c->q->unit.size > 0 ||
           (c->q->denominator.size > 0 && c->q->whole.size == 0 && !may_be_length);
}

bool split_quantity(slice text, uint32_t offset, const vocabulary *words, quantity_syntax *q)
{
    *q = (quantity_syntax){0};
    cursor c = {text, offset, q};
    bool found = peek(&c, 0) == '#' ? take_quantity(&c, words) : take_money(&c);
    q->end = (uint32_t)c.at;
    return found;
}

void report_quantity(sink *s, const quantity_syntax *q, span where)
{
    diagnostic *d =
        report(s, CODE_MALFORMED_NUMBER, where, "malformed literal `%s`", quote(s, where));
    if (q->flaw == QUANTITY_DECIMAL_FRACTION) {
        set_help(
            d, "a fraction is of whole numbers, as in `#3/8in`; to divide, put spaces around `/`");
        return;
    }
    if (q->flaw == QUANTITY_BAD_DIGITS) {
        set_help(d,
                 "write plain digits, as in `%s`: no leading zero or dot, no exponent, and `_` "
                 "only between digits",
                 q->is_money ? "$1_200.50" : "#0.5m");
        return;
    }
    slice written = spanned(s->source->text, where);
    char *joined = arena_copy(s->arena, arena_string(s->arena, written), written.size + 1);
    joined[q->numerator.start - 1 - written.start] = '-';
    set_label(d, "a space ends a literal");
    set_help(d, "join a mixed number with a hyphen: `%s`", joined);
    set_fix(d, where, joined, FIX_SAFE);
}

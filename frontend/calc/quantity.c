/* Numbers with units, and units as people write them: `5 ft 3 in`, `J/(kg K)`, `square meter`. */
#include "frontend/calc/parser.h"

#include "support/unicode.h"

enum { LONGEST_PHRASE = 5 /* words */, LONGEST_RUN_OF_IN = 8 };

/* Where a unit stands decides what a word in it may be. */
typedef enum unit_place {
    AFTER_NUMBER,  /* units hide variables, and an unknown word is a unit */
    AFTER_OPERAND, /* variables hide units */
    IN_TARGET,     /* any word, and operators may have spaces */
    IN_BRACKETS    /* the same, and `in` is the inch */
} unit_place;

static node *parse_unit(calc_parser *p, unit_place place);

static bool is_unit(const calc_parser *p, slice name)
{
    return p->reader->words->is_unit(p->reader->words->user, name);
}

/* A run of `in` alternates between the inch and the keyword. Its last one is the keyword exactly
 * when a target follows. */
static bool in_converts(const calc_token *t)
{
    size_t count = 0;
    while (count < LONGEST_RUN_OF_IN && reads(t + count, "in"))
        count++;
    const calc_token *next = t + count;
    bool has_target = (next->kind == CALC_WORD && !is_keyword(next)) || starts_presentation(next) ||
                      reads(next, "(") ||
                      (next->is_spaced && reads(next, "%") && !starts_operand(next + 1));
    return has_target == (count % 2 == 1);
}

/* How many tokens make the longest unit of several words at t, such as `foot-pound`; or 0. */
static size_t phrase_length(const calc_parser *p, const calc_token *t)
{
    const calc_token *ends[LONGEST_PHRASE];
    size_t count = 0;
    for (const calc_token *last = t; last->kind == CALC_WORD && count < LONGEST_PHRASE;) {
        ends[count++] = last;
        last += reads(last + 1, "-") && !last[1].is_spaced && !last[2].is_spaced ? 2 : 1;
        if (reads_one_of(last, "to in as"))
            break;
    }
    while (count-- > 1)
        if (is_unit(p, spanned(p->sink->source->text, span_between(t->span, ends[count]->span))))
            return (size_t)(ends[count] - t) + 1;
    return 0;
}

/* The power that `square` or `cubic` gives the word after it; or 0. */
static int power_word(const calc_token *t)
{
    if (t->kind != CALC_WORD || t[1].kind != CALC_WORD || is_keyword(t + 1))
        return 0;
    if (reads_one_of(t, "square sq"))
        return 2;
    return reads_one_of(t, "cubic cu") ? 3 : 0;
}

static bool is_known_unit(const calc_parser *p, const calc_token *t, unit_place place)
{
    if (t->kind != CALC_WORD || is_keyword(t) || (reads(t + 1, "(") && !t[1].is_spaced))
        return false;
    if (power_word(t) || phrase_length(p, t) > 0)
        return true;
    bool variables_win = place == AFTER_OPERAND || (place == AFTER_NUMBER && p->is_declaration);
    return is_unit(p, t->text) && !(variables_win && names_variable(p, t));
}

/* As is_known_unit, and an undeclared word counts too. */
static bool may_be_unit(const calc_parser *p, const calc_token *t, unit_place place)
{
    if (is_known_unit(p, t, place))
        return true;
    bool is_of_number = is_vulgar_fraction(t) || radix_named(t) >= 0;
    if (t->kind != CALC_WORD || is_keyword(t) || is_of_number || reads(t + 1, "(") ||
        place == AFTER_OPERAND)
        return false;
    return place != AFTER_NUMBER || !names_variable(p, t);
}

static bool is_unit_mark(const calc_parser *p, const calc_token *t)
{
    return reads_one_of(t, "' \"") || (p->reader->is_css && reads(t, "%") && !is_remainder_sign(t));
}

static bool opens_unit(const calc_parser *p, const calc_token *t, unit_place place)
{
    if (!reads(t, "("))
        return false;
    if (place >= IN_TARGET)
        return true;
    for (size_t open = 0, count = 0; count < 64; t++, count++) {
        bool is_exponent = t->kind == CALC_SUPERSCRIPT || (reads(t, "-") && reads(t - 1, "^")) ||
                           (t->kind == CALC_NUMBER && reads_one_of(t - 1, "^ -"));
        bool is_in_unit = t->kind == CALC_WORD ? reads(t, "per") || may_be_unit(p, t, place)
                                               : is_exponent || reads_one_of(t, "( ) * / ^ ' \"");
        if (!is_in_unit)
            return false;
        open = open + reads(t, "(") - reads(t, ")");
        if (open == 0)
            return true;
    }
    return false;
}

bool starts_unit_after_number(const calc_parser *p, const calc_token *t)
{
    if (reads(t, "in") &&
        (starts_presentation(t + 1) || (reads(t + 1, "%") && t[2].kind == CALC_END)))
        return false;
    return is_unit_mark(p, t) || may_be_unit(p, t, AFTER_NUMBER);
}

static node *parse_bracketed_unit(calc_parser *p)
{
    const calc_token *open = take(p);
    node *n = parse_unit(p, IN_BRACKETS);
    take_closing(p, open);
    n->span = span_since(p, open);
    return n;
}

/* name = word { word } | "'" | '"' | "%" | "(" unit ")" */
static node *parse_unit_name(calc_parser *p)
{
    const calc_token *first = p->token;
    if (reads(first, "("))
        return parse_nested(p, parse_bracketed_unit);
    if (first->kind == CALC_WORD ? is_keyword(first) : !reads_one_of(first, "' \" %"))
        return calc_expected(p, "a unit");
    size_t length = phrase_length(p, first);
    p->token += length > 0 ? length : 1;
    span where = span_since(p, first);
    return new_word(p->arena, NODE_UNIT, where,
                    length > 0 ? spanned(p->sink->source->text, where) : first->text);
}

/* term = [ "square" | "cubic" ] name [ "^" exponent | superscript | "squared" | "cubed" ] */
static node *parse_term(calc_parser *p)
{
    const calc_token *first = p->token;
    int power = phrase_length(p, first) > 0 ? 0 : power_word(first);
    p->token += power > 0;
    node *n = parse_unit_name(p);
    if (power > 0) {
        n = new_binary(p->arena, OP_POWER, n, new_integer(p->arena, power, first->span));
        n->text = first->text;
        return n;
    }
    if (p->token->kind == CALC_SUPERSCRIPT)
        return new_binary(p->arena, OP_POWER, n, parse_superscript(p));
    if (take_if(p, "^") || take_if(p, "**"))
        return new_binary(p->arena, OP_POWER, n, parse_nested(p, parse_exponent));
    if (!reads_one_of(p->token, "squared cubed"))
        return n;
    power = reads(p->token, "squared") ? 2 : 3;
    return new_binary(p->arena, OP_POWER, n, new_integer(p->arena, power, take(p)->span));
}

/* The `trip` of `1 kg trip/hour`. Where the line may be prose, `5 kg flour` is that. */
static bool may_join_undeclared(const calc_parser *p, unit_place place)
{
    const calc_token *next = p->token + 1;
    if (p->is_declaration || (next->kind == CALC_WORD && !is_keyword(next) && !reads(next, "in")))
        return false;
    return !p->may_be_prose ||
           (reads(next, "/") && is_joined(p->token, 2) && is_known_unit(p, next + 1, place));
}

static bool continues_product(const calc_parser *p, unit_place place)
{
    const calc_token *t = p->token;
    if (!p->has_failed && t->is_spaced &&
        opens_unit(p, t, place == AFTER_NUMBER ? AFTER_OPERAND : place))
        return true;
    if (p->has_failed || (t->kind != CALC_WORD && !is_unit_mark(p, t)))
        return false;
    if (t->kind != CALC_WORD)
        return place >= IN_TARGET;
    if (reads(t, "in") && place != IN_BRACKETS && in_converts(t))
        return false;
    bool follows_number_word =
        reads_one_of(t - 1, "dozen hundred thousand million billion trillion");
    return follows_number_word || place == IN_BRACKETS || may_join_undeclared(p, place)
               ? may_be_unit(p, t, place)
               : is_known_unit(p, t, place);
}

/* product = term { term }, which binds tighter than `/` */
static node *finish_product(calc_parser *p, node *n, unit_place place)
{
    while (continues_product(p, place))
        n = new_binary(p->arena, OP_UNIT_TIMES, n, parse_term(p));
    return n;
}

/* Outside a target, `/` and `·` belong to the unit only without spaces. */
static bool continues_unit(const calc_parser *p, unit_place place)
{
    const calc_token *t = p->token;
    if (p->has_failed || !reads_one_of(t, "/ * per"))
        return false;
    if (place >= IN_TARGET)
        return true;
    bool is_dot =
        reads(t, "*") && character_at(p->sink->source->text, t->span.start).code == MIDDLE_DOT;
    bool is_joined = !t->is_spaced && !t[1].is_spaced && (is_dot || reads(t, "/"));
    return (is_joined || reads(t, "per")) &&
           (may_be_unit(p, t + 1, place) || is_unit_mark(p, t + 1) || opens_unit(p, t + 1, place));
}

/* The `100km` of the target `L/100km`. */
static node *parse_counted_term(calc_parser *p, unit_place place)
{
    if (place < IN_TARGET || p->token->kind != CALC_NUMBER ||
        !is_known_unit(p, p->token + 1, place))
        return parse_term(p);
    node *count = parse_calc_number(p);
    return new_binary(p->arena, OP_WITH_UNIT, count, parse_term(p));
}

/* unit = product { ( "/" | "per" | "·" ) product } */
static node *finish_unit(calc_parser *p, node *first_term, unit_place place)
{
    node *n = finish_product(p, first_term, place);
    while (continues_unit(p, place)) {
        operator_kind op = reads(take(p), "*") ? OP_UNIT_TIMES : OP_UNIT_PER;
        n = new_binary(p->arena, op, n, finish_product(p, parse_counted_term(p, place), place));
    }
    return n;
}

static node *parse_unit(calc_parser *p, unit_place place)
{
    bool is_reciprocal = place >= IN_TARGET && reads(p->token, "1") && reads(ahead(p, 1), "/");
    return finish_unit(p, is_reciprocal ? new_integer(p->arena, 1, take(p)->span) : parse_term(p),
                       place);
}

node *parse_target_unit(calc_parser *p)
{
    return parse_unit(p, IN_TARGET);
}

node *parse_phrase_unit(calc_parser *p)
{
    bool is_phrase =
        (power_word(p->token) || phrase_length(p, p->token) > 0) && !names_variable(p, p->token);
    return is_phrase ? parse_term(p) : NULL;
}

static bool is_degrees(const node *unit)
{
    return unit->kind == NODE_UNIT && slice_is_among(unit->text, "° deg degree degrees ′");
}

/* After degrees, `'` and `"` are minutes and seconds of arc. */
static node *parse_part_unit(calc_parser *p, const node *previous)
{
    node *unit = parse_unit(p, AFTER_NUMBER);
    if (is_degrees(previous->right) && unit->kind == NODE_UNIT &&
        slice_is_among(unit->text, "' \""))
        unit->text = slice_of(slice_is(unit->text, "'") ? "′" : "″");
    return unit;
}

/* `1'000` has a Swiss thousands separator, and is no foot with a part after it. */
static void refuse_grouped_digits(calc_parser *p)
{
    const calc_token *t = p->token;
    if (!reads(t - 1, "'") || t[-2].kind != CALC_NUMBER || !is_joined(t - 2, 2) ||
        slice_find(t->text, ".") != 3)
        return;
    diagnostic *d =
        calc_fail(p, CODE_MALFORMED_NUMBER, t[-1].span, "an apostrophe cannot be part of a number");
    set_help(d, "write `_` to group digits, or put a space after the feet");
    set_fix(d, t[-1].span, "_", FIX_GUESS);
}

/* part = number unit | "-" number inches, after feet that are marked: `5'-6"` */
static node *parse_part(calc_parser *p, const node *previous)
{
    const calc_token *start = p->token;
    bool has_hyphen =
        reads(start, "-") && reads_one_of(start - 1, "' ′") && is_joined(start - 1, 2);
    p->token += has_hyphen;
    if (p->token->kind == CALC_NUMBER || is_vulgar_fraction(p->token)) {
        refuse_grouped_digits(p);
        node *amount = parse_fraction(p);
        amount = amount ? amount : parse_calc_number(p);
        if (starts_unit_after_number(p, p->token) &&
            (!has_hyphen || reads_one_of(p->token, "\" ″ in")))
            return new_binary(p->arena, OP_WITH_UNIT, amount, parse_part_unit(p, previous));
    }
    p->token = start;
    return NULL;
}

/* composite = number unit { part } */
static node *finish_composite(calc_parser *p, node *first)
{
    node_list parts = {0};
    append_node(&parts, first);
    for (node *part; !p->has_failed && (part = parse_part(p, parts.last));)
        append_node(&parts, part);
    if (parts.count == 1)
        return first;
    node *n = new_node(p->arena, NODE_COMPOSITE, span_between(first->span, parts.last->span));
    n->right = first;
    check_primes(p, n);
    return n;
}

/* money = currency sign number, which a unit may continue: `$150 per person` */
static node *parse_money(calc_parser *p)
{
    const calc_token *sign = p->token;
    if (sign->kind != CALC_WORD || sign[1].kind != CALC_NUMBER ||
        !is_currency_sign(character_before(sign->text, sign->text.size).code))
        return NULL;
    node *unit = parse_unit_name(p);
    node *amount = parse_calc_number(p);
    node *n = new_binary(p->arena, OP_WITH_UNIT, amount, finish_unit(p, unit, AFTER_NUMBER));
    n->span = span_since(p, sign);
    return n;
}

/* quantity = money | ( fraction | power ) [ unit { number unit } ] */
static node *parse_quantity(calc_parser *p)
{
    const calc_token *first = p->token;
    node *n = parse_money(p);
    if (n)
        return n;
    n = parse_fraction(p);
    n = n ? n : parse_calc_power(p);
    bool is_number = !p->has_failed && n->kind != NODE_MOMENT && n->kind != NODE_NAME &&
                     n->kind != NODE_UNIT && !reads_one_of(p->token - 1, ") %") &&
                     !names_variable(p, p->token - 1) &&
                     (n->kind != NODE_BINARY || n->op != OP_POWER || n->left->kind == NODE_NUMBER);
    if (!is_number || n->kind == NODE_BOOL || !starts_unit_after_number(p, p->token))
        return n;
    n = finish_composite(p, new_binary(p->arena, OP_WITH_UNIT, n, parse_unit(p, AFTER_NUMBER)));
    check_feet_minus_inches(p, first);
    check_feet_and_digit(p, first);
    return n;
}

static void report_juxtaposed(calc_parser *p, const node *left)
{
    diagnostic *d = calc_fail(p, CODE_UNEXPECTED_TOKEN, p->token->span, "`%s` is not a unit",
                              quote(p->sink, p->token->span));
    set_help(d, "to multiply, write `%s * %s`", quote(p->sink, left->span),
             quote(p->sink, p->token->span));
    set_fix(d, (span){left->span.end, p->token->span.start}, " * ", FIX_GUESS);
}

/* juxtaposition = quantity { unit | power }, where only a declaration takes the power */
node *parse_juxtaposition(calc_parser *p)
{
    node *n = parse_quantity(p);
    while (!p->has_failed && n->kind != NODE_MOMENT) {
        if (continues_product(p, AFTER_OPERAND))
            n = new_binary(p->arena, OP_WITH_UNIT, n, parse_unit(p, AFTER_OPERAND));
        else if (p->is_declaration && starts_operand(p->token) && p->token->kind != CALC_NUMBER)
            n = new_binary(p->arena, OP_MULTIPLY, n, parse_calc_power(p));
        else if (p->token->kind == CALC_WORD && starts_operand(p->token) &&
                 names_variable(p, p->token))
            report_juxtaposed(p, n);
        else
            break;
    }
    return n;
}

/* The calc dialect's numbers: decimal, in other bases, and fractions. */
#include "frontend/calc/parser.h"

#include "support/unicode.h"

enum { LONGEST_BASED_NUMBER = 16 /* tokens */ };

static const struct vulgar_fraction {
    int32_t code;
    int numerator, denominator;
} vulgar_fractions[] = {
    {0xBC, 1, 4},   {0xBD, 1, 2},   {0xBE, 3, 4},   {0x2150, 1, 7}, {0x2151, 1, 9}, {0x2152, 1, 10},
    {0x2153, 1, 3}, {0x2154, 2, 3}, {0x2155, 1, 5}, {0x2156, 2, 5}, {0x2157, 3, 5}, {0x2158, 4, 5},
    {0x2159, 1, 6}, {0x215A, 5, 6}, {0x215B, 1, 8}, {0x215C, 3, 8}, {0x215D, 5, 8}, {0x215E, 7, 8},
};

int radix_named(const calc_token *t)
{
    if (t->kind != CALC_WORD || !is_one_of(t->text.start[0], "bodh"))
        return -1;
    if (reads(t, "base"))
        return small_integer(t + 1, 4);
    if (reads_one_of(t, "bin binary"))
        return 2;
    if (reads_one_of(t, "oct octal"))
        return 8;
    if (reads_one_of(t, "dec decimal"))
        return 10;
    return reads_one_of(t, "hex hexadecimal") ? 16 : -1;
}

int take_radix(calc_parser *p)
{
    const calc_token *first = p->token;
    int radix = radix_named(first);
    p->token += reads(first, "base") ? 2 : 1;
    if (radix < 2 || radix > 36)
        calc_fail(p, CODE_MALFORMED_NUMBER, span_since(p, first), "a base is from 2 to 36");
    return radix;
}

static int prefix_radix(slice text)
{
    if (text.size < 3 || text.start[0] != '0' || !is_one_of(text.start[1], "xob"))
        return 0;
    return text.start[1] == 'x' ? 16 : 2 + 6 * (text.start[1] == 'o');
}

static bool are_digits(slice text, int radix, bool takes_exponent)
{
    size_t points = 0;
    for (size_t i = 0; i < text.size; i++) {
        int c = slice_at(text, i);
        if (c == '_' && !(digit_value(slice_at(text, i - 1)) < radix &&
                          digit_value(slice_at(text, i + 1)) < radix))
            return false;
        points += c == '.';
        if (digit_value(c) >= radix && !is_one_of(c, takes_exponent ? "_.eE+-" : "_."))
            return false;
    }
    return points <= 1;
}

static node *new_number(calc_parser *p, span where, slice digits, int radix, bool takes_exponent)
{
    if (!are_digits(digits, radix, takes_exponent))
        set_help(calc_fail(p, CODE_MALFORMED_NUMBER, where, "malformed number `%s`",
                           quote(p->sink, where)),
                 "write digits of base %d, with `_` only between them", radix);
    node *n = new_word(p->arena, NODE_NUMBER, where, digits);
    n->integer = radix;
    return n;
}

/* based = digits and letters ( "bin" | "oct" | "dec" | "hex" | "base" integer ) */
static node *parse_based(calc_parser *p)
{
    const calc_token *first = p->token;
    size_t count = 1;
    while (count < LONGEST_BASED_NUMBER && !ahead(p, count)->is_spaced &&
           radix_named(ahead(p, count)) < 0 &&
           (ahead(p, count)->kind == CALC_NUMBER || ahead(p, count)->kind == CALC_WORD ||
            reads(ahead(p, count), ".")))
        count++;
    if (radix_named(ahead(p, count)) < 0 || is_keyword(first) || reads(first, "in"))
        return NULL;
    slice digits = spanned(p->sink->source->text, span_between(first->span, first[count - 1].span));
    p->token += count;
    int radix = take_radix(p);
    span where = span_since(p, first);
    if (prefix_radix(digits))
        set_help(calc_fail(p, CODE_MALFORMED_NUMBER, where, "this number has two bases"),
                 "keep either the prefix or the word; to convert, put `to` before the word");
    return new_number(p, where, digits, radix,
                      radix == 10 && count == 1 && first->kind == CALC_NUMBER);
}

static const struct vulgar_fraction *vulgar_fraction_of(const calc_token *t)
{
    int32_t code = t->kind == CALC_WORD ? character_at(t->text, 0).code : 0;
    for (size_t i = 0; code >= 0xBC && i < COUNT_OF(vulgar_fractions); i++)
        if (vulgar_fractions[i].code == code)
            return &vulgar_fractions[i];
    return NULL;
}

bool is_vulgar_fraction(const calc_token *t)
{
    return vulgar_fraction_of(t) != NULL;
}

static node *parse_vulgar_fraction(calc_parser *p)
{
    const struct vulgar_fraction *fraction = vulgar_fraction_of(p->token);
    if (!fraction)
        return NULL;
    span where = take(p)->span;
    return new_binary(p->arena, OP_DIVIDE, new_integer(p->arena, fraction->numerator, where),
                      new_integer(p->arena, fraction->denominator, where));
}

static node *parse_plain(calc_parser *p)
{
    const calc_token *t = take(p);
    int radix = prefix_radix(t->text);
    if (!p->token->is_spaced && reads_one_of(p->token, "e E")) {
        span where = span_between(t->span, p->token->span);
        set_help(calc_fail(p, CODE_MALFORMED_NUMBER, where, "`%s` has no exponent",
                           quote(p->sink, where)),
                 "write one, as in `2e3`; or multiply, as in `2 * e`");
    }
    if (reads(t, "0") && !p->token->is_spaced && p->token->text.size > 1 &&
        p->token->text.start[0] == 'X' && are_digits(slice_from(p->token->text, 1), 16, false)) {
        span x = {t->span.end, t->span.end + 1};
        diagnostic *d =
            calc_fail(p, CODE_MALFORMED_NUMBER, x, "the prefix of a hexadecimal number is `0x`");
        set_help(d, "write `x` in lower case");
        set_fix(d, x, "x", FIX_GUESS);
    }
    return new_number(p, t->span, slice_from(t->text, radix ? 2 : 0), radix ? radix : 10, !radix);
}

/* number = based | plain [ vulgar fraction ] | vulgar fraction */
node *parse_calc_number(calc_parser *p)
{
    if (p->token->kind != CALC_NUMBER && p->token->kind != CALC_WORD)
        return NULL;
    node *n = parse_based(p);
    if (n || p->token->kind == CALC_WORD)
        return n ? n : parse_vulgar_fraction(p);
    check_number(p);
    n = parse_plain(p);
    n->fits_any_dimension = (p->has_generics || p->reader->is_numbat) && slice_is(n->text, "0") &&
                            !starts_unit_after_number(p, p->token);
    node *part = parse_vulgar_fraction(p);
    return part ? new_binary(p->arena, OP_ADD, n, part) : n;
}

static bool is_whole(const calc_token *t)
{
    return t->kind == CALC_NUMBER && are_digits(t->text, 10, false) &&
           !memchr(t->text.start, '.', t->text.size);
}

static bool has_fraction(const calc_parser *p, size_t distance)
{
    const calc_token *slash = ahead(p, distance + 1);
    const calc_token *denominator = ahead(p, distance + 2);
    return reads(slash, "/") && !slash->is_spaced && !denominator->is_spaced &&
           is_whole(ahead(p, distance)) && is_whole(denominator);
}

/* `4-3/8"`, as drawings have it; but `width*4-3/8"` is a subtraction. */
static bool has_hyphenated_fraction(const calc_parser *p)
{
    const calc_token *t = p->token;
    if (!reads(t + 1, "-") || !is_joined(t, 2) || !is_whole(t) || !has_fraction(p, 2) ||
        !reads_one_of(t + 5, "\" ' ″ in inch inches ft"))
        return false;
    return small_integer(t + 2, 4) < small_integer(t + 4, 4) &&
           (t == p->first || t->is_spaced || !reads_one_of(t - 1, "* / %"));
}

/* fraction = integer integer "/" integer | [ integer "-" ] integer "/" integer before a unit */
node *parse_fraction(calc_parser *p)
{
    if (p->token->kind != CALC_NUMBER || p->reader->is_css)
        return NULL;
    bool has_hyphen = has_hyphenated_fraction(p);
    bool is_mixed = has_hyphen || (has_fraction(p, 1) && is_whole(p->token));
    bool is_divisor = p->token > p->first && reads(p->token - 1, "/") && !p->token->is_spaced;
    if (!is_mixed &&
        (!has_fraction(p, 0) || is_divisor || !starts_unit_after_number(p, ahead(p, 3))))
        return NULL;
    if (!is_mixed)
        check_reciprocal(p);
    node *whole = is_mixed ? parse_plain(p) : NULL;
    p->token += has_hyphen;
    node *numerator = parse_plain(p);
    take(p);
    node *part = new_binary(p->arena, OP_DIVIDE, numerator, parse_plain(p));
    return whole ? new_binary(p->arena, OP_ADD, whole, part) : part;
}

/* The calc dialect's operators, from the loosest to the tightest. */
#include "frontend/calc/parser.h"

#include "support/unicode.h"

enum { SUM_LEVEL = 8 };

static const struct binary_operator {
    const char *text;
    operator_kind op;
    int level;
} binary_operators[] = {
    {"*", OP_MULTIPLY, 9},
    {"/", OP_DIVIDE, 9},
    {"+", OP_ADD, 8},
    {"-", OP_SUBTRACT, 8},
    {"per", OP_DIVIDE, 9},
    {"%", OP_MODULO, 9},
    {"mod", OP_MODULO, 9},
    {"<<", OP_SHIFT_LEFT, 7},
    {">>", OP_SHIFT_RIGHT, 7},
    {"<", OP_LESS, 6},
    {"<=", OP_LESS_EQUAL, 6},
    {">", OP_GREATER, 6},
    {">=", OP_GREATER_EQUAL, 6},
    {"==", OP_EQUAL, 6},
    {"!=", OP_NOT_EQUAL, 6},
    {"&", OP_BIT_AND, 5},
    {"xor", OP_BIT_XOR, 4},
    {"|", OP_BIT_OR, 3},
    {"&&", OP_AND, 2},
    {"and", OP_AND, 2},
    {"||", OP_OR, 1},
    {"or", OP_OR, 1},
};

static node *parse_unary(calc_parser *p);

/* arguments = "(" [ expression { "," expression } [ "," ] ] ")" */
node *parse_arguments(calc_parser *p)
{
    const calc_token *open = take(p);
    node_list arguments = {0};
    while (!reads(p->token, ")") && p->token->kind != CALC_END && !p->has_failed) {
        append_node(&arguments, parse_calc_expression(p));
        check_argument_comma(p, open - 1);
        if (!take_if(p, ","))
            break;
    }
    take_closing(p, open);
    return arguments.first;
}

/* A zero that fits any dimension has no type for the other branches to be held to. */
static node *parse_branch(calc_parser *p)
{
    node *n = parse_calc_expression(p);
    n->op = n->fits_any_dimension ? OP_HOST : n->op;
    return n;
}

/* conditional = "if" expression "then" expression "else" expression */
static node *parse_conditional(calc_parser *p)
{
    const calc_token *start = p->token;
    node *first = NULL;
    node **place = &first;
    do { /* a chain of `else if` is length, not nesting */
        node *n = new_node(p->arena, NODE_IF, take(p)->span);
        n->left = parse_calc_expression(p);
        n->right = take_if(p, "then") ? parse_branch(p) : calc_expected(p, "`then`");
        *place = n;
        place = &n->right->next;
        if (!take_if(p, "else"))
            return calc_expected(p, "`else`");
    } while (reads(p->token, "if") && !p->has_failed);
    *place = parse_branch(p);
    first->span = span_since(p, start);
    return first;
}

/* group = "(" expression ")" */
static node *parse_group(calc_parser *p)
{
    const calc_token *open = take(p);
    node *n = parse_calc_expression(p);
    take_closing(p, open);
    n->span = span_since(p, open);
    n->is_grouped = true;
    return n;
}

/* name = word [ arguments ] */
static node *parse_name(calc_parser *p)
{
    const calc_token *name = take(p);
    node *n = new_word(p->arena, NODE_NAME, name->span, name->text);
    const vocabulary *words = p->reader->words;
    /* `kg (m/s)²` is a product. */
    if (reads(p->token, "(") &&
        (!p->token->is_spaced ||
         !(names_variable(p, name) || words->is_unit(words->user, name->text)))) {
        n->kind = NODE_CALL;
        n->right = parse_arguments(p);
        n->span = span_since(p, name);
    }
    return n;
}

/* primary = moment | number | "true" | "false" | conditional | unit phrase | name | group */
static node *parse_primary(calc_parser *p)
{
    node *n = NULL;
    if (p->has_failed)
        return error_node(p);
    if ((n = parse_moment(p)) || (n = parse_calc_number(p)))
        return n;
    if (reads(p->token, "("))
        return parse_group(p);
    if (reads(p->token, "if"))
        return parse_conditional(p);
    if (reads_one_of(p->token, "true false")) {
        n = new_node(p->arena, NODE_BOOL, p->token->span);
        n->integer = reads(take(p), "true");
        return n;
    }
    if (reads(p->token, "mod") && reads(p->token + 1, "("))
        return parse_name(p);
    if (p->token->kind != CALC_WORD || is_keyword(p->token))
        return calc_expected(p, "an expression");
    return (n = parse_phrase_unit(p)) ? n : parse_name(p);
}

node *parse_superscript(calc_parser *p)
{
    const calc_token *t = take(p);
    bool is_negative = superscript_value(character_at(t->text, 0).code) < 0;
    buffer digits = {.arena = p->arena};
    for (size_t at = 0; at < t->text.size; at += character_at(t->text, at).size)
        if (at > 0 || !is_negative)
            put_char(&digits, (char)('0' + superscript_value(character_at(t->text, at).code)));
    node *n = new_word(p->arena, NODE_NUMBER, t->span, buffer_slice(&digits));
    n->integer = 10;
    return is_negative ? new_unary(p->arena, OP_NEGATE, n, t->span) : n;
}

static bool at_percent(const calc_parser *p)
{
    bool is_css_unit = p->reader->is_css && p->token[-1].kind == CALC_NUMBER;
    return reads(p->token, "%") && !is_remainder_sign(p->token) && !is_css_unit;
}

static void refuse_percent_of(calc_parser *p)
{
    const calc_token *of = p->token + 1;
    if (!reads(p->token, "%") || !reads(of, "of") || !starts_operand(of + 1) ||
        names_variable(p, of))
        return;
    diagnostic *d = calc_fail(p, CODE_UNEXPECTED_TOKEN, of->span, "`of` is not an operator");
    set_help(d, "to take a share, multiply with `*`");
    set_fix(d, of->span, "*", FIX_GUESS);
}

/* postfix = primary { "!" | "%" | superscript } */
static node *parse_postfix(calc_parser *p)
{
    node *n = parse_primary(p);
    while (!p->has_failed) {
        if (p->token->kind == CALC_SUPERSCRIPT) {
            n = new_binary(p->arena, OP_POWER, n, parse_superscript(p));
        } else if (reads(p->token, "!") || at_percent(p)) {
            operator_kind op = reads(p->token, "!") ? OP_FACTORIAL : OP_PERCENT;
            if (op == OP_PERCENT)
                check_percent(p);
            n = new_unary(p->arena, op, n, span_between(n->span, take(p)->span));
        } else {
            refuse_percent_of(p);
            break;
        }
    }
    return n;
}

/* power = postfix [ ( "^" | "**" ) exponent ] */
node *parse_calc_power(calc_parser *p)
{
    node *base = parse_postfix(p);
    if (!p->has_failed && reads(p->token, "^"))
        check_caret(p);
    if (!take_if(p, "^") && !take_if(p, "**"))
        return base;
    return new_binary(p->arena, OP_POWER, base, parse_nested(p, parse_exponent));
}

/* prefixed = ( "-" | "+" | "!" | "not" | "~" ) prefixed | operand */
static node *parse_prefixed(calc_parser *p, node *(*self)(calc_parser *),
                            node *(*operand)(calc_parser *))
{
    if (p->token->kind == CALC_NUMBER || !reads_one_of(p->token, "- + ! not ~"))
        return operand(p);
    const calc_token *sign = take(p);
    node *n = parse_nested(p, self);
    if (reads(sign, "+"))
        return n;
    operator_kind op = reads(sign, "~") ? OP_BIT_NOT : OP_NOT;
    return new_unary(p->arena, reads(sign, "-") ? OP_NEGATE : op, n, span_since(p, sign));
}

/* An exponent takes no unit: `10^3 kg` is a thousand kilograms. */
node *parse_exponent(calc_parser *p)
{
    return parse_prefixed(p, parse_exponent, parse_calc_power);
}

static node *parse_operand(calc_parser *p)
{
    return parse_relative(p, parse_juxtaposition(p));
}

static node *parse_unary(calc_parser *p)
{
    return parse_prefixed(p, parse_unary, parse_operand);
}

static const struct binary_operator *binary_operator_at(const calc_parser *p)
{
    for (size_t i = 0; p->token->kind != CALC_END && i < COUNT_OF(binary_operators); i++)
        if (reads(p->token, binary_operators[i].text))
            return &binary_operators[i];
    return NULL;
}

/* binary = unary { operator unary }, by the levels of the table */
static node *parse_binary(calc_parser *p, int lowest_level)
{
    node *left = parse_unary(p);
    for (const struct binary_operator *o;
         !p->has_failed && (o = binary_operator_at(p)) && o->level >= lowest_level;) {
        p->reader->has_bit_operators |=
            !p->may_be_prose && o->op >= OP_SHIFT_LEFT && o->op <= OP_BIT_OR;
        bool is_per = reads(take(p), "per");
        node *right = parse_binary(p, o->level + 1);
        if (is_per && right->kind == NODE_NAME && !right->is_grouped &&
            !names_variable(p, p->token - 1))
            right->kind = NODE_UNIT; /* `cost per person` */
        right->follows_unit_slash = o->op == OP_DIVIDE && right->kind == NODE_NAME &&
                                    !right->is_grouped && left->kind == NODE_BINARY &&
                                    (left->op == OP_WITH_UNIT || left->right->follows_unit_slash);
        left = new_binary(p->arena, o->op, left, right);
    }
    return left;
}

node *parse_counted_unit(calc_parser *p)
{
    const calc_token *t = p->token;
    if (reads_one_of(t, "% ' \"") && reads_one_of(t + 1, "> >="))
        return new_word(p->arena, NODE_UNIT, t->span, take(p)->text);
    return parse_binary(p, SUM_LEVEL);
}

/* piped = name [ arguments ], which gets the value as its last argument */
static node *parse_piped(calc_parser *p, node *value)
{
    if (p->token->kind != CALC_WORD)
        return calc_expected(p, "a function");
    const calc_token *name = take(p);
    node *call = new_word(p->arena, NODE_CALL, value->span, name->text);
    call->right = reads(p->token, "(") ? parse_arguments(p) : NULL;
    call->is_piped = true;
    node **last = &call->right;
    while (*last)
        last = &(*last)->next;
    *last = value;
    return call;
}

/* conversion = binary { ( "to" | "in" | "as" | "->" ) target | "|>" piped } */
static node *parse_conversion(calc_parser *p)
{
    const calc_token *first = p->token;
    int depth = p->depth;
    node *n = parse_binary(p, 0);
    while (!p->has_failed && reads_one_of(p->token, "to in as -> |>")) {
        if (!reads(take(p), "|>")) {
            n = parse_target(p, n);
        } else if (++p->depth > MAX_NESTING) { /* each is a call around all that came before */
            n = parse_nested(p, error_node);
        } else {
            n = parse_piped(p, n);
            n->span = span_since(p, first);
        }
    }
    p->depth = depth;
    return n;
}

node *parse_calc_expression(calc_parser *p)
{
    return parse_nested(p, parse_conversion);
}

/* Ori's operators, postfix, prefix and binary. What only the host can evaluate is checked for
 * shape, and is NODE_HOST. */
#include "frontend/ori/parser.h"

enum { RANGE_LEVEL = 10, COALESCE_LEVEL = 2 };

static const struct binary_operator {
    const char *text;
    operator_kind op;
    int level;
} binary_operators[] = {
    {"*", OP_MULTIPLY, 13},
    {"/", OP_DIVIDE, 13},
    {"%", OP_REMAINDER, 13},
    {"div", OP_FLOOR_DIVIDE, 13},
    {"@", OP_HOST, 13},
    {"+", OP_ADD, 12},
    {"-", OP_SUBTRACT, 12},
    {"<<", OP_SHIFT_LEFT, 11},
    {">>", OP_SHIFT_RIGHT, 11},
    {"..", OP_HOST, RANGE_LEVEL},
    {"..=", OP_HOST, RANGE_LEVEL},
    {"<", OP_LESS, 9},
    {">", OP_GREATER, 9},
    {"<=", OP_LESS_EQUAL, 9},
    {">=", OP_GREATER_EQUAL, 9},
    {"==", OP_EQUAL, 8},
    {"!=", OP_NOT_EQUAL, 8},
    {"&", OP_BIT_AND, 7},
    {"^", OP_BIT_XOR, 6},
    {"|", OP_BIT_OR, 5},
    {"&&", OP_AND, 4},
    {"||", OP_OR, 3},
    {"??", OP_HOST, COALESCE_LEVEL},
    {"|>", OP_HOST, 1},
};

static node *parse_unary(parser *p);
static node *parse_binary(parser *p, int lowest_level);

static node *member_of(parser *p, node *left, span where, slice name)
{
    node *n = new_postfix(p->arena, NODE_MEMBER, left, where);
    n->text = name;
    n->is_whole = left->kind == NODE_NAME; /* it may name a type or a module */
    return n;
}

/* member = "." ( [ "$" ] name [ arguments ] | number ) */
static node *parse_member(parser *p, node *left)
{
    advance(p);
    if (!at_name(p) && p->token.kind != TOKEN_NUMBER)
        return p->is_outline ? left : expected(p, "a name");
    token name = advance(p);
    if (!p->is_outline &&
        (token_is(p->lexer, name, "match") || (at(p, "<") && p->token.span.start == name.span.end &&
                                               slice_at(p->lexer->text, p->token.span.end) == '$')))
        return skip_for_host(p, left->span);
    slice text = text_of(p, name);
    size_t point = slice_find(text, ".");
    if (point < text.size) { /* `t.0.1` */
        left = member_of(p, left, name.span, slice_range(text, 0, point));
        text = slice_from(text, point + 1);
    }
    node *n = member_of(p, left, name.span, text);
    if (at_call(p)) {
        left->is_borrowed = slice_is(text, "len");
        n->kind = NODE_METHOD;
        n->right = parse_items(p).first;
        n->span.end = p->previous.span.end;
    }
    return n;
}

static node *parse_index(parser *p, node *left)
{
    node *index;
    if (p->is_outline) {
        index = parse_items(p).first;
    } else {
        token open = advance(p);
        index = parse_expression(p);
        expect_close(p, open);
    }
    node *n = new_postfix(p->arena, index && !index->next ? NODE_INDEX : NODE_OUTLINE, left,
                          p->previous.span);
    n->right = index;
    left->is_borrowed = true;
    return n;
}

/* Keeps `left`, whose errors are still to be found. */
static node *for_host(parser *p, node *left)
{
    return new_unary(p->arena, OP_HOST, left, span_between(left->span, p->previous.span));
}

/* In an outline, nothing acts on an operand that was not there. */
static bool is_missing(const parser *p, const node *n)
{
    return p->is_outline && n->span.start == n->span.end;
}

/* cast = "as" [ "?" ] type */
static node *parse_cast(parser *p, node *left)
{
    advance(p);
    bool may_fail = accept(p, "?");
    node *type = parse_type(p);
    node *n = new_postfix(p->arena, NODE_CAST, left, p->previous.span);
    n->text = type->kind == NODE_NAME ? type->text : slice_of("");
    n->integer = may_fail;
    return n;
}

/* The fields of a struct, or the arguments of something that is not a name. */
static node *parse_brackets_after(parser *p, node *left)
{
    bool is_struct =
        at(p, "{") && left->kind == NODE_NAME && is_upper(left->text.start[0]) && !left->is_grouped;
    node *n = is_struct && !p->is_outline ? tentatively(p, parse_struct) : NULL;
    if (n)
        return n;
    if (!p->is_outline) {
        skip_token(p);
        return for_host(p, left);
    }
    node *inside = parse_items(p).first;
    n = new_postfix(p->arena, NODE_OUTLINE, left, p->previous.span);
    n->right = inside;
    return n;
}

/* postfix = primary { member | index | arguments | fields | "?" | cast } */
static node *parse_postfix(parser *p)
{
    node *n = parse_primary(p);
    while (!p->has_failed && p->token.kind != TOKEN_END && !at(p, ";") && !is_missing(p, n)) {
        bool has_fields = at(p, "{") && (n->kind == NODE_NAME || n->kind == NODE_MEMBER) &&
                          !p->in_match_head && !p->is_outline;
        if (at(p, "."))
            n = parse_member(p, n);
        else if (at(p, "[") && !p->token.starts_line)
            n = parse_index(p, n);
        else if (at_call(p) || has_fields)
            n = parse_brackets_after(p, n);
        else if (accept(p, "?"))
            n = new_postfix(p->arena, NODE_TRY, n, p->previous.span);
        else if (at(p, "as"))
            n = parse_cast(p, n);
        else
            break;
    }
    return n;
}

/* power = postfix [ "**" unary ] */
static node *parse_power(parser *p)
{
    node *base = parse_postfix(p);
    return accept(p, "**") ? new_binary(p->arena, OP_POWER, base, nested(p, parse_unary)) : base;
}

/* Ori's grammar reads `-1.abs()` as `-(1.abs())`, and its own tests as `(-1).abs()`. */
static bool is_method_of_int(const node *n)
{
    while (n->kind >= NODE_UNARY && n->left->kind >= NODE_UNARY && !n->is_grouped)
        n = n->left;
    return n->kind == NODE_METHOD && !n->is_grouped && n->left->kind == NODE_NUMBER &&
           !n->left->is_grouped && slice_find(n->left->text, ".") == n->left->text.size;
}

/* unary = ( "-" | "!" | "~" ) unary | power */
static node *parse_unary(parser *p)
{
    if (!at(p, "-") && !at(p, "!") && !at(p, "~"))
        return parse_power(p);
    operator_kind op = at(p, "!") ? OP_NOT : OP_BIT_NOT;
    op = at(p, "-") ? OP_NEGATE : op;
    span start = advance(p).span;
    node *operand = nested(p, parse_unary);
    span whole = span_between(start, operand->span);
    /* The least duration has no positive twin, so the lexer has already given it its sign. */
    if (op == OP_NEGATE && operand->kind == NODE_DURATION && operand->integer == INT64_MIN &&
        p->lexer->text.start[operand->span.start] != '-' && !operand->is_grouped) {
        operand->span = whole;
        return operand;
    }
    node *n = new_unary(p->arena, op == OP_NEGATE && is_method_of_int(operand) ? OP_HOST : op,
                        operand, whole);
    /* Nor has the least int, so a number takes its sign before it is checked. */
    n->is_whole = op == OP_NEGATE && operand->kind == NODE_NUMBER;
    return n;
}

static const struct binary_operator *binary_operator_at(const parser *p)
{
    if ((p->token.kind != TOKEN_PUNCTUATION && p->token.kind != TOKEN_NAME) || at(p, ";"))
        return NULL;
    bool at_margin = is_line_end(slice_at(p->lexer->text, (size_t)p->token.span.start - 1));
    if (((p->is_tentative || p->is_outline) && at_assignment(p)) ||
        (p->is_outline && (at(p, "@") || at(p, "|>"))) || (at(p, "@") && p->token.starts_line) ||
        (at(p, "-") && at_margin && p->takes_expressions && p->brackets == 0))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (at(p, binary_operators[i].text))
            return &binary_operators[i];
    return NULL;
}

static bool at_open_range_end(parser *p)
{
    return p->token.kind == TOKEN_END || p->token.kind == TOKEN_CLOSE ||
           slice_is_among(text_of(p, p->token), "; , by do yield if for") || at_item(p);
}

/* range = start ( ".." | "..=" ) [ end ] [ "by" step ] */
static node *parse_range(parser *p, node *start)
{
    bool holds_end = token_is(p->lexer, advance(p), "..=");
    node_list parts = {0};
    append_node(&parts, start);
    append_node(&parts, !holds_end && at_open_range_end(p) ? node_since(p, NODE_ABSENT, start->span)
                                                           : parse_binary(p, RANGE_LEVEL + 1));
    append_node(&parts, accept(p, "by") ? parse_binary(p, RANGE_LEVEL + 1)
                                        : node_since(p, NODE_ABSENT, start->span));
    node *n = node_since(p, NODE_RANGE, start->span);
    n->right = start;
    n->integer = holds_end;
    return n;
}

static node *parse_fallback(parser *p)
{
    return parse_binary(p, COALESCE_LEVEL);
}

static node *parse_operation(parser *p, const struct binary_operator *o, node *left)
{
    if (o->level == RANGE_LEVEL && left->kind != NODE_RANGE &&
        !(left->kind == NODE_BINARY && left->op == OP_HOST))
        return parse_range(p, left);
    advance(p);
    if (o->level != COALESCE_LEVEL)
        return new_binary(p->arena, o->op, left, parse_binary(p, o->level + 1));
    node *n = new_binary(p->arena, o->op, left, nested(p, parse_fallback));
    n->kind = NODE_COALESCE;
    return n;
}

/* binary = unary { operator unary }, by the levels of the table */
static node *parse_binary(parser *p, int lowest_level)
{
    node *left = parse_unary(p);
    for (const struct binary_operator *o;
         !p->has_failed && (o = binary_operator_at(p)) && o->level >= lowest_level;) {
        if (at(p, "|>"))
            return skip_for_host(p, left->span);
        left = parse_operation(p, o, left);
    }
    return left;
}

static node *parse_any(parser *p)
{
    node *n = parse_binary(p, 0);
    return p->is_tentative && at_assignment(p) ? parse_assignment(p, n) : n;
}

node *parse_expression(parser *p)
{
    return nested(p, parse_any);
}

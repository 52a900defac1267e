/* Ori's expressions. What only the host can evaluate is checked for shape, and is NODE_HOST. */
#include "frontend/ori/parser.h"

static const struct binary_operator {
    const char *text;
    operator_kind op;
    int level;
} binary_operators[] = {
    {"*", OP_MULTIPLY, 13},     {"/", OP_DIVIDE, 13},
    {"%", OP_REMAINDER, 13},    {"div", OP_FLOOR_DIVIDE, 13},
    {"@", OP_HOST, 13},         {"+", OP_ADD, 12},
    {"-", OP_SUBTRACT, 12},     {"<<", OP_SHIFT_LEFT, 11},
    {">>", OP_SHIFT_RIGHT, 11}, {"..", OP_HOST, 10},
    {"..=", OP_HOST, 10},       {"by", OP_HOST, 10},
    {"<", OP_LESS, 9},          {">", OP_GREATER, 9},
    {"<=", OP_LESS_EQUAL, 9},   {">=", OP_GREATER_EQUAL, 9},
    {"==", OP_EQUAL, 8},        {"!=", OP_NOT_EQUAL, 8},
    {"&", OP_BIT_AND, 7},       {"^", OP_BIT_XOR, 6},
    {"|", OP_BIT_OR, 5},        {"&&", OP_AND, 4},
    {"||", OP_OR, 3},           {"??", OP_HOST, 2},
    {"|>", OP_HOST, 1},
};

static node *parse_unary(parser *p);

static node *host_since(parser *p, span start)
{
    return new_node(p->arena, NODE_HOST, span_between(start, p->previous.span));
}

static node *nested(parser *p, node *(*parse)(parser *))
{
    if (p->depth > MAX_NESTING) {
        if (!p->has_failed)
            report_deep_nesting(p->lexer->sink, p->token.span);
        p->has_failed = true;
        return new_node(p->arena, NODE_ERROR, p->token.span);
    }
    p->depth++;
    node *n = parse(p);
    p->depth--;
    return n;
}

static void note_use(parser *p, node *n)
{
    PUSH(p->arena, p->module->uses, n);
}

/* item = [ name ":" ] expression | name ":" | "..." expression */
static node *parse_item(parser *p)
{
    span start = p->token.span;
    if (at(p, "..."))
        return skip_for_host(p, start);
    if (p->token.kind != TOKEN_NAME || !token_is(p->lexer, peek(p), ":"))
        return parse_expression(p);
    advance(p);
    advance(p);
    return at(p, ",") || at(p, ")") ? host_since(p, start) : parse_expression(p);
}

/* items = open [ item { "," item } [ "," ] ] close */
static node_list parse_items(parser *p)
{
    token open = advance(p);
    node_list items = {0};
    while (p->token.kind != TOKEN_CLOSE && !p->has_failed) {
        if (p->token.kind == TOKEN_END || at(p, ";") || (items.count > 0 && at_item(p)))
            break;
        append_node(&items, parse_item(p));
        if (!accept(p, ","))
            break;
    }
    expect_close(p, open);
    return items;
}

static bool at_typed_parameters(parser *p)
{
    token name = peek(p);
    return name.kind == TOKEN_NAME && slice_at(p->lexer->text, name.span.end) == ':';
}

/* group = "(" expression ")" | tuple | lambda */
static node *parse_group(parser *p)
{
    span start = p->token.span;
    size_t use_count = p->module->uses.count;
    if (at_typed_parameters(p))
        return skip_for_host(p, start);
    node_list items = parse_items(p);
    if (at(p, "->")) {
        p->module->uses.count = use_count; /* they were a lambda's parameters */
        return skip_for_host(p, start);
    }
    bool has_trailing_comma =
        slice_at(p->lexer->text, previous_token_end(p->lexer, p->previous.span.start) - 1U) == ',';
    if (items.count != 1 || has_trailing_comma)
        return host_since(p, start);
    items.first->span = span_between(start, p->previous.span);
    items.first->is_grouped = true;
    return items.first;
}

static node *parse_list(parser *p)
{
    node *list = new_node(p->arena, NODE_LIST, p->token.span);
    list->right = parse_items(p).first;
    list->span.end = p->previous.span.end;
    return list;
}

static bool at_call(const parser *p)
{
    return at(p, "(") && !p->token.starts_line;
}

/* Generic arguments follow a type's name at once: `Option<int>.some(…)`. */
static bool at_type_arguments(const parser *p, slice name)
{
    bool is_type = (is_upper(name.start[0]) && is_lower(slice_at(name, 1))) ||
                   slice_starts_with(name, "channel");
    return is_type && at(p, "<") && p->token.span.start == p->previous.span.end;
}

/* name = [ "$" ] identifier [ arguments ] | lambda */
static node *parse_name(parser *p)
{
    bool follows_slash =
        token_is(p->lexer, p->previous, "/") && p->previous.span.end == p->token.span.start;
    token t = advance(p);
    node *n = new_word(p->arena, NODE_NAME, t.span, text_of(p, t));
    n->has_sigil = t.kind == TOKEN_SIGIL_NAME;
    n->follows_unit_slash =
        follows_slash && !n->has_sigil && is_letter(slice_at(p->lexer->text, t.span.start - 2U));
    if (at(p, "->") || at_type_arguments(p, n->text))
        return skip_for_host(p, t.span);
    if (at_call(p)) {
        n->kind = NODE_CALL;
        n->right = parse_items(p).first;
        n->span.end = p->previous.span.end;
    }
    note_use(p, n);
    return n;
}

/* conditional = "if" expression "then" expression [ "else" expression ] */
static node *parse_conditional(parser *p)
{
    node *first = NULL;
    node **place = &first;
    do { /* a chain of `else if` is length, not nesting */
        node *n = new_node(p->arena, NODE_IF, advance(p).span);
        n->left = parse_expression(p);
        n->right = accept(p, "then") ? parse_expression(p) : expected(p, "`then`");
        *place = n;
        place = &n->right->next;
        if (p->has_failed || !accept(p, "else"))
            return host_since(p, first->span);
    } while (at(p, "if"));
    *place = parse_expression(p);
    first->span.end = p->previous.span.end;
    return first;
}

static node *parse_number(parser *p)
{
    token t = advance(p);
    node *n = new_word(p->arena, NODE_NUMBER, t.span, text_of(p, t));
    int prefix = n->text.start[0] == '0' ? slice_at(n->text, 1) | 0x20 : 0;
    n->integer = 10;
    if (is_one_of(prefix, "xbo")) {
        n->integer = prefix == 'x' ? 16 : 2 + 6 * (prefix == 'o');
        n->text = slice_from(n->text, 2);
    }
    bool is_valid = n->text.size > 0;
    for (size_t i = 0; i < n->text.size; i++) {
        int c = slice_at(n->text, i + (n->text.start[i] == '_'));
        is_valid &= digit_value(c) < n->integer || (n->integer == 10 && n->text.start[i] != '_');
    }
    if (is_valid)
        return n;
    sink *s = p->lexer->sink;
    set_help(report(s, CODE_MALFORMED_NUMBER, t.span, "malformed number `%s`", quote(s, t.span)),
             "write digits of base %d, with `_` only between them", (int)n->integer);
    return new_node(p->arena, NODE_ERROR, t.span);
}

static node *parse_keyword_or_name(parser *p)
{
    slice word = text_of(p, p->token);
    if (at(p, "true") || at(p, "false")) {
        node *n = new_node(p->arena, NODE_BOOL, p->token.span);
        n->integer = slice_is(word, "true");
        advance(p);
        return n;
    }
    if (at(p, "if"))
        return parse_conditional(p);
    if (slice_is_among(word, "then else div as pub in do yield"))
        return expected(p, "an expression");
    if (slice_is_among(word, "let match for while loop with unsafe break continue") ||
        (at(p, "block") && token_is(p->lexer, peek(p), ":")))
        return skip_for_host(p, p->token.span);
    return parse_name(p);
}

static node *parse_literal(parser *p, node_kind kind)
{
    node *n = new_word(p->arena, kind, p->token.span, text_of(p, p->token));
    n->integer = advance(p).value;
    p->has_quantity |= kind == NODE_QUANTITY;
    return n;
}

/* primary = literal | name | group | list | conditional | block | map */
static node *parse_primary(parser *p)
{
    span start = p->token.span;
    if (p->has_failed || at_item(p))
        return expected(p, "an expression");
    switch (p->token.kind) {
    case TOKEN_ERROR:
        return parse_literal(p, NODE_ERROR);
    case TOKEN_DURATION:
        return parse_literal(p, NODE_DURATION);
    case TOKEN_SIZE:
        return parse_literal(p, NODE_SIZE);
    case TOKEN_QUANTITY:
        return parse_literal(p, NODE_QUANTITY);
    case TOKEN_CHAR:
        return parse_literal(p, NODE_HOST);
    case TOKEN_NUMBER:
        return parse_number(p);
    case TOKEN_STRING:
        return parse_string(p);
    case TOKEN_BACKTICK:
        return parse_template(p);
    case TOKEN_NAME:
        return parse_keyword_or_name(p);
    case TOKEN_SIGIL_NAME:
        return parse_name(p);
    default:
        break;
    }
    if (at(p, "("))
        return parse_group(p);
    if (at(p, "["))
        return parse_list(p);
    if (!at(p, "{") && !at(p, "#"))
        return expected(p, "an expression");
    skip_token(p);
    return host_since(p, start);
}

/* member = "." ( name [ arguments ] | number ) */
static node *parse_member(parser *p, node *left)
{
    advance(p);
    if (p->token.kind != TOKEN_NAME && p->token.kind != TOKEN_NUMBER)
        return expected(p, "a name");
    token name = advance(p);
    if (token_is(p->lexer, name, "match") || (at(p, "<") && p->token.span.start == name.span.end &&
                                              slice_at(p->lexer->text, p->token.span.end) == '$'))
        return skip_for_host(p, left->span);
    node *n = new_postfix(p->arena, at_call(p) ? NODE_METHOD : NODE_MEMBER, left, name.span);
    n->text = text_of(p, name);
    n->is_whole = left->kind == NODE_NAME && slice_is_among(left->text, "Duration Size");
    if (n->kind == NODE_METHOD)
        n->right = parse_items(p).first;
    n->span.end = p->previous.span.end;
    return n;
}

static node *parse_index(parser *p, node *left)
{
    token open = advance(p);
    node *index = parse_expression(p);
    expect_close(p, open);
    node *n = new_postfix(p->arena, NODE_INDEX, left, p->previous.span);
    n->right = index;
    return n;
}

/* Keeps `left`, whose errors are still to be found. */
static node *for_host(parser *p, node *left)
{
    return new_unary(p->arena, OP_HOST, left, span_between(left->span, p->previous.span));
}

/* postfix = primary { member | index | arguments | fields | "?" | "as" [ "?" ] type } */
static node *parse_postfix(parser *p)
{
    node *n = parse_primary(p);
    while (!p->has_failed && p->token.kind != TOKEN_END && !at(p, ";")) {
        bool has_fields = at(p, "{") && (n->kind == NODE_NAME || n->kind == NODE_MEMBER);
        if (at(p, ".")) {
            n = parse_member(p, n);
        } else if (at(p, "[") && !p->token.starts_line) {
            n = parse_index(p, n);
        } else if (at_call(p) || has_fields || at(p, "?")) {
            skip_token(p);
            n = for_host(p, n);
        } else if (accept(p, "as")) {
            accept(p, "?");
            parse_type(p);
            n = for_host(p, n);
        } else {
            break;
        }
    }
    return n;
}

/* power = postfix [ "**" unary ] */
static node *parse_power(parser *p)
{
    node *base = parse_postfix(p);
    return accept(p, "**") ? new_binary(p->arena, OP_POWER, base, nested(p, parse_unary)) : base;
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
    node *n = new_unary(p->arena, op, operand, whole);
    /* Nor has the least int, so a number takes its sign before it is checked. */
    n->is_whole = op == OP_NEGATE && operand->kind == NODE_NUMBER;
    return n;
}

static const struct binary_operator *binary_operator_at(const parser *p)
{
    if ((p->token.kind != TOKEN_PUNCTUATION && p->token.kind != TOKEN_NAME) || at(p, ";"))
        return NULL;
    bool at_margin = is_line_end(slice_at(p->lexer->text, (size_t)p->token.span.start - 1));
    if ((at(p, "@") && p->token.starts_line) ||
        (at(p, "-") && at_margin && p->takes_expressions && p->brackets == 0))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (at(p, binary_operators[i].text))
            return &binary_operators[i];
    return NULL;
}

static bool at_open_range_end(parser *p)
{
    return token_is(p->lexer, p->previous, "..") &&
           (p->token.kind == TOKEN_END || p->token.kind == TOKEN_CLOSE || at(p, ";") ||
            at(p, ",") || at(p, "by") || at_item(p));
}

/* binary = unary { operator unary }, by the levels of the table */
static node *parse_binary(parser *p, int lowest_level)
{
    node *left = parse_unary(p);
    for (const struct binary_operator *o;
         !p->has_failed && (o = binary_operator_at(p)) && o->level >= lowest_level;) {
        if (at(p, "|>"))
            return skip_for_host(p, left->span);
        advance(p);
        left = at_open_range_end(p)
                   ? for_host(p, left)
                   : new_binary(p->arena, o->op, left, parse_binary(p, o->level + 1));
    }
    return left;
}

static node *parse_whole(parser *p)
{
    return parse_binary(p, 0);
}

node *parse_expression(parser *p)
{
    return nested(p, parse_whole);
}

static void skip_type_arguments(parser *p)
{
    size_t open = 0;
    do {
        size_t closed = at(p, ">>") ? 2 : (size_t)(at(p, ">") || at(p, ">="));
        open = open + at(p, "<") - (closed < open ? closed : open);
        if (at(p, ">=")) /* the `=` is the binding's */
            p->lexer->at = --p->token.span.end;
        skip_token(p);
    } while (open > 0 && !p->has_failed && p->token.kind != TOKEN_END && !at(p, ";") &&
             !at_item(p));
}

/* storage = ( "u8" | "i8" | … ) "<" ( unit | quantity ) ">". What it counts is not lexed, since it
 * is no literal of the program. Returns false for the generics of some other type of that name. */
static bool take_counted_unit(parser *p, node *type)
{
    slice text = p->lexer->text;
    uint32_t end = p->token.span.end;
    while (end < text.size && !is_one_of(text.start[end], "<>,;=\r\n"))
        end++;
    slice counted = slice_trim(slice_range(text, p->token.span.end, end));
    if (slice_at(text, end) != '>' || counted.size == 0)
        return false;
    uint32_t start = (uint32_t)(counted.start - text.start);
    type->kind = NODE_STORAGE;
    type->right =
        new_word(p->arena, NODE_UNIT, (span){start, start + (uint32_t)counted.size}, counted);
    type->span.end = p->lexer->at = end + 1;
    p->token.span = (span){end, end + 1};
    advance(p);
    return true;
}

static node *parse_named_type(parser *p)
{
    token name = advance(p);
    node *n = new_word(p->arena, NODE_NAME, name.span, text_of(p, name));
    if (slice_is(n->text, "unit") && at_call(p)) {
        n->kind = NODE_CALL;
        n->right = parse_items(p).first;
        n->span.end = p->previous.span.end;
        return n;
    }
    if (at(p, "<") && slice_is_among(n->text, STORAGE_NAMES) && take_counted_unit(p, n))
        return n;
    while (accept(p, ".") && p->token.kind == TOKEN_NAME)
        advance(p);
    if (at(p, "<"))
        skip_type_arguments(p);
    else if (at_call(p))
        skip_token(p);
    return p->previous.span.end == name.span.end ? n : host_since(p, name.span);
}

static node *parse_list_type(parser *p)
{
    token open = advance(p);
    node *list = new_node(p->arena, NODE_LIST, open.span);
    list->right = parse_type(p);
    if (accept(p, ",")) /* [T, max N] */
        skip_for_host(p, open.span);
    expect_close(p, open);
    list->span.end = p->previous.span.end;
    return list;
}

/* type = name | "unit" "(" string ")" | "[" type "]" | any other type of Ori */
static node *parse_any_type(parser *p)
{
    span start = p->token.span;
    if (at(p, "["))
        return parse_list_type(p);
    if (p->token.kind == TOKEN_NAME && !at_item(p))
        return parse_named_type(p);
    if (p->token.kind != TOKEN_OPEN)
        return expected(p, "a type");
    skip_token(p);
    if (accept(p, "->"))
        parse_type(p);
    return host_since(p, start);
}

node *parse_type(parser *p)
{
    return nested(p, parse_any_type);
}

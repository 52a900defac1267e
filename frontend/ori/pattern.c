/* Ori's patterns, in `match`, `let` and `for`. They are made of the nodes of what they match. */
#include "frontend/ori/parser.h"

typedef struct pattern_parser {
    parser *parser;
    uint32_t first_slot; /* of the names that this pattern binds */
} pattern_parser;

static node *parse_alternatives(pattern_parser *pp);

/* Alternatives bind the same names, and so share their slots. */
static node *bind(pattern_parser *pp, token name)
{
    parser *p = pp->parser;
    const local *same = find_local(p, text_of(p, name));
    if (token_is(p->lexer, name, "_"))
        return new_node(p->arena, NODE_ABSENT, name.span);
    if (!same || same->slot < pp->first_slot)
        return declare_local(p, name);
    node *n = new_node(p->arena, NODE_LOCAL, name.span);
    n->integer = same->slot;
    return n;
}

/* rest = ".." [ name ] */
static node *parse_rest(pattern_parser *pp)
{
    parser *p = pp->parser;
    node *n = new_node(p->arena, NODE_SPREAD, advance(p).span);
    n->right = at_name(p) ? bind(pp, advance(p)) : NULL;
    return n;
}

/* field = name [ ":" pattern ] */
static node *parse_field(pattern_parser *pp)
{
    parser *p = pp->parser;
    if (!at_name(p))
        return expected(p, "a field");
    token name = advance(p);
    node *n = new_word(p->arena, NODE_NAMED, name.span, text_of(p, name));
    n->right = accept(p, ":") ? parse_alternatives(pp) : bind(pp, name);
    return n;
}

static node *parse_parts(pattern_parser *pp, node_kind kind, slice name)
{
    parser *p = pp->parser;
    token open = advance(p);
    node_list parts = {0};
    bool has_comma = false;
    while (!p->has_failed && p->token.kind != TOKEN_CLOSE) {
        if (at(p, ".."))
            append_node(&parts, parse_rest(pp));
        else
            append_node(&parts, kind == NODE_STRUCT ? parse_field(pp) : parse_alternatives(pp));
        if (!(has_comma = accept(p, ",")) || parts.last->kind == NODE_SPREAD)
            break;
    }
    expect_close(p, open);
    if (kind == NODE_TUPLE && parts.count == 1 && !has_comma && parts.first->kind != NODE_SPREAD)
        return parts.first;
    node *n = node_since(p, kind, open.span);
    n->text = name;
    n->right = parts.first;
    return n;
}

/* literal = [ "-" ] ( number | duration | size | quantity ) | string | char | bool */
static node *parse_constant(parser *p)
{
    span start = p->token.span;
    bool is_negated = accept(p, "-");
    bool is_literal = (p->token.kind >= TOKEN_NUMBER && p->token.kind <= TOKEN_CHAR) ||
                      at(p, "true") || at(p, "false");
    node *n = is_literal ? parse_primary(p) : expected(p, "a pattern");
    if (!is_negated)
        return n;
    n = new_unary(p->arena, OP_NEGATE, n, span_between(start, n->span));
    n->is_whole = n->left->kind == NODE_NUMBER;
    return n;
}

/* range = literal [ ( ".." | "..=" ) literal ] */
static node *parse_constants(parser *p)
{
    node *first = parse_constant(p);
    if (!at(p, "..") && !at(p, "..="))
        return first;
    bool holds_end = token_is(p->lexer, advance(p), "..=");
    first->next = parse_constant(p);
    node *n = node_since(p, NODE_RANGE, first->span);
    n->right = first;
    n->integer = holds_end;
    return n;
}

/* named = variant [ "(" patterns ")" ] | type "{" fields "}" | name [ "@" pattern ] */
static node *parse_named(pattern_parser *pp)
{
    parser *p = pp->parser;
    token name = advance(p);
    slice text = text_of(p, name);
    if (name.kind == TOKEN_SIGIL_NAME || !is_upper(text.start[0])) {
        node *n = bind(pp, name);
        n->right = accept(p, "@") ? parse_alternatives(pp) : NULL;
        return n;
    }
    if (at(p, "(") || at(p, "{"))
        return parse_parts(pp, at(p, "(") ? NODE_CALL : NODE_STRUCT, text);
    return new_word(p->arena, NODE_CALL, name.span, text);
}

static node *parse_one(pattern_parser *pp)
{
    parser *p = pp->parser;
    if (at(p, "("))
        return parse_parts(pp, NODE_TUPLE, slice_of(""));
    if (p->token.kind == TOKEN_OPEN)
        return parse_parts(pp, at(p, "[") ? NODE_LIST : NODE_STRUCT, slice_of(""));
    return at_name(p) && !at(p, "true") && !at(p, "false") ? parse_named(pp) : parse_constants(p);
}

/* pattern = one { "|" one } */
static node *parse_alternatives(pattern_parser *pp)
{
    parser *p = pp->parser;
    if (p->depth > MAX_NESTING)
        return expected(p, "less nesting");
    p->depth++;
    node_list all = {0};
    do
        append_node(&all, parse_one(pp));
    while (!p->has_failed && accept(p, "|"));
    p->depth--;
    if (all.count == 1)
        return all.first;
    node *n = node_since(p, NODE_ALTERNATIVES, all.first->span);
    n->right = all.first;
    return n;
}

node *parse_pattern(parser *p)
{
    return parse_alternatives(
        &(pattern_parser){p, p->latest_local ? p->latest_local->slot + 1 : 0});
}

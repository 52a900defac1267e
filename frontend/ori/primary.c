/* The operands of Ori's expressions: literals, names, calls, brackets and `if`. */
#include "frontend/ori/parser.h"

static node *name_of(parser *p, token t)
{
    const local *l = find_local(p, text_of(p, t));
    node *n = new_word(p->arena, l ? NODE_LOCAL : NODE_NAME, t.span, text_of(p, t));
    n->has_sigil = t.kind == TOKEN_SIGIL_NAME;
    if (l) {
        n->integer = l->slot;
        n->left = l->declaration;
    }
    return n;
}

static node *noted(parser *p, node *n)
{
    if (n->kind == NODE_NAME)
        PUSH(p->arena, p->module->uses, n);
    p->build_names += n->has_sigil && slice_is_among(n->text, BUILD_NAMES);
    return n;
}

node *new_named(parser *p, token name, node *value)
{
    node *n = new_word(p->arena, NODE_NAMED, value->span, text_of(p, name));
    n->right = value;
    return n;
}

/* item = [ name ":" ] expression | name ":" | "..." expression */
static node *parse_item(parser *p)
{
    token first = p->token;
    if (accept(p, "...")) {
        node *spread = parse_expression(p);
        node *n = node_since(p, NODE_SPREAD, first.span);
        n->right = spread;
        return n;
    }
    if (first.kind != TOKEN_NAME || !token_is(p->lexer, peek(p), ":") ||
        slice_is_among(text_of(p, first), "for loop break continue"))
        return parse_expression(p);
    advance(p);
    advance(p);
    return new_named(p, first,
                     at(p, ",") || at(p, ")") ? noted(p, name_of(p, first)) : parse_expression(p));
}

/* field = name [ ":" expression ] | "..." expression */
static node *parse_field(parser *p)
{
    node *n = parse_item(p);
    if (n->kind == NODE_NAME || n->kind == NODE_LOCAL)
        return new_named(p, p->previous, n);
    return n->kind == NODE_NAMED || n->kind == NODE_SPREAD ? n : expected(p, "a field");
}

static node_list parse_each(parser *p, node *(*parse)(parser *))
{
    token open = advance(p);
    node_list items = {0};
    bool was_in_head = p->in_match_head;
    bool was_in_guard = p->in_guard;
    p->in_match_head = p->in_guard = false;
    while (p->token.kind != TOKEN_CLOSE && !p->has_failed) {
        if (p->token.kind == TOKEN_END || at(p, ";") || (items.count > 0 && at_item(p)))
            break;
        append_node(&items, parse(p));
        if (!accept(p, ","))
            break;
    }
    p->in_match_head = was_in_head;
    p->in_guard = was_in_guard;
    expect_close(p, open);
    return items;
}

/* items = open [ item { "," item } [ "," ] ] close */
node_list parse_items(parser *p)
{
    return p->is_outline ? parse_outline_items(p) : parse_each(p, parse_item);
}

/* struct = name "{" [ field { "," field } [ "," ] ] "}", from the brace on */
node *parse_struct(parser *p)
{
    token name = p->previous;
    node *fields = parse_each(p, parse_field).first;
    node *n = node_since(p, NODE_STRUCT, name.span);
    n->text = text_of(p, name);
    n->right = fields;
    return n;
}

static bool at_typed_parameters(parser *p)
{
    token name = peek(p);
    return name.kind == TOKEN_NAME && slice_at(p->lexer->text, name.span.end) == ':';
}

static node *parse_list(parser *p)
{
    node *list = new_node(p->arena, NODE_LIST, p->token.span);
    list->right = parse_items(p).first;
    list->span.end = p->previous.span.end;
    return list;
}

/* Generic arguments follow a type's name at once: `Option<int>.some(…)`. */
static bool at_type_arguments(const parser *p, slice name)
{
    bool is_type = (is_upper(name.start[0]) && is_lower(slice_at(name, 1))) ||
                   slice_starts_with(name, "channel");
    return is_type && at(p, "<") && p->token.span.start == p->previous.span.end;
}

/* group = "(" expression ")" | tuple | lambda */
static node *parse_group(parser *p)
{
    span start = p->token.span;
    size_t use_count = p->module->uses.count;
    if (!p->is_outline && at_typed_parameters(p))
        return skip_for_host(p, start);
    node_list items = parse_items(p);
    if (!p->is_outline && !p->in_guard && at(p, "->")) {
        p->module->uses.count = use_count; /* they were a lambda's parameters */
        return skip_for_host(p, start);
    }
    if (items.count == 1 &&
        slice_at(p->lexer->text, previous_token_end(p->lexer, p->previous.span.start) - 1U) !=
            ',') {
        items.first->span = span_between(start, p->previous.span);
        items.first->is_grouped = true;
        return items.first;
    }
    node *tuple = node_since(p, NODE_TUPLE, start);
    tuple->right = items.first;
    return tuple;
}

/* name = [ "$" ] identifier [ arguments ] | lambda */
static node *parse_name(parser *p)
{
    bool follows_slash =
        token_is(p->lexer, p->previous, "/") && p->previous.span.end == p->token.span.start;
    token t = advance(p);
    node *n = name_of(p, t);
    n->follows_unit_slash =
        follows_slash && !n->has_sigil && is_letter(slice_at(p->lexer->text, t.span.start - 2U));
    if ((at(p, "->") && !p->in_guard) || at_type_arguments(p, n->text))
        return skip_for_host(p, t.span);
    if (n->kind == NODE_LOCAL || !at_call(p))
        return noted(p, n);
    n->kind = NODE_CALL;
    n->right = parse_items(p).first;
    n->span.end = p->previous.span.end;
    return n;
}

/* Without an `else`, each branch is a statement, and the whole has no value. */
static void make_void(parser *p, node *first, node **end)
{
    *end = new_node(p->arena, NODE_TUPLE, first->span);
    for (node *n = first; n != *end; n = n->right->next) {
        node *block = new_node(p->arena, NODE_BLOCK, n->right->span);
        block->right = n->right;
        block->next = n->right->next;
        bool is_last = end == &n->right->next;
        n->right->next = NULL;
        n->right = block;
        if (is_last)
            return;
    }
}

/* conditional = "if" expression "then" expression [ "else" expression ] */
static node *parse_conditional(parser *p)
{
    node *first = NULL;
    node **place = &first;
    size_t build_names = p->build_names;
    bool has_else;
    do { /* a chain of `else if` is length, not nesting */
        node *n = new_node(p->arena, NODE_IF, advance(p).span);
        n->left = parse_expression(p);
        n->right = accept(p, "then") ? parse_expression(p) : expected(p, "`then`");
        *place = n;
        place = &n->right->next;
        has_else = !p->has_failed && accept(p, "else");
    } while (has_else && at(p, "if"));
    if (has_else)
        *place = parse_expression(p);
    else
        make_void(p, first, place);
    first->span.end = p->previous.span.end;
    first->is_type_checked = p->build_names > build_names; /* a branch for another build is not */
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
    sink *s = p->sink;
    set_help(report(s, CODE_MALFORMED_NUMBER, t.span, "malformed number `%s`", quote(s, t.span)),
             "write digits of base %d, with `_` only between them", (int)n->integer);
    return new_node(p->arena, NODE_ERROR, t.span);
}

static node *parse_literal(parser *p, node_kind kind)
{
    node *n = new_word(p->arena, kind, p->token.span, text_of(p, p->token));
    n->integer = advance(p).value;
    return n;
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
    if (!slice_is_among(word, "let match for while loop with unsafe break continue") &&
        !(at(p, "block") && token_is(p->lexer, peek(p), ":")))
        return parse_name(p);
    if (p->is_outline)
        return expected(p, "an expression");
    node *n = parse_control(p);
    return n ? n : skip_for_host(p, p->token.span);
}

/* A block, or else a map. */
static node *parse_braces(parser *p)
{
    span start = p->token.span;
    node *n = p->is_outline ? NULL : parse_control(p);
    if (n)
        return n;
    node *inside = p->is_outline ? parse_items(p).first : NULL;
    if (!p->is_outline)
        skip_token(p);
    n = node_since(p, p->is_outline ? NODE_OUTLINE : NODE_HOST, start);
    n->right = inside;
    return n;
}

/* primary = literal | name | group | list | conditional | control | map */
node *parse_primary(parser *p)
{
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
        return parse_char(p);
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
    if (at(p, "{"))
        return parse_braces(p);
    return at(p, "#") ? parse_literal(p, NODE_LENGTH) : expected(p, "an expression");
}

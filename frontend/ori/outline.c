/* An outline of the host's code: the expressions in it, and the locals that they name. Any text has
 * one, since a token that starts no expression is passed over. */
#include "frontend/ori/parser.h"

/* Declares a local, as a NODE_LET whose type is at `left`. */
static node *declare(parser *p, token name, node *type, node *value)
{
    node *n = declare_local(p, name);
    n->kind = NODE_LET;
    n->left = type;
    n->right = value;
    return p->latest_local->declaration = n;
}

static node *type_named(parser *p, token t)
{
    return t.kind == TOKEN_NAME ? new_word(p->arena, NODE_NAME, t.span, text_of(p, t)) : NULL;
}

/* Declares the lower-case names in a stretch of parameters or of a pattern, each with the type
 * that follows it. */
static void declare_names(parser *p, span code, node_list *out)
{
    lexer l = *p->lexer;
    l.text.size = code.end;
    l.at = code.start;
    for (token t = next_token(&l); t.kind != TOKEN_END;) {
        token name = t;
        t = next_token(&l);
        if ((name.kind != TOKEN_NAME || is_upper(text_of(p, name).start[0])) &&
            name.kind != TOKEN_SIGIL_NAME)
            continue;
        node *type = NULL;
        if (token_is(&l, t, ":")) {
            type = type_named(p, t = next_token(&l));
            t = type ? next_token(&l) : t;
        }
        if (!token_is(&l, t, "("))
            append_node(out, declare(p, name, type, NULL));
    }
}

/* Takes a pattern up to a word, and returns its span. */
static span skip_pattern(parser *p, const char *ends)
{
    span pattern = {p->token.span.start, p->token.span.start};
    while (!p->has_failed && p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE &&
           !slice_is_among(text_of(p, p->token), ends)) {
        skip_token(p);
        pattern.end = p->previous.span.end;
    }
    return pattern;
}

static void parse_let(parser *p, node_list *out)
{
    advance(p);
    token name = p->token;
    span pattern = skip_pattern(p, ": = ;");
    node *type = accept(p, ":") ? type_named(p, p->token) : NULL;
    skip_pattern(p, "= ;");
    node *value = accept(p, "=") ? parse_expression(p) : NULL;
    if (pattern.end == name.span.end && name.kind != TOKEN_OPEN) {
        append_node(out, declare(p, name, type, value));
        return;
    }
    if (value)
        append_node(out, value);
    declare_names(p, pattern, out);
}

/* The names before `->`, or in brackets before `=`, are the parameters of a function or a lambda,
 * or a pattern's. */
static void parse_arrow(parser *p, node_list *out)
{
    bool is_group = token_is(p->lexer, p->previous, ")");
    span names = {is_group ? p->last_group : p->previous.span.start, p->previous.span.end};
    bool is_parameter = is_group || p->previous.kind == TOKEN_NAME;
    advance(p);
    if (is_parameter)
        declare_names(p, names, out);
}

static node *parse_statement(parser *p)
{
    node *n = parse_expression(p);
    if (n->kind != NODE_LOCAL || !at_assignment(p))
        return n;
    return parse_assignment(p, n);
}

/* To import a name is not to use it: use = "use" path [ "as" name | "{" items "}" ] */
static void skip_use(parser *p)
{
    advance(p);
    do {
        if (at_name(p) || p->token.kind == TOKEN_STRING)
            advance(p);
    } while (accept(p, ".") || accept(p, "as"));
    if (at(p, "{"))
        skip_token(p);
}

/* Takes what is not an expression, and returns false where one starts. */
static bool take_other(parser *p, const local *outer, node_list *out)
{
    if (at(p, "let")) {
        parse_let(p, out);
    } else if (at(p, "use")) {
        skip_use(p);
    } else if (at(p, "->") || (at(p, "=") && token_is(p->lexer, p->previous, ")"))) {
        parse_arrow(p, out);
    } else if (at(p, "for") && slice_at(p->lexer->text, p->token.span.end) != '(') {
        advance(p);
        if (!is_upper(slice_at(p->lexer->text, p->token.span.start))) /* not `impl … for Type` */
            declare_names(p, skip_pattern(p, "in { ;"), out);
    } else if (at(p, "@") && (p->token.starts_line || token_is(p->lexer, p->previous, "pub"))) {
        forget_locals_after(p, outer);
        advance(p);
        if (at_name(p))
            advance(p);
    } else {
        return false;
    }
    return true;
}

/* Clears *is_regular unless it finds only expressions with commas, and labels, between them. */
static node_list parse_sequence(parser *p, bool *is_regular)
{
    const local *outer = p->latest_local;
    node_list found = {0};
    while (!p->has_failed && p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE) {
        if (take_other(p, outer, &found)) {
            *is_regular = false;
            continue;
        }
        token first = p->token;
        bool has_label = first.kind == TOKEN_NAME && token_is(p->lexer, peek(p), ":");
        if (has_label) {
            advance(p);
            advance(p);
        }
        uint32_t start = p->token.span.start;
        node *n = parse_statement(p);
        if (p->token.span.start > start)
            append_node(&found, has_label ? new_named(p, first, n) : n);
        else if (!has_label)
            advance(p);
        *is_regular &= p->token.span.start > start && n->span.end > n->span.start &&
                       (accept(p, ",") || p->token.kind == TOKEN_CLOSE);
    }
    forget_locals_after(p, outer);
    return found;
}

node_list parse_outline_items(parser *p)
{
    token open = advance(p);
    bool is_regular = true;
    if (p->depth++ > MAX_NESTING)
        p->has_failed = true;
    node_list items = parse_sequence(p, &is_regular);
    p->depth--;
    if (p->token.kind == TOKEN_CLOSE)
        advance(p);
    p->last_group = open.span.start;
    if (is_regular)
        return items;
    node *n = node_since(p, NODE_OUTLINE, open.span);
    n->right = items.first;
    return (node_list){n, n, 1};
}

node *parse_outline(arena *a, const ori_module *m, span code)
{
    parser *p = new_quiet_parser(a, m, code);
    p->is_outline = true;
    node_list parts = {0};
    while (!p->has_failed && p->token.kind != TOKEN_END) {
        bool is_regular = false;
        node *part = new_node(a, NODE_OUTLINE, code);
        part->right = parse_sequence(p, &is_regular).first;
        append_node(&parts, part);
        advance(p); /* a bracket that closes nothing */
    }
    node *n = new_node(a, NODE_OUTLINE, code);
    n->right = parts.first;
    return p->has_failed ? NULL : n;
}

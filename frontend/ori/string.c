/* The values of strings and templates. */
#include "frontend/ori/parser.h"

#include "support/unicode.h"

/* Reads `\x41` or `\u{41}` after its backslash. Returns -1 for one that is not Ori's. */
static int32_t read_code_escape(slice text, size_t *at)
{
    bool is_braced = slice_starts_with(slice_from(text, *at), "u{");
    if (!is_braced && slice_at(text, *at) != 'x')
        return -1;
    int32_t code = 0;
    size_t count = 0;
    for (*at += 1U + is_braced;
         count < (is_braced ? 6U : 2U) && digit_value(slice_at(text, *at)) < 16; count++)
        code = code * 16 + digit_value(slice_at(text, (*at)++));
    if (!is_braced)
        return count == 2 && code < 0x80 ? code : -1;
    bool is_scalar = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return count > 0 && slice_at(text, (*at)++) == '}' && is_scalar ? code : -1;
}

static int32_t read_escape(slice text, size_t *at)
{
    static const char written[] = "\\\"'`ntr0";
    static const char meant[] = "\\\"'`\n\t\r\0";
    if (!is_one_of(slice_at(text, *at), written))
        return read_code_escape(text, at);
    return meant[strchr(written, text.start[(*at)++]) - written];
}

/* An escape that exlit does not know leaves the string to the host. */
static node *new_text(parser *p, span where, slice text, bool in_template)
{
    buffer value = {.arena = p->arena};
    for (size_t at = 0; at < text.size;) {
        char c = text.start[at++];
        if (c == '\\') {
            int32_t code = read_escape(text, &at);
            if (code < 0)
                return new_node(p->arena, NODE_HOST, where);
            put_character(&value, code);
            continue;
        }
        int twin = c == '\r' ? '\n' : c; /* a file's line ends do not change a value */
        at += in_template && is_one_of(c, "{}\r") && slice_at(text, at) == twin;
        put_char(&value, (char)twin);
    }
    return new_word(p->arena, NODE_STRING, where, buffer_slice(&value));
}

node *parse_string(parser *p)
{
    span where = advance(p).span;
    return new_text(p, where, slice_range(p->lexer->text, where.start + 1, where.end - 1), false);
}

node *parse_char(parser *p)
{
    span where = advance(p).span;
    node *n =
        new_text(p, where, slice_range(p->lexer->text, where.start + 1, where.end - 1), false);
    character c = character_at(n->text, 0);
    bool is_char = n->kind == NODE_STRING && p->lexer->text.start[where.start] == '\'' &&
                   c.size > 0 && c.size == n->text.size;
    n->kind = is_char ? NODE_CHAR : NODE_HOST;
    n->integer = c.code;
    return n;
}

/* interpolation = "{" expression [ ":" format ] "}", where the lexer stops after the brace */
static node *parse_interpolation(parser *p)
{
    p->token = next_token(p->lexer);
    p->token.starts_line = false;
    node *value = parse_expression(p);
    if (at(p, ":") && take_format(p->lexer))
        return new_unary(p->arena, OP_HOST, value, value->span);
    p->has_failed |= p->is_outline && !at(p, "}");
    return at(p, "}") ? value : expected(p, "`}`");
}

/* template = "`" { text | interpolation } "`" */
node *parse_template(parser *p)
{
    lexer *l = p->lexer;
    token backtick = p->token;
    size_t reported = l->sink->all.count;
    /* The outermost is lexed through first, so that a bad part cannot make its text seem code. */
    bool is_outermost = !p->in_template;
    bool is_closed = !is_outermost || skip_template(l, backtick, 0);
    uint32_t end = l->at;
    node_list parts = {0};
    p->has_failed |= !is_closed;
    p->in_template = true;
    l->at = backtick.span.end;
    for (template_stop stop = TEMPLATE_INTERPOLATES;
         stop == TEMPLATE_INTERPOLATES && !p->has_failed;) {
        uint32_t start = l->at;
        stop = take_template_text(l);
        if (stop == TEMPLATE_UNTERMINATED)
            break;
        span text = {start, l->at - 1};
        append_node(&parts, new_text(p, text, spanned(l->text, text), true));
        if (stop == TEMPLATE_INTERPOLATES)
            append_node(&parts, parse_interpolation(p));
    }
    p->in_template = !is_outermost;
    if (p->is_outline && is_outermost && p->has_failed && is_closed) {
        p->has_failed = false; /* an outline goes on after what it cannot read */
        parts =
            (node_list){.first = new_node(p->arena, NODE_HOST, (span){backtick.span.start, end})};
    }
    l->at = is_outermost ? end : l->at;
    p->token = (token){.kind = TOKEN_STRING, .span = {backtick.span.start, l->at}};
    bool is_sound = !reported_since(l->sink, reported, CODE_INVALID_CHARACTER);
    node *n = new_node(p->arena, is_sound ? NODE_TEMPLATE : NODE_ERROR, advance(p).span);
    n->right = parts.first;
    return n;
}

/* Ori's types. Those that exlit does not know are passed over, and are NODE_HOST. */
#include "frontend/ori/parser.h"

void skip_type_arguments(parser *p)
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
    return p->previous.span.end == name.span.end ? n : node_since(p, NODE_HOST, name.span);
}

static node *parse_list_type(parser *p)
{
    token open = advance(p);
    node *list = new_node(p->arena, NODE_LIST, open.span);
    list->right = parse_type(p);
    if (accept(p, ",")) /* [T, max N] */
        do
            skip_token(p);
        while (!p->has_failed && p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE &&
               !at(p, ";") && !at_item(p));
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
    return node_since(p, NODE_HOST, start);
}

node *parse_type(parser *p)
{
    return nested(p, parse_any_type);
}

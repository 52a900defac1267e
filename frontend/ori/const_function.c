/* A const function's signature and body, which are parsed only when a constant calls it. */
#include "frontend/ori/parser.h"

/* parameter = name ":" type [ "=" expression ] */
static node *parse_parameter(parser *p)
{
    if (p->token.kind != TOKEN_NAME || find_local(p, text_of(p, p->token)))
        return expected(p, "a parameter");
    token name = advance(p);
    node *n = new_word(p->arena, NODE_NAMED, name.span, text_of(p, name));
    expect_token(p, ":");
    n->left = parse_type(p);
    n->right = accept(p, "=") ? parse_expression(p) : NULL;
    declare_local(p, name);
    return n;
}

/* function = [ generics ] "(" [ parameter { "," parameter } ] ")" "->" type "=" expression */
bool parse_const_function(arena *a, const ori_module *m, const binding *b, function_syntax *f)
{
    parser *p = new_quiet_parser(a, m, (span){b->value->span.start, (uint32_t)m->lexer.text.size});
    p->is_tentative = true;
    if (at(p, "<"))
        skip_type_arguments(p);
    node_list parameters = {0};
    expect_token(p, "(");
    while (!p->has_failed && !at(p, ")")) {
        append_node(&parameters, parse_parameter(p));
        if (!accept(p, ","))
            break;
    }
    expect_token(p, ")");
    expect_token(p, "->");
    *f = (function_syntax){.parameters = parameters.first, .result_type = parse_type(p)};
    expect_token(p, "=");
    f->body = parse_expression(p);
    f->slot_count = p->slot_count;
    bool has_ended =
        p->token.kind == TOKEN_END || p->token.starts_line || token_is(p->lexer, p->previous, "}");
    has_ended |= accept(p, ";");
    f->end = p->previous.span.end;
    return has_ended && !p->has_failed && p->sink->all.count == 0;
}

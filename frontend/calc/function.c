/* The declaration of a function, with the dimensions that it and other declarations name. */
#include "frontend/calc/parser.h"

enum { MOST_NAMES = 64 };

/* factor = ( name | "1" | "(" dimension ")" ) [ "^" exponent | superscript ] */
static node *parse_dimension_factor(calc_parser *p)
{
    const calc_token *first = p->token;
    node *n;
    if (take_if(p, "(")) {
        n = parse_nested(p, parse_dimension);
        take_closing(p, first);
    } else if (first->kind == CALC_WORD || reads(first, "1")) {
        n = new_word(p->arena, NODE_NAME, first->span, take(p)->text);
    } else {
        return calc_expected(p, "a dimension");
    }
    if (p->token->kind == CALC_SUPERSCRIPT)
        return new_binary(p->arena, OP_POWER, n, parse_superscript(p));
    return take_if(p, "^") ? new_binary(p->arena, OP_POWER, n, parse_nested(p, parse_exponent)) : n;
}

/* dimension = factor { ( "*" | "/" ) factor } */
node *parse_dimension(calc_parser *p)
{
    int depth = p->depth;
    node *n = parse_dimension_factor(p);
    while (!p->has_failed && reads_one_of(p->token, "* /")) {
        operator_kind op = reads(take(p), "*") ? OP_MULTIPLY : OP_DIVIDE;
        p->depth++; /* dimensions are worked out by plain recursion, so length counts here */
        n = new_binary(p->arena, op, n, parse_nested(p, parse_dimension_factor));
    }
    p->depth = depth;
    return n;
}

static node *add_name(calc_parser *p, node_list *names, const calc_token *t, const char *kind)
{
    append_node(names, new_word(p->arena, NODE_NAME, t->span, t->text));
    if (names->count > MOST_NAMES)
        calc_fail(p, CODE_PAST_LIMIT, t->span, "a function has at most %d %s", MOST_NAMES, kind);
    return names->last;
}

/* typed name = name [ ":" dimension ] */
static void parse_typed_name(calc_parser *p, node *name)
{
    if (take_name(p, &name->text, &name->span) && take_if(p, ":"))
        name->right = parse_dimension(p);
}

/* generics = "<" name [ ":" "Dim" ] { "," … } ">" */
static node *parse_generics(calc_parser *p)
{
    node_list names = {0};
    do {
        node *name = add_name(p, &names, p->token, "generic dimensions");
        if (take_name(p, &name->text, &name->span) && take_if(p, ":"))
            expect(p, "Dim");
    } while (!p->has_failed && take_if(p, ","));
    expect(p, ">");
    return names.first;
}

/* parameters = "(" [ typed name { "," typed name } [ "," ] ] ")" */
static node *parse_parameters(calc_parser *p)
{
    const calc_token *open = p->token;
    node_list names = {0};
    expect(p, "(");
    while (!p->has_failed && !reads(p->token, ")")) {
        parse_typed_name(p, add_name(p, &names, p->token, "parameters"));
        if (!take_if(p, ","))
            break;
    }
    take_closing(p, open);
    return names.first;
}

static bool starts_local(const calc_token *t)
{
    return t->kind == CALC_SYMBOL && reads(t, "where");
}

/* The body comes before its `where`, and needs those names to parse. */
static node *find_locals(calc_parser *p)
{
    node_list names = {0};
    for (const calc_token *t = p->token; t < p->end && !p->has_failed; t++)
        if (starts_local(t))
            add_name(p, &names, t + 1, "names after `where`");
    return names.first;
}

/* "fn" name [ generics ] parameters [ "->" dimension ]
 *     [ "=" expression [ "where" typed name "=" expression { "and" … } ] ] */
void parse_function(calc_parser *p, statement *s)
{
    s->name = p->token->text;
    s->name_span = p->token->span;
    if (!take_if(p, "mod") && !take_name(p, &s->name, &s->name_span))
        s->name.size = 0;
    s->generics = take_if(p, "<") ? parse_generics(p) : NULL;
    p->has_generics = s->generics != NULL;
    p->parameters = s->parameters = parse_parameters(p);
    if (take_if(p, "->"))
        s->type = parse_dimension(p);
    if (p->token->kind == CALC_END)
        return;
    expect(p, "=");
    p->locals = s->locals = find_locals(p);
    s->value = parse_calc_expression(p);
    for (node *local = s->locals; local && !p->has_failed && starts_local(p->token);
         local = local->next) {
        take(p);
        parse_typed_name(p, local);
        expect(p, "=");
        local->left = parse_calc_expression(p);
    }
}

static const char *feature_needed_by(const calc_token *t)
{
    if (t->kind == CALC_STRING)
        return "strings";
    if (reads(t, "Fn") && reads(t + 1, "["))
        return "functions as values";
    if (reads(t, "[") && (t->is_spaced || t[-1].kind == CALC_SYMBOL))
        return "lists";
    if (t->kind == CALC_WORD && reads_one_of(t - 1, ": ->") && reads(t + 1, "<") &&
        is_upper(t->text.start[0]))
        return reads(t, "List") ? "lists" : "structs";
    bool is_field =
        reads(t, ".") && t[-1].kind != CALC_NUMBER && t[1].kind == CALC_WORD && is_joined(t - 1, 2);
    return is_field || reads(t, "{") ? "structs" : NULL;
}

/* Looks from the token after a declaration's keyword. */
const char *find_lacking_feature(const calc_parser *p)
{
    const char *feature = NULL;
    for (const calc_token *t = p->token; t < p->end && !feature; t++)
        feature = feature_needed_by(t);
    return feature;
}

/* What stands before the items of an Ori module: imports, and the attributes that are conditions.
 */
#include "frontend/ori/parser.h"

static bool continues_use(parser *p)
{
    return p->token.kind != TOKEN_END && p->token.kind != TOKEN_BACKTICK && !at(p, ";") &&
           (p->brackets > 0 ? !at(p, "@") && !at(p, "let") : !p->token.starts_line || at(p, "{")) &&
           !(p->brackets == 0 && p->previous.kind == TOKEN_CLOSE);
}

/* item = [ "::" ] [ "$" ] name [ "without" "def" ] [ "as" [ "$" ] name ] */
static void take_imported_name(parser *p, import model)
{
    slice name = text_of(p, p->token);
    bool is_alias = token_is(p->lexer, p->previous, "as");
    if (is_alias && p->brackets > 0 && p->module->imports.count > 0) {
        p->module->imports.items[p->module->imports.count - 1].alias = name;
    } else if (is_alias || (p->brackets > 0 && slice_is_among(text_of(p, p->previous), "{ , ::"))) {
        model.name = is_alias ? slice_of("") : name;
        model.alias = name;
        model.may_be_private = token_is(p->lexer, p->previous, "::");
        PUSH(p->arena, p->module->imports, model);
    }
}

/* use = "use" path [ "as" name | "{" items "}" ]. Every name in it may hide a built-in. */
void parse_use(parser *p, bool is_public, const condition *conditions)
{
    p->module->has_imports = true;
    advance(p);
    slice path = text_of(p, p->token);
    bool is_relative = p->token.kind == TOKEN_STRING &&
                       (slice_starts_with(path, "\"./") || slice_starts_with(path, "\"../"));
    for (; continues_use(p); advance(p)) {
        if (at_name(p))
            declare_name(p, p->token);
        if (at_name(p) && is_relative)
            take_imported_name(p, (import){.path = slice_range(path, 1, path.size - 1),
                                           .is_public = is_public,
                                           .conditions = conditions});
    }
}

/* argument = name [ ":" ( string | "[" strings "]" ) ] */
static const condition *condition_of(parser *p, node *argument, bool is_target,
                                     const condition *next)
{
    condition *c =
        NEW(p->arena, condition, .is_target = is_target, .key = argument->text, .next = next);
    if (argument->kind == NODE_NAMED)
        c->values = argument->right->kind == NODE_LIST ? argument->right->right : argument->right;
    bool is_read = argument->kind == NODE_NAME || (argument->kind == NODE_NAMED && c->values);
    for (const node *value = c->values; value; value = value->next)
        is_read &= value->kind == NODE_STRING;
    c->key.size = is_read ? c->key.size : 0;
    return c;
}

static node *parse_arguments(parser *p)
{
    node *list = new_node(p->arena, NODE_LIST, p->token.span);
    list->right = parse_items(p).first;
    return list;
}

/* An attribute's syntax is the host's business. */
static void skip_quietly(parser *p)
{
    p->has_failed = true;
    skip_token(p);
    p->has_failed = false;
}

static const condition *parse_conditions(parser *p, bool is_target, const condition *all)
{
    size_t use_count = p->module->uses.count;
    node *list = tentatively(p, parse_arguments);
    p->module->uses.count = use_count;
    if (!list)
        skip_quietly(p);
    if (!list || !list->right)
        return NEW(p->arena, condition, .is_target = is_target, .key = slice_of(""), .next = all);
    for (node *argument = list->right; argument; argument = argument->next)
        all = condition_of(p, argument, is_target, all);
    return all;
}

/* attribute = "#" [ "!" ] ( name [ arguments ] | "[" name [ arguments ] "]" ) */
void parse_attribute(parser *p, const condition *earlier)
{
    advance(p);
    bool is_on_file = accept(p, "!");
    token name = at(p, "[") ? peek(p) : p->token;
    bool is_target = token_is(p->lexer, name, "target");
    bool is_condition = is_target || token_is(p->lexer, name, "cfg");
    if (!is_condition && !earlier && !p->takes_expressions)
        return; /* the skimmer passes the rest faster */
    bool has_brackets = accept(p, "[");
    advance(p);
    const condition *all = is_on_file ? p->module->conditions : earlier;
    if (at(p, "(") && is_condition)
        all = parse_conditions(p, is_target, all);
    else if (at(p, "("))
        skip_quietly(p);
    if (has_brackets)
        accept(p, "]");
    *(is_on_file ? &p->module->conditions : &p->conditions) = all;
    p->after_attribute = is_on_file ? UINT32_MAX : p->token.span.start;
}

/* Setting a declaration aside, and naming its missing feature where it is used. */
#include "lower/calc/lacking.h"

value fail_on_feature(evaluator *e, span where, slice name, const char *feature)
{
    line_state *line = current_line(e);
    line->names.others++;
    if (line->may_wait)
        line->needs = line->needs ? line->needs : feature;
    else
        set_help(fail(e, CODE_UNKNOWN_NAME, where, "`%s` needs %s, which exlit does not have",
                      quote_name(e, name), feature),
                 "exlit reads Numbat's dimensions, units, constants and functions of quantities");
    return ERROR_VALUE;
}

bool uses_lacking(evaluator *e, const node *name)
{
    const char *feature = FIND(e->scope, unsupported, name->text);
    if (feature)
        fail_on_feature(e, name->span, name->text, feature);
    return feature != NULL;
}

void set_aside(evaluator *e, const statement *s, const char *feature)
{
    table_set(&e->scope->unsupported, e->scope->arena, s->name, (void *)feature);
    EACH (const alias_syntax, alias, s->decorators.aliases)
        table_set(&e->scope->unsupported, e->scope->arena, alias->name, (void *)feature);
}

/* Listing a scope's names, the innermost first. */
#include "lower/inspect/vocabulary.h"

#include "lower/calc/function.h"
#include "lower/inspect/statement.h"
#include "lower/units/catalogue.h"
#include "lower/units/prefix.h"

void list_name(evaluator *e, mention m)
{
    inspection *in = inspection_of(e);
    if ((!m.value && !m.note && !m.declaration) || table_get(&in->listed[m.kind], m.name))
        return;
    table_set(&in->listed[m.kind], &e->program->arena, m.name, in);
    PUSH(&e->program->arena, in->names, m);
}

static mention any_unit_name(evaluator *e, slice name)
{
    return unit_meaning(e, name, find_unit(e->scope, e->math, name));
}

static void list_table(evaluator *e, size_t table_offset, mention (*meaning)(evaluator *, slice))
{
    for (const scope *s = e->scope; s; s = s->outer)
        EACH (const table_entry, entry, table_at(listing_of(s), table_offset)->entries)
            list_name(e, meaning(e, entry->key));
}

static bool is_common(const prefix *p)
{
    return p->kind == PREFIXES_BINARY ? p->exponent <= 40 : p->exponent >= -12 && p->exponent <= 12;
}

static void list_prefixed(evaluator *e, slice name, const unit *stem)
{
    for (const prefix *p = prefixes; p->text; p++)
        if (is_common(p) && takes_prefix(stem, p))
            list_name(e, any_unit_name(e, slice_of(arena_format(arena_of(e), "%s%.*s", p->text,
                                                                (int)name.size, name.start))));
}

void list_units(evaluator *e)
{
    if (!e->world->settings.no_prelude)
        need_catalogue(e);
    list_table(e, offsetof(scope, units), any_unit_name);
    for (const scope *s = e->scope; s; s = s->outer)
        EACH (const table_entry, entry, listing_of(s)->stems.entries)
            list_prefixed(e, entry->key, entry->value);
}

void list_calc_names(evaluator *e)
{
    list_table(e, offsetof(scope, variables), calc_value_name);
    list_table(e, offsetof(scope, functions), calc_function_name);
    for (const builtin *const *each = calc_builtins; *each; each++)
        for (const builtin *b = *each; b->names; b++)
            list_name(e, calc_function_name(e, (slice){b->names, strcspn(b->names, " ")}));
    list_table(e, offsetof(scope, dimensions), calc_dimension_name);
}

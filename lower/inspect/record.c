/* Keeping declarations and mentions, apart from the evaluation that they are taken from. */
#include "lower/inspect/record.h"

#include "lower/inspect/describe.h"
#include "lower/value/count.h"

void begin_aside(evaluator *e, aside *a, span where)
{
    *a = (aside){e->budget, e->sink, arena_of(e), {.arena = e->scratch, .source = e->sink->source}};
    budget *own = &inspection_of(e)->budget;
    if (own->limit == 0)
        *own = new_evaluator(e->dialect, e->world, e->program, e->scope).budget;
    e->sink = &a->sink;
    e->budget = *own;
    e->math->arena = e->scope->arena;
    open_budget(e, where);
}

void end_aside(evaluator *e, const aside *a)
{
    close_budget(e);
    inspection_of(e)->budget = e->budget;
    e->budget = a->saved_budget;
    e->sink = a->saved_sink;
    e->math->arena = a->saved_arena;
}

static slice key_of(const void *const *subject)
{
    return (slice){(const char *)subject, sizeof *subject};
}

declaration *add_declaration(evaluator *e, const void *subject, span where, const char *shown)
{
    arena *a = e->scope->arena;
    declaration *d = NEW(a, declaration, subject, e->sink->source->name, where,
                         locate(e->sink->source, where), shown, NULL, NULL);
    bool is_shared = e->scope == &e->world->shared;
    if (subject && !find_declaration(e, subject))
        table_set(is_shared ? &e->world->declarations : &inspection_of(e)->declarations, a,
                  key_of(&d->subject), d);
    return d;
}

const declaration *find_declaration(const evaluator *e, const void *subject)
{
    const declaration *d = table_get(&inspection_of(e)->declarations, key_of(&subject));
    return d ? d : table_get(&e->world->declarations, key_of(&subject));
}

tally *new_tally(evaluator *e, value v, const storage *s, bool is_counted)
{
    tally *t = NEW(&e->program->arena, tally, v, s, NULL);
    if (is_counted && is_known(v))
        PUSH(&e->program->arena, inspection_of(e)->uncounted, t);
    return t;
}

void declare_constant(evaluator *e, declaration *d, value v, const storage *s)
{
    d->tally = new_tally(e, v, s, stored_type(s) != EXLIT_STORAGE_NONE);
    table_set(&inspection_of(e)->constants, &e->program->arena,
              (slice){(const char *)&d->span, sizeof d->span}, d->tally);
}

void add_mention(evaluator *e, mention m)
{
    PUSH(&e->program->arena, inspection_of(e)->mentions, m);
}

void mention_literal(evaluator *e, span where, value v, bool is_counted)
{
    if (is_known(v))
        add_mention(e,
                    (mention){EXLIT_MENTION_LITERAL, where, .value = exact_text(e, v),
                              .tally = new_tally(e, v, NULL, is_counted && !is_dimensionless(v))});
}

mention declared_name(exlit_mention_kind kind, slice name, const declaration *d)
{
    return (mention){kind,
                     .name = name,
                     .value = d ? d->value : NULL,
                     .note = d ? d->note : NULL,
                     .declaration = d,
                     .tally = d ? d->tally : NULL};
}

mention unit_meaning(evaluator *e, slice name, const unit *u)
{
    if (!u || !u->definition || u->definition->is_undeclared)
        return (mention){EXLIT_MENTION_UNIT, .name = name};
    return (mention){EXLIT_MENTION_UNIT, .name = name, .value = unit_summary(e, name, u),
                     .declaration = find_declaration(e, u->definition)};
}

void mention_name(evaluator *e, span where, mention m)
{
    m.span = where;
    if (m.value || m.note || m.declaration)
        add_mention(e, m);
}

void count_tallies(evaluator *e)
{
    EACH (tally *const, each, inspection_of(e)->uncounted) {
        aside a;
        exlit_constant c = {0};
        begin_aside(e, &a, (span){0, 0});
        if (lower_value(e, (span){0, 0}, (*each)->value, (*each)->storage, e->scratch, &c))
            (*each)->text = stored_text(e, &c);
        end_aside(e, &a);
    }
    inspection_of(e)->uncounted.count = 0;
}

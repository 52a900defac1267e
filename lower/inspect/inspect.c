/* Folding a source under an observer, and handing what it saw to the program. */
#include "lower/inspect/inspect.h"

#include "lower/calc/notebook.h"
#include "lower/inspect/describe.h"
#include "lower/inspect/module.h"
#include "lower/inspect/statement.h"
#include "lower/inspect/vocabulary.h"
#include "lower/ori/results.h"

static bool is_no_word(void *user, slice name)
{
    (void)user;
    (void)name;
    return false;
}

/* Reads the statements from an offset, up to an end that moves past the last of them. */
static bool has_public(world *w, source *s, uint32_t start, uint32_t *end)
{
    const vocabulary words = {
        .is_unit = is_no_word, .is_variable = is_no_word, .is_zone = is_no_word};
    sink unheard = {.arena = &w->scratch, .source = s};
    calc_reader reader = {.sink = &unheard, .words = &words, .at = start, .takes_prose = true};
    statement next;
    bool is_found = false;
    while (!is_found && reader.at < *end &&
           next_statement(&reader, &w->scratch, &w->scratch, &next))
        is_found = next.is_public && next.kind >= STATEMENT_DEFINITION;
    arena_reset(&w->scratch);
    *end = reader.at > *end ? reader.at : *end;
    return is_found;
}

/* Only the lines that hold the word are parsed. */
bool is_notebook(world *w, const program *p)
{
    slice text = p->source->text;
    for (uint32_t at = 0; at < text.size;) {
        at += (uint32_t)slice_find(slice_from(text, at), "pub");
        if (at == text.size)
            break;
        uint32_t start = at;
        while (start > 0 && !is_line_end(text.start[start - 1]))
            start--;
        at = line_end(text, at);
        if (has_public(w, p->source, start, &at))
            return false;
    }
    return true;
}

static inspection *observe(world *w, program *p, source *inspected)
{
    inspection *in = NEW(&p->arena, inspection, {note_uses, note_outcome, note_module},
                         .program = p, .source = inspected);
    w->observer = &in->observer;
    return in;
}

void watch_declarations(world *w, program *p)
{
    observe(w, p, NULL);
}

/* Every line's value comes from running it as a notebook. What it exports comes from a build. */
static void fold_calc_twice(world *w, program *p, scope *s)
{
    program fresh = *p;
    scope *fresh_scope = arena_copy(&p->arena, s, sizeof *s);
    p->goal = EXLIT_GOAL_NOTEBOOK;
    fold_calc(w, p, s);
    calc_evaluator own = new_calc_evaluator(w, p, s);
    count_tallies(&own.evaluator);
    if (fresh.goal == p->goal)
        return;
    observer *watching = w->observer;
    w->observer = NULL;
    fresh.arena = p->arena;
    *p = fresh;
    fold_calc(w, p, fresh_scope);
    w->observer = watching;
}

static void tally_exports(evaluator *e)
{
    const program *p = e->program;
    for (size_t i = 0; i < p->constants.count; i++) {
        slice place = {(const char *)&p->constant_names.items[i], sizeof(span)};
        tally *t = table_get(&inspection_of(e)->constants, place);
        if (t)
            t->text = stored_text(e, &p->constants.items[i]);
    }
}

static exlit_mention published(program *p, const mention *m)
{
    const declaration *d = m->declaration;
    return (exlit_mention){.kind = m->kind,
                           .name = m->name.size > 0 ? arena_string(&p->arena, m->name) : NULL,
                           .span = m->span.end > 0 ? locate(p->source, m->span) : (exlit_span){0},
                           .value = m->value,
                           .note = m->note,
                           .stored = m->tally ? m->tally->text : NULL,
                           .path = d ? d->path : NULL,
                           .declaration = d ? d->place : (exlit_span){0}};
}

void inspect(world *w, program *p, scope *s, exlit_dialect language)
{
    inspection *in = observe(w, p, p->source);
    (language == EXLIT_DIALECT_CALC ? fold_calc_twice : fold_ori)(w, p, s);
    calc_evaluator own = new_calc_evaluator(w, p, s);
    aside a;
    begin_aside(&own.evaluator, &a, (span){0, 0});
    tally_exports(&own.evaluator);
    if (language == EXLIT_DIALECT_CALC) {
        list_calc_names(&own.evaluator);
        list_units(&own.evaluator);
    }
    end_aside(&own.evaluator, &a);
    EACH (const mention, m, in->mentions)
        PUSH(&p->arena, p->mentions, published(p, m));
    EACH (const mention, m, in->names)
        PUSH(&p->arena, p->names, published(p, m));
}

/* An evaluator's budget of steps, and its way to the catalogue. */
#include "lower/value/evaluator.h"

#include "lower/value/failure.h"

enum {
    STEP_RESERVE = 24000000,
    STEPS_PER_STATEMENT = 2048,
    STEPS_PER_BYTE = 64,
    BYTES_PER_STEP = 16,
    MOST_SUGGESTIONS = 100
};

evaluator new_evaluator(const dialect *d, world *w, program *p, scope *s)
{
    w->math.arena = s->arena;
    return (evaluator){.dialect = d,
                       .world = w,
                       .program = p,
                       .scope = s,
                       .sink = &p->sink,
                       .math = &w->math,
                       .scratch = &w->scratch,
                       .budget = {.reserve = STEP_RESERVE, .limit = UINT64_MAX}};
}

bool may_suggest(evaluator *e)
{
    return e->budget.suggestions++ < MOST_SUGGESTIONS;
}

static uint64_t steps_taken(const evaluator *e)
{
    return e->budget.steps + e->math->work + arena_of(e)->used / BYTES_PER_STEP;
}

static uint64_t allowance(span statement)
{
    return STEPS_PER_STATEMENT + (uint64_t)STEPS_PER_BYTE * (statement.end - statement.start);
}

void open_budget(evaluator *e, span statement)
{
    e->budget.limit = steps_taken(e) + allowance(statement) + e->budget.reserve / 2;
    e->budget.is_spent = false;
}

void close_budget(evaluator *e)
{
    uint64_t share = e->budget.reserve / 2;
    uint64_t left = e->budget.limit > steps_taken(e) ? e->budget.limit - steps_taken(e) : 0;
    e->budget.reserve -= left < share ? share - left : 0;
    e->budget.limit = UINT64_MAX;
    e->budget.is_spent = false;
}

bool spend(evaluator *e, const node *n, uint64_t steps)
{
    e->budget.steps += steps;
    if (!e->budget.is_spent && steps_taken(e) > e->budget.limit) {
        bool was_dry = e->is_dry;
        e->is_dry = false;
        set_help(fail(e, CODE_PAST_LIMIT, n->span, "this takes too many steps to evaluate"),
                 "look for a recursion that does not end, or a value that keeps growing");
        e->is_dry = was_dry;
        e->budget.is_spent = true;
    }
    return !e->budget.is_spent;
}

scope *need_catalogue(evaluator *e)
{
    return e->world->catalogue ? e->world->catalogue : e->dialect->load_catalogue(e);
}

const unit *builtin_unit(evaluator *e, const char *name)
{
    return find_unit(need_catalogue(e), e->math, slice_of(name));
}

bool has_builtin_dimension(evaluator *e, const unit *u, const char *name)
{
    const named_dimension *d = u ? find_dimension(need_catalogue(e), slice_of(name)) : NULL;
    return d && same_dimension(u->dimension, d->dimension);
}

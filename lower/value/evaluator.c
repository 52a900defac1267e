/* An evaluator's budget of steps, and its way to the catalogue. */
#include "lower/value/evaluator.h"

#include "lower/value/failure.h"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { STEP_RESERVE = 20000, FREE_STEPS = 1000 }; /* a fuzzer finds endless loops all the time */
#else
enum { STEP_RESERVE = 24000000, FREE_STEPS = 2000000 };
#endif

enum {
    STEPS_PER_STATEMENT = 2048,
    STEPS_PER_BYTE = 64,
    BYTES_PER_STEP = 16,
    MOST_SUGGESTIONS = 100,
    USUAL_DEPTH = 2100 /* enough for a small function to call itself a thousand times */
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
                       .most_depth = USUAL_DEPTH,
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
    e->budget.steps_at_opening = e->budget.steps;
}

void close_budget(evaluator *e)
{
    uint64_t share = e->budget.reserve / 2;
    uint64_t left = e->budget.limit > steps_taken(e) ? e->budget.limit - steps_taken(e) : 0;
    e->budget.reserve -= left < share ? share - left : 0;
    e->budget.limit = UINT64_MAX;
    e->budget.is_spent = false;
}

void refund_steps(evaluator *e)
{
    uint64_t taken = e->budget.steps - e->budget.steps_at_opening;
    e->budget.steps -= taken < FREE_STEPS ? taken : FREE_STEPS;
}

paused_budget pause_budget(const evaluator *e)
{
    return (paused_budget){e->budget, steps_taken(e)};
}

void resume_budget(evaluator *e, paused_budget paused)
{
    uint64_t since = steps_taken(e) - paused.steps_taken;
    e->budget.limit = paused.budget.limit == UINT64_MAX ? UINT64_MAX : paused.budget.limit + since;
    e->budget.steps_at_opening =
        paused.budget.steps_at_opening + e->budget.steps - paused.budget.steps;
    e->budget.is_spent = paused.budget.is_spent;
}

bool spend(evaluator *e, const node *n, uint64_t steps)
{
    e->budget.steps += steps;
    if (!e->budget.is_spent && steps_taken(e) > e->budget.limit) {
        bool was_dry = e->is_dry;
        e->is_dry = false;
        set_help(fail(e, CODE_PAST_LIMIT, n->span, "this takes too many steps to evaluate"),
                 "look for a recursion or a loop that does not end, or a value that keeps growing");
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

void fail_on_depth(evaluator *e, const node *n)
{
    bool was_dry = e->is_dry;
    e->is_dry = false;
    if (!e->budget.is_spent)
        set_help(fail(e, CODE_PAST_LIMIT, n->span, "calls are nested too deeply"),
                 "look for a recursion that does not end");
    e->is_dry = was_dry;
    e->budget.is_spent = true;
}

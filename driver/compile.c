/* The pipeline: from a source to a result. */
#include "driver/handles.h"
#include "lower/calc/notebook.h"
#include "lower/emit/emit.h"
#include "lower/inspect/inspect.h"
#include "lower/ori/results.h"
#include "lower/rewrite/plan.h"
#include "support/file.h"

typedef struct compilation {
    exlit_context *context;
    const exlit_source *source;
    exlit_dialect dialect;
    exlit_goal goal;
    bool is_one_literal;
    size_t offset;
    exlit_result *result;
} compilation;

static bool is_kept(const compilation *c)
{
    return c->dialect == EXLIT_DIALECT_CALC &&
           (c->goal == EXLIT_GOAL_UNITS || c->goal == EXLIT_GOAL_SESSION);
}

/* The file's stem, made fit for C, and `_`. */
static const char *default_prefix(arena *a, const char *path)
{
    slice name = file_name_of(path);
    const char *dot = strrchr(name.start, '.');
    name.size = dot && dot > name.start ? (size_t)(dot - name.start) : name.size;
    buffer prefix = {.arena = a};
    for (size_t i = 0; i < name.size; i++) {
        if (i == 0 && is_digit(name.start[0]))
            put_char(&prefix, '_');
        if (is_word(name.start[i]))
            put_char(&prefix, name.start[i]);
        else if (prefix.size > 0 && i + 1 < name.size && prefix.bytes[prefix.size - 1] != '_')
            put_char(&prefix, '_');
    }
    put(&prefix, prefix.size > 0 && prefix.bytes[prefix.size - 1] == '_' &&
                         !is_word(name.start[name.size - 1])
                     ? ""
                     : "_");
    return buffer_string(&prefix);
}

/* Returns the scope of the source's own names. */
static scope *start_program(const compilation *c)
{
    world *w = &c->context->world;
    program *p = &c->result->program;
    slice file = {c->source->text, c->source->size};
    arena *home = is_kept(c) ? &w->arena : &p->arena;
    if (is_kept(c) && file.size <= MAX_SOURCE_SIZE)
        file.start = arena_copy(home, file.start, file.size);
    p->goal = c->goal;
    p->source = open_source(home, c->source->name, file);
    p->sink = (sink){.arena = &p->arena, .source = p->source};
    p->prefix =
        w->settings.prefix ? w->settings.prefix : default_prefix(&p->arena, c->source->name);
    PUSH(&p->arena, p->inputs, p->source->name);
    return is_kept(c) ? &w->shared
                      : NEW(home, scope, .arena = home, .outer = &w->shared,
                            .is_css = w->shared.is_css, .has_dates = w->shared.has_dates);
}

static exlit_status fold_one_literal(const compilation *c, scope *names)
{
    program *p = &c->result->program;
    const source *s = p->source;
    if (s->encoding != ENCODING_UTF8)
        return usage_error(c->context, "a literal can be lowered on its own only in UTF-8");
    if (c->offset < s->mark_size || c->offset >= s->file.size ||
        !fold_ori_literal(&c->context->world, p, names, (uint32_t)c->offset - s->mark_size))
        return usage_error(c->context, "no literal starts at offset %zu of `%s`", c->offset,
                           s->name);
    return EXLIT_OK;
}

/* The result gets its own lines back, since it outlives the call and other threads may read it. */
static void finish_with_remembered_lines(const compilation *c)
{
    program *p = &c->result->program;
    line_index *own = p->source->lines;
    remember_lines(&c->context->lines, p->source);
    finish_diagnostics(&p->sink);
    p->source->lines = own;
}

/* An editor's goal is one of the others, by what the source is. */
static exlit_goal goal_for_source(const compilation *c)
{
    if (c->goal != EXLIT_GOAL_EDIT && c->goal != EXLIT_GOAL_INSPECT)
        return c->goal;
    if (c->dialect == EXLIT_DIALECT_CALC && is_notebook(&c->context->world, &c->result->program))
        return EXLIT_GOAL_NOTEBOOK;
    return c->goal == EXLIT_GOAL_EDIT ? EXLIT_GOAL_CHECK : EXLIT_GOAL_BUILD;
}

static void fold_source(const compilation *c, scope *names)
{
    world *w = &c->context->world;
    c->result->program.goal = goal_for_source(c);
    c->result->program.keeps_no_answers = c->goal == EXLIT_GOAL_EDIT;
    if (is_kept(c))
        watch_declarations(w, &c->result->program);
    if (c->goal == EXLIT_GOAL_INSPECT)
        inspect(w, &c->result->program, names, c->dialect);
    else if (c->dialect == EXLIT_DIALECT_CALC)
        fold_calc(w, &c->result->program, names);
    else if (c->goal == EXLIT_GOAL_LOWER)
        plan_rewrite(w, &c->result->program, names);
    else
        fold_ori(w, &c->result->program, names);
    if (c->goal == EXLIT_GOAL_EDIT) /* which has no other outputs */
        c->result->program.goal = EXLIT_GOAL_CHECK;
}

static exlit_status compile(void *arguments)
{
    const compilation *c = arguments;
    program *p = &c->result->program;
    scope *names = start_program(c);
    if (check_readable(&p->sink)) {
        if (c->is_one_literal && fold_one_literal(c, names) != EXLIT_OK)
            return EXLIT_ERROR_USAGE;
        if (!c->is_one_literal)
            fold_source(c, names);
    }
    if (p->usage_error)
        return usage_error(c->context, "%s", p->usage_error);
    check_exported_names(p);
    if (c->is_one_literal && p->sink.all.count > 0)
        finish_with_remembered_lines(c);
    else
        finish_diagnostics(&p->sink);
    EACH (diagnostic *, d, p->sink.all)
        c->result->has_errors |= (*d)->data.is_error || c->context->world.settings.deny_warnings;
    return c->result->has_errors ? EXLIT_ERROR_SOURCE : EXLIT_OK;
}

static exlit_status run(compilation c, exlit_result **result)
{
    exlit_context *context = c.context;
    *result = NULL;
    if (!(c.result = allocate_handle(context->heap.allocator, sizeof *c.result)))
        return EXLIT_ERROR_MEMORY;
    c.result->heap.allocator = context->heap.allocator;
    c.result->program.arena.heap = &c.result->heap;
    context->has_sources = true;
    if (!c.is_one_literal)
        forget_lines(&context->lines);
    exlit_status status = run_in_context(context, &c.result->heap, compile, &c);
    context->world.observer = NULL;
    context->is_spoiled |= status == EXLIT_ERROR_MEMORY && is_kept(&c);
    if (status == EXLIT_OK || status == EXLIT_ERROR_SOURCE)
        *result = c.result;
    else
        exlit_result_free(c.result);
    return status;
}

exlit_status exlit_compile(exlit_context *context, const exlit_source *source,
                           exlit_dialect dialect, exlit_goal goal, exlit_result **result)
{
    *result = NULL;
    if (goal == EXLIT_GOAL_LOWER && dialect != EXLIT_DIALECT_ORI)
        return usage_error(context, "only an ori source can be lowered, and `%s` is read as calc",
                           source->name);
    if (goal == EXLIT_GOAL_UNITS && dialect != EXLIT_DIALECT_CALC)
        return usage_error(context, "units are declared in the calc dialect");
    return run((compilation){context, source, dialect, goal, false, 0, NULL}, result);
}

exlit_status exlit_lower_literal(exlit_context *context, const exlit_source *source, size_t offset,
                                 exlit_result **result)
{
    return run(
        (compilation){context, source, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, true, offset, NULL},
        result);
}

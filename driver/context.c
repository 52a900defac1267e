/* Contexts. */
#include "driver/handles.h"
#include "lower/print/print.h"

#include <stdio.h>

const char *exlit_version(void)
{
    return EXLIT_VERSION;
}

exlit_status run_guarded(heap *first, heap *second, guarded_function *function, void *arguments)
{
    jmp_buf escape;
    first->escape = &escape;
    if (second)
        second->escape = &escape;
    if (setjmp(escape))
        return EXLIT_ERROR_MEMORY;
    return function(arguments);
}

exlit_status run_in_context(exlit_context *context, heap *other, guarded_function *function,
                            void *arguments)
{
    world *w = &context->world;
    if (context->is_spoiled)
        return EXLIT_ERROR_MEMORY;
    w->math.arena = &w->arena;
    begin_stack(&w->stack, &context->heap);
    exlit_status status = run_guarded(&context->heap, other, function, arguments);
    end_stack(&w->stack);
    finish_math(&w->math);
    arena_free(&w->scratch);
    arena_free(&w->catalogue_scratch);
    arena_free(&w->unit_file_scratch);
    return status;
}

exlit_status usage_error(exlit_context *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context->last_error, sizeof context->last_error, format, arguments);
    va_end(arguments);
    return EXLIT_ERROR_USAGE;
}

exlit_context *exlit_context_new(const exlit_allocator *allocator)
{
    exlit_allocator chosen = allocator ? *allocator : default_allocator();
    exlit_context *context = allocate_handle(chosen, sizeof *context);
    if (!context)
        return NULL;
    world *w = &context->world;
    context->heap.allocator = chosen;
    w->arena.heap = w->scratch.heap = w->catalogue_scratch.heap = w->unit_file_scratch.heap =
        &context->heap;
    context->lines.arena.heap = &context->heap;
    w->shared.arena = w->atlas.arena = &w->arena;
    w->settings.precision = DEFAULT_PRECISION;
    return context;
}

void exlit_context_free(exlit_context *context)
{
    if (!context)
        return;
    arena_free(&context->world.arena);
    forget_lines(&context->lines);
    free_handle(context->heap.allocator, context);
}

const char *exlit_last_error(const exlit_context *context)
{
    return context->last_error;
}

void exlit_set_loader(exlit_context *context, exlit_loader loader)
{
    context->world.settings.loader = loader;
}

typedef struct rates_call {
    exlit_context *context;
    const exlit_source *rates;
} rates_call;

static exlit_status set_rates(void *arguments)
{
    const rates_call *call = arguments;
    const char *problem = load_rates(&call->context->world, call->rates);
    return problem ? usage_error(call->context, "cannot use the rates in `%s`: %s",
                                 call->rates->name, problem)
                   : EXLIT_OK;
}

exlit_status exlit_set_rates(exlit_context *context, const exlit_source *rates)
{
    return run_in_context(context, NULL, set_rates, &(rates_call){context, rates});
}

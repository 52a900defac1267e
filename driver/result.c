/* Results, as data and as text. */
#include "driver/handles.h"
#include "lower/emit/emit.h"

#define ITEM_AT(vector, index) ((index) < (vector).count ? &(vector).items[index] : NULL)

void exlit_result_free(exlit_result *result)
{
    if (!result)
        return;
    arena_free(&result->program.arena);
    free_handle(result->heap.allocator, result);
}

/* A source with errors gives no constants, so that none of them can be taken for all. */
const exlit_constant *exlit_constant_at(const exlit_result *result, size_t index)
{
    return result->has_errors ? NULL : ITEM_AT(result->program.constants, index);
}

const exlit_lowered_literal *exlit_literal_at(const exlit_result *result, size_t index)
{
    return ITEM_AT(result->program.literals, index);
}

const exlit_diagnostic *exlit_diagnostic_at(const exlit_result *result, size_t index)
{
    return index < result->program.sink.all.count ? &result->program.sink.all.items[index]->data
                                                  : NULL;
}

const char *exlit_input_at(const exlit_result *result, size_t index)
{
    return index < result->program.inputs.count ? result->program.inputs.items[index] : NULL;
}

static bool suits(exlit_goal goal, exlit_output output)
{
    switch (output) {
    case EXLIT_OUTPUT_JSON:
        return goal_builds(goal);
    case EXLIT_OUTPUT_HEADER:
        return goal == EXLIT_GOAL_HEADER;
    case EXLIT_OUTPUT_LOWERED:
        return goal == EXLIT_GOAL_LOWER;
    default:
        return output == EXLIT_OUTPUT_FIXED || goal_evaluates(goal);
    }
}

typedef struct emission {
    const program *program;
    exlit_output output;
    buffer out;
    math math;
} emission;

static exlit_status emit(void *arguments)
{
    static void (*const of_text[])(buffer *, const program *) = {
        [EXLIT_OUTPUT_LOWERED] = emit_lowered,
        [EXLIT_OUTPUT_FIXED] = emit_fixed,
        [EXLIT_OUTPUT_VALUES] = emit_values,
        [EXLIT_OUTPUT_NOTEBOOK] = emit_notebook,
        [EXLIT_OUTPUT_NOTEBOOK_JSON] = emit_notebook_json};
    emission *e = arguments;
    if (e->output == EXLIT_OUTPUT_JSON || e->output == EXLIT_OUTPUT_HEADER)
        (e->output == EXLIT_OUTPUT_JSON ? emit_json : emit_header)(&e->out, &e->math, e->program);
    else
        of_text[e->output](&e->out, e->program);
    return finish_stream(&e->out);
}

exlit_status exlit_emit(const exlit_result *result, exlit_output output, exlit_writer writer)
{
    if (output > EXLIT_OUTPUT_NOTEBOOK_JSON || !suits(result->program.goal, output))
        return EXLIT_ERROR_USAGE;
    if (output <= EXLIT_OUTPUT_LOWERED && result->has_errors)
        return EXLIT_ERROR_SOURCE;
    heap own = {result->heap.allocator, NULL}; /* other threads may be reading the result */
    arena a = {.heap = &own};
    emission e = {&result->program, output, {.arena = &a, .writer = writer}, {.arena = &a}};
    exlit_status status = run_guarded(&own, NULL, emit, &e);
    finish_math(&e.math);
    arena_free(&a);
    return status;
}

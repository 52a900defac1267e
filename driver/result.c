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

static bool is_for_c(exlit_goal goal)
{
    return goal == EXLIT_GOAL_HEADER;
}

static bool is_for_rust(exlit_goal goal)
{
    return goal == EXLIT_GOAL_RUST;
}

static bool is_for_lowering(exlit_goal goal)
{
    return goal == EXLIT_GOAL_LOWER;
}

typedef struct emitter {
    bool (*suits)(exlit_goal goal); /* or NULL, for any */
    bool takes_errors;
    void (*of_constants)(buffer *out, math *m, const program *p);
    void (*of_text)(buffer *out, const program *p);
} emitter;

static const emitter emitters[] = {
    [EXLIT_OUTPUT_JSON] = {goal_builds, .of_constants = emit_json},
    [EXLIT_OUTPUT_HEADER] = {is_for_c, .of_constants = emit_header},
    [EXLIT_OUTPUT_C] = {is_for_c, .of_constants = emit_c},
    [EXLIT_OUTPUT_RUST] = {is_for_rust, .of_constants = emit_rust},
    [EXLIT_OUTPUT_LOWERED] = {is_for_lowering, .of_text = emit_lowered},
    [EXLIT_OUTPUT_FIXED] = {NULL, true, .of_text = emit_fixed},
    [EXLIT_OUTPUT_VALUES] = {goal_evaluates, true, .of_text = emit_values},
    [EXLIT_OUTPUT_NOTEBOOK] = {goal_evaluates, true, .of_text = emit_notebook},
    [EXLIT_OUTPUT_NOTEBOOK_JSON] = {goal_evaluates, true, .of_text = emit_notebook_json},
};

typedef struct emission {
    const program *program;
    const emitter *emitter;
    buffer out;
    math math;
} emission;

static exlit_status emit(void *arguments)
{
    emission *e = arguments;
    if (e->emitter->of_constants)
        e->emitter->of_constants(&e->out, &e->math, e->program);
    else
        e->emitter->of_text(&e->out, e->program);
    return finish_stream(&e->out);
}

exlit_status exlit_emit(const exlit_result *result, exlit_output output, exlit_writer writer)
{
    const emitter *chosen = (size_t)output < COUNT_OF(emitters) ? &emitters[output] : NULL;
    if (!chosen || (chosen->suits && !chosen->suits(result->program.goal)))
        return EXLIT_ERROR_USAGE;
    if (result->has_errors && !chosen->takes_errors)
        return EXLIT_ERROR_SOURCE;
    heap own = {result->heap.allocator, NULL}; /* other threads may be reading the result */
    arena a = {.heap = &own};
    emission e = {&result->program, chosen, {.arena = &a, .writer = writer}, {.arena = &a}};
    exlit_status status = run_guarded(&own, NULL, emit, &e);
    finish_math(&e.math);
    arena_free(&a);
    return status;
}

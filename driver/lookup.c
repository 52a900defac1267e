/* Look-up: codes, units and names. */
#include "lower/calc/lookup.h"
#include "driver/handles.h"
#include "lower/calc/notebook.h"

typedef struct question {
    exlit_context *context;
    slice word;
    buffer out;
    program program; /* an evaluator needs one, though nothing is compiled */
} question;

/* The page is Markdown, and a terminal gets its examples indented instead of fenced. */
static void put_plain_text(buffer *out, slice markdown)
{
    bool in_example = false;
    for (uint32_t at = 0; at < markdown.size;) {
        uint32_t end = line_end(markdown, at);
        slice line = slice_range(markdown, at, end);
        at = next_line(markdown, end);
        in_example ^= slice_starts_with(line, "```");
        if (!slice_starts_with(line, "```"))
            put_format(out, "%s%.*s\n", in_example && line.size > 0 ? "    " : "", (int)line.size,
                       line.start);
    }
}

static exlit_status explain(void *arguments)
{
    question *q = arguments;
    code c = find_code(q->word);
    if (c == CODE_COUNT) {
        for (code known = 0; known < CODE_COUNT; known++)
            put_format(&q->out, " %s", code_text(known));
        return usage_error(q->context, "there is no code `%.40s`; the codes are%s", q->word.start,
                           buffer_string(&q->out));
    }
    explanation about = explain_code(c);
    put_format(&q->out, "%s: %.*s\n\n", code_text(c), (int)about.title.size, about.title.start);
    put_plain_text(&q->out, about.body);
    return finish_stream(&q->out);
}

static void start_looking(question *q, calc_evaluator *own)
{
    world *w = &q->context->world;
    program *p = &q->program;
    p->source = open_source(&p->arena, "", slice_of(""));
    p->sink = (sink){.arena = &p->arena, .source = p->source};
    q->context->has_sources = true;
    *own = new_calc_evaluator(
        w, p,
        NEW(&p->arena, scope, .arena = &p->arena, .outer = &w->shared, .is_css = w->shared.is_css));
    need_catalogue(&own->evaluator);
}

static exlit_status describe_units(void *arguments)
{
    question *q = arguments;
    calc_evaluator own;
    start_looking(q, &own);
    apply_base_options(&q->context->world, &q->program, own.evaluator.scope);
    const char *problem = q->program.usage_error ? q->program.usage_error
                                                 : put_units(&q->out, &own.evaluator, q->word);
    return problem ? usage_error(q->context, "%s", problem) : finish_stream(&q->out);
}

static exlit_status complete(void *arguments)
{
    question *q = arguments;
    calc_evaluator own;
    start_looking(q, &own);
    put_completions(&q->out, &own.evaluator, q->word);
    return finish_stream(&q->out);
}

static exlit_status ask(exlit_context *context, guarded_function *function, const char *word,
                        exlit_writer writer)
{
    question q = {context,
                  slice_of(word ? word : ""),
                  {.writer = writer},
                  {.arena = {.heap = &context->heap}}};
    q.out.arena = &q.program.arena;
    exlit_status status = run_in_context(context, NULL, function, &q);
    arena_free(&q.program.arena);
    return status;
}

exlit_status exlit_explain(exlit_context *context, const char *code, exlit_writer writer)
{
    return ask(context, explain, code, writer);
}

exlit_status exlit_describe_units(exlit_context *context, const char *word, exlit_writer writer)
{
    return ask(context, describe_units, word, writer);
}

exlit_status exlit_complete(exlit_context *context, const char *beginning, exlit_writer writer)
{
    return ask(context, complete, beginning, writer);
}

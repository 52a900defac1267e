/* Reports: the diagnostics of many results in one format. */
#include "diagnostics/render.h"
#include "driver/handles.h"
#include "support/escape.h"

struct exlit_report {
    heap heap;
    arena arena, result_scratch, scratch;
    renderer renderer;
    const sink *next; /* what the running call renders; NULL for the end */
};

exlit_report *exlit_report_new(const exlit_context *context, exlit_format format, bool color,
                               size_t max_errors, exlit_writer writer)
{
    exlit_report *r = allocate_handle(context->heap.allocator, sizeof *r);
    if (!r)
        return NULL;
    r->heap.allocator = context->heap.allocator;
    r->arena.heap = r->result_scratch.heap = r->scratch.heap = &r->heap;
    r->renderer = (renderer){.format = format,
                             .color = color,
                             .limit = max_errors,
                             .version = exlit_version(),
                             .out = {.arena = &r->arena, .writer = writer},
                             .result_scratch = &r->result_scratch,
                             .scratch = &r->scratch};
    return r;
}

static exlit_status render(void *arguments)
{
    exlit_report *r = arguments;
    if (r->next)
        render_diagnostics(&r->renderer, r->next);
    else
        render_end(&r->renderer);
    return finish_stream(&r->renderer.out);
}

exlit_status exlit_report_add(exlit_report *report, const exlit_result *result)
{
    report->next = &result->program.sink;
    return run_guarded(&report->heap, NULL, render, report);
}

typedef struct failure {
    renderer *renderer;
    const char *message;
} failure;

static exlit_status note_failure(void *arguments)
{
    const failure *f = arguments;
    render_failure(f->renderer, f->message);
    return EXLIT_OK;
}

exlit_status exlit_report_fail(exlit_report *report, const char *message)
{
    return run_guarded(&report->heap, NULL, note_failure, &(failure){&report->renderer, message});
}

exlit_status exlit_report_finish(exlit_report *report)
{
    report->next = NULL;
    exlit_status status = run_guarded(&report->heap, NULL, render, report);
    arena_free(&report->arena);
    arena_free(&report->result_scratch);
    arena_free(&report->scratch);
    free_handle(report->heap.allocator, report);
    return status;
}

exlit_status exlit_write_escaped(const char *text, exlit_writer writer)
{
    slice all = slice_of(text);
    for (size_t at = 0; at < all.size;) {
        char chunk[256];
        size_t size = 0;
        while (at < all.size && size + LONGEST_SHOWN_CHARACTER <= sizeof chunk) {
            shown_character shown = show_character(all, at);
            memcpy(chunk + size, shown.bytes, shown.size);
            size += shown.size;
            at += shown.taken;
        }
        if (!writer.write(writer.user, chunk, size))
            return EXLIT_ERROR_WRITE;
    }
    return EXLIT_OK;
}

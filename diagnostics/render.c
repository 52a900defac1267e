/* The table of formats, and the limit on what a report shows. */
#include "diagnostics/render.h"

static const struct format {
    void (*begin)(renderer *r);
    void (*put)(renderer *r, const diagnostic *d);
    void (*end)(renderer *r);
} formats[] = {
    [EXLIT_FORMAT_HUMAN] = {NULL, put_human, put_count},
    [EXLIT_FORMAT_SHORT] = {NULL, put_short, NULL},
    [EXLIT_FORMAT_JSON] = {NULL, put_rustc_json, NULL},
    [EXLIT_FORMAT_SARIF] = {begin_sarif, put_sarif_result, end_sarif},
    [EXLIT_FORMAT_GITHUB] = {NULL, put_github, NULL},
};

/* A format that this version does not know writes nothing. */
static struct format begin(renderer *r)
{
    struct format f =
        (size_t)r->format < COUNT_OF(formats) ? formats[r->format] : (struct format){0};
    if (!r->has_begun && f.begin)
        f.begin(r);
    r->has_begun = true;
    return f;
}

void render_diagnostics(renderer *r, const sink *s)
{
    struct format f = begin(r);
    arena_reset(r->result_scratch);
    r->fingerprinter = (fingerprinter){.arena = r->result_scratch, .sink = s};
    r->source_count += s->all.count > 0;
    EACH (diagnostic *, each, s->all) {
        bool is_error = (*each)->data.is_error;
        size_t *shown = is_error ? &r->shown.errors : &r->shown.warnings;
        ++*(is_error ? &r->seen.errors : &r->seen.warnings);
        if (!f.put || r->out.refused || (r->limit > 0 && *shown == r->limit))
            continue;
        arena_reset(r->scratch);
        f.put(r, *each);
        ++*shown;
    }
}

void render_failure(renderer *r, const char *message)
{
    r->has_failed = true; /* even if there is no memory for the message */
    PUSH(r->out.arena, r->failures, arena_string(r->out.arena, slice_of(message)));
}

void render_end(renderer *r)
{
    struct format f = begin(r);
    if (f.end)
        f.end(r);
}

/* The `github` format: one workflow command a line, which GitHub Actions shows as an annotation. */
#include "diagnostics/format.h"

#include "support/escape.h"

/* The runner decodes %0A and %25 everywhere, and %3A and %2C in properties. */
static void put_encoded_text(buffer *out, slice text, const char *special)
{
    for (size_t at = 0; at < text.size;) {
        char c = text.start[at];
        if (is_one_of(c, special)) {
            put_format(out, "%%%02X", (unsigned)c);
            at++;
            continue;
        }
        shown_character shown = show_character(text, at);
        put_slice(out, (slice){shown.bytes, shown.size});
        at += shown.taken;
    }
}

void put_github(renderer *r, const diagnostic *d)
{
    exlit_span where = d->data.span;
    put_format(&r->out, "::%s file=", level_of(&d->data));
    put_encoded_text(&r->out, bare_path(d->data.path), "%\r\n:,");
    put_format(&r->out, ",line=%u,endLine=%u", where.line, where.end_line);
    if (where.line == where.end_line) /* an annotation of several lines cannot have columns */
        put_format(&r->out, ",col=%u,endColumn=%u", where.column, where.end_column);
    put_format(&r->out, ",title=%s::", d->data.code);
    put_encoded_text(&r->out, full_message(r->scratch, &d->data, "\n"), "%\r\n");
    put_char(&r->out, '\n');
}

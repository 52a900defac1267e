/* The `json` format: one object a line, in the shape of rustc's diagnostics. */
#include "diagnostics/format.h"

#include "support/escape.h"
#include "support/unicode.h"

static void put_optional(buffer *out, const char *text)
{
    if (text)
        put_json_string(out, slice_of(text));
    else
        put(out, "null");
}

static size_t count_characters(slice text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at += character_at(text, at).size)
        count++;
    return count;
}

static void put_line_text(buffer *out, const source *s, span where)
{
    snippet part = snippet_of(s, where);
    size_t start = 1 + count_characters(part.before);
    put(out, "[{\"text\":");
    put_json_string(
        out, (slice){part.before.start, part.before.size + part.marked.size + part.after.size});
    put_format(out, ",\"highlight_start\":%zu,\"highlight_end\":%zu}]", start,
               start + count_characters(part.marked));
}

static void put_span(buffer *out, const diagnostic *d, bool is_fix)
{
    exlit_span where = is_fix ? d->data.fix_span : d->data.span;
    put(out, "{\"file_name\":");
    put_json_string(out, slice_of(d->data.path));
    put_format(out,
               ",\"byte_start\":%u,\"byte_end\":%u,\"line_start\":%u,\"line_end\":%u,"
               "\"column_start\":%u,\"column_end\":%u,\"is_primary\":true,\"text\":",
               where.offset, where.offset + where.size, where.line, where.end_line, where.column,
               where.end_column);
    put_line_text(out, d->source, is_fix ? d->fix_where : d->where);
    put(out, ",\"label\":");
    put_optional(out, is_fix ? NULL : d->data.label);
    put(out, ",\"suggested_replacement\":");
    put_optional(out, is_fix ? d->data.fix : NULL);
    put(out, ",\"suggestion_applicability\":");
    const char *applicability = d->data.fix_is_safe ? "MachineApplicable" : "MaybeIncorrect";
    put_optional(out, is_fix ? applicability : NULL);
    put(out, ",\"expansion\":null}");
}

static void put_child(buffer *out, const char *level, const char *message, const diagnostic *fix)
{
    put(out, "{\"message\":");
    put_json_string(out, slice_of(message));
    put_format(out, ",\"code\":null,\"level\":\"%s\",\"spans\":[", level);
    if (fix)
        put_span(out, fix, true);
    put(out, "],\"children\":[],\"rendered\":null}");
}

void put_rustc_json(renderer *r, const diagnostic *d)
{
    buffer *out = &r->out;
    put(out, "{\"$message_type\":\"diagnostic\",\"message\":");
    put_json_string(out, slice_of(d->data.message));
    put_format(out, ",\"code\":{\"code\":\"%s\",\"explanation\":null},\"level\":\"%s\",\"spans\":[",
               d->data.code, level_of(&d->data));
    put_span(out, d, false);
    put(out, "],\"children\":[");
    if (d->data.help)
        put_child(out, "help", d->data.help, d->data.fix ? d : NULL);
    for (size_t i = 0; i < d->data.note_count; i++) {
        put(out, i > 0 || d->data.help ? "," : "");
        put_child(out, "note", d->data.notes[i], NULL);
    }
    buffer rendered = {.arena = r->scratch};
    put_excerpted(&rendered, d, false);
    put(out, "],\"rendered\":");
    put_json_string(out, buffer_slice(&rendered));
    put(out, "}\n");
}

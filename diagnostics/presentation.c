/* The snippets, messages and paths that several formats show alike. */
#include "diagnostics/presentation.h"

#include "support/unicode.h"

enum { LONGEST_WHOLE_LINE = 200, SHOWN_BEFORE = 40, SHOWN_AFTER = 60 };

snippet snippet_of(const source *s, span where)
{
    slice text = s->text;
    size_t start = where.start;
    size_t end = where.start;
    while (start > 0 && end - start <= LONGEST_WHOLE_LINE && !is_line_end(text.start[start - 1]))
        start--;
    while (end < text.size && !is_line_end(text.start[end]) &&
           (end - start <= LONGEST_WHOLE_LINE || end - where.start <= SHOWN_AFTER))
        end++;
    snippet part = {.is_cut_before = false};
    if (end - start > LONGEST_WHOLE_LINE) {
        part.is_cut_before = where.start - start > SHOWN_BEFORE;
        part.is_cut_after = end - where.start > SHOWN_AFTER;
        start = part.is_cut_before ? character_start(text, where.start - SHOWN_BEFORE) : start;
        end = part.is_cut_after ? character_start(text, where.start + SHOWN_AFTER) : end;
    }
    size_t mark_end = where.end < end ? where.end : end;
    part.before = slice_range(text, start, where.start);
    part.marked = slice_range(text, where.start, mark_end);
    part.after = slice_range(text, mark_end, end);
    return part;
}

static void put_part(buffer *text, const char *separator, const char *kind, const char *part)
{
    if (!part)
        return;
    put(text, separator);
    put(text, kind);
    put(text, part);
}

slice full_message(arena *a, const exlit_diagnostic *d, const char *separator)
{
    buffer text = {.arena = a};
    put(&text, d->message);
    put_part(&text, ": ", "", d->label);
    put_part(&text, separator, "help: ", d->help);
    for (size_t i = 0; i < d->note_count; i++)
        put_part(&text, separator, "note: ", d->notes[i]);
    return buffer_slice(&text);
}

slice bare_path(const char *path)
{
    while (path[0] == '.' && path[1] == '/')
        path += 1 + strspn(path + 1, "/");
    return slice_of(path);
}

const char *level_of(const exlit_diagnostic *d)
{
    return d->is_error ? "error" : "warning";
}

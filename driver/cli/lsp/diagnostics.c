/* Diagnostics and their fixes, in the protocol's shapes. */
#include "driver/cli/lsp/features.h"

#include <stdlib.h>
#include <string.h>

enum { ERROR_SEVERITY = 1, WARNING_SEVERITY = 2, INFORMATION_SEVERITY = 3 };

static json *new_diagnostic(document *d, extent where, int severity, char *text)
{
    return new_object("range", new_range(&d->text, where), "severity", new_integer(severity),
                      "source", new_string("exlit"), "message", take_string(text), NULL);
}

static void append_part(bytes *text, const char *before, const char *part)
{
    if (!part)
        return;
    append_string(text, before);
    exlit_write_escaped(part, writer_to_bytes(text));
}

static char *full_message(const char *place, const exlit_diagnostic *found)
{
    bytes text = {0};
    append_part(&text, "in ", place);
    append_part(&text, place ? ": " : "", found->message);
    append_part(&text, ": ", found->label);
    append_part(&text, "\nhelp: ", found->help);
    for (size_t i = 0; i < found->note_count; i++)
        append_part(&text, "\nnote: ", found->notes[i]);
    return text.data;
}

static const char *file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Where a `use` or an `exlit: units` names a file; or else the document's start. */
static extent find_naming(const document *d, const char *path)
{
    const char *name = file_name_of(path);
    size_t size = strcspn(name, ".");
    const char *data = d->text.bytes.data;
    for (size_t line = 0, end; size > 0 && line < d->text.bytes.size; line = end + 1) {
        end = end_of_line(&d->text, line);
        const char *keyword = memmem(data + line, end - line, "use ", strlen("use "));
        if (!keyword)
            keyword = memmem(data + line, end - line, "exlit: units ", strlen("exlit: units "));
        const char *found =
            keyword ? memmem(keyword, (size_t)(data + end - keyword), name, size) : NULL;
        if (found)
            return (extent){(size_t)(found - data), (size_t)(found - data) + size};
    }
    return (extent){0, 0};
}

/* One in a module or a unit file is shown where the document names that file, with a link to its
 * own place. So a file's list always comes from one check. */
static json *convert_foreign(document *d, const exlit_diagnostic *found, int severity)
{
    char *place = formatted("%s:%u", file_name_of(found->path), found->span.line);
    json *converted =
        new_diagnostic(d, find_naming(d, found->path), severity, full_message(place, found));
    free(place);
    json *location = new_location(d->checked, d, found->path, found->span);
    if (location) {
        json *related = new_array();
        push(related,
             new_object("location", location, "message", new_string(found->message), NULL));
        set_member(converted, "relatedInformation", related);
    }
    return converted;
}

static json *convert(document *d, const exlit_diagnostic *found)
{
    int severity = found->is_error ? ERROR_SEVERITY : WARNING_SEVERITY;
    json *converted =
        strcmp(found->path, d->path) == 0
            ? new_diagnostic(d, extent_of(found->span), severity, full_message(NULL, found))
            : convert_foreign(d, found, severity);
    set_member(converted, "code", new_string(found->code));
    return converted;
}

json *list_diagnostics(document *d, size_t limit)
{
    const analysis *a = d->checked;
    json *list = new_array();
    if (a->problem)
        push(list, new_diagnostic(d, (extent){0, 0}, ERROR_SEVERITY, formatted("%s", a->problem)));
    size_t errors = 0;
    size_t warnings = 0;
    size_t hidden = 0;
    const exlit_diagnostic *found;
    for (exlit_result **result = a->results; *result; result++) {
        for (size_t i = 0; (found = exlit_diagnostic_at(*result, i)); i++) {
            if (++*(found->is_error ? &errors : &warnings) <= limit || limit == 0)
                push(list, convert(d, found));
            else
                hidden++;
        }
    }
    if (hidden > 0)
        push(list,
             new_diagnostic(d, (extent){0, 0}, INFORMATION_SEVERITY,
                            formatted("%zu more not shown; `--max-errors 0` shows all", hidden)));
    return list;
}

static char *title_of(const document *d, const exlit_diagnostic *found)
{
    if (found->fix[0])
        return formatted("%s `%s`", found->fix_span.size > 0 ? "Write" : "Insert", found->fix);
    return formatted("Remove `%.*s`", (int)found->fix_span.size,
                     d->text.bytes.data + found->fix_span.offset);
}

static json *new_quick_fix(document *d, const exlit_diagnostic *found)
{
    json *edits = new_array();
    push(edits, new_object("range", new_range(&d->text, extent_of(found->fix_span)), "newText",
                           new_string(found->fix), NULL));
    json *fixed = new_array();
    push(fixed, convert(d, found));
    return new_object("title", take_string(title_of(d, found)), "kind", new_string("quickfix"),
                      "diagnostics", fixed, "isPreferred", new_boolean(found->fix_is_safe), "edit",
                      new_object("changes", new_object(d->uri, edits, NULL), NULL), NULL);
}

json *list_quick_fixes(const question *q)
{
    json *list = new_array();
    json *kinds = member(q->params, "context.only", json_type_array);
    if (!q->editor->takes_actions ||
        (length_of(kinds) > 0 && !has_string(kinds, "quickfix") && !has_string(kinds, "")))
        return list;
    const exlit_diagnostic *found;
    for (size_t i = 0; (found = exlit_diagnostic_at(q->analysis->result, i)); i++) {
        extent marked = extent_of(found->span);
        if (found->fix && marked.start <= q->where.end && q->where.start <= marked.end &&
            strcmp(found->path, q->document->path) == 0)
            push(list, new_quick_fix(q->document, found));
    }
    return list;
}

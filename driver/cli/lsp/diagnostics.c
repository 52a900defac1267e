/* Diagnostics and their fixes, in the protocol's shapes. */
#include "driver/cli/lsp/features.h"

#include <ctype.h>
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

/* What a source calls a file: its name less the extension, or the folder of a `mod.ori`. */
static char *module_name_of(const char *path)
{
    const char *name = file_name_of(path);
    const char *end = strrchr(name, '.') ? strrchr(name, '.') : name + strlen(name);
    if (name > path && strcmp(name, "mod.ori") == 0)
        for (end = --name; name > path && name[-1] != '/';)
            name--;
    return formatted("%.*s", (int)(end - name), name);
}

/* What follows the `use` or the `exlit: units` of a line; or NULL. */
static const char *after_keyword(const char *line, const char *end)
{
    static const char directive[] = "exlit: units ";
    const char *word = line + strspn(line, " \t");
    word += strncmp(word, "pub ", strlen("pub ")) == 0 ? strlen("pub ") : 0;
    if (strncmp(word, "use ", strlen("use ")) == 0)
        return word + strlen("use ");
    word = memmem(line, (size_t)(end - line), directive, strlen(directive));
    return word ? word + strlen(directive) : NULL;
}

static bool is_in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '-';
}

static const char *find_name(const char *at, const char *end, const char *name)
{
    size_t size = strlen(name);
    while (at && (at = memmem(at, (size_t)(end - at), name, size)) &&
           (is_in_name(at[-1]) || is_in_name(at[size])))
        at += size;
    return at;
}

/* Where the document names a file; or else its start. */
static extent find_naming(const document *d, const char *path)
{
    char *name = module_name_of(path);
    const char *data = d->text.bytes.data;
    const char *found = NULL;
    for (size_t line = 0, end; name[0] && !found && line < d->text.bytes.size; line = end + 1) {
        end = end_of_line(&d->text, line);
        found = find_name(after_keyword(data + line, data + end), data + end, name);
    }
    extent where = {found ? (size_t)(found - data) : 0, 0};
    where.end = found ? where.start + strlen(name) : 0;
    free(name);
    return where;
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

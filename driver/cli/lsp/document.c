/* Opening, editing and closing documents. */
#include "driver/cli/lsp/document.h"

#include "driver/cli/lsp/path.h"

#include <stdlib.h>
#include <string.h>

/* One file has many URIs, since any character may be escaped. */
document *find_document(const workspace *w, const char *uri)
{
    char *path = path_of_uri(uri);
    document *d = w->documents;
    while (d && strcmp(d->path, path ? path : uri) != 0)
        d = d->next;
    free(path);
    return d;
}

/* The editor's language decides only where the command line and the extension do not. */
static exlit_dialect choose_dialect(const arguments *a, const char *path, const char *language)
{
    bool is_calc = language && (strcmp(language, "calc") == 0 || strcmp(language, "numbat") == 0);
    return is_calc && !a->dialect && !ends_with(path, ".ori") ? EXLIT_DIALECT_CALC
                                                              : dialect_of(a, path);
}

document *open_document(workspace *w, const char *uri, const char *language)
{
    document *d = checked(malloc(sizeof *d));
    char *path = path_of_uri(uri);
    *d = (document){.uri = formatted("%s", uri),
                    .path = path ? path : formatted("%s", uri),
                    .real_path = path ? real_path(path) : formatted("%s", uri),
                    .text.unit = w->unit};
    d->dialect = choose_dialect(w->arguments, d->path, language);
    edit_document(w, d, (extent){0, 0}, "", 0);
    document **end = &w->documents;
    while (*end)
        end = &(*end)->next;
    return *end = d;
}

void forget_analyses(document *d)
{
    free_analysis(d->checked);
    free_analysis(d->inspected);
    d->checked = d->inspected = NULL;
}

bool edit_document(workspace *w, document *d, extent old, const char *data, size_t size)
{
    forget_analyses(d);
    d->revision = ++w->latest_revision;
    return replace_text(&d->text, old, data, size);
}

void close_document(workspace *w, document *d)
{
    document **link = &w->documents;
    while (*link != d)
        link = &(*link)->next;
    *link = d->next;
    forget_analyses(d);
    free(d->text.bytes.data);
    free(d->real_path);
    free(d->path);
    free(d->uri);
    free(d);
}

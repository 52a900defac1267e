/* Compiling a document as the command would, and noting each file that it depends on. */
#include "driver/cli/lsp/document.h"
#include "driver/cli/lsp/path.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

static const document *document_at(const workspace *w, const char *real)
{
    const document *d = w->documents;
    while (d && strcmp(d->real_path, real) != 0)
        d = d->next;
    return d;
}

/* Returns false for what is not valid UTF-16, which the library then judges for itself. */
static bool append_utf16(bytes *out, const exlit_source *s)
{
    if (s->size < 2)
        return false;
    bool is_little = !s->text[1] || memcmp(s->text, "\xFF\xFE", 2) == 0;
    bool is_big = !s->text[0] || memcmp(s->text, "\xFE\xFF", 2) == 0;
    if (is_little == is_big)
        return false;
    iconv_t converter = iconv_open("UTF-8", is_little ? "UTF-16LE" : "UTF-16BE");
    if ((intptr_t)converter == -1)
        return false;
    char *next = (char *)s->text;
    size_t left = s->size;
    size_t room = 2 * s->size;
    char *start = checked(malloc(room));
    char *end = start;
    bool is_valid = iconv(converter, &next, &left, &end, &room) != (size_t)-1;
    if (is_valid)
        append_bytes(out, start, (size_t)(end - start));
    free(start);
    iconv_close(converter);
    return is_valid;
}

/* It becomes what an editor would hold, UTF-8 with no byte-order mark, so that positions agree. */
static int read_from_disk(dependency *f)
{
    file read;
    int error = probe_module(f->path, &f->edition);
    if (error || (error = read_input(f->real_path, &read)))
        return error;
    if (!append_utf16(&f->text.bytes, &read.source))
        append_bytes(&f->text.bytes, read.source.text, read.source.size);
    release(&read);
    if (strncmp(f->text.bytes.data, "\xEF\xBB\xBF", 3) == 0)
        replace_text(&f->text, (extent){0, 3}, "", 0);
    return 0;
}

static dependency *find_dependency(const analysis *a, const char *path)
{
    dependency *f = a->dependencies;
    while (f && strcmp(f->path, path) != 0)
        f = f->next;
    return f;
}

static dependency *depend_on(analysis *a, const char *path)
{
    dependency *f = find_dependency(a, path);
    if (f)
        return f;
    f = checked(malloc(sizeof *f));
    *f = (dependency){a->dependencies, formatted("%s", path), real_path(path),
                      .text.unit = a->workspace->unit};
    const document *open = document_at(a->workspace, f->real_path);
    if (open) {
        f->revision = open->revision;
        append_bytes(&f->text.bytes, open->text.bytes.data, open->text.bytes.size);
    } else {
        f->error = read_from_disk(f);
    }
    return a->dependencies = f;
}

static int load(void *user, const char *path, const char **text, size_t *size)
{
    const dependency *f = depend_on(user, path);
    *text = f->text.bytes.data;
    *size = f->text.bytes.size;
    return f->error;
}

bool is_outdated(const analysis *a)
{
    for (const dependency *f = a ? a->dependencies : NULL; f; f = f->next) {
        const document *open = document_at(a->workspace, f->real_path);
        if (open ? open->revision != f->revision
                 : f->revision != 0 || !is_same_edition(f->edition, edition_at(f->path)))
            return true;
    }
    return false;
}

/* The functions below return whether to go on, and otherwise leave a problem. */

static bool has_worked(analysis *a, exlit_status status)
{
    if (status != EXLIT_OK && status != EXLIT_ERROR_SOURCE)
        a->problem = formatted("%s", status == EXLIT_ERROR_USAGE ? exlit_last_error(a->context)
                                                                 : "out of memory");
    return !a->problem;
}

static bool read_named(analysis *a, const char *path, exlit_source *source)
{
    *source = (exlit_source){.name = path};
    int error = load(a, path, &source->text, &source->size);
    if (error)
        a->problem = formatted("cannot read `%s`: %s", path, strerror(error));
    return !error;
}

static bool set_rates(analysis *a, const char *path)
{
    exlit_source rates;
    return read_named(a, path, &rates) && has_worked(a, exlit_set_rates(a->context, &rates));
}

/* A document that is itself one of the unit files sees only those before it. */
static bool compile_all(analysis *a, const document *d, exlit_goal goal)
{
    const strings *unit_files = &a->workspace->arguments->unit_files;
    exlit_result **result = a->results;
    exlit_source source;
    for (size_t i = 0; i < unit_files->count; i++) {
        if (strcmp(depend_on(a, unit_files->items[i])->real_path, d->real_path) == 0)
            break;
        if (!read_named(a, unit_files->items[i], &source) ||
            !has_worked(a, exlit_compile(a->context, &source, EXLIT_DIALECT_CALC, EXLIT_GOAL_UNITS,
                                         result++)))
            return false;
    }
    source = (exlit_source){d->path, d->text.bytes.data, d->text.bytes.size};
    exlit_status status = exlit_compile(a->context, &source, d->dialect, goal, result);
    a->result = *result;
    return has_worked(a, status);
}

analysis *analyse(const workspace *w, const document *d, exlit_goal goal)
{
    analysis *a = checked(malloc(sizeof *a));
    *a = (analysis){w, new_context(w->arguments),
                    .results = checked(calloc(w->arguments->unit_files.count + 2, sizeof(void *)))};
    exlit_set_loader(a->context, (exlit_loader){load, a});
    if (!w->arguments->rates || set_rates(a, w->arguments->rates))
        compile_all(a, d, goal);
    return a;
}

void free_analysis(analysis *a)
{
    if (!a)
        return;
    for (exlit_result **result = a->results; *result; result++)
        exlit_result_free(*result);
    exlit_context_free(a->context);
    for (dependency *f = a->dependencies, *next; f; f = next) {
        next = f->next;
        free(f->text.bytes.data);
        free(f->real_path);
        free(f->path);
        free(f);
    }
    free(a->results);
    free(a->problem);
    free(a);
}

json *new_location(const analysis *a, document *d, const char *path, exlit_span span)
{
    if (strcmp(path, d->path) == 0)
        return new_object("uri", new_string(d->uri), "range", new_range(&d->text, extent_of(span)),
                          NULL);
    dependency *f = find_dependency(a, path);
    if (!f || f->error)
        return NULL;
    const document *open = document_at(a->workspace, f->real_path);
    return new_object("uri", open ? new_string(open->uri) : take_string(uri_of_path(f->real_path)),
                      "range", new_range(&f->text, extent_of(span)), NULL);
}

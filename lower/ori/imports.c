/* Following `use "./path"` to the binding that it names. A file is read when a name first needs it.
 */
#include "lower/ori/imports.h"
#include "lower/calc/use.h"
#include "lower/ori/conditions.h"
#include "lower/ori/source_file.h"
#include "support/file.h"

#include <errno.h>

/* One step along a chain of `pub use`. */
typedef struct request {
    const node *use; /* where it is reported */
    slice name;
    int steps;
} request;

static folded *stand_in(evaluator *e, const char *why)
{
    return NEW(e->scratch, folded, .value = why ? HOST_VALUE : ERROR_VALUE, .why_unknown = why,
               .state = DONE, .presence = UNDECIDED);
}

static diagnostic *refuse(evaluator *e, code c, const request *r, const char *what)
{
    bool was_dry = e->is_dry;
    e->is_dry = false;
    diagnostic *d = fail(e, c, r->use->span, "`$%s` %s", quote_name(e, r->name), what);
    e->is_dry = was_dry;
    return d;
}

static const import *find_import(evaluator *e, ori_file *f, slice alias)
{
    const char *why;
    if (f->imports.entries.count == 0)
        EACH (import, i, f->syntax->imports)
            if (!table_get(&f->imports, i->alias) && decide(e, i->conditions, &why) != ABSENT)
                table_set(&f->imports, e->scratch, i->alias, i);
    return table_get(&f->imports, alias);
}

static ori_file *open_path(evaluator *e, const ori_file *importer, const char *path, int *error)
{
    table *files = &ori_of(e)->files;
    ori_file *main_file = ori_of(e)->main;
    if (files->entries.count == 0)
        table_set(files, e->scratch,
                  slice_of(join_path(e->scratch, slice_of(""), slice_of(main_file->source->name))),
                  main_file);
    ori_file *f = table_get(files, slice_of(path));
    slice text;
    if (f || ori_of(e)->leaves_imports || (*error = load_input(e, path, &text)))
        return f;
    source *s = open_source(&e->program->arena, path, text);
    if (s->flaw != SOURCE_READABLE) {
        *error = s->flaw == SOURCE_TOO_LARGE ? EFBIG : EILSEQ;
        return NULL;
    }
    f = open_ori_file(e, s, importer);
    table_set(files, e->scratch, slice_of(path), f);
    return f;
}

/* Returns NULL, and says why, for a module that cannot be read. */
static ori_file *open_module(evaluator *e, const ori_file *importer, slice relative,
                             const char **why)
{
    static const char *const endings[] = {".ori", "/mod.ori"};
    const char *stem = join_path(e->scratch, folder_of(importer->source->name), relative);
    int error = ENOENT;
    for (size_t i = 0; i < COUNT_OF(endings) && (error == ENOENT || error == ENOTDIR); i++) {
        const char *path = arena_format(e->scratch, "%s%s", stem, endings[i]);
        ori_file *f =
            open_path(e, importer, join_path(e->scratch, slice_of(""), slice_of(path)), &error);
        if (f)
            return f;
    }
    *why = arena_format(e->scratch, "the module `%s` cannot be read: %s", quote_name(e, relative),
                        strerror(error));
    return NULL;
}

static bool leads_to(const ori_file *f, const ori_file *importer)
{
    while (importer && importer != f)
        importer = importer->importer;
    return importer;
}

/* Ori lets `_test/x.test.ori` see all of the modules that it tests. */
static bool is_test(const ori_file *f)
{
    return slice_ends_with(slice_of(f->source->name), ".test.ori");
}

static folded *follow(evaluator *e, ori_file *importer, const import *i, request r)
{
    const char *why = NULL;
    ori_file *f =
        decide(e, i->conditions, &why) == PRESENT ? open_module(e, importer, i->path, &why) : NULL;
    if (!f)
        return stand_in(e, why);
    if (leads_to(f, importer) || r.steps == MAX_NESTING) {
        set_label(refuse(e, CODE_CYCLE, &r, "is imported in a circle"),
                  "`%s` imports `%s`, which leads back to it",
                  quote_name(e, slice_of(importer->source->name)), quote_name(e, i->path));
        return stand_in(e, NULL);
    }
    folded *found = table_get(&f->by_name, r.name);
    const import *onward = found ? NULL : find_import(e, f, r.name);
    if (!found && (!onward || onward->name.size == 0))
        return stand_in(e, arena_format(e->scratch,
                                        "the module `%s` has no constant `$%s` that exlit can see",
                                        quote_name(e, i->path), quote_name(e, r.name)));
    if (!(found ? binding_of(found)->is_public : onward->is_public) && !i->may_be_private &&
        !is_test(importer)) {
        diagnostic *d = refuse(e, CODE_UNKNOWN_NAME, &r, "is private to its module");
        set_help(d, "mark it `pub` in `%s`, or import it as `::$%s`",
                 quote_name(e, slice_of(f->source->name)), quote_name(e, r.name));
        return stand_in(e, NULL);
    }
    return found ? found : follow(e, f, onward, (request){r.use, onward->name, r.steps + 1});
}

folded *find_imported(evaluator *e, const node *name)
{
    const import *i = find_import(e, active(e)->file, name->text);
    return i && i->name.size > 0 ? follow(e, active(e)->file, i, (request){name, i->name, 0})
                                 : NULL;
}

folded *find_in_module(evaluator *e, const node *member)
{
    const import *i = find_import(e, active(e)->file, member->left->text);
    return i && i->name.size == 0
               ? follow(e, active(e)->file, i, (request){member, member->text, 0})
               : NULL;
}

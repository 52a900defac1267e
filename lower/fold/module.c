/* Loading: the modules that `use` names, and the catalogue. */
#include "lower/fold/notebook.h"
#include "support/embedded.h"
#include "support/file.h"

#include <errno.h>

bool is_first_load(folder *f, const source *s)
{
    if (FIND(f->scope, modules, s->file))
        return false;
    table_set(&f->scope->modules, f->scope->arena, s->file, (void *)s);
    return true;
}

static void run_embedded(folder *f, const embedded_file *files)
{
    for (; files->name; files++)
        run_source(f, open_source(f->scope->arena, files->name, files->text), ROLE_BUILTIN);
}

static scope *run_catalogue(const folder *outer, const embedded_file *files, scope *around)
{
    world *w = outer->world;
    scope *s = NEW(&w->arena, scope, .arena = &w->arena, .outer = around);
    folder f;
    start_folder(&f, w, outer->program, s, &w->catalogue_scratch);
    run_embedded(&f, files);
    return s;
}

static const unit *respelled(world *w, scope *s, const char *known, const char *name, bool is_bare)
{
    unit *u = new_simple_unit(&w->arena, *find_unit(s, &w->math, slice_of(known)), name);
    u->is_bare = is_bare;
    return u;
}

/* The world gets the catalogue only when it is whole, so a failed allocation leaves none. */
scope *need_catalogue(folder *f)
{
    world *w = f->world;
    if (w->catalogue)
        return w->catalogue;
    arena *current = w->math.arena;
    uint64_t work = w->math.work;
    scope *s = run_catalogue(f, embedded_catalogue, NULL);
    if (w->settings.imperial_uk)
        s = run_catalogue(f, embedded_uk, s);
    w->bare_duration = respelled(w, s, "ns", "ns", true);
    w->bare_size = respelled(w, s, "b", "b", true);
    w->dollar = respelled(w, s, "USD", "$", false);
    w->math.arena = current;
    w->math.work = work;
    w->shared.outer = w->settings.no_prelude ? NULL : s;
    return w->catalogue = s;
}

/* CSS's units lie between the catalogue's and the user's, hiding the first and not the second. */
static void use_css(folder *f)
{
    if (f->scope->is_css)
        return;
    world *w = f->world;
    if (!w->css)
        w->css = run_catalogue(f, embedded_css, need_catalogue(f));
    w->math.arena = f->scope->arena;
    scope *layer = f->scope;
    if (layer != &w->shared) { /* the unit files' scope is shared, so this source takes a copy */
        layer = layer->outer = arena_copy(f->scope->arena, &w->shared, sizeof w->shared);
        layer->arena = f->scope->arena;
    }
    layer->outer = w->css;
    f->scope->spellings = (table){0};
    f->scope->is_css = true;
}

static int load(folder *f, const char *path, slice *text)
{
    exlit_loader loader = f->world->settings.loader;
    if (!loader.load)
        return read_file(f->scope->arena, path, text);
    int error = loader.load(loader.user, path, &text->start, &text->size);
    if (!error)
        text->start = arena_copy(f->scope->arena, text->start, text->size);
    return error;
}

static void note_input(folder *f, const char *path)
{
    program *p = f->program;
    EACH (const char *, known, p->inputs)
        if (strcmp(*known, path) == 0)
            return;
    PUSH(&p->arena, p->inputs, arena_string(&p->arena, slice_of(path)));
}

/* Returns false where the folder has no such module. */
static bool use_from(folder *f, slice folder_name, const char *module, span where)
{
    static const char *const extensions[] = {"calc", "nbt"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        bool needs_slash = folder_name.size > 0 && !slice_ends_with(folder_name, "/");
        const char *path =
            arena_format(f->scratch, "%.*s%s%s.%s", (int)folder_name.size, folder_name.start,
                         needs_slash ? "/" : "", module, extensions[i]);
        if (FIND(f->scope, module_paths, slice_of(path)))
            return true;
        slice text;
        int error = load(f, path, &text);
        if (error == ENOENT || error == ENOTDIR)
            continue;
        if (error) {
            fail(f, CODE_UNKNOWN_NAME, where, "cannot read the module `%s`: %s", path,
                 strerror(error));
            return true;
        }
        source *s = open_source(f->scope->arena, path, text);
        note_input(f, path);
        if (f->program->goal != EXLIT_GOAL_UNITS && f->program->goal != EXLIT_GOAL_SESSION)
            table_set(&f->scope->module_paths, f->scope->arena, slice_of(s->name), s);
        if (is_first_load(f, s))
            run_source(f, s, ROLE_MODULE);
        return true;
    }
    return false;
}

/* A module is beside the file that names it, beside the main source, or under `-I`. */
static bool find_and_use(folder *f, const char *module, span where)
{
    if (use_from(f, folder_of(f->sink->source->name), module, where) ||
        use_from(f, folder_of(f->program->source->name), module, where))
        return true;
    EACH (const char *, include, f->world->settings.include_folders)
        if (use_from(f, slice_of(*include), module, where))
            return true;
    return false;
}

void use_module(folder *f, const statement *s)
{
    const char *module = arena_string(&f->program->arena, s->name);
    if (slice_is(s->name, "css")) {
        use_css(f);
    } else if (f->module_depth == MAX_NESTING) {
        report_deep_nesting(f->sink, s->name_span);
    } else {
        f->module_depth++;
        if (!find_and_use(f, module, s->name_span))
            set_help(fail(f, CODE_UNKNOWN_NAME, s->name_span, "there is no module `%s`",
                          quote(f->sink, s->name_span)),
                     "put `%s.calc` or `.nbt` beside this file, or name its folder with `-I`",
                     quote_name(f, slice_of(module)));
        f->module_depth--;
    }
}

/* Loading what a source builds on: the modules that `use` names, and the catalogue. */
#include "lower/calc/use.h"

#include "lower/calc/notebook.h"
#include "lower/calc/unit_directive.h"
#include "lower/units/catalogue.h"
#include "support/embedded.h"
#include "support/file.h"

#include <errno.h>

bool is_first_load(evaluator *e, const source *s)
{
    if (FIND(e->scope, modules, s->file))
        return false;
    table_set(&e->scope->modules, e->scope->arena, s->file, (void *)s);
    return true;
}

/* A look-up may ask for this in the middle of any other evaluation, and must not disturb it. */
static void run_builtin(world *w, scope *s, const char *name, slice text)
{
    arena *current = w->math.arena;
    uint64_t work = w->math.work;
    arena *scratch = &w->catalogue_scratch;
    program p = {.goal = EXLIT_GOAL_UNITS, .sink = {.arena = scratch}};
    calc_evaluator inner = new_calc_evaluator(w, &p, s);
    inner.evaluator.scratch = scratch;
    /* With room for any expression of the text, the walk never needs the program's arena. */
    inner.evaluator.spine.items = NEW_ARRAY(scratch, node *, text.size);
    inner.evaluator.spine.capacity = text.size;
    run_source(&inner.evaluator, open_source(scratch, name, text), ROLE_BUILTIN);
    w->math.arena = current;
    w->math.work = work;
}

static void read_page(void *user, scope *page, size_t entry)
{
    const catalogue_entry *statement = &catalogue_entries[entry];
    run_builtin(user, page, "catalogue",
                (slice){catalogue_text + statement->start, statement->size});
}

static scope *run_layer(world *w, const embedded_file *file, scope *around)
{
    scope *s = NEW(&w->arena, scope, .arena = &w->arena, .outer = around);
    run_builtin(w, s, file->name, file->text);
    return s;
}

static const unit *respelled(world *w, scope *s, const char *known, const char *name, bool is_bare)
{
    unit *u = new_simple_unit(&w->arena, *find_unit(s, &w->math, slice_of(known)), name);
    u->is_bare = is_bare;
    return u;
}

/* The world gets the catalogue last, so a failed allocation leaves none. */
scope *load_catalogue(evaluator *e)
{
    world *w = e->world;
    scope *s = new_catalogue(&w->arena, read_page, w);
    if (w->settings.imperial_uk)
        s = run_layer(w, embedded_uk, s);
    w->bare_duration = respelled(w, s, "ns", "ns", true);
    w->bare_size = respelled(w, s, "b", "b", true);
    w->dollar = respelled(w, s, "USD", "$", false);
    w->shared.outer = w->settings.no_prelude ? NULL : s;
    return w->catalogue = s;
}

/* CSS's units lie between the catalogue's and the user's, hiding the first and not the second. */
static void use_css(evaluator *e)
{
    if (e->scope->is_css)
        return;
    world *w = e->world;
    if (!w->css)
        w->css = run_layer(w, embedded_css, need_catalogue(e));
    scope *layer = e->scope;
    if (layer != &w->shared) { /* the unit files' scope is shared, so this source takes a copy */
        layer = layer->outer = arena_copy(e->scope->arena, &w->shared, sizeof w->shared);
        layer->arena = e->scope->arena;
    }
    layer->outer = w->css;
    e->scope->spellings = (table){0};
    e->scope->is_css = true;
}

static int load(evaluator *e, const char *path, slice *text)
{
    exlit_loader loader = e->world->settings.loader;
    if (!loader.load)
        return read_file(e->scope->arena, path, text);
    int error = loader.load(loader.user, path, &text->start, &text->size);
    if (!error)
        text->start = arena_copy(e->scope->arena, text->start, text->size);
    return error;
}

void note_input(evaluator *e, const char *path)
{
    program *p = e->program;
    EACH (const char *, known, p->inputs)
        if (strcmp(*known, path) == 0)
            return;
    PUSH(&p->arena, p->inputs, arena_string(&p->arena, slice_of(path)));
}

int load_input(evaluator *e, const char *path, slice *text)
{
    int error = load(e, path, text);
    if (!error)
        note_input(e, path);
    return error;
}

/* Returns false where the folder has no such module. */
static bool use_from(evaluator *e, slice folder_name, const char *module, span where)
{
    static const char *const extensions[] = {"calc", "nbt"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        bool needs_slash = folder_name.size > 0 && !slice_ends_with(folder_name, "/");
        const char *path =
            arena_format(e->scratch, "%.*s%s%s.%s", (int)folder_name.size, folder_name.start,
                         needs_slash ? "/" : "", module, extensions[i]);
        if (FIND(e->scope, module_paths, slice_of(path)))
            return true;
        slice text;
        int error = load(e, path, &text);
        if (error == ENOENT || error == ENOTDIR)
            continue;
        if (error) {
            fail(e, CODE_UNKNOWN_NAME, where, "cannot read the module `%s`: %s", path,
                 strerror(error));
            return true;
        }
        source *s = open_source(e->scope->arena, path, text);
        note_input(e, path);
        if (e->program->goal != EXLIT_GOAL_UNITS && e->program->goal != EXLIT_GOAL_SESSION)
            table_set(&e->scope->module_paths, e->scope->arena, slice_of(s->name), s);
        if (is_first_load(e, s))
            run_source(e, s, ROLE_MODULE);
        return true;
    }
    return false;
}

/* A module is beside the file that names it, beside the main source, or under `-I`. */
static bool find_and_use(evaluator *e, const char *module, span where)
{
    if (use_from(e, folder_of(e->sink->source->name), module, where) ||
        use_from(e, folder_of(e->program->source->name), module, where))
        return true;
    EACH (const char *, include, e->world->settings.include_folders)
        if (use_from(e, slice_of(*include), module, where))
            return true;
    return false;
}

void use_module(evaluator *e, const statement *s)
{
    const char *module = arena_string(&e->program->arena, s->name);
    if (slice_is(s->name, "css")) {
        use_css(e);
    } else if (calc_of(e)->module_depth == MAX_NESTING) {
        report_deep_nesting(e->sink, s->name_span);
    } else {
        const module_use use = {e->sink->source, s->name_span, calc_of(e)->use};
        calc_of(e)->use = &use;
        calc_of(e)->module_depth++;
        if (!find_and_use(e, module, s->name_span))
            set_help(fail(e, CODE_UNKNOWN_NAME, s->name_span, "there is no module `%s`",
                          quote(e->sink, s->name_span)),
                     "put `%s.calc` or `.nbt` beside this file, or name its folder with `-I`",
                     quote_name(e, slice_of(module)));
        calc_of(e)->module_depth--;
        calc_of(e)->use = use.outer;
    }
}

static void run_unit_file(evaluator *e, source *units)
{
    if (is_first_load(e, units))
        run_source(e, units, ROLE_MODULE);
}

void use_unit_files(evaluator *e, span directive)
{
    if (calc_of(e)->module_depth == MAX_NESTING) {
        report_deep_nesting(e->sink, directive);
        return;
    }
    const module_use use = {e->sink->source, directive, calc_of(e)->use};
    calc_of(e)->use = &use;
    calc_of(e)->module_depth++;
    read_unit_directive(e, directive, run_unit_file);
    calc_of(e)->module_depth--;
    calc_of(e)->use = use.outer;
}

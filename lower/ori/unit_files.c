/* `// exlit: units board.calc`: each file becomes a layer of the scope of the source that names it.
 */
#include "lower/ori/unit_files.h"
#include "lower/calc/notebook.h"
#include "lower/calc/unit_directive.h"
#include "lower/calc/use.h"

/* Two sources that name the same files share the layers, and so agree on their dimensions. */
static scope *layer_over(evaluator *e, scope *beneath, source *units)
{
    buffer key = {.arena = e->scratch};
    put_format(&key, "%p", (void *)beneath);
    put_slice(&key, units->file);
    scope *layer = table_get(&ori_of(e)->unit_layers, buffer_slice(&key));
    if (layer || FIND(beneath, modules, units->file))
        return layer ? layer : beneath;
    layer = NEW(beneath->arena, scope, .arena = beneath->arena, .outer = beneath,
                .is_css = beneath->is_css, .has_dates = beneath->has_dates);
    table_set(&ori_of(e)->unit_layers, e->scratch, buffer_slice(&key), layer);
    calc_evaluator reader = new_calc_evaluator(e->world, e->program, layer);
    reader.evaluator.scratch = &e->world->unit_file_scratch;
    need_catalogue(e);
    is_first_load(&reader.evaluator, units);
    run_source(&reader.evaluator, units, ROLE_MODULE);
    return layer;
}

static void use_units(evaluator *e, source *units)
{
    ori_file *f = active(e)->file;
    f->scope = layer_over(e, f->scope, units);
    enter_file(e, f);
}

void read_directive(void *user, span comment)
{
    read_unit_directive(user, comment, use_units);
}

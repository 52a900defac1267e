/* A constant that is left to the host is exact only while it holds a quantity. With counts in their
 * place it follows Ori's rules, so the lowered text is folded once more to see that it keeps them.
 */
#include "lower/rewrite/recheck.h"

#include "lower/ori/constants.h"
#include "lower/ori/host_code.h"
#include "lower/ori/source_file.h"

/* Where an edit's text lies in the lowered source. */
typedef struct placement {
    span before, after;
} placement;

typedef VECTOR(placement) placements;

static slice edited_text(program *p, placements *placed)
{
    buffer text = {.arena = &p->arena};
    uint32_t at = 0;
    EACH (const edit, e, p->edits) {
        if (e->span.start < at)
            continue;
        put_slice(&text, slice_range(p->source->text, at, e->span.start));
        uint32_t start = (uint32_t)text.size;
        put(&text, e->text);
        PUSH(&p->arena, *placed, (placement){e->span, {start, (uint32_t)text.size}});
        at = e->span.end;
    }
    put_slice(&text, slice_from(p->source->text, at));
    return buffer_slice(&text);
}

/* The bytes that became the one at an offset. */
static span written_at(placements placed, uint32_t offset)
{
    size_t low = 0;
    for (size_t high = placed.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (placed.items[middle].after.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    placement last = low > 0 ? placed.items[low - 1] : (placement){{0, 0}, {0, 0}};
    uint32_t copied = last.before.end + (offset - last.after.end);
    return offset < last.after.end ? last.before : (span){copied, copied + 1};
}

static void refuse(program *p, placements placed, span lowered, const char *cause)
{
    span where = written_at(placed, lowered.start);
    where.end = lowered.end > lowered.start ? written_at(placed, lowered.end - 1).end : where.start;
    diagnostic *d = report(&p->sink, CODE_LOSES_MEANING, where, "this cannot be lowered here");
    set_label(d, "with bare counts: %s", cause);
    set_help(d, "make it a module-level constant of its own, which is folded before it is lowered");
}

/* Imported modules are left out, since they still hold quantities where the host's will not. */
void recheck_edits(world *w, program *p, scope *s)
{
    placements placed = {0};
    source *written = p->source;
    sink heard = p->sink;
    source *lowered = open_source(&p->arena, written->name, edited_text(p, &placed));
    if (lowered->flaw != SOURCE_READABLE)
        return;
    p->source = lowered;
    p->sink = (sink){.arena = &p->arena, .source = lowered};
    ori_evaluator own;
    evaluator *e = start_ori(&own, w, p, s);
    own.leaves_imports = true;
    fold_main_file(e);
    sink found = p->sink;
    p->source = written;
    p->sink = heard;
    EACH (diagnostic *const, d, found.all)
        if ((*d)->data.is_error && (*d)->source == lowered)
            refuse(p, placed, (*d)->where, (*d)->data.message);
    for (size_t i = 0; i < own.main->syntax->bindings.count; i++) {
        const folded *f = &own.main->folded[i];
        if (is_known(f->value) && is_rewritten(f))
            refuse(p, placed, binding_of(f)->value->span, "it gets a value that it did not have");
    }
}

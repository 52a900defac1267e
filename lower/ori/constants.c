/* The order in which an ori file's constants are folded, and the folding of each to its type. */
#include "lower/ori/constants.h"
#include "lower/calc/notebook.h"
#include "lower/fold/export.h"
#include "lower/ori/exactness.h"
#include "lower/ori/source_file.h"
#include "lower/ori/type.h"

void push_locals(evaluator *e, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        PUSH(e->scratch, ori_of(e)->locals, (local_slot){HOST_VALUE, false});
}

void activate(evaluator *e, ori_file *f, uint32_t slot_count)
{
    *active(e) = (activation){.frame = ori_of(e)->locals.count};
    enter_file(e, f);
    push_locals(e, slot_count);
}

bool is_stored_as_count(const folded *f)
{
    exlit_storage type = stored_type(f->made.storage);
    return type && sample_of(f->value).kind != (is_float_storage(type) ? VALUE_FLOAT : VALUE_INT);
}

static value apply_type(evaluator *e, const binding *b, value v)
{
    if (!b->type || (b->value && !is_known(v)))
        return v;
    annotation type = ori_annotation(e, b->type);
    if (type.kind == TYPE_HOST && is_never_emitted(v))
        return v;
    if (type.kind == TYPE_HOST && holds_quantity(v) && b->type->kind == NODE_NAME &&
        b->kind == BINDING_CONSTANT && !has_imports(e) && !may_be_own_type(e, b->type->text)) {
        report_unknown_dimension(e, b->type);
        return ERROR_VALUE;
    }
    if (type.kind == TYPE_HOST)
        return pass_over(e, CODE_UNKNOWN_NAME, b->type,
                         "only the host compiler knows the type `%s`",
                         quote(e->sink, b->type->span));
    return b->value ? apply_annotation(e, b->value->span, type, v) : v;
}

static value apply_storage(evaluator *e, const binding *b, const storage *stored, value v)
{
    if (!stored || !is_known(v) || !b->value)
        return stored ? v : ERROR_VALUE;
    if ((b->type->kind == NODE_LIST) != (v.kind == VALUE_LIST))
        return fail_on_kind(e, b->value, v.kind == VALUE_LIST ? "one value" : "a list", v);
    if (v.is_truncated && is_float_storage(stored->type))
        set_help(fail(e, CODE_TRUNCATION, b->value->span,
                      "this division of ints loses a remainder before it is stored as a float"),
                 "divide floats, as in `1.0 / 3.0`; or write `div`, if that is meant");
    check_storage(e, b->value->span, v, stored);
    return v;
}

/* The upper half of a u64 is beyond Ori's int. */
static value evaluate_initialiser(evaluator *e, node *n, const storage *stored)
{
    if (stored_type(stored))
        mark_outermost(n);
    if (stored_type(stored) == EXLIT_STORAGE_U64 && n->kind == NODE_NUMBER)
        n->is_surveyed = n->is_exact = true;
    return evaluate_whole(e, n);
}

/* The syntax errors of an imported file are heard only for the constants that are needed. */
static void repeat_syntax_errors(evaluator *e, const ori_file *f, const binding *b)
{
    EACH (diagnostic *const, d, f->syntax->lexer.sink->all) {
        if (!(*d)->data.is_error || (*d)->where.start < b->start || (*d)->where.start > b->end + 1)
            continue;
        diagnostic *again = report(e->sink, (*d)->code, (*d)->where, "%s", "");
        again->data = (*d)->data;
        again->fix_where = (*d)->fix_where;
    }
}

static value evaluate_binding(evaluator *e, const binding *b, folded *result)
{
    const storage *stored =
        b->kind == BINDING_CONSTANT ? ori_storage(e, b->type) : &default_storage;
    e->constant = (constant_state){.storage = stored};
    value v = b->value ? evaluate_initialiser(e, b->value, stored) : HOST_VALUE;
    if (active(e)->jump.from)
        v = leave_to_host(e, active(e)->jump.from);
    v = stored && !stored->type ? apply_type(e, b, v) : apply_storage(e, b, stored, v);
    v.is_truncated &= v.integer == 0;
    result->made = e->constant;
    e->constant.storage = NULL;
    if (v.kind != VALUE_ERROR)
        refund_steps(e);
    return b->value && (has_items(v) || v.kind == VALUE_STRING) && !spend(e, b->value, weight_of(v))
               ? ERROR_VALUE
               : v;
}

static void fold_binding(evaluator *e, const binding *b, folded *result)
{
    activate(e, result->file, b->slot_count);
    active(e)->is_strict = b->kind == BINDING_EXPRESSION;
    active(e)->is_lenient = result->presence != PRESENT;
    size_t reported = e->sink->all.count;
    open_budget(e, (span){b->start, b->end > b->start ? b->end : b->start});
    result->value = evaluate_binding(e, b, result);
    close_budget(e);
    if (result->value.kind == VALUE_ERROR && result->file->importer)
        repeat_syntax_errors(e, result->file, b);
    if (result->presence == ABSENT && first_error_since(e->sink, reported)) {
        e->sink->all.count = reported; /* Ori does not check it */
        result->value = HOST_VALUE;
    }
    result->why_unknown = result->why_unknown ? result->why_unknown : active(e)->why_unknown;
    result->is_beyond_host = active(e)->is_beyond_host || stored_type(result->made.storage);
    result->has_branches = active(e)->has_branches;
    result->state = DONE;
    ori_of(e)->locals.count = active(e)->frame;
}

void report_cycle(evaluator *e, const node *use, folded *target)
{
    if (!target->is_in_cycle)
        set_label(fail(e, CODE_CYCLE, use->span, "`%s` is defined in terms of itself",
                       quote_name(e, use->text)),
                  "this use closes the circle");
    target->is_in_cycle = true;
}

/* Returns the next constant of its file that this one names, and that is still to be folded. */
static folded *next_dependency(evaluator *e, const binding *b, folded *self)
{
    while (self->next_use < b->use_count) {
        node *use = self->file->syntax->uses.items[b->first_use + self->next_use++];
        folded *target = use->kind == NODE_NAME ? table_get(&self->file->by_name, use->text) : NULL;
        if (!target)
            continue;
        use->meaning = target;
        if (target->presence != PRESENT || binding_of(target)->kind == BINDING_FUNCTION)
            continue;
        if (target->state == NOT_STARTED)
            return target;
        if (target->state == IN_PROGRESS)
            report_cycle(e, use, target);
    }
    return NULL;
}

/* Depth first, on a stack of its own, since a chain may be a million constants long. */
static void fold_chain(evaluator *e, folded *top)
{
    VECTOR(folded *) waiting = {0};
    enter_file(e, top->file);
    while (top) {
        top->state = IN_PROGRESS;
        folded *dependency = next_dependency(e, binding_of(top), top);
        if (dependency) {
            PUSH(e->scratch, waiting, top);
            top = dependency;
        } else {
            fold_binding(e, binding_of(top), top);
            top = waiting.count > 0 ? waiting.items[--waiting.count] : NULL;
        }
    }
}

static bool is_to_fold(const folded *f)
{
    return f->state == NOT_STARTED && binding_of(f)->kind != BINDING_FUNCTION;
}

void fold_constant(evaluator *e, folded *target)
{
    if (!is_to_fold(target))
        return;
    activation outer = *active(e);
    const call_site *call = e->call;
    constant_state constant = e->constant;
    bool was_dry = e->is_dry;
    paused_budget paused = pause_budget(e);
    e->call = NULL;
    e->is_dry = false;
    fold_chain(e, target);
    resume_budget(e, paused);
    e->is_dry = was_dry;
    e->constant = constant;
    e->call = call;
    *active(e) = outer;
    enter_file(e, outer.file);
}

void fold_main_file(evaluator *e)
{
    program *p = e->program;
    ori_file *f = ori_of(e)->main = open_ori_file(e, p->source, NULL);
    apply_base_options(e->world, p, f->scope);
    for (size_t i = 0; i < f->syntax->bindings.count; i++) /* `lower` writes an absent one too */
        if (is_to_fold(&f->folded[i]) &&
            (f->folded[i].presence != ABSENT || p->goal == EXLIT_GOAL_LOWER))
            fold_chain(e, &f->folded[i]);
    activate(e, f, 0);
}

evaluator *fold_module(ori_evaluator *own, world *w, program *p, scope *s)
{
    evaluator *e = start_ori(own, w, p, s);
    fold_main_file(e);
    return e;
}

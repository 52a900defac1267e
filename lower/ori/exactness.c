/* Finding whether a quantity takes part in an expression, before any of it is evaluated: the `1/3`
 * of `1/3 * wall` must not truncate. Types are static, so each expression is surveyed once. */
#include "lower/ori/exactness.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/compound.h"
#include "lower/ori/const_call.h"
#include "lower/ori/method.h"
#include "lower/value/convert.h"

enum { LONGEST_PATH = 32 };

bool holds_quantity(value v)
{
    while ((v.kind == VALUE_LIST || v.kind == VALUE_VARIANT) && v.count > 0)
        v = v.items[0];
    return v.kind == VALUE_QUANTITY || v.kind == VALUE_RECORD;
}

/* The value of a name, or of a path of fields and items from one; any item stands for all. */
static value glance(evaluator *e, node *n, bool sees_locals, int length)
{
    if (n->kind == NODE_LOCAL)
        return sees_locals ? local_at(e, n->integer)->value : HOST_VALUE;
    folded *target = n->kind == NODE_NAME || n->kind == NODE_MEMBER ? find_binding(e, n) : NULL;
    if (target)
        return glance_at(e, target);
    if ((n->kind != NODE_MEMBER && n->kind != NODE_INDEX) || length == LONGEST_PATH)
        return HOST_VALUE;
    value whole = glance(e, n->left, sees_locals, length + 1);
    size_t place;
    if (n->kind == NODE_INDEX)
        return sample_of(whole);
    return find_field(whole, n->text, &place) ? whole.items[place] : HOST_VALUE;
}

static bool survey(evaluator *e, node *n, bool sees_locals);

static bool survey_all(evaluator *e, node *first, bool sees_locals)
{
    for (node *n = first; n; n = n->next)
        if (survey(e, n, sees_locals))
            return true;
    return false;
}

/* A const function's arguments stand on their own. Ori has a `byte(65)` of its own, so that call
 * alone does not bring in quantities. */
static bool survey_call(evaluator *e, node *n, bool sees_locals)
{
    folded *target = find_binding(e, n);
    if (target)
        return gives_quantity(e, target);
    if (n->kind == NODE_CALL && n->has_sigil)
        return false;
    return survey_all(e, n->right, sees_locals) ||
           (n->kind == NODE_CALL && (active(e)->is_strict || !slice_is(n->text, "byte")) &&
            is_constructor(e, n->text));
}

/* The locals of a tail may not be bound yet. It is surveyed again when they are. */
static bool survey_tails(evaluator *e, const node *n)
{
    for (node *part = n->right; part && (n->integer || n->kind == NODE_MATCH); part = part->next)
        if ((n->kind == NODE_MATCH || !part->next) &&
            survey(e, part->kind == NODE_ARM ? part->right : part, false))
            return true;
    return false;
}

static bool survey_right(evaluator *e, node *n, bool sees_locals)
{
    switch ((node_kind)n->kind) {
    case NODE_QUANTITY:
        return true;
    case NODE_NAME:
    case NODE_LOCAL:
    case NODE_MEMBER:
        return holds_quantity(glance(e, n, sees_locals, 0));
    case NODE_CALL:
    case NODE_METHOD:
        return survey_call(e, n, sees_locals);
    case NODE_BLOCK:
    case NODE_MATCH:
    case NODE_FOR:
        return survey_tails(e, n);
    case NODE_IF:
        return survey(e, n->left, sees_locals) || survey(e, n->right, sees_locals);
    case NODE_LIST:
    case NODE_TEMPLATE:
    case NODE_RANGE:
    case NODE_NAMED:
    case NODE_SPREAD:
        return survey_all(e, n->right, sees_locals);
    default:
        return n->kind >= NODE_UNARY && n->right && survey(e, n->right, sees_locals);
    }
}

static bool survey(evaluator *e, node *n, bool sees_locals)
{
    while (!survey_right(e, n, sees_locals)) {
        if (n->kind < NODE_UNARY)
            return false;
        n = n->kind == NODE_IF ? n->right->next : n->left;
    }
    return true;
}

static value evaluate_as(evaluator *e, node *n, bool is_exact)
{
    if (!n->is_surveyed) {
        n->is_exact = survey(e, n, true);
        n->is_surveyed = true;
    }
    bool was_exact = active(e)->is_exact;
    active(e)->is_exact = is_exact || n->is_exact;
    active(e)->is_beyond_host |= n->is_exact;
    value v = evaluate(e, n);
    active(e)->is_exact = was_exact;
    return v;
}

value evaluate_whole(evaluator *e, node *n)
{
    return evaluate_as(e, n, false);
}

value evaluate_tail(evaluator *e, node *n)
{
    return evaluate_as(e, n, active(e)->is_exact);
}

value to_measure(evaluator *e, value v)
{
    if (v.kind != VALUE_QUANTITY || !v.unit)
        return v;
    need_catalogue(e);
    const unit *const bare[] = {e->world->bare_duration, e->world->bare_size};
    for (size_t i = 0; i < COUNT_OF(bare); i++) {
        number ratio;
        int64_t count;
        if (same_dimension(v.unit->dimension, bare[i]->dimension) &&
            find_ratio(e, v.unit, bare[i], false, &ratio) &&
            number_to_int64(number_multiply(e->math, v.magnitude, ratio), &count) &&
            (i == 0 || count >= 0))
            return machine_value(i == 0 ? VALUE_DURATION : VALUE_SIZE, count);
    }
    return v;
}

bool as_integer(evaluator *e, value v, int64_t *integer)
{
    *integer = v.integer;
    return v.kind == VALUE_INT ||
           (is_dimensionless(v) && number_to_int64(to_plain(e, v).magnitude, integer));
}

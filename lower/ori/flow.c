/* Control flow in a constant. A statement that only the host can run may have changed any local, so
 * it leaves its whole block to the host. */
#include "lower/ori/flow.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/compound.h"
#include "lower/ori/exactness.h"
#include "lower/ori/matching.h"
#include "lower/ori/prelude.h"
#include "lower/ori/type.h"
#include "support/unicode.h"

#define VOID_VALUE ((value){.kind = VALUE_TUPLE})

value evaluate_local(evaluator *e, const node *n)
{
    local_slot *slot = local_at(e, n->integer);
    slot->is_sole_owner &= n->is_borrowed;
    return slot->value;
}

/* A pattern that `let` or `for` binds cannot fail in a valid program. */
static value bind(evaluator *e, node *pattern, value v)
{
    value outcome = is_known(v) ? match_pattern(e, pattern, v) : v;
    return !is_known(outcome) || outcome.truth ? outcome : leave_to_host(e, pattern);
}

static value evaluate_let(evaluator *e, const node *n)
{
    value v = evaluate_whole(e, n->right);
    if (n->left->next && is_known(v))
        v = coerce(e, n->right, ori_annotation(e, n->left->next), v);
    v = bind(e, n->left, v);
    return is_known(v) ? VOID_VALUE : v;
}

static value evaluate_block(evaluator *e, const node *n)
{
    value v = VOID_VALUE;
    for (node *statement = n->right; statement && is_known(v); statement = statement->next)
        v = n->integer && !statement->next ? evaluate_tail(e, statement)
                                           : evaluate_whole(e, statement);
    return n->integer || !is_known(v) ? v : VOID_VALUE;
}

static value store(evaluator *e, node *target, value v);

/* Stores in an item or a field: in place where a local alone holds the whole, or else in a copy. */
static value store_part(evaluator *e, node *target, value v)
{
    value whole = target->left->kind == NODE_LOCAL ? local_at(e, target->left->integer)->value
                                                   : evaluate(e, target->left);
    value index = target->kind == NODE_INDEX ? evaluate_index(e, target, whole) : whole;
    size_t place = (size_t)index.integer;
    if (!is_known(index) ||
        (target->kind == NODE_MEMBER && !find_field(whole, target->text, &place)))
        return is_known(index) ? leave_to_host(e, target) : index;
    local_slot *slot = target->left->kind == NODE_LOCAL ? local_at(e, target->left->integer) : NULL;
    bool is_alike = whole.items[place].kind == v.kind;
    if (slot && slot->is_sole_owner && slot->value.items == whole.items && is_alike &&
        !has_items(v) && v.kind != VALUE_STRING) {
        ((value *)whole.items)[place] = v;
        return VOID_VALUE;
    }
    if (!is_alike && whole.kind == VALUE_LIST && !is_machine(v))
        return leave_to_host(e, target);
    value *items = arena_copy(arena_of(e), whole.items, whole.count * sizeof(value));
    items[place] = is_alike || whole.kind != VALUE_LIST ? v : to_exact(e, v);
    if (whole.kind == VALUE_LIST && items[place].kind != whole.items[place].kind)
        return fail_on_kind(e, target, describe(e, whole.items[place]), v);
    whole.headroom = whole.kind == VALUE_LIST ? NULL : whole.headroom;
    value done = store(e, target->left, with_items(e, target, whole, items, whole.count));
    if (target->left->kind == NODE_LOCAL)
        local_at(e, target->left->integer)->is_sole_owner = is_known(done);
    return done;
}

static value store(evaluator *e, node *target, value v)
{
    if (!is_known(v))
        return v;
    v.is_truncated = false;
    if (target->kind != NODE_LOCAL)
        return store_part(e, target, v);
    value old = local_at(e, target->integer)->value;
    if (!are_one_type(e, old, v))
        return fail_on_kind(e, target, describe(e, old), v);
    *local_at(e, target->integer) = (local_slot){v, false};
    return VOID_VALUE;
}

/* A guard or a filter; with none, true. */
static value evaluate_guard(evaluator *e, node *guard)
{
    value v = guard ? evaluate_whole(e, guard) : bool_value(true);
    return v.kind == VALUE_BOOL || !guard ? v : fail_on_kind(e, guard, "bool", v);
}

static value evaluate_match(evaluator *e, const node *n)
{
    value subject = evaluate_whole(e, n->left);
    for (node *arm = n->right; arm && is_known(subject); arm = arm->next) {
        value fits = match_pattern(e, arm->left, subject);
        fits = is_known(fits) && fits.truth ? evaluate_guard(e, arm->right->next) : fits;
        if (!is_known(fits) || fits.truth)
            return is_known(fits) ? evaluate_tail(e, arm->right) : fits;
    }
    return is_known(subject) ? pass_over(e, CODE_MISMATCH, n, "no arm of this `match` fits")
                             : subject;
}

static value start_jump(evaluator *e, const node *n, value carried)
{
    if (is_known(carried))
        active(e)->jump = (jump){n, carried};
    return is_known(carried) ? ERROR_VALUE : carried;
}

/* Returns the `break` or `continue` that was on its way to a loop, and puts its value in *v. */
static const node *land_jump(evaluator *e, const node *loop, value *v)
{
    const node *from = active(e)->jump.from;
    if (!from || from->kind == NODE_TRY || from->meaning != loop)
        return NULL;
    *v = active(e)->jump.value;
    active(e)->jump.from = NULL;
    return from;
}

static value evaluate_loop(evaluator *e, const node *n)
{
    for (;;) {
        value v = evaluate_whole(e, n->right);
        const node *landed = land_jump(e, n, &v);
        if (!is_known(v) || (landed && landed->kind == NODE_BREAK))
            return v;
    }
}

typedef struct iteration {
    const node *loop;
    value result; /* the list so far, or void; what is unknown ends the loop */
    bool is_over;
} iteration;

static void run_body(evaluator *e, iteration *it)
{
    const node *n = it->loop;
    value v = n->integer ? evaluate_tail(e, n->right) : evaluate_whole(e, n->right);
    const node *landed = land_jump(e, n, &v);
    v.is_truncated = false;
    if (!is_known(v))
        it->result = v;
    else if (landed && landed->right && !n->integer) /* Ori refuses a value here */
        it->result = leave_to_host(e, landed);
    else if (n->integer && (!landed || landed->right))
        it->result = extend_list(e, n->right, it->result, &v, 1);
    it->is_over = landed && landed->kind == NODE_BREAK;
}

/* Takes the item at a place, and moves past it. Returns false at the end. */
static bool next_item(value source, uint64_t *at, value *item)
{
    if (source.kind == VALUE_RANGE) {
        *item = machine_value(VALUE_INT, 0);
        return range_item(*source.range, (*at)++, &item->integer);
    }
    if (source.kind == VALUE_STRING) {
        character c = character_at(source.string, *at);
        *item = machine_value(VALUE_CHAR, c.code);
        *at += c.size;
        return c.size > 0;
    }
    if (*at < source.count)
        *item = source.items[*at];
    return (*at)++ < source.count;
}

static void run_clause(evaluator *e, iteration *it, node *clause)
{
    value source = evaluate_whole(e, clause->right);
    bool is_option = source.kind == VALUE_VARIANT && source.variant <= VARIANT_SOME;
    if (source.kind != VALUE_RANGE && source.kind != VALUE_STRING && source.kind != VALUE_LIST &&
        !is_option)
        it->result = is_known(source) ? leave_to_host(e, clause->right) : source;
    value item;
    for (uint64_t at = 0; is_known(it->result) && !it->is_over && next_item(source, &at, &item);) {
        value passes = bind(e, clause->left, item);
        passes = is_known(passes) ? evaluate_guard(e, clause->right->next) : passes;
        if (!is_known(passes))
            it->result = passes;
        else if (passes.truth && clause->next)
            run_clause(e, it, clause->next);
        else if (passes.truth)
            run_body(e, it);
    }
}

static value evaluate_for(evaluator *e, const node *n)
{
    iteration it = {n, n->integer ? (value){.kind = VALUE_LIST} : VOID_VALUE, false};
    run_clause(e, &it, n->left);
    return it.result;
}

/* Nothing runs in a branch that is not taken, nor while a jump is on its way. */
value evaluate_control(evaluator *e, node *n)
{
    bool is_jump = n->kind == NODE_BREAK || n->kind == NODE_CONTINUE;
    active(e)->has_branches = true;
    if (e->is_dry || active(e)->jump.from)
        return e->is_dry && !is_jump ? HOST_VALUE : ERROR_VALUE;
    switch ((node_kind)n->kind) {
    case NODE_BLOCK:
        return evaluate_block(e, n);
    case NODE_LET:
        return evaluate_let(e, n);
    case NODE_ASSIGN:
        return store(e, n->left, evaluate_whole(e, n->right));
    case NODE_MATCH:
        return evaluate_match(e, n);
    case NODE_FOR:
        return evaluate_for(e, n);
    case NODE_LOOP:
        return evaluate_loop(e, n);
    default:
        return start_jump(e, n, n->right ? evaluate_whole(e, n->right) : VOID_VALUE);
    }
}

/* The type of the right side says whether `Some(1) ?? …` gives `1` or `Some(1)`. */
value apply_coalesce(evaluator *e, const node *n, value left)
{
    active(e)->has_branches = true;
    if (!is_known(left) || left.kind != VALUE_VARIANT || left.variant >= VARIANT_LESS)
        return is_known(left) ? leave_to_host(e, n) : left;
    if (!is_success(left))
        return evaluate_tail(e, n->right);
    value right = evaluate_dry(e, n->right);
    bool is_wrapped = right.kind == VALUE_VARIANT && right.variant < VARIANT_LESS;
    if (right.kind == VALUE_HOST || (is_wrapped && left.items[0].kind == VALUE_VARIANT))
        return leave_to_host(e, n);
    if (!is_wrapped && is_known(right) && !are_one_type(e, left.items[0], right))
        return fail_on_kind(e, n->right, describe(e, left.items[0]), right);
    return is_wrapped ? left : left.items[0];
}

value apply_try(evaluator *e, const node *n, value left)
{
    if (!is_known(left) || left.kind != VALUE_VARIANT || left.variant >= VARIANT_LESS || e->is_dry)
        return is_known(left) ? leave_to_host(e, n) : left;
    return is_success(left) ? left.items[0] : start_jump(e, n, left);
}

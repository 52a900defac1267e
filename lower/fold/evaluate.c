/* Walking the tree. A chain of operators, however long, is a loop down the left edge and back. */
#include "lower/fold/evaluate.h"

value evaluate_dry(evaluator *e, node *n)
{
    bool was_dry = e->is_dry;
    e->is_dry = true;
    value v = evaluate(e, n);
    e->is_dry = was_dry;
    return v;
}

value evaluate_all(evaluator *e, node *first)
{
    size_t count = count_nodes(first);
    value *items = NEW_ARRAY(arena_of(e), value, count);
    value list = {.kind = VALUE_LIST, .items = items, .count = count};
    for (node *n = first; n; n = n->next) {
        *items = evaluate(e, n);
        list = is_known(*items) ? list : unknown_of(list, *items);
        items++;
    }
    return list;
}

bool are_one_type(evaluator *e, value a, value b)
{
    if (a.kind == VALUE_LIST && b.kind == VALUE_LIST)
        return a.count == 0 || b.count == 0 || are_one_type(e, a.items[0], b.items[0]);
    if (a.kind != VALUE_QUANTITY && b.kind != VALUE_QUANTITY)
        return a.kind == b.kind;
    a = to_exact(e, a);
    b = to_exact(e, b);
    return a.kind == b.kind && same_dimension(dimension_of(a.unit), dimension_of(b.unit));
}

/* In a function being declared, types are static in any dialect. Where they always are, checking
 * once is enough. */
static bool checks_both_branches(const evaluator *e, node *n)
{
    bool checks = !n->is_type_checked && (e->dialect->has_static_types || e->is_dry);
    n->is_type_checked |= e->dialect->has_static_types;
    return checks;
}

static value expect_bool(evaluator *e, const node *n, value v)
{
    return v.kind == VALUE_BOOL ? v : fail_on_kind(e, n, "bool", v);
}

/* Notes a branch's value, and holds it to the type of the branches before it. */
static void join_branch(evaluator *e, const node *branch, value v, value *model, value *result)
{
    if (is_known(*model) && is_known(v) && !are_one_type(e, *model, v)) {
        set_label(fail(e, CODE_MISMATCH, branch->span, "the branches of `if` have different types"),
                  "this is %s, and the first is %s", describe(e, v), describe(e, *model));
        *result = ERROR_VALUE;
    }
    *model = is_known(*model) ? *model : v;
}

static value evaluate_conditional(evaluator *e, node *n, value condition)
{
    value result = HOST_VALUE;
    value model = HOST_VALUE;
    bool is_settled = false;
    bool checks_both = checks_both_branches(e, n);
    for (node *branch = n->right;;) {
        condition = expect_bool(e, n->left, condition);
        bool is_taken = !is_settled && is_known(condition) && condition.truth;
        if (!is_settled && !is_known(condition))
            result = condition;
        is_settled |= is_taken || !is_known(condition);
        if (is_taken)
            result = evaluate(e, branch);
        if (checks_both)
            join_branch(e, branch, is_taken ? result : evaluate_dry(e, branch), &model, &result);
        else if (is_settled)
            return result;
        if (branch != n->right)
            return e->is_dry && result.kind == VALUE_ERROR && is_known(model) ? model : result;
        node *otherwise = branch->next;
        if (otherwise->kind != NODE_IF) {
            branch = otherwise;
            condition = bool_value(true);
            continue;
        }
        n = otherwise;
        branch = n->right;
        condition = is_settled ? evaluate_dry(e, n->left) : evaluate(e, n->left);
    }
}

static value evaluate_logical(evaluator *e, node *n, value left)
{
    left = expect_bool(e, n->left, left);
    if (is_known(left) && left.truth == (n->op == OP_AND))
        return expect_bool(e, n->right, evaluate(e, n->right));
    if (checks_both_branches(e, n))
        expect_bool(e, n->right, evaluate_dry(e, n->right));
    return left;
}

value apply_binary(evaluator *e, const node *n, value left, value right)
{
    if (!is_known(left) || !is_known(right))
        return unknown_of(left, right);
    if (left.kind == VALUE_QUANTITY && right.kind == VALUE_QUANTITY && n->op != OP_HOST)
        return quantity_binary(e, n, n->op, left, right);
    if (left.kind == VALUE_BOOL && right.kind == VALUE_BOOL && is_comparison(n->op))
        return compared(n->op, (order)(ORDER_EQUAL + left.truth - right.truth));
    return e->dialect->combine(e, n, left, right);
}

static value apply_unary(evaluator *e, node *n, value operand)
{
    if (!is_known(operand))
        return operand;
    if (n->op == OP_NOT)
        return operand.kind == VALUE_BOOL ? bool_value(!operand.truth)
                                          : expect_bool(e, n->left, operand);
    return operand.kind == VALUE_QUANTITY && n->op != OP_HOST ? quantity_unary(e, n, operand)
                                                              : e->dialect->member(e, n, operand);
}

static value apply(evaluator *e, node *n, value left)
{
    switch ((node_kind)n->kind) {
    case NODE_BINARY:
        if (n->op == OP_AND || n->op == OP_OR)
            return evaluate_logical(e, n, left);
        return apply_binary(e, n, left, evaluate(e, n->right));
    case NODE_UNARY:
        return apply_unary(e, n, left);
    case NODE_IF:
        return evaluate_conditional(e, n, left);
    default:
        return e->dialect->member(e, n, left);
    }
}

static value evaluate_leaf(evaluator *e, node *n)
{
    switch ((node_kind)n->kind) {
    case NODE_ERROR:
        return ERROR_VALUE;
    case NODE_BOOL:
        return bool_value(n->integer);
    case NODE_NAME:
    case NODE_UNIT:
        return e->dialect->name(e, n);
    case NODE_CALL:
        return e->dialect->call(e, n);
    default:
        return e->dialect->form(e, n);
    }
}

static value adopted(evaluator *e, const node *n, value v)
{
    return e->dialect->adopt ? e->dialect->adopt(e, n, v) : v;
}

typedef struct deep_evaluation {
    evaluator *e;
    node *n;
    value result;
} deep_evaluation;

static void evaluate_deep(void *argument)
{
    deep_evaluation *d = argument;
    d->result = evaluate(d->e, d->n);
}

static value evaluate_on_more_stack(evaluator *e, node *n)
{
    deep_evaluation d = {e, n, ERROR_VALUE};
    if (!run_deeper(&e->world->stack, evaluate_deep, &d))
        fail_on_depth(e, n);
    return d.result;
}

value evaluate(evaluator *e, node *n)
{
    if (is_full(&e->world->stack))
        return evaluate_on_more_stack(e, n);
    if (e->depth == e->most_depth)
        fail_on_depth(e, n);
    if (!spend(e, n, 1))
        return ERROR_VALUE;
    size_t bottom = e->spine.count;
    e->depth++;
    for (; acts_on_left(n); n = n->left)
        PUSH(&e->program->arena, e->spine, n);
    value v = adopted(e, n, evaluate_leaf(e, n));
    while (e->spine.count > bottom) {
        n = e->spine.items[--e->spine.count];
        v = spend(e, n, 1) ? adopted(e, n, apply(e, n, v)) : ERROR_VALUE;
    }
    e->depth--;
    return v;
}

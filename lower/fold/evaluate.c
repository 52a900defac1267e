/* Walking the tree. A chain of operators, however long, is a loop down the left edge and back. */
#include "lower/fold/evaluate.h"

#include "frontend/pasted.h"
#include "lower/fold/convert.h"
#include "lower/fold/function.h"
#include "lower/fold/literal.h"
#include "lower/fold/method.h"
#include "lower/fold/moment.h"
#include "lower/fold/ori.h"
#include "lower/fold/print.h"
#include "lower/number/digits.h"

/* Enough for a function to call itself a thousand times, which takes under 3 MiB of stack in an
 * optimised build. Only an instrumented one, with its larger frames, meets the second limit. */
enum { MAX_DEPTH = 2100, MAX_STACK = 4 << 20 };

static bool is_too_deep(folder *f)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (f->depth == 0)
        f->stack_start = here;
    return f->depth == MAX_DEPTH || (here < f->stack_start && f->stack_start - here > MAX_STACK);
}

static value evaluate_dry(folder *f, node *n)
{
    bool was_dry = f->is_dry;
    f->is_dry = true;
    value v = evaluate(f, n);
    f->is_dry = was_dry;
    return v;
}

value evaluate_all(folder *f, node *first)
{
    size_t count = count_nodes(first);
    value *items = NEW_ARRAY(arena_of(f), value, count);
    value list = {.kind = VALUE_LIST, .items = items, .count = count};
    for (node *n = first; n; n = n->next) {
        *items = evaluate(f, n);
        list = is_known(*items) ? list : unknown_of(list, *items);
        items++;
    }
    return list;
}

static bool are_one_type(value a, value b)
{
    if (a.kind == VALUE_LIST && b.kind == VALUE_LIST)
        return a.count == 0 || b.count == 0 || are_one_type(a.items[0], b.items[0]);
    return a.kind == b.kind &&
           (a.kind != VALUE_QUANTITY || same_dimension(dimension_of(a.unit), dimension_of(b.unit)));
}

static value evaluate_list(folder *f, const node *n)
{
    value list = evaluate_all(f, n->right);
    const node *item = n->right;
    for (size_t i = 0; is_known(list) && i < list.count; i++, item = item->next) {
        if (list.items[i].kind == VALUE_LIST)
            return pass_over(f, CODE_MISMATCH, n, "a list of lists needs the host compiler");
        if (are_one_type(list.items[0], list.items[i]))
            continue;
        if (!report_split_number(f->sink, item->span.start))
            set_label(fail(f, CODE_MISMATCH, item->span, "a list holds values of one type"),
                      "this is %s, and the first is %s", describe(f, list.items[i]),
                      describe(f, list.items[0]));
        return ERROR_VALUE;
    }
    return list;
}

static value evaluate_template(folder *f, const node *n)
{
    value parts = evaluate_all(f, n->right);
    buffer text = {.arena = arena_of(f)};
    for (size_t i = 0; is_known(parts) && i < parts.count; i++) {
        put_interpolated(&text, f, parts.items[i]);
        if (!spend(f, n, 1))
            return ERROR_VALUE;
    }
    return is_known(parts) ? string_value(buffer_slice(&text)) : parts;
}

static value evaluate_leaf(folder *f, node *n)
{
    switch ((node_kind)n->kind) {
    case NODE_HOST:
        return pass_over(f, CODE_UNKNOWN_NAME, n, "this needs the host compiler");
    case NODE_BOOL:
        return bool_value(n->integer);
    case NODE_NUMBER:
        f->names.numbers++;
        return f->is_exact ? checked(f, n, number_parse(f->math, n->text, (int)n->integer), NULL)
                           : machine_number(f, n, false);
    case NODE_DURATION:
        return machine_value(VALUE_DURATION, n->integer);
    case NODE_SIZE:
        return machine_value(VALUE_SIZE, n->integer);
    case NODE_QUANTITY:
        return evaluate_literal(f, n->span, n->text);
    case NODE_STRING:
        return string_value(n->text);
    case NODE_NAME:
        return f->ori ? evaluate_ori_name(f, n) : evaluate_calc_name(f, n);
    case NODE_UNIT:
        return n->meaning ? *(const value *)n->meaning : settle(f, n, evaluate_unit_name(f, n));
    case NODE_MOMENT:
        return evaluate_moment(f, n);
    case NODE_LIST:
        return evaluate_list(f, n);
    case NODE_TEMPLATE:
        return evaluate_template(f, n);
    case NODE_COMPOSITE:
        return evaluate_composite(f, n);
    case NODE_CALL:
        return f->ori ? call_ori_function(f, n) : call_calc_function(f, n);
    default:
        return ERROR_VALUE;
    }
}

/* Ori's types are static, and so are those in a function being declared. */
static bool checks_both_branches(const folder *f)
{
    return f->dialect == EXLIT_DIALECT_ORI || f->is_dry;
}

static value expect_bool(folder *f, const node *n, value v)
{
    return v.kind == VALUE_BOOL ? v : fail_on_kind(f, n, "bool", v);
}

/* Notes a branch's value, and holds it to the type of the branches before it. */
static void join_branch(folder *f, const node *branch, value v, value *model, value *result)
{
    if (is_known(*model) && is_known(v) && !are_one_type(*model, v)) {
        set_label(fail(f, CODE_MISMATCH, branch->span, "the branches of `if` have different types"),
                  "this is %s, and the first is %s", describe(f, v), describe(f, *model));
        *result = ERROR_VALUE;
    }
    *model = is_known(*model) ? *model : v;
}

static value evaluate_conditional(folder *f, const node *n, value condition)
{
    value result = HOST_VALUE;
    value model = HOST_VALUE;
    bool is_settled = false;
    for (node *branch = n->right;;) {
        condition = expect_bool(f, n->left, condition);
        bool is_taken = !is_settled && is_known(condition) && condition.truth;
        if (!is_settled && !is_known(condition))
            result = condition;
        is_settled |= is_taken || !is_known(condition);
        if (is_taken)
            result = evaluate(f, branch);
        if (checks_both_branches(f))
            join_branch(f, branch, is_taken ? result : evaluate_dry(f, branch), &model, &result);
        else if (is_settled)
            return result;
        if (branch != n->right)
            return f->is_dry && result.kind == VALUE_ERROR && is_known(model) ? model : result;
        node *otherwise = branch->next;
        if (otherwise->kind != NODE_IF) {
            branch = otherwise;
            condition = bool_value(true);
            continue;
        }
        n = otherwise;
        branch = n->right;
        condition = is_settled ? evaluate_dry(f, n->left) : evaluate(f, n->left);
    }
}

static value evaluate_logical(folder *f, const node *n, value left)
{
    left = expect_bool(f, n->left, left);
    if (is_known(left) && left.truth == (n->op == OP_AND))
        return expect_bool(f, n->right, evaluate(f, n->right));
    if (checks_both_branches(f))
        expect_bool(f, n->right, evaluate_dry(f, n->right));
    return left;
}

static value apply_to_strings(folder *f, const node *n, slice left, slice right)
{
    if (!spend(f, n, (left.size + right.size) / 16))
        return ERROR_VALUE;
    if (n->op == OP_ADD) {
        char *joined = arena_allocate(arena_of(f), left.size + right.size);
        memcpy(joined, left.start, left.size);
        memcpy(joined + left.size, right.start, right.size);
        return string_value((slice){joined, left.size + right.size});
    }
    int sign = memcmp(left.start, right.start, left.size < right.size ? left.size : right.size);
    sign = sign ? sign : (left.size > right.size) - (left.size < right.size);
    return compared(n->op, (order)(ORDER_EQUAL + (sign > 0) - (sign < 0)));
}

value apply_binary(folder *f, const node *n, value left, value right)
{
    if (!is_known(left) || !is_known(right))
        return unknown_of(left, right);
    if (n->op == OP_HOST || left.kind == VALUE_LIST || left.kind == VALUE_RECORD)
        return pass_over(f, CODE_MISMATCH, n, "this operator needs the host compiler");
    if (left.kind == VALUE_QUANTITY && right.kind == VALUE_QUANTITY)
        return quantity_binary(f, n, n->op, left, right);
    if (is_machine(left) && is_machine(right))
        return machine_binary(f, n, left, right);
    if (left.kind == VALUE_MOMENT || right.kind == VALUE_MOMENT)
        return moment_binary(f, n, left, right);
    if (left.kind == VALUE_STRING && right.kind == VALUE_STRING &&
        (n->op == OP_ADD || is_comparison(n->op)))
        return apply_to_strings(f, n, left.string, right.string);
    if (left.kind == VALUE_BOOL && right.kind == VALUE_BOOL && is_comparison(n->op))
        return compared(n->op, (order)(ORDER_EQUAL + left.truth - right.truth));
    return fail_on_operands(f, n, left, right);
}

static value apply_unary(folder *f, const node *n, value operand)
{
    if (!is_known(operand))
        return operand;
    if (n->op == OP_HOST)
        return pass_over(f, CODE_MISMATCH, n, "this needs the host compiler");
    if (n->op == OP_NOT)
        return operand.kind == VALUE_BOOL ? bool_value(!operand.truth)
                                          : expect_bool(f, n->left, operand);
    if (operand.kind == VALUE_QUANTITY)
        return quantity_unary(f, n, operand);
    return is_machine(operand) ? machine_unary(f, n, operand)
                               : fail_on_kind(f, n->left, "a number", operand);
}

static value apply_index(folder *f, const node *n, value list, value index)
{
    if (!is_known(list) || !is_known(index))
        return unknown_of(list, index);
    int64_t place = index.integer;
    if (list.kind != VALUE_LIST)
        return pass_over(f, CODE_MISMATCH, n, "only a list can be indexed here");
    if (index.kind != VALUE_INT &&
        !(is_dimensionless(index) && number_to_int64(to_plain(f, index).magnitude, &place)))
        return fail_on_kind(f, n->right, "a whole number", index);
    if (place >= 0 && (uint64_t)place < list.count)
        return list.items[place];
    fail(f, CODE_OUT_OF_RANGE, n->right->span,
         "this index is out of range: the list's length is %zu", list.count);
    return ERROR_VALUE;
}

static value apply(folder *f, node *n, value left)
{
    switch ((node_kind)n->kind) {
    case NODE_BINARY:
        if (n->op == OP_AND || n->op == OP_OR)
            return evaluate_logical(f, n, left);
        return apply_binary(f, n, left, evaluate(f, n->right));
    case NODE_UNARY:
        return apply_unary(f, n, left);
    case NODE_IF:
        return evaluate_conditional(f, n, left);
    case NODE_MEMBER:
    case NODE_METHOD:
        return evaluate_member(f, n, left);
    case NODE_INDEX:
        return apply_index(f, n, left, evaluate(f, n->right));
    case NODE_CONVERT:
        return evaluate_conversion(f, n, left);
    case NODE_PRESENT:
        return evaluate_presentation(f, n, left);
    default:
        return apply_to_moment(f, n, left);
    }
}

/* The least int has no positive twin, so a number takes its sign before it is checked. */
static bool is_signed_number(const folder *f, const node *n)
{
    return !f->is_exact && n->kind == NODE_UNARY && n->op == OP_NEGATE &&
           n->left->kind == NODE_NUMBER;
}

static value evaluate_start(folder *f, node *n)
{
    if (is_signed_number(f, n))
        return machine_number(f, n->left, true);
    return n->kind == NODE_METHOD ? call_factory(f, n) : evaluate_leaf(f, n);
}

static value in_mode(folder *f, const node *n, value v)
{
    if (f->is_counting)
        return as_counts(f, n->span, v);
    return f->is_exact && is_machine(v) ? to_exact(f, v) : v;
}

value evaluate(folder *f, node *n)
{
    if (is_too_deep(f) && !f->is_over_budget) {
        set_help(fail(f, CODE_PAST_LIMIT, n->span, "calls are nested too deeply"),
                 "look for a recursion that does not end");
        f->is_over_budget = true;
    }
    if (!spend(f, n, 1))
        return ERROR_VALUE;
    size_t bottom = f->spine.count;
    f->depth++;
    for (; acts_on_left(n) && !is_signed_number(f, n) && !is_factory_call(f, n); n = n->left)
        PUSH(&f->program->arena, f->spine, n);
    value v = in_mode(f, n, evaluate_start(f, n));
    while (f->spine.count > bottom) {
        n = f->spine.items[--f->spine.count];
        v = spend(f, n, 1) ? in_mode(f, n, apply(f, n, v)) : ERROR_VALUE;
    }
    f->depth--;
    return v;
}

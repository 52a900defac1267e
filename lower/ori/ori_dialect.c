/* What the walk asks of the ori dialect: its literals, lists and templates, and who does the rest.
 */
#include "frontend/pasted.h"
#include "lower/calc/use.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/machine.h"
#include "lower/ori/method.h"
#include "lower/ori/quantity_literal.h"
#include "lower/print/print.h"

static value evaluate_list(evaluator *e, const node *n)
{
    value list = evaluate_all(e, n->right);
    const node *item = n->right;
    for (size_t i = 0; is_known(list) && i < list.count; i++, item = item->next) {
        if (list.items[i].kind == VALUE_LIST)
            return pass_over(e, CODE_MISMATCH, n, "a list of lists needs the host compiler");
        if (are_one_type(list.items[0], list.items[i]))
            continue;
        if (!report_split_number(e->sink, item->span.start))
            set_label(fail(e, CODE_MISMATCH, item->span, "a list holds values of one type"),
                      "this is %s, and the first is %s", describe(e, list.items[i]),
                      describe(e, list.items[0]));
        return ERROR_VALUE;
    }
    return list;
}

static value evaluate_template(evaluator *e, const node *n)
{
    value parts = evaluate_all(e, n->right);
    buffer text = {.arena = arena_of(e)};
    for (size_t i = 0; is_known(parts) && i < parts.count; i++) {
        put_interpolated(&text, e, parts.items[i]);
        if (!spend(e, n, 1))
            return ERROR_VALUE;
    }
    return is_known(parts) ? string_value(buffer_slice(&text)) : parts;
}

static value apply_to_strings(evaluator *e, const node *n, slice left, slice right)
{
    if (!spend(e, n, (left.size + right.size) / 16))
        return ERROR_VALUE;
    if (n->op == OP_ADD) {
        char *joined = arena_allocate(arena_of(e), left.size + right.size);
        memcpy(joined, left.start, left.size);
        memcpy(joined + left.size, right.start, right.size);
        return string_value((slice){joined, left.size + right.size});
    }
    int sign = memcmp(left.start, right.start, left.size < right.size ? left.size : right.size);
    sign = sign ? sign : (left.size > right.size) - (left.size < right.size);
    return compared(n->op, (order)(ORDER_EQUAL + (sign > 0) - (sign < 0)));
}

static value apply_index(evaluator *e, const node *n, value list, value index)
{
    if (!is_known(list) || !is_known(index))
        return unknown_of(list, index);
    int64_t place = index.integer;
    if (list.kind != VALUE_LIST)
        return pass_over(e, CODE_MISMATCH, n, "only a list can be indexed here");
    if (index.kind != VALUE_INT &&
        !(is_dimensionless(index) && number_to_int64(to_plain(e, index).magnitude, &place)))
        return fail_on_kind(e, n->right, "a whole number", index);
    if (place >= 0 && (uint64_t)place < list.count)
        return list.items[place];
    fail(e, CODE_OUT_OF_RANGE, n->right->span,
         "this index is out of range: the list's length is %zu", list.count);
    return ERROR_VALUE;
}

static value evaluate_number(evaluator *e, const node *n, bool is_negated)
{
    if (!ori_of(e)->is_exact)
        return machine_number(e, n, is_negated);
    number x = number_parse(e->math, n->text, (int)n->integer);
    return checked(e, n, is_negated ? number_negate(e->math, x) : x, NULL);
}

static value evaluate_form(evaluator *e, node *n)
{
    switch ((node_kind)n->kind) {
    case NODE_NUMBER:
        return evaluate_number(e, n, false);
    case NODE_UNARY:
        return evaluate_number(e, n->left, true);
    case NODE_DURATION:
        return machine_value(VALUE_DURATION, n->integer);
    case NODE_SIZE:
        return machine_value(VALUE_SIZE, n->integer);
    case NODE_QUANTITY:
        return evaluate_literal(e, n->span, n->text);
    case NODE_STRING:
        return string_value(n->text);
    case NODE_LIST:
        return evaluate_list(e, n);
    case NODE_TEMPLATE:
        return evaluate_template(e, n);
    case NODE_MEMBER:
    case NODE_METHOD:
        return is_factory_call(e, n) ? call_factory(e, n)
                                     : evaluate_member(e, n, evaluate(e, n->left));
    default:
        return pass_over(e, CODE_UNKNOWN_NAME, n, "this needs the host compiler");
    }
}

static value apply_to(evaluator *e, node *n, value receiver)
{
    if (n->kind == NODE_INDEX)
        return apply_index(e, n, receiver, evaluate(e, n->right));
    if (n->kind != NODE_UNARY)
        return evaluate_member(e, n, receiver);
    if (n->op == OP_HOST)
        return pass_over(e, CODE_MISMATCH, n, "this needs the host compiler");
    return is_machine(receiver) ? machine_unary(e, n, receiver)
                                : fail_on_kind(e, n->left, "a number", receiver);
}

static value combine(evaluator *e, const node *n, value left, value right)
{
    if (n->op == OP_HOST || left.kind == VALUE_LIST || left.kind == VALUE_RECORD)
        return pass_over(e, CODE_MISMATCH, n, "this operator needs the host compiler");
    if (is_machine(left) && is_machine(right))
        return machine_binary(e, n, left, right);
    if (left.kind == VALUE_STRING && right.kind == VALUE_STRING &&
        (n->op == OP_ADD || is_comparison(n->op)))
        return apply_to_strings(e, n, left.string, right.string);
    return fail_on_operands(e, n, left, right);
}

static value adopt(evaluator *e, const node *n, value v)
{
    (void)n;
    return ori_of(e)->is_exact && is_machine(v) ? to_exact(e, v) : v;
}

const dialect ori_dialect = {.name = evaluate_ori_name,
                             .call = call_ori_function,
                             .member = apply_to,
                             .form = evaluate_form,
                             .combine = combine,
                             .adopt = adopt,
                             .load_catalogue = load_catalogue,
                             .put_value = put_ori_value,
                             .has_static_types = true,
                             .quantity_mark = "#",
                             .quantity_gap = "",
                             .power_sign = "**",
                             .where_units_go = " in a `--units` file"};

/* What the walk asks of the ori dialect, and which of its parts answers. */
#include "lower/calc/use.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/cast.h"
#include "lower/ori/comparison.h"
#include "lower/ori/compound.h"
#include "lower/ori/const_call.h"
#include "lower/ori/flow.h"
#include "lower/ori/machine.h"
#include "lower/ori/method.h"
#include "lower/ori/numeral.h"
#include "lower/ori/quantity_literal.h"
#include "lower/print/print.h"

static value evaluate_template(evaluator *e, const node *n)
{
    value parts = evaluate_all(e, n->right);
    buffer text = {.arena = arena_of(e)};
    value joined = is_known(parts) ? string_value(slice_of("")) : parts;
    for (size_t i = 0; is_known(joined) && i < parts.count; i++)
        joined = put_text(&text, e, n, parts.items[i], false);
    return joined;
}

/* What stands before the dot may be a value, a type or a module. */
static value evaluate_qualified(evaluator *e, node *n)
{
    if (is_factory_call(e, n))
        return call_factory(e, n);
    folded *target = find_binding(e, n);
    if (!target)
        return evaluate_member(e, n, evaluate(e, n->left));
    return n->kind == NODE_METHOD ? call_const_function(e, n, target) : evaluate_ori_name(e, n);
}

static value evaluate_length(evaluator *e, const node *n)
{
    const value *list = active(e)->indexed;
    return list && list->kind == VALUE_LIST ? machine_value(VALUE_INT, (int64_t)list->count)
                                            : leave_to_host(e, n);
}

static value evaluate_form(evaluator *e, node *n)
{
    switch ((node_kind)n->kind) {
    case NODE_NUMBER:
        return evaluate_numeral(e, n, false);
    case NODE_UNARY:
        return evaluate_numeral(e, n->left, true);
    case NODE_DURATION:
        return machine_value(VALUE_DURATION, n->integer);
    case NODE_SIZE:
        return machine_value(VALUE_SIZE, n->integer);
    case NODE_CHAR:
        return machine_value(VALUE_CHAR, n->integer);
    case NODE_QUANTITY:
        return evaluate_literal(e, n->span, n->text);
    case NODE_STRING:
        return string_value(n->text);
    case NODE_LOCAL:
        return evaluate_local(e, n);
    case NODE_LENGTH:
        return evaluate_length(e, n);
    case NODE_NAMED:
        return evaluate(e, n->right);
    case NODE_LIST:
        return evaluate_list(e, n);
    case NODE_TUPLE:
        return evaluate_tuple(e, n);
    case NODE_STRUCT:
        return evaluate_struct(e, n);
    case NODE_RANGE:
        return evaluate_range(e, n);
    case NODE_TEMPLATE:
        return evaluate_template(e, n);
    case NODE_MEMBER:
    case NODE_METHOD:
        return evaluate_qualified(e, n);
    default:
        return n->kind >= NODE_BLOCK && n->kind <= NODE_CONTINUE ? evaluate_control(e, n)
                                                                 : leave_to_host(e, n);
    }
}

static value apply_sign(evaluator *e, const node *n, value operand)
{
    if (n->op == OP_HOST || operand.kind == VALUE_STRUCT)
        return leave_to_host(e, n);
    if (operand.kind == VALUE_BYTE && n->op == OP_BIT_NOT)
        return machine_value(VALUE_BYTE, UINT8_MAX - operand.integer);
    return is_machine(operand) ? machine_unary(e, n, operand)
                               : fail_on_kind(e, n->left, "a number", operand);
}

static value apply_to(evaluator *e, node *n, value receiver)
{
    switch ((node_kind)n->kind) {
    case NODE_INDEX: {
        value place = evaluate_index(e, n, receiver);
        return is_known(place) ? receiver.items[place.integer] : place;
    }
    case NODE_UNARY:
        return apply_sign(e, n, receiver);
    case NODE_CAST:
        return apply_cast(e, n, receiver);
    case NODE_COALESCE:
        return apply_coalesce(e, n, receiver);
    case NODE_TRY:
        return apply_try(e, n, receiver);
    default:
        return evaluate_member(e, n, receiver);
    }
}

/* A struct may have operators of its own. */
static value combine(evaluator *e, const node *n, value left, value right)
{
    if (is_machine(left) && is_machine(right) && n->op != OP_HOST)
        return machine_binary(e, n, left, right);
    if (n->op == OP_HOST || left.kind == VALUE_STRUCT || right.kind == VALUE_STRUCT ||
        left.kind == VALUE_RECORD)
        return leave_to_host(e, n);
    if ((is_machine(left) && right.kind == VALUE_QUANTITY) ||
        (is_machine(right) && left.kind == VALUE_QUANTITY)) {
        check_scaling(e, n, left, right); /* a quantity has turned up where none was foreseen */
        active(e)->is_beyond_host = true;
        return apply_binary(e, n, to_exact(e, left), to_exact(e, right));
    }
    if (is_comparison(n->op) && left.kind == right.kind)
        return compare_values(e, n, n->op, left, right);
    if (n->op == OP_ADD && left.kind == VALUE_STRING && right.kind == VALUE_STRING)
        return join_strings(e, n, left, right.string);
    if (n->op == OP_ADD && left.kind == VALUE_LIST && right.kind == VALUE_LIST)
        return extend_list(e, n->right, left, right.items, right.count);
    if (left.kind == VALUE_BYTE)
        return byte_binary(e, n, left, right);
    return left.kind == VALUE_LIST ? leave_to_host(e, n) : fail_on_operands(e, n, left, right);
}

static value adopt(evaluator *e, const node *n, value v)
{
    activation *a = active(e);
    if (!a->is_exact)
        return v;
    if (v.is_truncated && (n->kind == NODE_NAME || n->kind == NODE_LOCAL))
        warn_of_truncated_factor(e, n, v, "quantity");
    a->has_met_float |= v.kind == VALUE_FLOAT;
    a->has_divided |= n->kind == NODE_BINARY && n->op == OP_DIVIDE;
    return is_machine(v) ? to_exact(e, v) : v;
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
                             .xor_sign = "^",
                             .where_units_go = " in a `--units` file"};

/* The order of Ori's values. Lists, tuples and variants compare item by item. A struct's order is
 * its type's business, and so the host's. */
#include "lower/ori/comparison.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/prelude.h"

static value ordering(int sign)
{
    return bare_variant((variant)(VARIANT_EQUAL + (sign > 0) - (sign < 0)));
}

static value order_of_sizes(size_t left, size_t right)
{
    return ordering((left > right) - (left < right));
}

static value order_of_strings(evaluator *e, const node *n, slice left, slice right)
{
    size_t shared = left.size < right.size ? left.size : right.size;
    if (!spend(e, n, shared / 16))
        return ERROR_VALUE;
    int sign = shared > 0 ? memcmp(left.start, right.start, shared) : 0;
    return sign ? ordering(sign) : order_of_sizes(left.size, right.size);
}

static value order_of_items(evaluator *e, const node *n, value left, value right)
{
    if (left.kind == VALUE_VARIANT && left.variant != right.variant)
        return strcmp(variant_type(left.variant), variant_type(right.variant)) == 0
                   ? order_of_sizes(left.variant, right.variant)
                   : fail_on_operands(e, n, left, right);
    for (size_t i = 0; i < left.count && i < right.count; i++) {
        value found = spend(e, n, 1) ? order_of(e, n, left.items[i], right.items[i]) : ERROR_VALUE;
        if (!is_known(found) || found.variant != VARIANT_EQUAL)
            return found;
    }
    return order_of_sizes(left.count, right.count);
}

/* As if the user had written the operator. */
static value apply_operator(evaluator *e, const node *n, operator_kind op, value left, value right)
{
    node whole = {.kind = NODE_HOST, .span = n->span};
    bool has_sides = n->kind == NODE_BINARY;
    node written = {.kind = NODE_BINARY,
                    .op = (uint8_t)op,
                    .span = n->span,
                    .left = has_sides ? n->left : &whole,
                    .right = has_sides ? n->right : &whole};
    return apply_binary(e, &written, left, right);
}

static bool is_numeric(value v)
{
    return is_machine(v) || v.kind == VALUE_QUANTITY || v.kind == VALUE_BOOL;
}

value order_of(evaluator *e, const node *n, value left, value right)
{
    if (is_numeric(left) && is_numeric(right)) {
        value is_less = apply_operator(e, n, OP_LESS, left, right);
        value is_greater =
            is_known(is_less) ? apply_operator(e, n, OP_GREATER, left, right) : is_less;
        return is_known(is_greater) ? ordering(is_greater.truth - is_less.truth) : is_greater;
    }
    if (left.kind == VALUE_STRUCT || left.kind == VALUE_RECORD || left.kind == VALUE_RANGE)
        return leave_to_host(e, n);
    if (left.kind != right.kind)
        return fail_on_operands(e, n, left, right);
    if (left.kind == VALUE_STRING)
        return order_of_strings(e, n, left.string, right.string);
    return has_items(left) ? order_of_items(e, n, left, right)
                           : order_of_sizes((size_t)left.integer, (size_t)right.integer);
}

value compare_values(evaluator *e, const node *n, operator_kind op, value left, value right)
{
    if (is_numeric(left) && is_numeric(right))
        return apply_operator(e, n, op, left, right);
    value found = order_of(e, n, left, right);
    return is_known(found) ? compared(op, (order)(ORDER_EQUAL + (int)found.variant - VARIANT_EQUAL))
                           : found;
}

/* What the walk asks of the calc dialect, and who answers. */
#include "lower/calc/conversion.h"
#include "lower/calc/function.h"
#include "lower/calc/moment.h"
#include "lower/calc/name.h"
#include "lower/calc/use.h"
#include "lower/print/print.h"

static value evaluate_form(evaluator *e, node *n)
{
    if (n->kind == NODE_MOMENT)
        return evaluate_moment(e, n);
    if (n->kind == NODE_COMPOSITE)
        return evaluate_composite(e, n);
    current_line(e)->names.numbers++;
    if (e->is_dry && n->op == OP_HOST)
        return HOST_VALUE;
    return checked(e, n, number_parse(e->math, n->text, (int)n->integer), NULL);
}

static value apply_to(evaluator *e, node *n, value receiver)
{
    switch ((node_kind)n->kind) {
    case NODE_UNARY:
        return fail_on_kind(e, n->left, "a number", receiver);
    case NODE_CONVERT:
        return evaluate_conversion(e, n, receiver);
    case NODE_PRESENT:
        return evaluate_presentation(e, n, receiver);
    default:
        return apply_to_moment(e, n, receiver);
    }
}

static value combine(evaluator *e, const node *n, value left, value right)
{
    return left.kind == VALUE_MOMENT || right.kind == VALUE_MOMENT
               ? moment_binary(e, n, left, right)
               : fail_on_operands(e, n, left, right);
}

const dialect calc_dialect = {.name = evaluate_calc_name,
                              .call = call_calc_function,
                              .member = apply_to,
                              .form = evaluate_form,
                              .combine = combine,
                              .load_catalogue = load_catalogue,
                              .put_value = put_calc_value,
                              .adds_currencies = true,
                              .quantity_mark = "",
                              .quantity_gap = " ",
                              .power_sign = "^",
                              .xor_sign = "xor",
                              .where_units_go = ""};

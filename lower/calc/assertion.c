/* `assert` and `assert_eq`, which show both sides when they fail. */
#include "lower/calc/assertion.h"

#include "lower/fold/evaluate.h"
#include "lower/print/print.h"

static value are_equal(evaluator *e, const statement *s, value arguments)
{
    node comparison = {.kind = NODE_BINARY,
                       .op = OP_EQUAL,
                       .span = s->span,
                       .left = s->value,
                       .right = s->value->next};
    if (arguments.count == 2)
        return apply_binary(e, &comparison, arguments.items[0], arguments.items[1]);
    comparison.op = OP_SUBTRACT;
    value distance = apply_binary(e, &comparison, arguments.items[0], arguments.items[1]);
    if (distance.kind == VALUE_QUANTITY)
        distance.magnitude = number_abs(e->math, distance.magnitude);
    comparison.op = OP_LESS_EQUAL;
    comparison.right = s->value->next->next;
    return apply_binary(e, &comparison, distance, arguments.items[2]);
}

/* assert(condition), and assert_eq(a, b) or assert_eq(a, b, tolerance) */
void run_assertion(evaluator *e, const statement *s)
{
    bool compares = slice_is(s->name, "assert_eq");
    node call = {.kind = NODE_CALL, .span = s->span, .text = s->name, .right = s->value};
    value arguments = evaluate_all(e, s->value);
    if (!check_argument_count(e, &call, compares ? 2 : 1, compares ? 3 : 1) || !is_known(arguments))
        return;
    value holds = compares ? are_equal(e, s, arguments) : arguments.items[0];
    if (holds.kind != VALUE_BOOL) {
        fail_on_kind(e, s->value, "bool", holds);
    } else if (!holds.truth) {
        diagnostic *d = fail(e, CODE_FAILED_ASSERTION, s->span, "assertion failed");
        bool is_comparing =
            !compares && s->value->kind == NODE_BINARY && is_comparison(s->value->op);
        if (!compares && !is_comparing)
            return;
        value left = compares ? arguments.items[0] : evaluate(e, s->value->left);
        value right = compares ? arguments.items[1] : evaluate(e, s->value->right);
        if (is_known(left) && is_known(right)) {
            add_note(d, " left: %s", quote_name(e, slice_of(value_text(e, left))));
            add_note(d, "right: %s", quote_name(e, slice_of(value_text(e, right))));
        }
    }
}

/* The built-in functions that compare or combine quantities of any one dimension. */
#include "lower/calc/function.h"
#include "lower/fold/rounding.h"
#include "lower/value/convert.h"
#include "lower/value/quantity.h"

enum { MOST_ARGUMENTS = 256 };

/* The first of two, unless the second is beyond it. */
static value further(evaluator *e, const node *n, operator_kind beyond, value first, value second)
{
    value stays = is_known(first)
                      ? quantity_binary(e, n, beyond == OP_LESS ? OP_LESS_EQUAL : OP_GREATER_EQUAL,
                                        first, second)
                      : first;
    if (!is_known(stays))
        return stays;
    return stays.truth || number_is_nan(first.magnitude) ? first : second;
}

static value call_extreme(evaluator *e, const node *n, const value *arguments, size_t count,
                          int beyond)
{
    value extreme = arguments[0];
    for (size_t i = 1; i < count; i++)
        extreme = further(e, n, (operator_kind)beyond, extreme, arguments[i]);
    return extreme;
}

static value call_clamp(evaluator *e, const node *n, const value *arguments, size_t count,
                        int variant)
{
    (void)count, (void)variant;
    value is_empty = quantity_binary(e, n, OP_GREATER, arguments[0], arguments[2]);
    if (!is_known(is_empty))
        return is_empty;
    if (is_empty.truth) {
        set_help(
            fail(e, CODE_OUT_OF_RANGE, n->span, "the low bound of `clamp` is above its high one"),
            "the order is `clamp(low, x, high)`");
        return ERROR_VALUE;
    }
    return further(e, n, OP_LESS, further(e, n, OP_GREATER, arguments[1], arguments[0]),
                   arguments[2]);
}

bool find_size_in(evaluator *e, const node *n, value v, value model, number *size)
{
    number ratio;
    if (!find_ratio(e, v.unit, model.unit, true, &ratio)) {
        fail_on_operands(e, n, model, v);
        return false;
    }
    *size = number_multiply(e->math, v.magnitude, ratio);
    return true;
}

static value call_hypot(evaluator *e, const node *n, const value *arguments, size_t count,
                        int variant)
{
    (void)variant;
    number squares = number_of(0);
    for (size_t i = 0; i < count; i++) {
        number side;
        if (!find_size_in(e, n, arguments[i], arguments[0], &side))
            return ERROR_VALUE;
        squares = number_add(e->math, squares, number_multiply(e->math, side, side));
    }
    return checked(e, n, number_power(e->math, squares, (number){2, {1}}), arguments[0].unit);
}

static value call_sign(evaluator *e, const node *n, const value *arguments, size_t count,
                       int variant)
{
    (void)count, (void)variant;
    order side = number_compare(e->math, arguments[0].magnitude, number_of(0));
    if (side == ORDER_NAN)
        return quantity(arguments[0].magnitude, NULL);
    return checked(e, n,
                   side == ORDER_UNDECIDED ? number_fault(FAULT_UNDECIDED)
                                           : number_of((int)side - ORDER_EQUAL),
                   NULL);
}

static value call_mod(evaluator *e, const node *n, const value *arguments, size_t count,
                      int variant)
{
    (void)count, (void)variant;
    return quantity_binary(e, n, OP_MODULO, arguments[0], arguments[1]);
}

/* round_in(step, x), which is in the step's unit */
static value call_round_in(evaluator *e, const node *n, const value *arguments, size_t count,
                           int mode)
{
    (void)count;
    value v = convert(e, n->span, arguments[1], arguments[0].unit);
    if (!is_known(v))
        return v;
    number steps = number_round(
        e->math, number_divide(e->math, v.magnitude, number_abs(e->math, arguments[0].magnitude)),
        (rounding)mode);
    number rounded = number_multiply(e->math, steps, number_abs(e->math, arguments[0].magnitude));
    note_rounding(e, n, v, rounded);
    value result = checked(e, n, rounded, v.unit);
    result.is_difference = v.is_difference;
    return result;
}

static value call_square(evaluator *e, const node *n, const value *arguments, size_t count,
                         int variant)
{
    (void)count, (void)variant;
    return quantity_power(e, n, arguments[0], number_of(2));
}

static value call_value_of(evaluator *e, const node *n, const value *arguments, size_t count,
                           int variant)
{
    (void)count, (void)variant;
    return checked(e, n, arguments[0].magnitude, NULL);
}

static value call_is_special(evaluator *e, const node *n, const value *arguments, size_t count,
                             int asks_nan)
{
    (void)e, (void)n, (void)count;
    number x = arguments[0].magnitude;
    return bool_value(!number_is_finite(x) && number_is_nan(x) == (asks_nan != 0));
}

const builtin quantity_builtins[] = {
    {"min", 1, MOST_ARGUMENTS, call_extreme, OP_LESS, false},
    {"max", 1, MOST_ARGUMENTS, call_extreme, OP_GREATER, false},
    {"clamp", 3, 3, call_clamp, 0, false},
    {"hypot", 1, MOST_ARGUMENTS, call_hypot, 0, false},
    {"sign", 1, 1, call_sign, 0, false},
    {"mod", 2, 2, call_mod, 0, false},
    {"round_in", 2, 2, call_round_in, ROUND_HALF_AWAY, false},
    {"floor_in", 2, 2, call_round_in, ROUND_FLOOR, false},
    {"ceil_in", 2, 2, call_round_in, ROUND_CEIL, false},
    {"trunc_in", 2, 2, call_round_in, ROUND_TRUNC, false},
    {"sqr", 1, 1, call_square, 0, false},
    {"value_of", 1, 1, call_value_of, 0, true},
    {"is_nan", 1, 1, call_is_special, true, false},
    {"is_infinite", 1, 1, call_is_special, false, false},
    {NULL, 0, 0, NULL, 0, false},
};

/* Exact arithmetic on quantities. The left operand's unit is the result's. */
#include "lower/value/quantity.h"

#include "lower/number/digits.h"
#include "lower/value/convert.h"
#include "lower/value/custom.h"
#include "lower/value/period.h"
#include "lower/value/temperature.h"

value compared(operator_kind op, order relation)
{
    switch (op) {
    case OP_LESS:
        return bool_value(relation == ORDER_LESS);
    case OP_LESS_EQUAL:
        return bool_value(relation == ORDER_LESS || relation == ORDER_EQUAL);
    case OP_GREATER:
        return bool_value(relation == ORDER_GREATER);
    case OP_GREATER_EQUAL:
        return bool_value(relation == ORDER_GREATER || relation == ORDER_EQUAL);
    default:
        return bool_value((relation == ORDER_EQUAL) == (op == OP_EQUAL));
    }
}

value to_exact(evaluator *e, value v)
{
    if (v.kind == VALUE_INT)
        return quantity(number_of(v.integer), NULL);
    if (v.kind == VALUE_FLOAT) /* the decimal that was meant by it: 0.1 is a tenth */
        return quantity(number_of_decimal(e->math, shortest_decimal(e->math, v.real)), NULL);
    if (v.kind != VALUE_DURATION && v.kind != VALUE_SIZE)
        return v;
    need_catalogue(e);
    return quantity(number_of(v.integer),
                    v.kind == VALUE_DURATION ? e->world->bare_duration : e->world->bare_size);
}

value to_plain(evaluator *e, value v)
{
    if (!is_dimensionless(v) || !v.unit)
        return v;
    return quantity(number_multiply(e->math, v.magnitude, v.unit->factor), NULL);
}

/* A value like a model, composite or a difference as that is, with another magnitude. */
static value like(evaluator *e, const node *n, value model, number magnitude)
{
    value v = checked(e, n, magnitude, model.unit);
    if (!is_known(v))
        return v;
    if (v.unit && v.unit == e->world->bare_size && number_is_negative(e->math, magnitude)) {
        fail(e, CODE_NEGATIVE_SIZE, n->span, "a Size cannot be negative");
        return ERROR_VALUE;
    }
    v.is_difference = model.is_difference;
    v.parts = model.parts;
    return v.parts ? with_period(e->math, v, NULL) : v;
}

static value scaled(evaluator *e, const node *n, value v, number factor)
{
    value result = like(e, n, v, number_multiply(e->math, v.magnitude, factor));
    return v.parts ? with_scaled_period(e->math, result, v, factor) : result;
}

value quantity_unary(evaluator *e, const node *n, value operand)
{
    if (n->op == OP_NEGATE)
        return scaled(e, n, operand, number_of(-1));
    if (!is_dimensionless(operand))
        return fail_on_kind(e, n->left, "a plain number", operand);
    operand = to_plain(e, operand);
    if (n->op == OP_BIT_NOT)
        return checked(e, n, number_bitwise(e->math, '^', operand.magnitude, number_of(-1)), NULL);
    if (n->op == OP_PERCENT)
        return scaled(e, n, operand, (number){100, {1}});
    return checked(e, n, number_factorial(e->math, operand.magnitude), NULL);
}

/* The right operand of `+` or `-` is an interval; `amount` is its size in the left one's unit. */
static value add(evaluator *e, const node *n, operator_kind op, value left, value right,
                 number amount)
{
    if (op == OP_ADD && is_interval(left.unit) && is_reading(right))
        return like(
            e, n, right,
            number_add(e->math, right.magnitude,
                       number_divide(e->math,
                                     number_multiply(e->math, left.magnitude, factor_of(left.unit)),
                                     factor_of(right.unit))));
    check_temperature_sum(e, n, left, right);
    check_added_percent(e, n, left);
    value sum = like(
        e, n, left, (op == OP_ADD ? number_add : number_subtract)(e->math, left.magnitude, amount));
    if (is_known(sum) && is_on_scale(left.unit))
        sum.is_difference = is_reading(right) ? op == OP_SUBTRACT : left.is_difference;
    return left.unit ? with_summed_period(e, sum, left, right, op == OP_ADD ? 1 : -1) : sum;
}

static value compare(evaluator *e, const node *n, operator_kind op, value left, value right,
                     number ratio)
{
    check_temperature_comparison(e, n, left, right);
    order relation =
        number_compare(e->math, left.magnitude, convert_reading(e->math, right, left.unit, ratio));
    if (relation == ORDER_UNDECIDED && !e->is_dry)
        return fail_on_fault(e, n, FAULT_UNDECIDED);
    return compared(op, relation);
}

/* The operators whose operands have one dimension. */
static value combine_alike(evaluator *e, const node *n, operator_kind op, value left, value right)
{
    bool has_free_zero =
        n->kind == NODE_BINARY && (n->left->fits_any_dimension || n->right->fits_any_dimension);
    if ((e->scope->is_css || has_free_zero) && (!left.unit || !right.unit))
        left.unit = right.unit = left.unit ? left.unit : right.unit;
    if (!left.unit || !right.unit) {
        left = to_plain(e, left);
        right = to_plain(e, right);
    }
    number ratio;
    if (!find_ratio(e, right.unit, left.unit, e->dialect->adds_currencies, &ratio)) {
        size_t reported = e->sink->all.count;
        fail_on_operands(e, n, left, right);
        advise_on_percent(e, e->sink->all.items[reported], n);
        advise_on_ratio(e, e->sink->all.items[reported], right.unit, left.unit);
        return ERROR_VALUE;
    }
    if (is_comparison(op))
        return compare(e, n, op, left, right, ratio);
    number amount = number_multiply(e->math, right.magnitude, ratio);
    if (op == OP_ADD || op == OP_SUBTRACT)
        return add(e, n, op, left, right, amount);
    return like(e, n, left,
                number_remainder(e->math, left.magnitude, amount,
                                 op == OP_MODULO ? ROUND_FLOOR : ROUND_TRUNC));
}

static value multiply(evaluator *e, const node *n, value left, value right, int exponent,
                      cancellation how)
{
    number factor =
        exponent > 0 ? right.magnitude : number_divide(e->math, number_of(1), right.magnitude);
    if (!right.unit && (!left.unit || left.unit->dimension.count > 0))
        return scaled(e, n, left, factor);
    if (!left.unit && exponent > 0 && right.unit->dimension.count > 0)
        return scaled(e, n, right, left.magnitude);
    scaled_unit product = unit_product(e->math, left.unit, right.unit, exponent, how);
    value v = quantity(
        number_multiply(e->math, number_multiply(e->math, left.magnitude, factor), product.scale),
        product.unit);
    if (how == CANCEL_ALIKE && left.unit && right.unit)
        v = to_plain(e, v);
    return checked(e, n, v.magnitude, v.unit);
}

/* A Duration in the unit that its literal has, or else in seconds. */
static value as_written(evaluator *e, const node *n, value v)
{
    if (v.unit != e->world->bare_duration)
        return v;
    size_t start = n->kind == NODE_DURATION ? n->text.size : 0;
    while (start > 0 && is_letter(n->text.start[start - 1]))
        start--;
    slice suffix = start > 0 ? slice_from(n->text, start) : slice_of("s");
    return convert(
        e, n->span, v,
        builtin_unit(e, slice_is(suffix, "m") ? "min" : arena_string(arena_of(e), suffix)));
}

static bool has_duration_among_factors(const unit *u, const unit *duration)
{
    for (size_t i = 0; u && u != duration && i < u->term_count; i++)
        if (u->terms[i].unit == duration)
            return true;
    return false;
}

/* A Duration counts nanoseconds, but `#100km / 1h` is meant in km/h, and `round` shows it. */
static value multiply_operands(evaluator *e, const node *n, value left, value right, int exponent)
{
    cancellation how = e->scope->is_css ? CANCEL_AS_CSS : CANCEL_ALIKE;
    check_temperature_product(e, n, left, right, exponent);
    value v = multiply(e, n, left, right, exponent, how);
    /* `40 °C/W * 0.5 W` is a rise. */
    v.is_difference |= exponent > 0 && left.unit && right.unit && is_known(v) &&
                       is_on_scale(v.unit) && !is_on_scale(left.unit) && !is_on_scale(right.unit);
    if (!is_known(v) || !has_duration_among_factors(v.unit, e->world->bare_duration))
        return v;
    left = as_written(e, n->left, left);
    right = as_written(e, n->right, right);
    return is_known(left) && is_known(right) ? multiply(e, n, left, right, exponent, how)
                                             : ERROR_VALUE;
}

/* A root needs a unit whose exponents divide: that of `sqrt(1 ha)` is found in base units. */
static bool take_root(evaluator *e, value *v, int64_t degree)
{
    if (unit_root(e->math, v->unit, degree, &v->unit))
        return true;
    const unit *coherent;
    if (e->is_dry || !coherent_unit(e->scope, e->math, v->unit->dimension, &coherent))
        coherent = stand_in_unit(e, v->unit->dimension);
    v->magnitude = number_multiply(e->math, v->magnitude, v->unit->factor);
    return unit_root(e->math, coherent, degree, &v->unit);
}

value quantity_power(evaluator *e, const node *n, value radix, number exponent)
{
    radix = to_plain(e, radix);
    if (!radix.unit)
        return checked(e, n, number_power(e->math, radix.magnitude, exponent), NULL);
    check_temperature_power(e, n, radix);
    value original = radix;
    if (exponent.denominator == 0 ||
        (exponent.denominator > 1 && !take_root(e, &radix, exponent.denominator))) {
        set_help(fail(e, CODE_MISMATCH, n->span, "%s cannot be raised to this power",
                      describe(e, original)),
                 "the exponent must be a fixed fraction that leaves each dimension a whole power");
        return ERROR_VALUE;
    }
    if (exponent.numerator > MAX_EXPONENT || exponent.numerator < -MAX_EXPONENT)
        return fail_on_fault(e, n, FAULT_TOO_BIG);
    scaled_unit raised = unit_product(e->math, NULL, radix.unit, exponent.numerator, CANCEL_SAME);
    if (n->kind == NODE_BINARY && n->text.size > 0 && radix.unit->definition && raised.unit) {
        unit *spelled = arena_copy(arena_of(e), raised.unit, sizeof *spelled);
        spelled->power_word = n->text;
        raised.unit = spelled;
    }
    return checked(
        e, n,
        number_multiply(e->math, number_power(e->math, radix.magnitude, exponent), raised.scale),
        raised.unit);
}

static value shift(evaluator *e, const node *n, operator_kind op, value left, value count)
{
    if (!number_is_whole(left.magnitude) || !number_is_whole(count.magnitude) ||
        number_is_negative(e->math, count.magnitude))
        return checked(e, n, number_fault(FAULT_DOMAIN), NULL);
    number factor = number_power(e->math, number_of(2), count.magnitude);
    if (op == OP_SHIFT_LEFT)
        return scaled(e, n, left, factor);
    return checked(
        e, n, number_round(e->math, number_divide(e->math, left.magnitude, factor), ROUND_FLOOR),
        NULL);
}

static value combine_plain(evaluator *e, const node *n, operator_kind op, value left, value right)
{
    if (!is_dimensionless(left) || !is_dimensionless(right))
        return fail_on_operands(e, n, left, right);
    left = to_plain(e, left);
    right = to_plain(e, right);
    if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
        return shift(e, n, op, left, right);
    return checked(e, n,
                   number_bitwise(e->math, "&^|"[op - OP_BIT_AND], left.magnitude, right.magnitude),
                   NULL);
}

value quantity_binary(evaluator *e, const node *n, operator_kind op, value left, value right)
{
    if (op == OP_WITH_UNIT || op == OP_UNIT_TIMES || op == OP_MULTIPLY)
        check_money_product(e, n, left, right);
    switch (op) {
    case OP_WITH_UNIT:
        return left.unit ? multiply_operands(e, n, left, right, 1)
                         : multiply(e, n, left, right, 1, CANCEL_SAME);
    case OP_UNIT_TIMES:
    case OP_UNIT_PER:
        return multiply(e, n, left, right, op == OP_UNIT_PER ? -1 : 1, CANCEL_SAME);
    case OP_MULTIPLY:
    case OP_DIVIDE:
        return multiply_operands(e, n, left, right, op == OP_DIVIDE ? -1 : 1);
    case OP_FLOOR_DIVIDE:
        left = multiply_operands(e, n, left, right, -1);
        return is_known(left) ? like(e, n, left, number_round(e->math, left.magnitude, ROUND_FLOOR))
                              : left;
    case OP_POWER:
        if (!is_dimensionless(right))
            return fail_on_kind(e, n->right, "a plain number", right);
        return quantity_power(e, n, left, to_plain(e, right).magnitude);
    default:
        return op >= OP_SHIFT_LEFT && op <= OP_BIT_OR ? combine_plain(e, n, op, left, right)
                                                      : combine_alike(e, n, op, left, right);
    }
}

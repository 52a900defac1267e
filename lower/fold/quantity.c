/* Exact arithmetic on quantities. The left operand's unit is the result's. */
#include "lower/fold/convert.h"
#include "lower/fold/evaluate.h"
#include "lower/number/digits.h"

value to_exact(folder *f, value v)
{
    if (v.kind == VALUE_INT)
        return quantity(number_of(v.integer), NULL);
    if (v.kind == VALUE_FLOAT) /* the decimal that was meant by it: 0.1 is a tenth */
        return quantity(number_of_decimal(f->math, shortest_decimal(f->math, v.real)), NULL);
    if (v.kind != VALUE_DURATION && v.kind != VALUE_SIZE)
        return v;
    need_catalogue(f);
    return quantity(number_of(v.integer),
                    v.kind == VALUE_DURATION ? f->world->bare_duration : f->world->bare_size);
}

value to_plain(folder *f, value v)
{
    if (!is_dimensionless(v) || !v.unit)
        return v;
    return quantity(number_multiply(f->math, v.magnitude, v.unit->factor), NULL);
}

/* A value like a model, composite or a difference as that is, with another magnitude. */
static value like(folder *f, const node *n, value model, number magnitude)
{
    value v = checked(f, n, magnitude, model.unit);
    if (!is_known(v))
        return v;
    if (v.unit && v.unit == f->world->bare_size && number_is_negative(f->math, magnitude)) {
        fail(f, CODE_NEGATIVE_SIZE, n->span, "a Size cannot be negative");
        return ERROR_VALUE;
    }
    v.is_difference = model.is_difference;
    v.parts = model.parts;
    if (v.parts && v.parts->has_amounts) {
        composite *parts = arena_copy(arena_of(f), v.parts, sizeof *parts);
        parts->has_amounts = false;
        v.parts = parts;
    }
    return v;
}

static value scaled(folder *f, const node *n, value v, number factor)
{
    value result = like(f, n, v, number_multiply(f->math, v.magnitude, factor));
    if (is_known(result) && v.parts && v.parts->has_amounts) {
        composite *parts = (composite *)result.parts; /* `like` has just made it */
        parts->has_amounts = true;
        for (size_t i = 0; i < parts->count; i++)
            parts->amounts[i] = number_multiply(f->math, parts->amounts[i], factor);
    }
    return result;
}

value quantity_unary(folder *f, const node *n, value operand)
{
    if (n->op == OP_NEGATE)
        return scaled(f, n, operand, number_of(-1));
    if (!is_dimensionless(operand))
        return fail_on_kind(f, n->left, "a plain number", operand);
    operand = to_plain(f, operand);
    if (n->op == OP_BIT_NOT)
        return checked(f, n, number_bitwise(f->math, '^', operand.magnitude, number_of(-1)), NULL);
    if (n->op == OP_PERCENT)
        return scaled(f, n, operand, (number){100, {1}});
    return checked(f, n, number_factorial(f->math, operand.magnitude), NULL);
}

static bool is_on_scale(value v)
{
    return !number_is(zero_of(v.unit), 0);
}

/* The right operand of `+` or `-` is an interval, which surprises across scales. */
static value add(folder *f, const node *n, operator_kind op, value left, value right, number amount)
{
    if (!share_a_zero(f->math, left.unit, right.unit)) {
        diagnostic *d = fail(f, CODE_DOUBTFUL_TEMPERATURE, n->span,
                             "these temperatures are on different scales");
        set_label(d, "the right one counts as an interval, not as a reading");
        set_help(d, "write both in one unit");
    }
    value sum = like(
        f, n, left, (op == OP_ADD ? number_add : number_subtract)(f->math, left.magnitude, amount));
    if (is_known(sum) && is_on_scale(left)) {
        bool subtracts_readings = op == OP_SUBTRACT && is_on_scale(right) && !right.is_difference;
        sum.is_difference = subtracts_readings ||
                            (left.is_difference && (right.is_difference || !is_on_scale(right)));
    }
    return sum;
}

static value compare(folder *f, const node *n, operator_kind op, value left, value right,
                     number ratio)
{
    order relation =
        number_compare(f->math, left.magnitude, convert_reading(f->math, right, left.unit, ratio));
    if (relation == ORDER_UNDECIDED && !f->is_dry)
        return fail_on_fault(f, n, FAULT_UNDECIDED);
    return compared(op, relation);
}

/* The operators whose operands have one dimension. */
static value combine_alike(folder *f, const node *n, operator_kind op, value left, value right)
{
    if (f->scope->is_css && (!left.unit || !right.unit))
        left.unit = right.unit = left.unit ? left.unit : right.unit;
    if (!left.unit || !right.unit) {
        left = to_plain(f, left);
        right = to_plain(f, right);
    }
    number ratio;
    if (!find_ratio(f, right.unit, left.unit, f->dialect == EXLIT_DIALECT_CALC, &ratio)) {
        size_t reported = f->sink->all.count;
        fail_on_operands(f, n, left, right);
        advise_on_money(f, f->sink->all.items[reported], right.unit, left.unit);
        return ERROR_VALUE;
    }
    if (is_comparison(op))
        return compare(f, n, op, left, right, ratio);
    number amount = number_multiply(f->math, right.magnitude, ratio);
    if (op == OP_ADD || op == OP_SUBTRACT)
        return add(f, n, op, left, right, amount);
    return like(f, n, left,
                number_remainder(f->math, left.magnitude, amount,
                                 op == OP_MODULO ? ROUND_FLOOR : ROUND_TRUNC));
}

static value multiply(folder *f, const node *n, value left, value right, int exponent,
                      cancellation how)
{
    number factor =
        exponent > 0 ? right.magnitude : number_divide(f->math, number_of(1), right.magnitude);
    if (!right.unit && (!left.unit || left.unit->dimension.count > 0))
        return scaled(f, n, left, factor);
    if (!left.unit && exponent > 0 && right.unit->dimension.count > 0)
        return scaled(f, n, right, left.magnitude);
    scaled_unit product = unit_product(f->math, left.unit, right.unit, exponent, how);
    value v = quantity(
        number_multiply(f->math, number_multiply(f->math, left.magnitude, factor), product.scale),
        product.unit);
    if (how == CANCEL_ALIKE && left.unit && right.unit)
        v = to_plain(f, v);
    return checked(f, n, v.magnitude, v.unit);
}

/* A Duration in the unit that its literal has, or else in seconds. */
static value as_written(folder *f, const node *n, value v)
{
    if (v.unit != f->world->bare_duration)
        return v;
    size_t start = n->kind == NODE_DURATION ? n->text.size : 0;
    while (start > 0 && is_letter(n->text.start[start - 1]))
        start--;
    slice suffix = start > 0 ? slice_from(n->text, start) : slice_of("s");
    return convert(
        f, n->span, v,
        builtin_unit(f, slice_is(suffix, "m") ? "min" : arena_string(arena_of(f), suffix)));
}

static bool has_duration_among_factors(const unit *u, const unit *duration)
{
    for (size_t i = 0; u && u != duration && i < u->term_count; i++)
        if (u->terms[i].unit == duration)
            return true;
    return false;
}

/* A Duration counts nanoseconds, but `#100km / 1h` is meant in km/h, and `round` shows it. */
static value multiply_operands(folder *f, const node *n, value left, value right, int exponent)
{
    cancellation how = f->scope->is_css ? CANCEL_AS_CSS : CANCEL_ALIKE;
    value v = multiply(f, n, left, right, exponent, how);
    if (!is_known(v) || !has_duration_among_factors(v.unit, f->world->bare_duration))
        return v;
    left = as_written(f, n->left, left);
    right = as_written(f, n->right, right);
    return is_known(left) && is_known(right) ? multiply(f, n, left, right, exponent, how)
                                             : ERROR_VALUE;
}

/* A root needs a unit whose exponents divide: that of `sqrt(1 ha)` is found in base units. */
static bool take_root(folder *f, value *v, int64_t degree)
{
    if (unit_root(f->math, v->unit, degree, &v->unit))
        return true;
    const unit *coherent;
    if (f->is_dry || !coherent_unit(f->scope, f->math, v->unit->dimension, &coherent))
        coherent = stand_in_unit(f, v->unit->dimension);
    v->magnitude = number_multiply(f->math, v->magnitude, v->unit->factor);
    return unit_root(f->math, coherent, degree, &v->unit);
}

value quantity_power(folder *f, const node *n, value radix, number exponent)
{
    radix = to_plain(f, radix);
    if (!radix.unit)
        return checked(f, n, number_power(f->math, radix.magnitude, exponent), NULL);
    value original = radix;
    if (exponent.denominator == 0 ||
        (exponent.denominator > 1 && !take_root(f, &radix, exponent.denominator))) {
        set_help(fail(f, CODE_MISMATCH, n->span, "%s cannot be raised to this power",
                      describe(f, original)),
                 "the exponent must be a fixed fraction that leaves each dimension a whole power");
        return ERROR_VALUE;
    }
    if (exponent.numerator > MAX_EXPONENT || exponent.numerator < -MAX_EXPONENT)
        return fail_on_fault(f, n, FAULT_TOO_BIG);
    scaled_unit raised = unit_product(f->math, NULL, radix.unit, exponent.numerator, CANCEL_SAME);
    if (n->kind == NODE_BINARY && n->text.size > 0 && radix.unit->definition && raised.unit) {
        unit *spelled = arena_copy(arena_of(f), raised.unit, sizeof *spelled);
        spelled->power_word = n->text;
        raised.unit = spelled;
    }
    return checked(
        f, n,
        number_multiply(f->math, number_power(f->math, radix.magnitude, exponent), raised.scale),
        raised.unit);
}

static value shift(folder *f, const node *n, operator_kind op, value left, value count)
{
    if (!number_is_whole(left.magnitude) || !number_is_whole(count.magnitude) ||
        number_is_negative(f->math, count.magnitude))
        return checked(f, n, number_fault(FAULT_DOMAIN), NULL);
    number factor = number_power(f->math, number_of(2), count.magnitude);
    if (op == OP_SHIFT_LEFT)
        return scaled(f, n, left, factor);
    return checked(
        f, n, number_round(f->math, number_divide(f->math, left.magnitude, factor), ROUND_FLOOR),
        NULL);
}

static value combine_plain(folder *f, const node *n, operator_kind op, value left, value right)
{
    if (!is_dimensionless(left) || !is_dimensionless(right))
        return fail_on_operands(f, n, left, right);
    left = to_plain(f, left);
    right = to_plain(f, right);
    if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
        return shift(f, n, op, left, right);
    return checked(f, n,
                   number_bitwise(f->math, "&^|"[op - OP_BIT_AND], left.magnitude, right.magnitude),
                   NULL);
}

value quantity_binary(folder *f, const node *n, operator_kind op, value left, value right)
{
    switch (op) {
    case OP_WITH_UNIT:
        return left.unit ? multiply_operands(f, n, left, right, 1)
                         : multiply(f, n, left, right, 1, CANCEL_SAME);
    case OP_UNIT_TIMES:
    case OP_UNIT_PER:
        return multiply(f, n, left, right, op == OP_UNIT_PER ? -1 : 1, CANCEL_SAME);
    case OP_MULTIPLY:
    case OP_DIVIDE:
        return multiply_operands(f, n, left, right, op == OP_DIVIDE ? -1 : 1);
    case OP_FLOOR_DIVIDE:
        left = multiply_operands(f, n, left, right, -1);
        return is_known(left) ? like(f, n, left, number_round(f->math, left.magnitude, ROUND_FLOOR))
                              : left;
    case OP_POWER:
        if (!is_dimensionless(right))
            return fail_on_kind(f, n->right, "a plain number", right);
        return quantity_power(f, n, left, to_plain(f, right).magnitude);
    default:
        return op >= OP_SHIFT_LEFT && op <= OP_BIT_OR ? combine_plain(f, n, op, left, right)
                                                      : combine_alike(f, n, op, left, right);
    }
}

/* Ori's own arithmetic: checked 64-bit integers, durations and sizes, and floats. */
#include "lower/ori/machine.h"

#include "lower/ori/numeral.h"
#include "lower/value/quantity.h"

#include <inttypes.h>
#include <math.h>

static value overflow(evaluator *e, const node *n, value_kind kind)
{
    set_label(fail(e, CODE_OVERFLOW, n->span, "%s overflow", describe(e, machine_value(kind, 0))),
              "the result does not fit 64 bits");
    return ERROR_VALUE;
}

static value result(evaluator *e, const node *n, value_kind kind, int64_t integer)
{
    if (kind != VALUE_SIZE || integer >= 0)
        return machine_value(kind, integer);
    set_label(fail(e, CODE_NEGATIVE_SIZE, n->span, "a Size cannot be negative"),
              "this is %" PRId64 " bytes", integer);
    return ERROR_VALUE;
}

value machine_unary(evaluator *e, const node *n, value operand)
{
    if (n->op == OP_BIT_NOT)
        return operand.kind == VALUE_INT ? machine_value(VALUE_INT, ~operand.integer)
                                         : fail_on_kind(e, n->left, "int", operand);
    if (operand.kind == VALUE_FLOAT)
        return float_value(-operand.real);
    value negated = operand.integer == INT64_MIN ? overflow(e, n, operand.kind)
                                                 : result(e, n, operand.kind, -operand.integer);
    negated.is_truncated = operand.is_truncated;
    return negated;
}

/* MPFR rounds correctly, where libm's answer may differ from one machine to the next. */
static double float_power(math *m, double radix, double exponent)
{
    number power = number_power(m, number_of_double(m, radix), number_of_double(m, exponent));
    return number_to_double(m, power);
}

static value float_binary(evaluator *e, const node *n, value left, value right)
{
    double a = left.real;
    double b = right.real;
    double real;
    if (is_comparison(n->op))
        return compared(n->op, (order)(ORDER_EQUAL + (a > b) - (a < b)));
    switch (n->op) {
    case OP_ADD:
        real = a + b;
        break;
    case OP_SUBTRACT:
        real = a - b;
        break;
    case OP_MULTIPLY:
        real = a * b;
        break;
    case OP_DIVIDE:
    case OP_FLOOR_DIVIDE:
        real = n->op == OP_DIVIDE ? a / b : floor(a / b);
        break;
    case OP_REMAINDER:
        real = fmod(a, b);
        break;
    case OP_POWER:
        real = float_power(e->math, a, b);
        break;
    default:
        return fail_on_operands(e, n, left, right);
    }
    /* Infinity and NaN are valid Ori, but no output of ours can hold them all. */
    if (!isfinite(real))
        return pass_over(e, b == 0 ? CODE_DIVISION_BY_ZERO : CODE_OVERFLOW, n,
                         "this float is not finite");
    return float_value(real);
}

/* VALUE_ERROR where the operator does not take these kinds. */
static value_kind result_kind(operator_kind op, value_kind left, value_kind right)
{
    bool is_same = left == right;
    switch (op) {
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_REMAINDER:
        return is_same ? left : VALUE_ERROR;
    case OP_MULTIPLY:
        if (left == VALUE_INT)
            return right;
        return right == VALUE_INT ? left : VALUE_ERROR;
    case OP_DIVIDE:
    case OP_FLOOR_DIVIDE:
        if (is_same)
            return VALUE_INT;
        return right == VALUE_INT ? left : VALUE_ERROR;
    default:
        return is_same && left == VALUE_INT ? VALUE_INT : VALUE_ERROR;
    }
}

static value divide(evaluator *e, const node *n, value_kind kind, int64_t a, int64_t b)
{
    if (b == 0)
        return fail_on_fault(e, n, FAULT_DIVISION_BY_ZERO);
    if (a == INT64_MIN && b == -1)
        return overflow(e, n, kind);
    int64_t rest = a % b;
    if (n->op == OP_REMAINDER)
        return machine_value(kind, rest);
    value quotient = result(
        e, n, kind, a / b - (n->op == OP_FLOOR_DIVIDE && rest != 0 && (rest < 0) != (b < 0)));
    quotient.is_truncated = rest != 0 && kind == VALUE_INT && n->op == OP_DIVIDE;
    if (rest != 0 && kind != VALUE_INT && is_known(quotient)) {
        const char *suffix = kind == VALUE_DURATION ? "ns" : "b";
        diagnostic *d = fail(e, CODE_TRUNCATION, n->span, "this division loses a remainder");
        set_label(d, "it gives %" PRId64 "%s, and drops %" PRId64 "%s", quotient.integer, suffix,
                  (int64_t)((uint64_t)a - (uint64_t)quotient.integer * (uint64_t)b), suffix);
        set_help(d, "if that is meant, end the line with `// exlit: allow W0911`");
    }
    return quotient;
}

static bool power_overflows(int64_t radix, int64_t exponent, int64_t *product)
{
    for (*product = 1; exponent > 0; exponent /= 2)
        if ((exponent % 2 && __builtin_mul_overflow(*product, radix, product)) ||
            (exponent > 1 && __builtin_mul_overflow(radix, radix, &radix)))
            return true;
    return false;
}

static value shift(evaluator *e, const node *n, int64_t a, int64_t count)
{
    if (count < 0 || count > 63) {
        fail(e, CODE_OVERFLOW, n->right->span, "a shift is by 0 to 63 bits, and this is %" PRId64,
             count);
        return ERROR_VALUE;
    }
    int64_t shifted = n->op == OP_SHIFT_LEFT ? (int64_t)((uint64_t)a << count) : a >> count;
    return n->op == OP_SHIFT_LEFT && shifted >> count != a ? overflow(e, n, VALUE_INT)
                                                           : machine_value(VALUE_INT, shifted);
}

static value integer_binary(evaluator *e, const node *n, value_kind kind, int64_t a, int64_t b)
{
    int64_t x = 0;
    switch (n->op) {
    case OP_ADD:
        return __builtin_add_overflow(a, b, &x) ? overflow(e, n, kind) : result(e, n, kind, x);
    case OP_SUBTRACT:
        return __builtin_sub_overflow(a, b, &x) ? overflow(e, n, kind) : result(e, n, kind, x);
    case OP_MULTIPLY:
        return __builtin_mul_overflow(a, b, &x) ? overflow(e, n, kind) : result(e, n, kind, x);
    case OP_POWER:
        if (b >= 0)
            return power_overflows(a, b, &x) ? overflow(e, n, kind) : machine_value(kind, x);
        fail(e, CODE_OVERFLOW, n->right->span, "an int has no negative powers");
        return ERROR_VALUE;
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return shift(e, n, a, b);
    case OP_BIT_AND:
        return machine_value(kind, a & b);
    case OP_BIT_XOR:
        if (n->kind == NODE_BINARY)
            check_xor_as_power(e, n, a ^ b);
        return machine_value(kind, a ^ b);
    case OP_BIT_OR:
        return machine_value(kind, a | b);
    default:
        return divide(e, n, kind, a, b);
    }
}

void warn_of_truncated_factor(evaluator *e, const node *factor, value v, const char *scaled)
{
    diagnostic *d = fail(e, CODE_TRUNCATION, factor->span,
                         "%s division loses a remainder before it scales a %s",
                         factor->kind == NODE_BINARY ? "this" : "an earlier", scaled);
    set_label(d, "this is %" PRId64, v.integer);
    set_help(d, "multiply first and divide last, as in `1gb * 80 / 100`; or write `div` for `/`, "
                "if a whole number is meant");
}

void check_scaling(evaluator *e, const node *n, value left, value right)
{
    value scaled = left.is_truncated ? right : left;
    if ((left.is_truncated || right.is_truncated) && (n->op == OP_MULTIPLY || n->op == OP_DIVIDE) &&
        scaled.kind != VALUE_INT && !is_dimensionless(scaled))
        warn_of_truncated_factor(e, left.is_truncated ? n->left : n->right,
                                 left.is_truncated ? left : right,
                                 scaled.kind == VALUE_QUANTITY ? "quantity" : describe(e, scaled));
}

value machine_binary(evaluator *e, const node *n, value left, value right)
{
    if (left.kind == VALUE_FLOAT || right.kind == VALUE_FLOAT)
        return left.kind == right.kind ? float_binary(e, n, left, right)
                                       : fail_on_operands(e, n, left, right);
    if (is_comparison(n->op) && left.kind == right.kind)
        return compared(n->op, (order)(ORDER_EQUAL + (left.integer > right.integer) -
                                       (left.integer < right.integer)));
    value_kind kind = result_kind(n->op, left.kind, right.kind);
    if (kind == VALUE_ERROR)
        return fail_on_operands(e, n, left, right);
    check_scaling(e, n, left, right);
    value v = integer_binary(e, n, kind, left.integer, right.integer);
    v.is_truncated |=
        v.kind == VALUE_INT && n->op <= OP_DIVIDE && (left.is_truncated || right.is_truncated);
    return v;
}

value byte_binary(evaluator *e, const node *n, value left, value right)
{
    bool is_shift = n->op == OP_SHIFT_LEFT || n->op == OP_SHIFT_RIGHT;
    bool is_defined = is_shift
                          ? right.kind == VALUE_INT && right.integer >= 0 && right.integer < 8
                          : right.kind == VALUE_BYTE && n->op >= OP_BIT_AND && n->op <= OP_BIT_OR;
    value v =
        is_defined ? integer_binary(e, n, VALUE_INT, left.integer, right.integer) : HOST_VALUE;
    return is_known(v) && v.integer <= UINT8_MAX ? machine_value(VALUE_BYTE, v.integer)
                                                 : leave_to_host(e, n);
}

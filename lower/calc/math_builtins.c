/* The calc dialect's own built-in functions: roots, logarithms, angles and chance. */
#include "lower/calc/function.h"
#include "lower/calc/moment.h"
#include "lower/value/convert.h"
#include "lower/value/quantity.h"

static bool are_plain(evaluator *e, const node *n, const value *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (is_dimensionless(arguments[i]))
            continue;
        fail(e, CODE_MISMATCH, n->span, "`%s` takes a plain number, and this is %s",
             quote_name(e, n->text), describe(e, arguments[i]));
        return false;
    }
    return true;
}

static value call_frac(evaluator *e, const node *n, const value *arguments, size_t count,
                       int variant)
{
    (void)count, (void)variant;
    return checked(e, n,
                   number_remainder(e->math, arguments[0].magnitude, number_of(1), ROUND_TRUNC),
                   arguments[0].unit);
}

static value call_root(evaluator *e, const node *n, const value *arguments, size_t count,
                       int degree)
{
    (void)count;
    return quantity_power(e, n, arguments[0], (number){degree, {1}});
}

static const unit *plain_angle_unit(evaluator *e)
{
    return builtin_unit(e, e->world->settings.angles_in_degrees ? "deg" : "rad");
}

/* `tan(22.5)` and `sin(bevel)`: more than a turn in radians, and a usual size in degrees. */
static void check_plain_angle(evaluator *e, const node *n, value angle)
{
    const node *written = n->right->kind == NODE_UNARY ? n->right->left : n->right;
    int64_t hundredths;
    if (angle.unit || e->world->settings.angles_in_degrees || e->world->settings.no_prelude ||
        current_line(e)->is_numbat ||
        (written->kind != NODE_NUMBER && (written->kind != NODE_NAME || calc_of(e)->frame)) ||
        !number_to_int64(
            number_multiply(e->math, number_abs(e->math, angle.magnitude), number_of(100)),
            &hundredths) ||
        hundredths < 700 || hundredths > 36000)
        return;
    const char *size = quote(e->sink, written->span);
    diagnostic *d = fail(e, CODE_TWO_READINGS, written->span, "this can be read in two ways");
    set_label(d, "this is in radians, and not in degrees");
    set_help(d, "write `%s rad` for that, or `%s deg`", size, size);
    if (!e->call)
        set_fix(d, (span){written->span.end, written->span.end}, " deg", FIX_GUESS);
}

static value call_circular(evaluator *e, const node *n, const value *arguments, size_t count,
                           int function)
{
    (void)count;
    const unit *angle = arguments[0].unit ? arguments[0].unit : plain_angle_unit(e);
    if (!has_builtin_dimension(e, angle, "Angle")) {
        fail(e, CODE_MISMATCH, n->span, "`%s` takes an angle or a plain number, and this is %s",
             quote_name(e, n->text), describe(e, arguments[0]));
        return ERROR_VALUE;
    }
    check_plain_angle(e, n, arguments[0]);
    number degrees = number_multiply(e->math, arguments[0].magnitude, angle->factor);
    return checked(e, n, number_function(e->math, (math_function)function, degrees), NULL);
}

/* Without the catalogue, an angle is a plain number. */
static value angle_of(evaluator *e, const node *n, number degrees)
{
    const unit *angle = plain_angle_unit(e);
    return checked(e, n, number_divide(e->math, degrees, angle->factor),
                   e->world->settings.no_prelude ? NULL : angle);
}

/* atan2(y, x), from above -180° to 180° */
static value call_atan2(evaluator *e, const node *n, const value *arguments, size_t count,
                        int variant)
{
    (void)count, (void)variant;
    math *m = e->math;
    number y = arguments[0].magnitude;
    number x;
    if (!find_size_in(e, n, arguments[1], arguments[0], &x))
        return ERROR_VALUE;
    order across = number_compare(m, x, number_of(0));
    order up = number_compare(m, y, number_of(0));
    if (across == ORDER_UNDECIDED || (up == ORDER_UNDECIDED && across != ORDER_GREATER))
        return angle_of(e, n, number_fault(FAULT_UNDECIDED));
    if (across == ORDER_EQUAL)
        return angle_of(e, n, up == ORDER_NAN ? y : number_of(90L * ((int)up - ORDER_EQUAL)));
    number half_turn = number_of(up == ORDER_LESS ? -180 : 180);
    number slope = number_function(m, MATH_ATAN, number_divide(m, y, x));
    return angle_of(e, n, across == ORDER_LESS ? number_add(m, slope, half_turn) : slope);
}

static value call_plain(evaluator *e, const node *n, const value *arguments, size_t count,
                        int function)
{
    if (!are_plain(e, n, arguments, count))
        return ERROR_VALUE;
    number result = number_function(e->math, (math_function)function, arguments[0].magnitude);
    return function < MATH_ASIN || function > MATH_ATAN ? checked(e, n, result, NULL)
                                                        : angle_of(e, n, result);
}

static value call_log(evaluator *e, const node *n, const value *arguments, size_t count, int radix)
{
    if (!are_plain(e, n, arguments, count))
        return ERROR_VALUE;
    return checked(e, n,
                   number_logarithm(e->math, count == 2 ? arguments[0].magnitude : number_of(radix),
                                    arguments[count - 1].magnitude),
                   NULL);
}

static value call_count(evaluator *e, const node *n, const value *arguments, size_t count,
                        int is_ordered)
{
    if (!are_plain(e, n, arguments, count))
        return ERROR_VALUE;
    return checked(e, n,
                   (is_ordered ? number_permutations : number_combinations)(
                       e->math, arguments[0].magnitude, arguments[1].magnitude),
                   NULL);
}

/* In [0, 1), with 15 decimals. It is seeded by the clock, so a fixed time fixes it too. */
static number random_fraction(evaluator *e)
{
    const int64_t scale = 1000000000000000;
    int64_t seed;
    number_to_int64(
        number_round(e->math, number_multiply(e->math, read_clock(e, FROM_RANDOM), number_of(1000)),
                     ROUND_FLOOR),
        &seed);
    uint64_t x = (uint64_t)seed + ++calc_of(e)->random_count * 0x9E3779B97F4A7C15U; /* SplitMix64 */
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return number_divide(e->math, number_of((int64_t)((x ^ x >> 31) % (uint64_t)scale)),
                         number_of(scale));
}

/* random(), random(bound), random(low, bound) or random(low, bound, step); never the bound. */
static value call_random(evaluator *e, const node *n, const value *arguments, size_t count,
                         int variant)
{
    (void)variant;
    math *m = e->math;
    if (count == 0)
        return quantity(random_fraction(e), NULL);
    value low = count > 1 ? arguments[0] : quantity(number_of(0), arguments[0].unit);
    value bound = convert(e, n->span, arguments[count > 1], low.unit);
    number step = number_of(1);
    if (!is_known(bound) || (count == 3 && !find_step(e, n, low, arguments[2], &step)))
        return ERROR_VALUE;
    number choices = number_round(
        m, number_divide(m, number_subtract(m, bound.magnitude, low.magnitude), step), ROUND_CEIL);
    if (!number_is_whole(choices) || number_compare(m, choices, number_of(0)) != ORDER_GREATER)
        return checked(e, n, number_fault(FAULT_DOMAIN), low.unit);
    number choice = number_round(m, number_multiply(m, random_fraction(e), choices), ROUND_FLOOR);
    return checked(e, n, number_add(m, low.magnitude, number_multiply(m, choice, step)), low.unit);
}

const builtin math_builtins[] = {
    {"frac fract", 1, 1, call_frac, 0, false},
    {"sqrt", 1, 1, call_root, 2, false},
    {"cbrt", 1, 1, call_root, 3, false},
    {"log", 1, 2, call_log, 10, false},
    {"log10", 1, 1, call_log, 10, false},
    {"log2", 1, 1, call_log, 2, false},
    {"ln", 1, 1, call_plain, MATH_LN, false},
    {"exp", 1, 1, call_plain, MATH_EXP, false},
    {"sin", 1, 1, call_circular, MATH_SIN, false},
    {"cos", 1, 1, call_circular, MATH_COS, false},
    {"tan", 1, 1, call_circular, MATH_TAN, false},
    {"asin arcsin", 1, 1, call_plain, MATH_ASIN, false},
    {"acos arccos", 1, 1, call_plain, MATH_ACOS, false},
    {"atan arctan", 1, 1, call_plain, MATH_ATAN, false},
    {"atan2", 2, 2, call_atan2, 0, false},
    {"sinh", 1, 1, call_plain, MATH_SINH, false},
    {"cosh", 1, 1, call_plain, MATH_COSH, false},
    {"tanh", 1, 1, call_plain, MATH_TANH, false},
    {"asinh arsinh", 1, 1, call_plain, MATH_ASINH, false},
    {"acosh arcosh", 1, 1, call_plain, MATH_ACOSH, false},
    {"atanh artanh", 1, 1, call_plain, MATH_ATANH, false},
    {"perm", 2, 2, call_count, true, false},
    {"comb", 2, 2, call_count, false, false},
    {"random", 0, 3, call_random, 0, false},
    {NULL, 0, 0, NULL, 0, false},
};

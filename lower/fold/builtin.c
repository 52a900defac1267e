/* The built-in functions. */
#include "lower/fold/convert.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/function.h"
#include "lower/fold/moment.h"

static bool are_plain(folder *f, const node *n, const value *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (is_dimensionless(arguments[i]))
            continue;
        fail(f, CODE_MISMATCH, n->span, "`%s` takes a plain number, and this is %s",
             quote_name(f, n->text), describe(f, arguments[i]));
        return false;
    }
    return true;
}

/* A step is an interval in the value's unit. A plain step counts in that unit too. */
static bool find_step(folder *f, const node *n, value v, value step, number *size)
{
    number ratio = number_of(1);
    if (step.unit && !find_ratio(f, step.unit, v.unit, true, &ratio)) {
        fail_on_operands(f, n, v, step);
        return false;
    }
    *size = number_abs(f->math, number_multiply(f->math, step.magnitude, ratio));
    return true;
}

static value with_magnitude(folder *f, const node *n, value model, number magnitude)
{
    value v = checked(f, n, magnitude, model.unit);
    if (is_known(v) && model.parts) {
        composite parts = *model.parts;
        parts.has_amounts = false;
        v.parts = arena_copy(arena_of(f), &parts, sizeof parts);
    }
    v.is_difference = model.is_difference;
    return v;
}

static value call_round(folder *f, const node *n, const value *arguments, size_t count, int mode)
{
    number step = number_of(1);
    if (count == 2 && !find_step(f, n, arguments[0], arguments[1], &step))
        return ERROR_VALUE;
    number steps =
        number_round(f->math, number_divide(f->math, arguments[0].magnitude, step), (rounding)mode);
    return with_magnitude(f, n, arguments[0], number_multiply(f->math, steps, step));
}

value call_abs(folder *f, const node *n, const value *arguments, size_t count, int variant)
{
    (void)count, (void)variant;
    return with_magnitude(f, n, arguments[0], number_abs(f->math, arguments[0].magnitude));
}

static value call_frac(folder *f, const node *n, const value *arguments, size_t count, int variant)
{
    (void)count, (void)variant;
    return checked(f, n,
                   number_remainder(f->math, arguments[0].magnitude, number_of(1), ROUND_TRUNC),
                   arguments[0].unit);
}

static value call_root(folder *f, const node *n, const value *arguments, size_t count, int degree)
{
    (void)count;
    return quantity_power(f, n, arguments[0], (number){degree, {1}});
}

static const unit *plain_angle_unit(folder *f)
{
    return builtin_unit(f, f->world->settings.angles_in_degrees ? "deg" : "rad");
}

static value call_circular(folder *f, const node *n, const value *arguments, size_t count,
                           int function)
{
    (void)count;
    const unit *angle = arguments[0].unit ? arguments[0].unit : plain_angle_unit(f);
    if (!has_builtin_dimension(f, angle, "Angle")) {
        fail(f, CODE_MISMATCH, n->span, "`%s` takes an angle or a plain number, and this is %s",
             quote_name(f, n->text), describe(f, arguments[0]));
        return ERROR_VALUE;
    }
    number degrees = number_multiply(f->math, arguments[0].magnitude, angle->factor);
    return checked(f, n, number_function(f->math, (math_function)function, degrees), NULL);
}

static value call_plain(folder *f, const node *n, const value *arguments, size_t count,
                        int function)
{
    if (!are_plain(f, n, arguments, count))
        return ERROR_VALUE;
    number result = number_function(f->math, (math_function)function, arguments[0].magnitude);
    if (function < MATH_ASIN || function > MATH_ATAN)
        return checked(f, n, result, NULL);
    /* Without the catalogue, an angle is a plain number. */
    const unit *angle = plain_angle_unit(f);
    return checked(f, n, number_divide(f->math, result, angle->factor),
                   f->world->settings.no_prelude ? NULL : angle);
}

static value call_log(folder *f, const node *n, const value *arguments, size_t count, int radix)
{
    if (!are_plain(f, n, arguments, count))
        return ERROR_VALUE;
    return checked(f, n,
                   number_logarithm(f->math, count == 2 ? arguments[0].magnitude : number_of(radix),
                                    arguments[count - 1].magnitude),
                   NULL);
}

static value call_count(folder *f, const node *n, const value *arguments, size_t count,
                        int is_ordered)
{
    if (!are_plain(f, n, arguments, count))
        return ERROR_VALUE;
    return checked(f, n,
                   (is_ordered ? number_permutations : number_combinations)(
                       f->math, arguments[0].magnitude, arguments[1].magnitude),
                   NULL);
}

/* In [0, 1), with 15 decimals. It is seeded by the clock, so a fixed time fixes it too. */
static number random_fraction(folder *f)
{
    const int64_t scale = 1000000000000000;
    int64_t seed;
    number_to_int64(
        number_round(f->math, number_multiply(f->math, read_clock(f, FROM_RANDOM), number_of(1000)),
                     ROUND_FLOOR),
        &seed);
    uint64_t x = (uint64_t)seed + ++f->random_count * 0x9E3779B97F4A7C15U; /* SplitMix64 */
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return number_divide(f->math, number_of((int64_t)((x ^ x >> 31) % (uint64_t)scale)),
                         number_of(scale));
}

/* random(), random(bound), random(low, bound) or random(low, bound, step); never the bound. */
static value call_random(folder *f, const node *n, const value *arguments, size_t count,
                         int variant)
{
    (void)variant;
    math *m = f->math;
    if (count == 0)
        return quantity(random_fraction(f), NULL);
    value low = count > 1 ? arguments[0] : quantity(number_of(0), arguments[0].unit);
    value bound = convert(f, n->span, arguments[count > 1], low.unit);
    number step = number_of(1);
    if (!is_known(bound) || (count == 3 && !find_step(f, n, low, arguments[2], &step)))
        return ERROR_VALUE;
    number choices = number_round(
        m, number_divide(m, number_subtract(m, bound.magnitude, low.magnitude), step), ROUND_CEIL);
    if (!number_is_whole(choices) || number_compare(m, choices, number_of(0)) != ORDER_GREATER)
        return checked(f, n, number_fault(FAULT_DOMAIN), low.unit);
    number choice = number_round(m, number_multiply(m, random_fraction(f), choices), ROUND_FLOOR);
    return checked(f, n, number_add(m, low.magnitude, number_multiply(m, choice, step)), low.unit);
}

const builtin builtins[] = {
    {"round", 1, 2, call_round, ROUND_HALF_AWAY, IN_BOTH},
    {"floor", 1, 2, call_round, ROUND_FLOOR, IN_BOTH},
    {"ceil", 1, 2, call_round, ROUND_CEIL, IN_BOTH},
    {"trunc", 1, 2, call_round, ROUND_TRUNC, IN_BOTH},
    {"abs", 1, 1, call_abs, 0, IN_BOTH},
    {"frac", 1, 1, call_frac, 0, IN_CALC},
    {"sqrt", 1, 1, call_root, 2, IN_CALC},
    {"cbrt", 1, 1, call_root, 3, IN_CALC},
    {"log", 1, 2, call_log, 10, IN_CALC},
    {"log10", 1, 1, call_log, 10, IN_CALC},
    {"log2", 1, 1, call_log, 2, IN_CALC},
    {"ln", 1, 1, call_plain, MATH_LN, IN_CALC},
    {"exp", 1, 1, call_plain, MATH_EXP, IN_CALC},
    {"sin", 1, 1, call_circular, MATH_SIN, IN_CALC},
    {"cos", 1, 1, call_circular, MATH_COS, IN_CALC},
    {"tan", 1, 1, call_circular, MATH_TAN, IN_CALC},
    {"asin arcsin", 1, 1, call_plain, MATH_ASIN, IN_CALC},
    {"acos arccos", 1, 1, call_plain, MATH_ACOS, IN_CALC},
    {"atan arctan", 1, 1, call_plain, MATH_ATAN, IN_CALC},
    {"sinh", 1, 1, call_plain, MATH_SINH, IN_CALC},
    {"cosh", 1, 1, call_plain, MATH_COSH, IN_CALC},
    {"tanh", 1, 1, call_plain, MATH_TANH, IN_CALC},
    {"asinh arsinh", 1, 1, call_plain, MATH_ASINH, IN_CALC},
    {"acosh arcosh", 1, 1, call_plain, MATH_ACOSH, IN_CALC},
    {"atanh artanh", 1, 1, call_plain, MATH_ATANH, IN_CALC},
    {"perm", 2, 2, call_count, true, IN_CALC},
    {"comb", 2, 2, call_count, false, IN_CALC},
    {"random", 0, 3, call_random, 0, IN_CALC},
    {"compatible", 2, 2, call_compatible, false, IN_CSS},
    {"possibly_compatible", 2, 2, call_compatible, true, IN_CSS},
    {"coerce", 2, 2, call_coerce, 0, IN_CSS},
    {NULL, 0, 0, NULL, 0, IN_CALC},
};

const builtin *find_builtin(const folder *f, slice name)
{
    for (const builtin *b = builtins; b->names; b++) {
        bool is_visible = f->dialect == EXLIT_DIALECT_ORI ? b->home == IN_BOTH
                                                          : b->home != IN_CSS || f->scope->is_css;
        if (is_visible && slice_is_among(name, b->names))
            return b;
    }
    return NULL;
}

value apply_builtin(folder *f, const node *n, const builtin *b, value list)
{
    value arguments[3];
    for (size_t i = 0; i < list.count; i++) {
        arguments[i] = b->home == IN_CSS ? list.items[i] : to_plain(f, to_exact(f, list.items[i]));
        if (arguments[i].kind != VALUE_QUANTITY)
            return fail_on_kind(f, n, "a number as the argument", arguments[i]);
    }
    return b->call(f, n, arguments, list.count, b->variant);
}

value call_builtin(folder *f, const node *n, const builtin *b)
{
    if (b->call == call_coerce && n->right && n->right->next && n->right->next->kind == NODE_NAME)
        n->right->next->kind = NODE_UNIT;
    value list = evaluate_all(f, n->right);
    if (!check_argument_count(f, n, b->least, b->most))
        return ERROR_VALUE;
    return is_known(list) ? apply_builtin(f, n, b, list) : list;
}

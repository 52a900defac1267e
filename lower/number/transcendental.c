/* Circular, hyperbolic and logarithmic functions. Each gives a rational result exactly. */
#include "lower/number/box.h"

/* By Niven's theorem, these are the only rational angles of the first quadrant whose sine or
 * tangent is rational. */
typedef struct known_angle {
    int degrees;
    number value;
} known_angle;

static const known_angle sines[] = {{0, {1, {0}}}, {30, {2, {1}}}, {90, {1, {1}}}};
static const known_angle tangents[] = {{0, {1, {0}}}, {45, {1, {1}}}};

static number degrees_per_radian(math *m)
{
    return number_divide(m, number_of(180), number_pi(m));
}

/* The sine's slope is at most 1, so the argument's width bounds what it adds to the error. */
static number approximate_sine(math *m, number degrees)
{
    number radians = number_divide(m, degrees, degrees_per_radian(m));
    if (fault_of(radians))
        return radians;
    const interval *x = interval_of(m, radians);
    if (mpfr_regular_p(x->low) && mpfr_get_exp(x->low) > INTERVAL_BITS)
        return number_fault(FAULT_UNDECIDED);
    interval *width = new_interval(m);
    interval *result = new_interval(m);
    m->work += 100;
    mpfr_sub(width->high, x->high, x->low, MPFR_RNDU);
    mpfr_sin(result->low, x->low, MPFR_RNDD);
    mpfr_sin(result->high, x->low, MPFR_RNDU);
    mpfr_sub(result->low, result->low, width->high, MPFR_RNDD);
    mpfr_add(result->high, result->high, width->high, MPFR_RNDU);
    return from_interval(m, result);
}

static number sine(math *m, number degrees)
{
    if (!number_is_rational(degrees))
        return approximate_sine(m, degrees);
    degrees = number_remainder(m, degrees, number_of(360), ROUND_FLOOR);
    for (const known_angle *k = sines; k < sines + COUNT_OF(sines); k++) {
        if (number_is(degrees, k->degrees) || number_is(degrees, 180 - k->degrees))
            return k->value;
        if (number_is(degrees, 180 + k->degrees) || number_is(degrees, 360 - k->degrees))
            return number_negate(m, k->value);
    }
    return approximate_sine(m, degrees);
}

static number cosine(math *m, number degrees)
{
    return sine(m, number_add(m, degrees, number_of(90)));
}

static number tangent(math *m, number degrees)
{
    if (number_is_rational(degrees))
        degrees = number_remainder(m, degrees, number_of(180), ROUND_FLOOR);
    if (number_is(degrees, 45) || number_is(degrees, 135))
        return number_of(number_is(degrees, 45) ? 1 : -1);
    if (number_is(degrees, 90))
        return number_fault(FAULT_DOMAIN);
    return number_divide(m, sine(m, degrees), cosine(m, degrees));
}

static number inverse(math *m, mpfr_unary *function, const known_angle *known, size_t count,
                      number x)
{
    for (const known_angle *k = known; is_small(x) && k < known + count; k++)
        if (x.denominator == k->value.denominator &&
            (x.numerator == k->value.numerator || x.numerator == -k->value.numerator))
            return number_of(x.numerator < 0 ? -k->degrees : k->degrees);
    return number_multiply(m, interval_unary(m, function, x), degrees_per_radian(m));
}

static number arc_cosine(math *m, number x)
{
    number arc_sine = inverse(m, mpfr_asin, sines, COUNT_OF(sines), x);
    return is_exact(arc_sine) ? number_subtract(m, number_of(90), arc_sine)
                              : inverse(m, mpfr_acos, sines, 0, x);
}

static number natural_logarithm(math *m, number x)
{
    if (is_exact(x) && symbols_of(x).pi == 0 && number_is(with_symbols(m, x, (symbols){0, 0}), 1))
        return number_of(symbols_of(x).e);
    return interval_unary(m, mpfr_log, x);
}

static number exponential(math *m, number x)
{
    enum { LARGEST_SYMBOLIC = 1000 };
    if (x.denominator == 1 && x.numerator <= LARGEST_SYMBOLIC && x.numerator >= -LARGEST_SYMBOLIC)
        return with_symbols(m, number_of(1), (symbols){.e = (int)x.numerator});
    return interval_unary(m, mpfr_exp, x);
}

number number_function(math *m, math_function function, number x)
{
    static mpfr_unary *const hyperbolic[] = {mpfr_sinh,  mpfr_cosh,  mpfr_tanh,
                                             mpfr_asinh, mpfr_acosh, mpfr_atanh};
    if (fault_of(x) || number_is_nan(x))
        return x;
    if (function <= MATH_TAN && !number_is_finite(x))
        return number_fault(FAULT_DOMAIN);
    switch (function) {
    case MATH_SIN:
        return sine(m, x);
    case MATH_COS:
        return cosine(m, x);
    case MATH_TAN:
        return tangent(m, x);
    case MATH_ASIN:
        return inverse(m, mpfr_asin, sines, COUNT_OF(sines), x);
    case MATH_ACOS:
        return arc_cosine(m, x);
    case MATH_ATAN:
        return inverse(m, mpfr_atan, tangents, COUNT_OF(tangents), x);
    case MATH_EXP:
        return exponential(m, x);
    case MATH_LN:
        return natural_logarithm(m, x);
    default:
        return interval_unary(m, hyperbolic[function - MATH_SINH],
                              function == MATH_COSH ? number_abs(m, x) : x);
    }
}

/* The simplest fraction near a value: its continued fraction, cut at the first huge term. */
static number simple_fraction(double value)
{
    enum { LARGEST_DENOMINATOR = 4096 };
    number before = {0, {1}};
    number earlier = {1, {0}};
    while (value < 1e8 && value > -1e8) {
        int64_t term = (int64_t)(value + (value < 0 ? -0.5 : 0.5));
        number next = {term * before.denominator + earlier.denominator,
                       {term * before.numerator + earlier.numerator}};
        if (next.denominator > LARGEST_DENOMINATOR || next.denominator < -LARGEST_DENOMINATOR)
            break;
        earlier = before;
        before = next;
        if (value == (double)term)
            break;
        value = 1 / (value - (double)term);
    }
    if (before.denominator < 0)
        before = (number){-before.denominator, {-before.numerator}};
    return before.denominator > 0 ? before : number_of(0);
}

/* The approximation suggests a rational answer, and raising the base to it proves it. */
number number_logarithm(math *m, number base, number x)
{
    if (number_is(base, 1))
        return number_fault(FAULT_DOMAIN);
    number quotient = number_divide(m, natural_logarithm(m, x), natural_logarithm(m, base));
    if (is_exact(quotient) || !number_is_finite(quotient) || !is_exact(base) || !is_exact(x))
        return quotient;
    number guess = simple_fraction(number_to_double(m, quotient));
    bool is_right = number_compare(m, quotient, guess) == ORDER_UNDECIDED &&
                    number_compare(m, number_power(m, base, guess), x) == ORDER_EQUAL;
    return is_right ? guess : quotient;
}

/* Approximate numbers, as intervals whose ends MPFR rounds outward. */
#include "lower/number/box.h"

#include <math.h>

enum {
    STEPS_PER_INTERVAL = 16,
    STEPS_PER_FUNCTION = 100,
    NEGLIGIBLE_EXPONENT = -64,
    FEWEST_SOUND_BITS = 8
};

/* A host may have narrowed MPFR's exponents; finish_math puts its settings back. */
static void enter_mpfr(math *m)
{
    m->host_mpfr.min_exponent = mpfr_get_emin();
    m->host_mpfr.max_exponent = mpfr_get_emax();
    m->host_mpfr.flags = mpfr_flags_save();
    m->has_mpfr = true;
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
}

/* Both ends start as NaN. */
interval *new_interval(math *m)
{
    if (!m->has_mpfr)
        enter_mpfr(m);
    m->work += STEPS_PER_INTERVAL;
    interval *x = NEW_ARRAY(m->arena, interval, 1);
    (mpfr_custom_init_set)(x->low, MPFR_NAN_KIND, 0, INTERVAL_BITS, x->limbs[0]);
    (mpfr_custom_init_set)(x->high, MPFR_NAN_KIND, 0, INTERVAL_BITS, x->limbs[1]);
    return x;
}

static number boxed(math *m, const interval *x)
{
    return (number){.box = NEW(m->arena, box, .interval = x)};
}

number number_copy(math *m, number x)
{
    if (is_small(x) || fault_of(x))
        return x;
    if (is_exact(x))
        return with_symbols(m, x, symbols_of(x));
    interval *copy = new_interval(m);
    mpfr_set(copy->low, x.box->interval->low, MPFR_RNDD);
    mpfr_set(copy->high, x.box->interval->high, MPFR_RNDU);
    return boxed(m, copy);
}

number number_nan(math *m)
{
    return boxed(m, new_interval(m));
}

number number_infinity(math *m)
{
    interval *x = new_interval(m);
    mpfr_set_inf(x->low, 1);
    mpfr_set_inf(x->high, 1);
    return boxed(m, x);
}

/* The least and greatest values at the four corners. A NaN at any makes both NaN. */
static const interval *corners(math *m, mpfr_binary *function, const interval *a, const interval *b)
{
    interval *result = new_interval(m);
    interval *corner = new_interval(m);
    int alike = (mpfr_equal_p(a->low, a->high) ? 1 : 0) | (mpfr_equal_p(b->low, b->high) ? 2 : 0);
    for (int i = 0; i < 4; i++) {
        if (i & alike)
            continue;
        mpfr_srcptr x = i & 1 ? a->high : a->low;
        mpfr_srcptr y = i & 2 ? b->high : b->low;
        function(corner->low, x, y, MPFR_RNDD);
        function(corner->high, x, y, MPFR_RNDU);
        if (mpfr_nan_p(corner->low))
            return corner;
        mpfr_min(result->low, result->low, corner->low, MPFR_RNDD);
        mpfr_max(result->high, result->high, corner->high, MPFR_RNDU);
    }
    return result;
}

static const interval *times_symbols(math *m, const interval *x, symbols s)
{
    interval *factor = new_interval(m);
    if (s.e != 0) {
        mpfr_set_si(factor->low, s.e, MPFR_RNDN);
        mpfr_exp(factor->high, factor->low, MPFR_RNDU);
        mpfr_exp(factor->low, factor->low, MPFR_RNDD);
        x = corners(m, mpfr_mul, x, factor);
    }
    if (s.pi != 0) {
        mpfr_const_pi(factor->low, s.pi > 0 ? MPFR_RNDD : MPFR_RNDU);
        mpfr_const_pi(factor->high, s.pi > 0 ? MPFR_RNDU : MPFR_RNDD);
        mpfr_pow_si(factor->low, factor->low, s.pi, MPFR_RNDD);
        mpfr_pow_si(factor->high, factor->high, s.pi, MPFR_RNDU);
        x = corners(m, mpfr_mul, x, factor);
    }
    return x;
}

const interval *interval_of(math *m, number x)
{
    if (!is_exact(x))
        return x.box->interval;
    view v;
    mpq_srcptr rational = rational_of(x, &v);
    interval *result = new_interval(m);
    m->work += mpz_size(mpq_numref(rational)) + mpz_size(mpq_denref(rational));
    mpfr_set_q(result->low, rational, MPFR_RNDD);
    mpfr_set_q(result->high, rational, MPFR_RNDU);
    return number_is_rational(x) ? result : times_symbols(m, result, symbols_of(x));
}

static bool is_past_limit(mpfr_srcptr x)
{
    return mpfr_regular_p(x) &&
           (mpfr_get_exp(x) > MAX_NUMBER_BITS || mpfr_get_exp(x) < -MAX_NUMBER_BITS);
}

static bool holds_zero(const interval *x)
{
    return !mpfr_nan_p(x->low) && mpfr_sgn(x->low) <= 0 && mpfr_sgn(x->high) >= 0;
}

/* The binary exponent of an interval's width. */
static long width_exponent(math *m, const interval *x)
{
    interval *width = new_interval(m);
    mpfr_sub(width->high, x->high, x->low, MPFR_RNDU);
    return mpfr_regular_p(width->high) ? mpfr_get_exp(width->high) : -2L * MAX_NUMBER_BITS;
}

static number exact_value(math *m, mpfr_srcptr x)
{
    mpfr_get_q(scratch(m), x);
    return from_scratch(m, (symbols){0, 0});
}

/* An interval of one point is that point, exactly. One that says nothing is a fault. */
number from_interval(math *m, const interval *x)
{
    if (is_past_limit(x->low) || is_past_limit(x->high))
        return number_fault(FAULT_TOO_BIG);
    if (mpfr_nan_p(x->low) && mpfr_nan_p(x->high))
        return boxed(m, x);
    if (mpfr_equal_p(x->low, x->high))
        return mpfr_inf_p(x->low) ? boxed(m, x) : exact_value(m, x->low);
    if (!mpfr_number_p(x->low) || !mpfr_number_p(x->high))
        return number_fault(FAULT_UNDECIDED);
    long useful = holds_zero(x) ? 0 : mpfr_get_exp(x->low) - FEWEST_SOUND_BITS;
    long width = width_exponent(m, x);
    bool is_useful = width < NEGLIGIBLE_EXPONENT || (!holds_zero(x) && width < useful);
    return is_useful ? boxed(m, x) : number_fault(FAULT_UNDECIDED);
}

number interval_binary(math *m, mpfr_binary *function, number a, number b)
{
    number result;
    if (passes_fault(a, b, &result))
        return result;
    m->work += function == mpfr_pow ? 4 * STEPS_PER_FUNCTION : 0;
    return from_interval(m, corners(m, function, interval_of(m, a), interval_of(m, b)));
}

number interval_unary(math *m, mpfr_unary *function, number x)
{
    if (fault_of(x))
        return x;
    const interval *argument = interval_of(m, x);
    interval *result = new_interval(m);
    bool falls = function == mpfr_acos;
    m->work += STEPS_PER_FUNCTION;
    function(result->low, falls ? argument->high : argument->low, MPFR_RNDD);
    function(result->high, falls ? argument->low : argument->high, MPFR_RNDU);
    /* NaN or a pole at both ends: the argument is outside the domain. At one: it may be. */
    bool is_lost = mpfr_nan_p(result->low)
                       ? mpfr_nan_p(result->high)
                       : mpfr_inf_p(result->low) && mpfr_equal_p(result->low, result->high) &&
                             number_is_finite(x);
    return is_lost && !number_is_nan(x) ? number_fault(FAULT_DOMAIN) : from_interval(m, result);
}

number interval_divide(math *m, number a, number b)
{
    return holds_zero(interval_of(m, b)) ? number_fault(FAULT_UNDECIDED)
                                         : interval_binary(m, mpfr_div, a, b);
}

number interval_abs(math *m, number x)
{
    const interval *argument = x.box->interval;
    if (!holds_zero(argument))
        return number_is_negative(m, x) ? number_negate(m, x) : x;
    interval *result = new_interval(m);
    mpfr_set_zero(result->low, 1);
    mpfr_abs(result->high,
             mpfr_cmpabs(argument->low, argument->high) > 0 ? argument->low : argument->high,
             MPFR_RNDU);
    return from_interval(m, result);
}

number interval_round(math *m, number x, rounding mode)
{
    if (!number_is_finite(x))
        return x;
    const interval *argument = interval_of(m, x);
    number low = number_round(m, exact_value(m, argument->low), mode);
    number high = number_round(m, exact_value(m, argument->high), mode);
    return number_compare(m, low, high) == ORDER_EQUAL ? low : number_fault(FAULT_UNDECIDED);
}

order interval_compare(math *m, number a, number b)
{
    const interval *x = interval_of(m, a);
    const interval *y = interval_of(m, b);
    if (number_is_nan(a) || number_is_nan(b))
        return ORDER_NAN;
    if (mpfr_less_p(x->high, y->low))
        return ORDER_LESS;
    if (mpfr_greater_p(x->low, y->high))
        return ORDER_GREATER;
    /* One box is one value, however little is known of it. */
    return x == y || mpfr_inf_p(x->low) ? ORDER_EQUAL : ORDER_UNDECIDED;
}

number interval_middle(math *m, number x, int *sound_digits)
{
    const interval *range = interval_of(m, x);
    *sound_digits = 1;
    if (holds_zero(range))
        return number_of(0);
    long bits = mpfr_get_exp(range->low) - width_exponent(m, range);
    *sound_digits = bits < 10 ? 1 : (int)(bits * 3 / 10) - 1;
    interval *middle = new_interval(m);
    mpfr_add(middle->low, range->low, range->high, MPFR_RNDN);
    mpfr_div_2ui(middle->low, middle->low, 1, MPFR_RNDN);
    return exact_value(m, middle->low);
}

double number_to_double(math *m, number x)
{
    const int64_t exact_limit = INT64_C(1) << 53;
    if (is_small(x) && x.denominator < exact_limit && x.numerator < exact_limit &&
        x.numerator > -exact_limit)
        return (double)x.numerator / (double)x.denominator;
    if (fault_of(x))
        return NAN;
    /* Of two neighbouring ends the odd one is never a tie, so rounding twice does no harm. */
    const interval *range = interval_of(m, x);
    bool is_low_odd = mpfr_min_prec(range->low) == INTERVAL_BITS;
    return mpfr_get_d(is_low_odd ? range->low : range->high, MPFR_RNDN);
}

/* Powers, roots and counting functions. A result too big to keep is refused before it is made. */
#include "lower/number/box.h"

static size_t bits_of(mpz_srcptr value)
{
    return mpz_sizeinbase(value, 2);
}

static number whole_power(math *m, number base, int64_t exponent)
{
    if (exponent < 0)
        return number_divide(m, number_of(1), whole_power(m, base, -exponent));
    view v;
    mpq_srcptr x = rational_of(base, &v);
    size_t bits =
        bits_of(mpz_cmpabs(mpq_numref(x), mpq_denref(x)) > 0 ? mpq_numref(x) : mpq_denref(x));
    symbols s = symbols_of(base);
    int64_t pi = s.pi * exponent;
    int64_t e = s.e * exponent;
    if ((bits - 1) * (size_t)exponent >= MAX_NUMBER_BITS || pi != (int)pi || e != (int)e)
        return number_fault(FAULT_TOO_BIG);
    mpq_ptr result = scratch(m);
    mpz_pow_ui(mpq_numref(result), mpq_numref(x), (unsigned long)exponent);
    mpz_pow_ui(mpq_denref(result), mpq_denref(x), (unsigned long)exponent);
    return from_scratch(m, (symbols){(int)pi, (int)e});
}

/* Finds a root of a positive number where that is exact too. */
static bool exact_root(math *m, number x, int64_t degree, number *root)
{
    view v;
    mpq_srcptr rational = rational_of(x, &v);
    symbols s = symbols_of(x);
    mpq_ptr result = scratch(m);
    m->work += 8 * (mpz_size(mpq_numref(rational)) + mpz_size(mpq_denref(rational)));
    if (s.pi % degree != 0 || s.e % degree != 0 ||
        !mpz_root(mpq_numref(result), mpq_numref(rational), (unsigned long)degree) ||
        !mpz_root(mpq_denref(result), mpq_denref(rational), (unsigned long)degree))
        return false;
    *root = from_scratch(m, (symbols){(int)(s.pi / degree), (int)(s.e / degree)});
    return true;
}

static bool is_odd(number whole)
{
    view v;
    return mpz_odd_p(mpq_numref(rational_of(whole, &v)));
}

static number approximate_power(math *m, number base, number exponent)
{
    if (exponent.denominator == 2 && exponent.numerator == 1)
        return interval_unary(m, mpfr_sqrt, base);
    if (exponent.denominator == 3 && exponent.numerator == 1)
        return interval_unary(m, mpfr_cbrt, base);
    return interval_binary(m, mpfr_pow, base, exponent);
}

static number positive_power(math *m, number base, number exponent)
{
    number root = base;
    if (number_is(base, 1))
        return base;
    if (!is_exact(base) || !is_small(exponent) ||
        (exponent.denominator > 1 && !exact_root(m, base, exponent.denominator, &root)))
        return approximate_power(m, base, exponent);
    if (exponent.numerator > MAX_NUMBER_BITS || exponent.numerator < -MAX_NUMBER_BITS)
        return number_fault(FAULT_TOO_BIG);
    return whole_power(m, root, exponent.numerator);
}

/* A negative number has a real power only where the exponent's denominator is odd. */
static number negative_power(math *m, number base, number exponent)
{
    if (!number_is_rational(exponent) || !is_odd(number_denominator(m, exponent)))
        return number_fault(FAULT_DOMAIN);
    number power = positive_power(m, number_negate(m, base), exponent);
    return is_odd(exponent) ? number_negate(m, power) : power;
}

number number_power(math *m, number base, number exponent)
{
    number result;
    if (passes_fault(base, exponent, &result))
        return result;
    if (number_is(exponent, 0) || number_is(exponent, 1))
        return number_is(exponent, 0) ? number_of(1) : base;
    if (!number_is_finite(base) || !number_is_finite(exponent))
        return interval_binary(m, mpfr_pow, base, exponent);
    order sign = number_compare(m, base, number_of(0));
    order exponent_sign = number_compare(m, exponent, number_of(0));
    if (sign == ORDER_GREATER)
        return positive_power(m, base, exponent);
    if (sign == ORDER_LESS)
        return negative_power(m, base, exponent);
    if (sign == ORDER_EQUAL && exponent_sign != ORDER_UNDECIDED)
        return exponent_sign == ORDER_LESS ? number_fault(FAULT_DIVISION_BY_ZERO) : base;
    if (!number_is_whole(exponent) || exponent_sign != ORDER_GREATER)
        return number_fault(FAULT_UNDECIDED);
    return interval_binary(m, mpfr_pow, is_odd(exponent) ? base : number_abs(m, base), exponent);
}

static bool is_count(math *m, number x)
{
    return number_is_whole(x) && !number_is_negative(m, x);
}

number number_factorial(math *m, number n)
{
    enum { LARGEST = 72000 }; /* its factorial has a little over MAX_NUMBER_BITS */
    if (!is_count(m, n))
        return fault_of(n) || number_is_nan(n) ? n : number_fault(FAULT_DOMAIN);
    if (!is_small(n) || n.numerator > LARGEST)
        return number_fault(FAULT_TOO_BIG);
    scratch(m);
    mpz_fac_ui(m->first, (unsigned long)n.numerator);
    m->work += 8 * mpz_size(m->first);
    return from_integer(m, m->first);
}

number number_combinations(math *m, number n, number k)
{
    if (!is_count(m, n) || !is_count(m, k))
        return number_fault(FAULT_DOMAIN);
    number rest = number_subtract(m, n, k);
    if (number_is_negative(m, rest))
        return number_of(0);
    k = number_compare(m, rest, k) == ORDER_LESS ? rest : k;
    if (!is_small(k) || k.numerator > MAX_NUMBER_BITS)
        return number_fault(FAULT_TOO_BIG);
    /* The result is at least (n / k)^k, and k is at most half of n. */
    view n_view;
    view k_view;
    mpz_srcptr all = mpq_numref(rational_of(n, &n_view));
    size_t spare_bits = bits_of(all) - bits_of(mpq_numref(rational_of(k, &k_view)));
    if (spare_bits > 1 && (spare_bits - 1) * (size_t)k.numerator > MAX_NUMBER_BITS)
        return number_fault(FAULT_TOO_BIG);
    scratch(m);
    mpz_bin_ui(m->first, all, (unsigned long)k.numerator);
    m->work += 64 * mpz_size(m->first) + 8 * (uint64_t)k.numerator;
    return from_integer(m, m->first);
}

number number_permutations(math *m, number n, number k)
{
    if (is_count(m, k) && is_count(m, n) && number_compare(m, k, n) == ORDER_GREATER)
        return number_of(0);
    number orders = number_factorial(m, k);
    return fault_of(orders) ? orders : number_multiply(m, number_combinations(m, n, k), orders);
}

/* The four operations, rounding and order: in machine words, else in GMP, else on intervals. */
#include "lower/number/box.h"

static uint64_t magnitude(int64_t x)
{
    return x < 0 ? 0 - (uint64_t)x : (uint64_t)x;
}

/* Of any number and a positive one. */
static int64_t common_divisor(int64_t any, int64_t positive)
{
    uint64_t a = (uint64_t)positive;
    for (uint64_t b = a == 1 ? 0 : magnitude(any); b != 0;) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return (int64_t)a;
}

static bool add_small(number a, number b, number *sum)
{
    int64_t left;
    int64_t right;
    if (__builtin_mul_overflow(a.numerator, b.denominator, &left) ||
        __builtin_mul_overflow(b.numerator, a.denominator, &right) ||
        __builtin_mul_overflow(a.denominator, b.denominator, &sum->denominator) ||
        __builtin_add_overflow(left, right, &sum->numerator))
        return false;
    int64_t divisor = common_divisor(sum->numerator, sum->denominator);
    *sum = (number){sum->denominator / divisor, {sum->numerator / divisor}};
    return true;
}

static bool multiply_small(number a, number b, number *product)
{
    int64_t first = common_divisor(a.numerator, b.denominator);
    int64_t second = common_divisor(b.numerator, a.denominator);
    return !__builtin_mul_overflow(a.numerator / first, b.numerator / second,
                                   &product->numerator) &&
           !__builtin_mul_overflow(a.denominator / second, b.denominator / first,
                                   &product->denominator);
}

static number exactly(math *m, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), number a,
                      number b, symbols s)
{
    view left;
    view right;
    mpq_srcptr x = rational_of(a, &left);
    mpq_srcptr y = rational_of(b, &right);
    size_t x_limbs = mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x));
    size_t y_limbs = mpz_size(mpq_numref(y)) + mpz_size(mpq_denref(y));
    m->work += (x_limbs + y_limbs) / 8 + (operation == mpq_add ? 0 : x_limbs * y_limbs / 1024);
    operation(scratch(m), x, y);
    return from_scratch(m, s);
}

static bool are_alike(number a, number b)
{
    return is_exact(a) && is_exact(b) && symbols_of(a).pi == symbols_of(b).pi &&
           symbols_of(a).e == symbols_of(b).e;
}

number number_add(math *m, number a, number b)
{
    number sum;
    if ((is_small(a) && is_small(b) && add_small(a, b, &sum)) || passes_fault(a, b, &sum))
        return sum;
    if (number_is(a, 0) || number_is(b, 0))
        return number_is(a, 0) ? b : a;
    return are_alike(a, b) ? exactly(m, mpq_add, a, b, symbols_of(a))
                           : interval_binary(m, mpfr_add, a, b);
}

number number_multiply(math *m, number a, number b)
{
    number product;
    if (number_is(a, 1) || number_is(b, 1))
        return number_is(a, 1) ? b : a;
    if ((is_small(a) && is_small(b) && multiply_small(a, b, &product)) ||
        passes_fault(a, b, &product))
        return product;
    if (!is_exact(a) || !is_exact(b))
        return interval_binary(m, mpfr_mul, a, b);
    symbols s = {symbols_of(a).pi + symbols_of(b).pi, symbols_of(a).e + symbols_of(b).e};
    return exactly(m, mpq_mul, a, b, s);
}

number number_divide(math *m, number a, number b)
{
    number quotient;
    if (passes_fault(a, b, &quotient))
        return quotient;
    if (number_is(b, 0))
        return number_fault(FAULT_DIVISION_BY_ZERO);
    if (is_small(b) && b.numerator != INT64_MIN) {
        int64_t sign = b.numerator < 0 ? -1 : 1;
        return number_multiply(m, a, (number){sign * b.numerator, {sign * b.denominator}});
    }
    if (!is_exact(a) || !is_exact(b))
        return interval_divide(m, a, b);
    symbols s = {symbols_of(a).pi - symbols_of(b).pi, symbols_of(a).e - symbols_of(b).e};
    return exactly(m, mpq_div, a, b, s);
}

number number_negate(math *m, number x)
{
    return number_multiply(m, x, number_of(-1));
}

number number_subtract(math *m, number a, number b)
{
    return number_add(m, a, number_negate(m, b));
}

number number_abs(math *m, number x)
{
    if (!is_exact(x) && !fault_of(x))
        return interval_abs(m, x);
    return number_is_negative(m, x) ? number_negate(m, x) : x;
}

static int64_t round_small(number x, rounding mode)
{
    int64_t rest = x.numerator % x.denominator;
    int64_t away = (rest > 0) - (rest < 0);
    bool goes_away = (mode == ROUND_FLOOR && rest < 0) || (mode == ROUND_CEIL && rest > 0) ||
                     (mode == ROUND_HALF_AWAY && 2 * magnitude(rest) >= (uint64_t)x.denominator);
    return x.numerator / x.denominator + (goes_away ? away : 0);
}

number number_round(math *m, number x, rounding mode)
{
    if (is_small(x))
        return number_of(round_small(x, mode));
    if (fault_of(x) || number_is_whole(x))
        return x;
    if (!number_is_rational(x))
        return interval_round(m, x, mode);
    mpz_srcptr top = mpq_numref(x.box->rational);
    mpz_srcptr bottom = mpq_denref(x.box->rational);
    scratch(m);
    m->work += mpz_size(top) + mpz_size(bottom);
    mpz_tdiv_qr(m->first, m->second, top, bottom);
    mpz_mul_2exp(m->second, m->second, 1);
    bool is_negative = mpz_sgn(top) < 0;
    if (mode == (is_negative ? ROUND_FLOOR : ROUND_CEIL) ||
        (mode == ROUND_HALF_AWAY && mpz_cmpabs(m->second, bottom) >= 0))
        (is_negative ? mpz_sub_ui : mpz_add_ui)(m->first, m->first, 1);
    return from_integer(m, m->first);
}

number number_remainder(math *m, number a, number b, rounding mode)
{
    return number_subtract(m, a,
                           number_multiply(m, b, number_round(m, number_divide(m, a, b), mode)));
}

order number_compare(math *m, number a, number b)
{
    if (fault_of(a) || fault_of(b))
        return ORDER_UNDECIDED;
    if (!are_alike(a, b) && !(is_exact(a) && number_is(b, 0)))
        return interval_compare(m, a, b);
    view left;
    view right;
    int sign = is_small(a) && is_small(b) && (a.denominator == b.denominator || b.numerator == 0)
                   ? (a.numerator > b.numerator) - (a.numerator < b.numerator)
                   : mpq_cmp(rational_of(a, &left), rational_of(b, &right));
    if (sign == 0)
        return ORDER_EQUAL;
    return sign < 0 ? ORDER_LESS : ORDER_GREATER;
}

number number_bitwise(math *m, char op, number a, number b)
{
    number result;
    if (passes_fault(a, b, &result))
        return result;
    if (!number_is_whole(a) || !number_is_whole(b))
        return number_fault(FAULT_DOMAIN);
    view left;
    view right;
    void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr) = op == '&' ? mpz_and : mpz_ior;
    scratch(m);
    (op == '^' ? mpz_xor : operation)(m->first, mpq_numref(rational_of(a, &left)),
                                      mpq_numref(rational_of(b, &right)));
    return from_integer(m, m->first);
}

/* Making numbers, and asking what they are. */
#include "lower/number/box.h"

enum { MAX_SYMBOL_POWER = 1 << 16 };

number number_fault(fault f)
{
    static const box faults[] = {{.fault = FAULT_NONE},
                                 {.fault = FAULT_DIVISION_BY_ZERO},
                                 {.fault = FAULT_TOO_BIG},
                                 {.fault = FAULT_DOMAIN},
                                 {.fault = FAULT_UNDECIDED}};
    return (number){.box = &faults[f]};
}

fault fault_of(number x)
{
    return is_small(x) ? FAULT_NONE : x.box->fault;
}

mpq_ptr scratch(math *m)
{
    if (!m->has_scratch) {
        mpq_init(m->result);
        mpz_inits(m->first, m->second, m->third, NULL);
        m->has_scratch = true;
    }
    return m->result;
}

void finish_math(math *m)
{
    if (m->has_scratch) {
        mpq_clear(m->result);
        mpz_clears(m->first, m->second, m->third, NULL);
    }
    if (m->has_mpfr) {
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
        mpfr_set_emin(m->host_mpfr.min_exponent);
        mpfr_set_emax(m->host_mpfr.max_exponent);
        mpfr_flags_restore(m->host_mpfr.flags, MPFR_FLAGS_ALL);
    }
    m->has_scratch = m->has_mpfr = false;
}

mpq_srcptr rational_of(number x, view *v)
{
    if (!is_small(x))
        return x.box->rational;
    v->limbs[0] = x.numerator < 0 ? 0 - (mp_limb_t)x.numerator : (mp_limb_t)x.numerator;
    v->limbs[1] = (mp_limb_t)x.denominator;
    mpz_roinit_n(mpq_numref(v->rational), &v->limbs[0], x.numerator < 0 ? -1 : 1);
    mpz_roinit_n(mpq_denref(v->rational), &v->limbs[1], 1);
    return v->rational;
}

static void copy_integer(math *m, mpz_ptr copy, mpz_srcptr value)
{
    size_t size = mpz_size(value);
    mpz_roinit_n(copy, arena_copy(m->arena, mpz_limbs_read(value), size * sizeof(mp_limb_t)),
                 mpz_sgn(value) * (mp_size_t)size);
}

number from_scratch(math *m, symbols s)
{
    mpz_srcptr top = mpq_numref(m->result);
    mpz_srcptr bottom = mpq_denref(m->result);
    bool is_rational = (s.pi == 0 && s.e == 0) || mpz_sgn(top) == 0;
    if (is_rational && mpz_fits_slong_p(top) && mpz_fits_slong_p(bottom))
        return (number){mpz_get_si(bottom), {mpz_get_si(top)}};
    /* Products and, above all, common divisors cost more than their size. */
    size_t limbs = mpz_size(top) + mpz_size(bottom);
    m->work += limbs * (1 + mpz_size(bottom) / 128 + limbs / 4096);
    if (mpz_sizeinbase(top, 2) > MAX_NUMBER_BITS || mpz_sizeinbase(bottom, 2) > MAX_NUMBER_BITS ||
        s.pi > MAX_SYMBOL_POWER || s.pi < -MAX_SYMBOL_POWER || s.e > MAX_SYMBOL_POWER ||
        s.e < -MAX_SYMBOL_POWER)
        return number_fault(FAULT_TOO_BIG);
    box *b = NEW(m->arena, box, .symbols = s);
    copy_integer(m, mpq_numref(b->rational), top);
    copy_integer(m, mpq_denref(b->rational), bottom);
    return (number){.box = b};
}

number from_integer(math *m, mpz_srcptr value)
{
    mpq_set_z(scratch(m), value);
    return from_scratch(m, (symbols){0, 0});
}

number with_symbols(math *m, number x, symbols s)
{
    view v;
    mpq_set(scratch(m), rational_of(x, &v));
    return from_scratch(m, s);
}

number number_pi(math *m)
{
    return with_symbols(m, number_of(1), (symbols){.pi = 1});
}

number number_e(math *m)
{
    return with_symbols(m, number_of(1), (symbols){.e = 1});
}

bool number_is_rational(number x)
{
    return is_exact(x) && symbols_of(x).pi == 0 && symbols_of(x).e == 0;
}

bool number_is_whole(number x)
{
    if (is_small(x))
        return x.denominator == 1;
    return number_is_rational(x) && mpz_cmp_ui(mpq_denref(x.box->rational), 1) == 0;
}

bool number_is_finite(number x)
{
    return is_exact(x) || (x.box->interval && mpfr_number_p(x.box->interval->low));
}

bool number_is_nan(number x)
{
    return !is_small(x) && x.box->interval && mpfr_nan_p(x.box->interval->low);
}

bool number_to_int64(number x, int64_t *value)
{
    *value = x.denominator == 1 ? x.numerator : 0;
    return x.denominator == 1;
}

size_t number_words(number x)
{
    if (is_small(x) || !is_exact(x))
        return 0;
    return mpz_size(mpq_numref(x.box->rational)) + mpz_size(mpq_denref(x.box->rational));
}

number number_denominator(math *m, number x)
{
    return is_small(x) ? number_of(x.denominator) : from_integer(m, mpq_denref(x.box->rational));
}

number number_of_double(math *m, double value)
{
    mpq_set_d(scratch(m), value);
    return from_scratch(m, (symbols){0, 0});
}

/* The inside of a number, for the files of this folder. */
#ifndef LOWER_NUMBER_BOX_H
#define LOWER_NUMBER_BOX_H

#include "lower/number/number.h"

#include <mpfr.h>

_Static_assert(sizeof(long) == 8 && GMP_NUMB_BITS == 64, "exlit's arithmetic needs 64-bit limbs");

enum { INTERVAL_BITS = 448 }; /* MAX_PRECISION digits, with a margin for lost ones */

/* The powers of π and e that multiply a rational. */
typedef struct symbols {
    int pi, e;
} symbols;

typedef struct interval {
    mpfr_t low, high;
    mp_limb_t limbs[2][INTERVAL_BITS / 64];
} interval;

typedef struct box {
    fault fault;
    const interval *interval; /* NaN and the infinities too; or NULL for an exact number */
    mpq_t rational;           /* read-only, with its limbs in the arena */
    symbols symbols;
} box;

static inline bool is_small(number x)
{
    return x.denominator != 0;
}

static inline bool is_exact(number x)
{
    return is_small(x) || (!x.box->fault && !x.box->interval);
}

static inline symbols symbols_of(number x)
{
    return is_small(x) ? (symbols){0, 0} : x.box->symbols;
}

/* The rational part of an exact number. The view holds it for a small one. */
typedef struct view {
    mpq_t rational;
    mp_limb_t limbs[2];
} view;

mpq_srcptr rational_of(number x, view *v);

/* m->result, ready to be written; and the number that it then holds. */
mpq_ptr scratch(math *m);
number from_scratch(math *m, symbols s);
number from_integer(math *m, mpz_srcptr value);
number with_symbols(math *m, number x, symbols s);

/* The first fault among two numbers, as a number. */
static inline bool passes_fault(number a, number b, number *result)
{
    *result = fault_of(a) ? a : b;
    return fault_of(*result) != FAULT_NONE;
}

interval *new_interval(math *m);
const interval *interval_of(math *m, number x);
number from_interval(math *m, const interval *x);

typedef int mpfr_unary(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int mpfr_binary(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* These hold for functions that are monotonic in each argument. */
number interval_unary(math *m, mpfr_unary *function, number x);
number interval_binary(math *m, mpfr_binary *function, number a, number b);

number interval_divide(math *m, number a, number b);
number interval_abs(math *m, number x);
number interval_round(math *m, number x, rounding mode);
order interval_compare(math *m, number a, number b);

/* The middle of a finite number's interval, and how many of its decimal digits are sound. */
number interval_middle(math *m, number x, int *sound_digits);

#endif

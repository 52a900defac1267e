/* Numbers that are exact, or know how far they may be from it.
 *
 * A number is a ratio of machine words where it can be, and otherwise a box: a rational of any
 * size, perhaps times powers of π and e; or an interval that holds the true value. An operation
 * that has no answer gives a fault, which passes through further operations, so a caller checks
 * once, at the end. */
#ifndef LOWER_NUMBER_NUMBER_H
#define LOWER_NUMBER_NUMBER_H

#include "support/arena.h"

#include <gmp.h>

enum { MAX_NUMBER_BITS = 1 << 20, MAX_PRECISION = 100 /* digits */ };

typedef struct number {
    int64_t denominator; /* positive; or 0 for a box */
    union {
        int64_t numerator;
        const struct box *box;
    };
} number;

typedef enum fault {
    FAULT_NONE,
    FAULT_DIVISION_BY_ZERO,
    FAULT_TOO_BIG,
    FAULT_DOMAIN,
    FAULT_UNDECIDED /* an approximation is too coarse to give the answer */
} fault;

/* Boxes go into the arena. GMP's own memory is all in here, so a jump out of a failed allocation
 * leaks none of it. */
typedef struct math {
    arena *arena;
    uint64_t work; /* done on boxes, in evaluation steps */
    bool has_scratch, has_mpfr;
    mpq_t result;
    mpz_t first, second, third;
    struct {
        long min_exponent, max_exponent;
        unsigned flags;
    } host_mpfr;
} math;

void finish_math(math *m);

static inline number number_of(int64_t value)
{
    return (number){1, {value}};
}

static inline bool number_is(number x, int64_t value)
{
    return x.denominator == 1 && x.numerator == value;
}

number number_pi(math *m);
number number_e(math *m);
number number_nan(math *m);
number number_infinity(math *m);
number number_fault(fault f);

/* A copy whose box, if it has one, is in the current arena. */
number number_copy(math *m, number x);

fault fault_of(number x);
bool number_is_rational(number x);
bool number_is_whole(number x);
bool number_is_finite(number x);
bool number_is_nan(number x);
bool number_to_int64(number x, int64_t *value);

/* The machine words of its box, if it is exact. */
size_t number_words(number x);

/* Of a rational. */
number number_denominator(math *m, number x);

/* The nearest double; and the exact value of one. */
double number_to_double(math *m, number x);
number number_of_double(math *m, double value);

number number_add(math *m, number a, number b);
number number_subtract(math *m, number a, number b);
number number_multiply(math *m, number a, number b);
number number_divide(math *m, number a, number b);
number number_negate(math *m, number x);
number number_abs(math *m, number x);

typedef enum rounding { ROUND_FLOOR, ROUND_CEIL, ROUND_TRUNC, ROUND_HALF_AWAY } rounding;
number number_round(math *m, number x, rounding mode);

/* a - b × round(a / b) */
number number_remainder(math *m, number a, number b, rounding mode);

typedef enum order { ORDER_LESS, ORDER_EQUAL, ORDER_GREATER, ORDER_NAN, ORDER_UNDECIDED } order;
order number_compare(math *m, number a, number b);

static inline bool number_is_negative(math *m, number x)
{
    return number_compare(m, x, number_of(0)) == ORDER_LESS;
}

/* On whole numbers, as two's complement of any width. `op` is one of & | ^. */
number number_bitwise(math *m, char op, number a, number b);

number number_power(math *m, number base, number exponent);
number number_factorial(math *m, number n);
number number_permutations(math *m, number n, number k);
number number_combinations(math *m, number n, number k);

/* The circular functions work in degrees, where more of their results are rational. */
typedef enum math_function {
    MATH_SIN,
    MATH_COS,
    MATH_TAN,
    MATH_ASIN,
    MATH_ACOS,
    MATH_ATAN,
    MATH_SINH,
    MATH_COSH,
    MATH_TANH,
    MATH_ASINH,
    MATH_ACOSH,
    MATH_ATANH,
    MATH_EXP,
    MATH_LN
} math_function;

number number_function(math *m, math_function function, number x);
number number_logarithm(math *m, number base, number x);

#endif

/* A dimension is a product of powers of base dimensions. */
#ifndef LOWER_UNITS_DIMENSION_H
#define LOWER_UNITS_DIMENSION_H

#include "support/arena.h"

typedef struct base_dimension {
    const char *name;
    uint64_t serial; /* orders the powers of a dimension */
    bool is_currency;
    const struct base_dimension *restated; /* the catalogue's of the same name; or NULL */
} base_dimension;

/* It has no padding, so that a dimension's bytes can be a table's key. */
typedef struct power {
    const base_dimension *base;
    int64_t exponent;
} power;

/* With no powers, it is that of a plain number. */
typedef struct dimension {
    const power *powers;
    size_t count;
} dimension;

/* NOLINTNEXTLINE(bugprone-macro-parentheses): `p` is a name being declared */
#define EACH_POWER(p, d) for (const power *p = (d).powers; p && p < (d).powers + (d).count; p++)

dimension dimension_of_base(arena *a, const base_dimension *base);

/* left × right^exponent */
dimension dimension_product(arena *a, dimension left, dimension right, int64_t exponent);

/* Whether it is within the limits on the count and the size of exponents. */
bool dimension_is_modest(dimension d);

static inline slice dimension_key(dimension d)
{
    return (slice){(const char *)d.powers, d.count * sizeof(power)};
}

static inline bool same_dimension(dimension a, dimension b)
{
    return slice_equal(dimension_key(a), dimension_key(b));
}

enum { MAX_FACTORS = 32, MAX_EXPONENT = 1000 };

#endif

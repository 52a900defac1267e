/* Units as they are spelled: simple ones such as `km`, and products such as `km/h`.
 * A plain number's unit is NULL. */
#ifndef LOWER_UNITS_UNIT_H
#define LOWER_UNITS_UNIT_H

#include "lower/number/number.h"
#include "lower/units/dimension.h"

typedef enum unit_system { SYSTEM_OTHER, SYSTEM_METRIC, SYSTEM_US } unit_system;

enum { PREFIXES_SMALL = 1, PREFIXES_LARGE = 2, PREFIXES_BINARY = 4 };

/* What one `unit` statement declares. */
typedef struct unit_definition {
    const char *name;
    number zero;       /* of a temperature scale, in kelvins */
    unsigned prefixes; /* the kinds that it takes */
    int minor_digits;  /* of a currency */
    bool is_builtin, is_undeclared;
    bool is_secondary; /* its names yield to any other meaning that they have in a source */
    bool is_interval;  /* of temperature, so it is on no scale */
    bool is_constant;  /* named on its own, it is the value of its definition */
    bool is_poisoned;  /* its declaration had an error */
    const struct unit *expansion; /* of an abbreviation or a constant: `mi/h` for `mph` */
    const struct unit *counted;   /* by a target: `km` for `million km` */
    /* For `exlit units`. */
    slice text, description;
    VECTOR(const struct unit *) names;
} unit_definition;

typedef struct term {
    const struct unit *unit; /* a simple one */
    int64_t exponent;
} term;

typedef struct unit {
    dimension dimension;
    number factor; /* its size in the base units of its dimension */
    unit_system system;
    const term *terms;
    size_t term_count;
    slice power_word; /* the `square` of `square feet`, until arithmetic makes another unit */
    /* Only a simple unit has these. */
    const char *name;
    const unit_definition *definition;
    unsigned takes; /* long prefixes, short ones, or both */
    bool has_binary_prefix;
    bool is_bare; /* it stands for Ori's Duration or Size */
} unit;

static inline dimension dimension_of(const unit *u)
{
    return u ? u->dimension : (dimension){NULL, 0};
}

static inline number factor_of(const unit *u)
{
    return u ? u->factor : number_of(1);
}

static inline number zero_of(const unit *u)
{
    return u && u->definition ? u->definition->zero : number_of(0);
}

static inline bool is_interval(const unit *u)
{
    return u && u->definition && u->definition->is_interval;
}

/* How far the zero of one unit lies above that of another, in kelvins. An interval has none. */
static inline number zero_between(math *m, const unit *from, const unit *to)
{
    return is_interval(from) || is_interval(to) ? number_of(0)
                                                : number_subtract(m, zero_of(from), zero_of(to));
}

/* What a base in this unit counts from: a scale, an interval, or NULL for absolute zero. */
static inline const unit *origin_of(const unit *u)
{
    return is_interval(u) || !number_is(zero_of(u), 0) ? u : NULL;
}

/* Units do, but for temperatures on different scales. */
static inline bool share_a_zero(math *m, const unit *a, const unit *b)
{
    return number_compare(m, zero_of(a), zero_of(b)) == ORDER_EQUAL;
}

static inline bool is_currency(const unit *u)
{
    return u && u->definition && u->dimension.count == 1 && u->dimension.powers[0].exponent == 1 &&
           u->dimension.powers[0].base->is_currency;
}

/* A simple unit like the model, under a name. */
unit *new_simple_unit(arena *a, unit model, const char *name);

/* The unit as a base names it: by the catalogue's symbol, or by the user's name. */
const unit *symbol_of(const unit_definition *definition);

/* Whether two units are one, however they are spelled. */
bool same_unit(math *m, const unit *a, const unit *b);

/* Whether a simple unit converts after `use css`: it is one of CSS's, or the user's. */
bool converts_in_css(const unit *u);

/* A unit, and the number that must multiply a magnitude that is given it. */
typedef struct scaled_unit {
    const unit *unit;
    number scale;
} scaled_unit;

typedef enum cancellation {
    CANCEL_SAME,   /* `h/h` does, `h/day` stays */
    CANCEL_AS_CSS, /* a divisor cancels the first factor of its dimension */
    CANCEL_ALIKE   /* units of one dimension merge, the left one staying */
} cancellation;

/* left × right^exponent. The scale is a fault for a product past the limits. */
scaled_unit unit_product(math *m, const unit *left, const unit *right, int64_t exponent,
                         cancellation how);

/* The root of a unit, if each of its exponents divides by the degree. */
bool unit_root(math *m, const unit *u, int64_t degree, const unit **root);

/* A copy in the current arena. Simple units last as long as their scope, and are shared. */
const unit *unit_copy(math *m, const unit *u);

#endif

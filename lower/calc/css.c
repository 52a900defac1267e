/* The predicates and the conversion that `use css` adds. */
#include "lower/calc/function.h"
#include "lower/value/convert.h"

/* CSS's types, each with its units that have a conversion factor and those that have none. */
static const struct css_type {
    const char *convertible, *relative;
} css_types[] = {
    {"px cm mm Q in pc pt", "em ex ch rem vw vh vmin vmax"},
    {"deg grad rad turn", ""},
    {"s ms", ""},
    {"Hz kHz", ""},
    {"dppx dpi dpcm", ""},
};

enum { UNKNOWN_TYPE = COUNT_OF(css_types) };

static bool is_among_ignoring_case(slice name, const char *words)
{
    for (slice rest = slice_of(words); rest.size > 0;) {
        size_t size = slice_find(rest, " ");
        if (slice_equal_ignoring_case(name, slice_range(rest, 0, size)))
            return true;
        rest = slice_from(rest, size + (size < rest.size));
    }
    return false;
}

static size_t type_of(const unit *u, bool is_loose)
{
    slice name = slice_of(u->name);
    size_t type = 0;
    for (const struct css_type *t = css_types; type < UNKNOWN_TYPE; t++, type++)
        if (is_loose ? is_among_ignoring_case(name, t->convertible) ||
                           is_among_ignoring_case(name, t->relative)
                     : slice_is_among(name, t->convertible))
            break;
    return type;
}

/* How many numerators (sign 1) or denominators (sign -1) a unit has of each type. */
static void count_types(const unit *u, int sign, bool is_loose, int64_t *counts)
{
    for (size_t i = 0; u && i < u->term_count; i++)
        if (u->terms[i].exponent * sign > 0)
            counts[type_of(u->terms[i].unit, is_loose)] += u->terms[i].exponent * sign;
}

static bool pair_up(const unit *a, const unit *b, int sign, bool is_loose)
{
    int64_t left[UNKNOWN_TYPE + 1] = {0};
    int64_t right[UNKNOWN_TYPE + 1] = {0};
    count_types(a, sign, is_loose, left);
    count_types(b, sign, is_loose, right);
    int64_t left_over = 0;
    int64_t right_over = 0;
    for (size_t type = 0; type < UNKNOWN_TYPE; type++)
        *(left[type] > right[type] ? &left_over : &right_over) +=
            left[type] > right[type] ? left[type] - right[type] : right[type] - left[type];
    /* Loosely, an unknown unit pairs with any other. */
    return left_over + left[UNKNOWN_TYPE] == right_over + right[UNKNOWN_TYPE] &&
           left_over <= (is_loose ? right[UNKNOWN_TYPE] : 0) && (is_loose || right_over == 0);
}

static value call_compatible(evaluator *e, const node *n, const value *arguments, size_t count,
                             int is_loose)
{
    (void)e, (void)n, (void)count;
    const unit *a = arguments[0].unit;
    const unit *b = arguments[1].unit;
    return bool_value(pair_up(a, b, 1, is_loose) && pair_up(a, b, -1, is_loose) &&
                      (is_loose || same_dimension(dimension_of(a), dimension_of(b))));
}

static value call_coerce(evaluator *e, const node *n, const value *arguments, size_t count,
                         int variant)
{
    (void)count, (void)variant;
    const unit *to = arguments[1].unit;
    if (!to || !number_is(arguments[1].magnitude, 1))
        return fail_on_kind(e, n->right->next, "a unit", arguments[1]);
    return arguments[0].unit ? convert(e, n->span, arguments[0], to)
                             : quantity(arguments[0].magnitude, to);
}

static value call_percentage(evaluator *e, const node *n, const value *arguments, size_t count,
                             int variant)
{
    (void)count, (void)variant;
    if (arguments[0].unit)
        return fail_on_kind(e, n->right, "a plain number", arguments[0]);
    return checked(e, n, number_multiply(e->math, arguments[0].magnitude, number_of(100)),
                   find_unit(e->scope, e->math, slice_of("%")));
}

static value call_unitless(evaluator *e, const node *n, const value *arguments, size_t count,
                           int variant)
{
    (void)e, (void)n, (void)count, (void)variant;
    return bool_value(!arguments[0].unit);
}

const builtin css_builtins[] = {
    {"percentage", 1, 1, call_percentage, 0, false},
    {"unitless", 1, 1, call_unitless, 0, true},
    {"compatible", 2, 2, call_compatible, false, true},
    {"possibly_compatible", 2, 2, call_compatible, true, true},
    {"coerce", 2, 2, call_coerce, 0, true},
    {NULL, 0, 0, NULL, 0, false},
};

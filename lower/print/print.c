/* The digits of a quantity, which are the same whichever way it is written. */
#include "lower/print/print.h"

enum { LARGEST_DENOMINATOR = 64 };

decimal usual_digits(evaluator *e, value v, int precision)
{
    decimal d = to_usual(e->math, v.magnitude, precision);
    if (!is_currency(v.unit) || !v.unit->definition->is_builtin)
        return d;
    int minor_digits = v.unit->definition->minor_digits;
    decimal rounded = d.is_exact ? d : to_decimals(e->math, v.magnitude, minor_digits);
    return with_decimals(arena_of(e), slice_is(rounded.figures, "0") ? d : rounded, minor_digits);
}

void put_mixed_number(buffer *b, math *m, number x, char joiner)
{
    number size = number_abs(m, x);
    number whole = joiner ? number_round(m, size, ROUND_FLOOR) : number_of(0);
    number denominator = number_denominator(m, size);
    if (number_is(denominator, 1) || !number_is(whole, 0))
        put_in_radix(b, m, number_is(denominator, 1) ? size : whole, 10);
    if (number_is(denominator, 1))
        return;
    if (!number_is(whole, 0))
        put_char(b, joiner);
    put_in_radix(b, m, number_multiply(m, number_subtract(m, size, whole), denominator), 10);
    put_char(b, '/');
    put_in_radix(b, m, denominator, 10);
}

bool prints_as_fraction(evaluator *e, value v)
{
    int64_t denominator;
    return v.unit && v.unit->system == SYSTEM_US &&
           FIND(e->scope, us_bases, dimension_key(v.unit->dimension)) &&
           number_is_rational(v.magnitude) &&
           number_to_int64(number_denominator(e->math, v.magnitude), &denominator) &&
           denominator > 1 && denominator <= LARGEST_DENOMINATOR;
}

const char *value_text(evaluator *e, value v)
{
    buffer text = {.arena = arena_of(e)};
    e->dialect->put_value(&text, e, v);
    return buffer_string(&text);
}

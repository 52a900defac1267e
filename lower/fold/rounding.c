/* Rounding to the unit of a storage, and the warning for a quantity that rounds away. */
#include "lower/fold/rounding.h"

#include "lower/print/print.h"

number round_to_storage(evaluator *e, value v, rounding mode)
{
    const storage *s = e->constant.storage;
    if (s->base.name && !same_dimension(s->dimension, dimension_of(v.unit)))
        return v.magnitude; /* storing it is the error */
    base b = base_for(e, v, s);
    return magnitude_of_count(e->math, v, b, number_round(e->math, count_in(e->math, v, b), mode));
}

void note_rounding(evaluator *e, const node *call, value before, number after)
{
    if (e->is_dry || !e->constant.storage || !number_is(after, 0) ||
        number_is(before.magnitude, 0) || is_dimensionless(before) || scale_of(before.unit))
        return;
    e->constant.vanishing =
        (vanishing){e->call ? e->call->span : call->span,
                    arena_string(&e->program->arena, slice_of(value_text(e, before))),
                    number_is_negative(e->math, before.magnitude)};
}

void warn_of_vanishing(evaluator *e, vanishing v, slice name)
{
    diagnostic *d =
        fail(e, CODE_TWO_READINGS, v.call, "this can be read in two ways: `%s` is rounded to zero",
             quote_name(e, name));
    set_label(d, "this rounds %s to 0", quote_name(e, slice_of(v.was)));
    set_help(d,
             "to keep it, round it with `%s`, or to a finer step; if zero is meant, write a zero, "
             "or `exlit: allow W0916` in a comment",
             v.was_negative ? "floor" : "ceil");
}

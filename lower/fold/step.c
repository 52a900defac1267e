/* Telling a step that was meant from `round(x, 2)`, and what each reading of it gives. */
#include "lower/fold/step.h"

#include "lower/print/print.h"
#include "lower/value/count_advice.h"

enum { MOST_DECIMALS = 9 };

static bool is_count_of_decimals(const node *step)
{
    static const char *const names[] = {"digit", "decimal", "places", "precision"};
    if (step->kind == NODE_UNARY && step->op == OP_NEGATE)
        step = step->left;
    for (size_t i = 0; step->kind == NODE_NAME && i < COUNT_OF(names); i++)
        if (slice_find(step->text, names[i]) < step->text.size)
            return true;
    return step->kind == NODE_NUMBER && slice_find(step->text, ".") == step->text.size;
}

static const char *step_spelling(evaluator *e, number size, const unit *u)
{
    const char *digits = count_text(e, size);
    if (!u)
        return arena_format(arena_of(e), "%s%s", digits, number_is_whole(size) ? ".0" : "");
    return arena_format(arena_of(e), "%s%s%s%s", e->dialect->quantity_mark, digits,
                        e->dialect->quantity_gap, unit_text(e, u));
}

static const char *rounded_text(evaluator *e, value v, number step, rounding mode)
{
    number steps = number_round(e->math, number_divide(e->math, v.magnitude, step), mode);
    number rounded = number_multiply(e->math, steps, step);
    return number_is_finite(rounded)
               ? quote_name(e, slice_of(value_text(e, quantity(rounded, v.unit))))
               : "no value";
}

void check_bare_step(evaluator *e, const node *call, value v, number step, rounding mode)
{
    const node *written = call->right;
    while (written && written->next)
        written = written->next;
    int64_t count = 0;
    bool is_small =
        number_to_int64(step, &count) && count >= -MOST_DECIMALS && count <= MOST_DECIMALS;
    bool seems_decimals = is_small && written && is_count_of_decimals(written) &&
                          (count < 0 || !number_is_whole(v.magnitude));
    if (e->is_dry || !written || number_is(step, 0) || !number_is_finite(step) ||
        !(seems_decimals || is_currency(v.unit)))
        return;
    step = number_abs(e->math, step);
    number other = number_power(e->math, number_of(10),
                                number_of(is_small ? -count : -(v.unit->definition->minor_digits)));
    if (!is_small)
        other = number_multiply(e->math, other, step);
    const char *meaning = is_small ? "as a count of decimals" : "in the minor unit";
    diagnostic *d = fail(e, CODE_TWO_READINGS, written->span, "this can be read in two ways");
    set_label(d, "as a step it gives %s, and %s %s", rounded_text(e, v, step, mode), meaning,
              rounded_text(e, v, other, mode));
    set_help(d, "write `%s` for the first, or `%s` for the second", step_spelling(e, step, v.unit),
             step_spelling(e, other, v.unit));
    if (!e->call && (is_small || !number_is_whole(step)))
        set_fix(d, written->span, step_spelling(e, is_small ? other : step, v.unit), FIX_GUESS);
}

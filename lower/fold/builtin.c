/* Calling a built-in function, and those that every dialect has: `round`, its kin, and `abs`. */
#include "lower/fold/builtin.h"

#include "lower/fold/evaluate.h"
#include "lower/fold/rounding.h"
#include "lower/fold/step.h"
#include "lower/value/convert.h"
#include "lower/value/period.h"

bool find_step(evaluator *e, const node *n, value v, value step, number *size)
{
    number ratio = number_of(1);
    if (step.unit && !find_ratio(e, step.unit, v.unit, true, &ratio)) {
        fail_on_operands(e, n, v, step);
        return false;
    }
    *size = number_abs(e->math, number_multiply(e->math, step.magnitude, ratio));
    return true;
}

static value with_magnitude(evaluator *e, const node *n, value model, number magnitude)
{
    value v = checked(e, n, magnitude, model.unit);
    v.parts = is_known(v) ? model.parts : NULL;
    v.is_difference = model.is_difference;
    return with_period(e->math, v, NULL);
}

static value call_round(evaluator *e, const node *n, const value *arguments, size_t count, int mode)
{
    number step = number_of(1);
    if (count == 2 && !find_step(e, n, arguments[0], arguments[1], &step))
        return ERROR_VALUE;
    if (count == 2 && !arguments[1].unit)
        check_bare_step(e, n, arguments[0], arguments[1].magnitude, (rounding)mode);
    number steps =
        number_round(e->math, number_divide(e->math, arguments[0].magnitude, step), (rounding)mode);
    number rounded = count == 1 && rounds_to_storage(e, n)
                         ? round_to_storage(e, arguments[0], (rounding)mode)
                         : number_multiply(e->math, steps, step);
    note_rounding(e, n, arguments[0], rounded);
    return with_magnitude(e, n, arguments[0], rounded);
}

value call_abs(evaluator *e, const node *n, const value *arguments, size_t count, int variant)
{
    (void)count, (void)variant;
    value v = with_magnitude(e, n, arguments[0], number_abs(e->math, arguments[0].magnitude));
    return with_scaled_period(
        e->math, v, arguments[0],
        number_of(number_is_negative(e->math, arguments[0].magnitude) ? -1 : 1));
}

const builtin common_builtins[] = {
    {"round", 1, 2, call_round, ROUND_HALF_AWAY, false},
    {"floor", 1, 2, call_round, ROUND_FLOOR, false},
    {"ceil", 1, 2, call_round, ROUND_CEIL, false},
    {"trunc", 1, 2, call_round, ROUND_TRUNC, false},
    {"abs", 1, 1, call_abs, 0, false},
    {NULL, 0, 0, NULL, 0, false},
};

const builtin *find_builtin(const builtin *table, slice name)
{
    for (const builtin *b = table; b->names; b++)
        if (slice_is_among(name, b->names))
            return b;
    return NULL;
}

value apply_builtin(evaluator *e, const node *n, const builtin *b, value list)
{
    value *arguments = NEW_ARRAY(arena_of(e), value, list.count);
    for (size_t i = 0; i < list.count; i++) {
        arguments[i] = b->keeps_units ? list.items[i] : to_plain(e, to_exact(e, list.items[i]));
        if (arguments[i].kind != VALUE_QUANTITY)
            return fail_on_kind(e, n, "a number as the argument", arguments[i]);
    }
    return b->call(e, n, arguments, list.count, b->variant);
}

value call_builtin(evaluator *e, const node *n, const builtin *b)
{
    value list = evaluate_all(e, n->right);
    if (!check_argument_count(e, n, b->least, b->most))
        return ERROR_VALUE;
    return is_known(list) ? apply_builtin(e, n, b, list) : list;
}

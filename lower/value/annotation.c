/* Holding a value to the type that it is annotated with. */
#include "lower/value/annotation.h"

#include "lower/value/convert.h"
#include "lower/value/count.h"
#include "lower/value/quantity.h"

static const char *const type_names[] = {
    [TYPE_BOOL] = "bool",   [TYPE_STRING] = "str",        [TYPE_INT] = "int",
    [TYPE_FLOAT] = "float", [TYPE_DURATION] = "Duration", [TYPE_SIZE] = "Size",
    [TYPE_MONEY] = "money"};

annotation_kind kind_named(slice name)
{
    for (annotation_kind kind = TYPE_BOOL; kind <= TYPE_MONEY; kind++)
        if (slice_is(name, type_names[kind]))
            return kind;
    if (slice_is_among(name, "Bool Money"))
        return slice_is(name, "Bool") ? TYPE_BOOL : TYPE_MONEY;
    return TYPE_HOST;
}

static bool has_type(evaluator *e, annotation type, value v)
{
    static const value_kind machine_kinds[] = {
        [TYPE_BOOL] = VALUE_BOOL,   [TYPE_STRING] = VALUE_STRING,     [TYPE_INT] = VALUE_INT,
        [TYPE_FLOAT] = VALUE_FLOAT, [TYPE_DURATION] = VALUE_DURATION, [TYPE_SIZE] = VALUE_SIZE};
    if (type.kind <= TYPE_SIZE && (v.kind != VALUE_QUANTITY || type.kind < TYPE_INT))
        return v.kind == machine_kinds[type.kind];
    v = to_exact(e, v);
    if (v.kind != VALUE_QUANTITY)
        return false;
    if (type.kind == TYPE_INT || type.kind == TYPE_FLOAT)
        return is_dimensionless(v);
    if (type.kind == TYPE_DURATION || type.kind == TYPE_SIZE)
        return has_builtin_dimension(e, v.unit, type.kind == TYPE_SIZE ? "Data" : "Time");
    if (type.kind == TYPE_MONEY)
        return is_currency(v.unit);
    return same_dimension(dimension_of(v.unit), type.dimension);
}

static value check_unit(evaluator *e, span where, annotation type, value v)
{
    number ratio;
    find_ratio(e, to_exact(e, v).unit, type.unit, false, &ratio);
    if (number_is(ratio, 1) && share_a_zero(e->math, to_exact(e, v).unit, type.unit))
        return v;
    set_help(fail(e, CODE_MISMATCH, where, "this is not in the unit that its annotation names"),
             "convert it with `.to(…)`, or annotate it with its dimension, `%s`", describe(e, v));
    return ERROR_VALUE;
}

static value to_machine(evaluator *e, span where, annotation type, value v)
{
    int64_t count;
    if (type.kind == TYPE_INT)
        return whole_number(e, where, v, &count) ? machine_value(VALUE_INT, count) : ERROR_VALUE;
    return nearest_float(e, where, v);
}

static value apply_to_item(evaluator *e, span where, annotation type, value v)
{
    if (!has_type(e, type, v)) {
        const char *wanted = type.kind < TYPE_DIMENSION ? type_names[type.kind]
                                                        : describe_dimension(e, type.dimension);
        fail(e, CODE_MISMATCH, where, "expected %s, found %s", wanted, describe(e, v));
        return ERROR_VALUE;
    }
    if (type.kind == TYPE_UNIT)
        return check_unit(e, where, type, v);
    if (v.kind == VALUE_QUANTITY && type.kind == TYPE_SIZE &&
        number_is_negative(e->math, v.magnitude)) {
        fail(e, CODE_NEGATIVE_SIZE, where, "a Size cannot be negative");
        return ERROR_VALUE;
    }
    bool is_converted =
        v.kind == VALUE_QUANTITY &&
        (type.kind == TYPE_INT || (type.kind == TYPE_FLOAT && !type.keeps_float_exact));
    return is_converted && !e->is_dry ? to_machine(e, where, type, v) : v;
}

value apply_annotation(evaluator *e, span where, annotation type, value v)
{
    if (type.kind == TYPE_ERROR)
        return ERROR_VALUE;
    if (type.kind == TYPE_ANY || !is_known(v))
        return v;
    if (type.kind == TYPE_HOST)
        return HOST_VALUE;
    if (!type.is_list)
        return apply_to_item(e, where, type, v);
    if (v.kind != VALUE_LIST)
        return fail_on_kind(e, &(node){.span = where}, "a list", v);
    value *items = NEW_ARRAY(arena_of(e), value, v.count);
    for (size_t i = 0; i < v.count; i++)
        if (!is_known(items[i] = apply_to_item(e, where, type, v.items[i])))
            return ERROR_VALUE;
    v.items = items;
    return v;
}

value stand_in_value(evaluator *e, annotation type)
{
    number unknown = number_nan(e->math);
    switch (type.kind) {
    case TYPE_BOOL:
        return bool_value(false);
    case TYPE_INT:
    case TYPE_FLOAT:
    case TYPE_DIMENSION:
        return quantity(unknown, stand_in_unit(e, type.dimension));
    case TYPE_DURATION:
    case TYPE_SIZE:
        return quantity(unknown, builtin_unit(e, type.kind == TYPE_SIZE ? "B" : "s"));
    default:
        return HOST_VALUE; /* which passes through a dry run unchecked */
    }
}

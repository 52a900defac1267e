/* Reading annotations, and holding values to them. */
#include "lower/fold/annotation.h"

#include "lower/fold/convert.h"
#include "lower/fold/count.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/literal.h"
#include "lower/fold/ori.h"
#include "lower/units/spelling.h"

static const char *const type_names[] = {
    [TYPE_BOOL] = "bool",   [TYPE_STRING] = "str",        [TYPE_INT] = "int",
    [TYPE_FLOAT] = "float", [TYPE_DURATION] = "Duration", [TYPE_SIZE] = "Size",
    [TYPE_MONEY] = "money"};

static annotation_kind kind_named(slice name)
{
    for (annotation_kind kind = TYPE_BOOL; kind <= TYPE_MONEY; kind++)
        if (slice_is(name, type_names[kind]))
            return kind;
    if (slice_is_among(name, "Bool Money"))
        return slice_is(name, "Bool") ? TYPE_BOOL : TYPE_MONEY;
    return TYPE_HOST;
}

static bool find_named_dimension(folder *f, const node *n, dimension *d)
{
    const named_dimension *named = find_dimension(f->scope, n->text);
    *d = named ? named->dimension : (dimension){NULL, 0};
    if (named || slice_is_among(n->text, "1 Scalar"))
        return !named || !named->is_poisoned;
    diagnostic *error =
        fail(f, CODE_UNKNOWN_NAME, n->span, "unknown dimension `%s`", quote_name(f, n->text));
    if (may_suggest(f))
        suggest_name(error, n->span,
                     closest_key(f->scope, offsetof(scope, dimensions), f->sink->arena, n->text));
    return false;
}

static bool evaluate_exponent(folder *f, node *n, int64_t *exponent)
{
    value v = evaluate(f, n);
    if (v.kind == VALUE_QUANTITY && !v.unit && number_to_int64(v.magnitude, exponent) &&
        *exponent <= MAX_EXPONENT && *exponent >= -MAX_EXPONENT)
        return true;
    if (is_known(v))
        fail(f, CODE_MISMATCH, n->span, "a dimension's exponent is a whole number up to %d",
             MAX_EXPONENT);
    return false;
}

bool evaluate_dimension(folder *f, node *n, dimension *d)
{
    if (n->kind != NODE_BINARY)
        return n->kind == NODE_NAME && find_named_dimension(f, n, d);
    dimension left = {NULL, 0};
    dimension right = {NULL, 0};
    int64_t exponent = n->op == OP_DIVIDE ? -1 : 1;
    bool is_sound = evaluate_dimension(f, n->left, n->op == OP_POWER ? &right : &left);
    is_sound &= n->op == OP_POWER ? evaluate_exponent(f, n->right, &exponent)
                                  : evaluate_dimension(f, n->right, &right);
    if (!is_sound)
        return false;
    *d = dimension_product(arena_of(f), left, right, exponent);
    return dimension_is_modest(*d) || is_known(fail_on_fault(f, n, FAULT_TOO_BIG));
}

annotation calc_annotation(folder *f, node *type)
{
    annotation a = {.kind = TYPE_ANY};
    if (!type)
        return a;
    a.kind = type->kind == NODE_NAME && !FIND(f->scope, dimensions, type->text)
                 ? kind_named(type->text)
                 : TYPE_HOST;
    if (a.kind == TYPE_HOST)
        a.kind = evaluate_dimension(f, type, &a.dimension) ? TYPE_DIMENSION : TYPE_ERROR;
    return a;
}

static annotation dimension_annotation(folder *f, slice name)
{
    need_catalogue(f);
    const named_dimension *named = find_dimension(f->scope, name);
    return named ? (annotation){TYPE_DIMENSION, .dimension = named->dimension}
                 : (annotation){.kind = TYPE_HOST};
}

/* `unit("kg")` or `unit("length")` */
static annotation unit_annotation(folder *f, const node *type)
{
    const node *argument = type->right;
    if (!argument || argument->kind != NODE_STRING || argument->next) {
        fail(f, CODE_MISMATCH, type->span,
             "`unit` takes one string here, as in `unit(\"kg\")` or `unit(\"length\")`");
        return (annotation){.kind = TYPE_ERROR};
    }
    annotation a = dimension_annotation(f, argument->text);
    if (a.kind == TYPE_DIMENSION)
        return a;
    value one = evaluate_unit_text(f, argument->span, argument->text);
    return (annotation){is_known(one) ? TYPE_UNIT : TYPE_ERROR, false, dimension_of(one.unit),
                        one.unit};
}

annotation ori_annotation(folder *f, const node *type)
{
    if (!type || type->kind == NODE_ERROR)
        return (annotation){.kind = type ? TYPE_ERROR : TYPE_ANY};
    if (type->kind == NODE_LIST) {
        annotation a = ori_annotation(f, type->right);
        a.kind = a.is_list ? TYPE_HOST : a.kind;
        a.is_list = true;
        return a;
    }
    if (type->kind == NODE_HOST || is_declared(f, type->text))
        return (annotation){.kind = TYPE_HOST};
    if (type->kind == NODE_CALL)
        return unit_annotation(f, type);
    annotation_kind kind = kind_named(type->text);
    return kind == TYPE_HOST ? dimension_annotation(f, type->text) : (annotation){.kind = kind};
}

static bool has_type(folder *f, annotation type, value v)
{
    static const value_kind machine_kinds[] = {
        [TYPE_BOOL] = VALUE_BOOL,   [TYPE_STRING] = VALUE_STRING,     [TYPE_INT] = VALUE_INT,
        [TYPE_FLOAT] = VALUE_FLOAT, [TYPE_DURATION] = VALUE_DURATION, [TYPE_SIZE] = VALUE_SIZE};
    if (type.kind <= TYPE_SIZE && (v.kind != VALUE_QUANTITY || type.kind < TYPE_INT))
        return v.kind == machine_kinds[type.kind];
    v = to_exact(f, v);
    if (v.kind != VALUE_QUANTITY)
        return false;
    if (type.kind == TYPE_INT || type.kind == TYPE_FLOAT)
        return is_dimensionless(v);
    if (type.kind == TYPE_DURATION || type.kind == TYPE_SIZE)
        return has_builtin_dimension(f, v.unit, type.kind == TYPE_SIZE ? "Data" : "Time");
    if (type.kind == TYPE_MONEY)
        return is_currency(v.unit);
    return same_dimension(dimension_of(v.unit), type.dimension);
}

static value check_unit(folder *f, span where, annotation type, value v)
{
    number ratio;
    find_ratio(f, to_exact(f, v).unit, type.unit, false, &ratio);
    if (number_is(ratio, 1) && share_a_zero(f->math, to_exact(f, v).unit, type.unit))
        return v;
    set_help(fail(f, CODE_MISMATCH, where, "this is not in the unit that its annotation names"),
             "convert it with `.to(…)`, or annotate it with its dimension, `%s`", describe(f, v));
    return ERROR_VALUE;
}

static value to_machine(folder *f, span where, annotation type, value v)
{
    int64_t count;
    if (type.kind == TYPE_INT)
        return whole_number(f, where, v, &count) ? machine_value(VALUE_INT, count) : ERROR_VALUE;
    return nearest_float(f, where, v);
}

static value apply_to_item(folder *f, span where, annotation type, value v)
{
    if (!has_type(f, type, v)) {
        const char *wanted = type.kind < TYPE_DIMENSION ? type_names[type.kind]
                                                        : describe_dimension(f, type.dimension);
        fail(f, CODE_MISMATCH, where, "expected %s, found %s", wanted, describe(f, v));
        return ERROR_VALUE;
    }
    if (type.kind == TYPE_UNIT)
        return check_unit(f, where, type, v);
    if (v.kind == VALUE_QUANTITY && type.kind == TYPE_SIZE &&
        number_is_negative(f->math, v.magnitude)) {
        fail(f, CODE_NEGATIVE_SIZE, where, "a Size cannot be negative");
        return ERROR_VALUE;
    }
    /* In calc, a `: float` stays exact until it is lowered. */
    bool is_converted =
        v.kind == VALUE_QUANTITY && (type.kind == TYPE_INT || (type.kind == TYPE_FLOAT && f->ori));
    return is_converted && !f->is_dry ? to_machine(f, where, type, v) : v;
}

value apply_annotation(folder *f, span where, annotation type, value v)
{
    if (type.kind == TYPE_ERROR)
        return ERROR_VALUE;
    if (type.kind == TYPE_ANY || !is_known(v))
        return v;
    if (type.kind == TYPE_HOST)
        return HOST_VALUE;
    if (!type.is_list)
        return apply_to_item(f, where, type, v);
    if (v.kind != VALUE_LIST)
        return fail_on_kind(f, &(node){.span = where}, "a list", v);
    value *items = NEW_ARRAY(arena_of(f), value, v.count);
    for (size_t i = 0; i < v.count; i++)
        if (!is_known(items[i] = apply_to_item(f, where, type, v.items[i])))
            return ERROR_VALUE;
    v.items = items;
    return v;
}

value stand_in_value(folder *f, annotation type)
{
    number unknown = number_nan(f->math);
    switch (type.kind) {
    case TYPE_BOOL:
        return bool_value(false);
    case TYPE_INT:
    case TYPE_FLOAT:
    case TYPE_DIMENSION:
        return quantity(unknown, stand_in_unit(f, type.dimension));
    case TYPE_DURATION:
    case TYPE_SIZE:
        return quantity(unknown, builtin_unit(f, type.kind == TYPE_SIZE ? "B" : "s"));
    default:
        return HOST_VALUE; /* which passes through a dry run unchecked */
    }
}

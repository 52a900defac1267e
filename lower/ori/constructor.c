/* Calls in ori: of what makes a quantity or rounds one, as `metre(3)`, `Size.from_bytes(…)` and
 * `ceil(…)` do, and who takes the rest. */
#include "frontend/calc/statement.h"
#include "frontend/scan/suffixes.h"
#include "lower/fold/builtin.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/const_call.h"
#include "lower/ori/exactness.h"
#include "lower/ori/machine.h"
#include "lower/ori/method.h"
#include "lower/ori/prelude.h"
#include "lower/ori/quantity_literal.h"
#include "lower/value/convert.h"
#include "lower/value/count.h"

/* A unit's long name constructs it. Its symbol does not: `min(a, b)` is no minute. */
static const unit *find_named_unit(evaluator *e, slice name)
{
    if (is_upper(name.start[0]) || slice_is(name, "print") ||
        (is_prelude_function(name) && !slice_is(name, "byte")))
        return NULL;
    need_catalogue(e);
    const unit *u = find_unit(e->scope, e->math, name);
    return u && (u->takes & TAKES_LONG) && u->dimension.count > 0 && !u->definition->is_poisoned
               ? u
               : NULL;
}

bool is_constructor(evaluator *e, slice name)
{
    return !is_declared(e, name) && !find_builtin(common_builtins, name) &&
           (slice_is_among(name, "unit money") || find_named_unit(e, name));
}

/* A plain number gets the unit, and a quantity is converted to it. */
static value construct(evaluator *e, const node *n, value v, const unit *u)
{
    if (v.kind != VALUE_QUANTITY)
        return fail_on_kind(e, n->right, "a number or a quantity", v);
    return is_dimensionless(v) ? quantity(to_plain(e, v).magnitude, u) : convert(e, n->span, v, u);
}

/* unit(value, "km/h") and money(value, "USD") */
static value call_generic(evaluator *e, const node *n, value arguments)
{
    const node *name = n->right->next;
    if (arguments.items[1].kind != VALUE_STRING)
        return fail_on_kind(e, name, "a unit's name in a string", arguments.items[1]);
    value one = evaluate_unit_text(e, name->span, arguments.items[1].string);
    if (!is_known(one))
        return one;
    if (!one.unit || (slice_is(n->text, "money") && !is_currency(one.unit)))
        return fail_on_kind(e, name, slice_is(n->text, "money") ? "a currency" : "a unit", one);
    return construct(e, n, arguments.items[0], one.unit);
}

static value call_constructor(evaluator *e, const node *n, value arguments)
{
    const unit *u = slice_is_among(n->text, "unit money") ? NULL : find_named_unit(e, n->text);
    if (!check_argument_count(e, n, u ? 1 : 2, u ? 1 : 2))
        return ERROR_VALUE;
    if (!is_known(arguments))
        return arguments;
    if (u) /* `metre(12)` prints as `#12m` */
        return construct(e, n, arguments.items[0], abbreviated(e->scope, e->math, u));
    return call_generic(e, n, arguments);
}

/* The result of a rounding in a machine expression, as one of Ori's own values where it is one. */
static value to_machine_value(evaluator *e, const node *n, value v, bool is_float)
{
    int64_t integer;
    if (!is_dimensionless(v))
        return to_measure(e, v);
    if (is_float)
        return nearest_float(e, n->span, v);
    return whole_number(e, n->span, v, &integer) ? machine_value(VALUE_INT, integer) : ERROR_VALUE;
}

/* What is rounded is exact even in a machine expression: `ceil(10kb / 4kb)` is 3. */
static value call_in_machine_mode(evaluator *e, const node *n, const builtin *b)
{
    activation *a = active(e);
    if (b->call == call_abs && n->right && !n->right->next) {
        value v = evaluate(e, n->right);
        value size = is_known(v) ? apply_builtin(e, n, b, (value){.items = &v, .count = 1}) : v;
        return is_machine(v) && is_known(size) ? to_machine_value(e, n, size, v.kind == VALUE_FLOAT)
                                               : size;
    }
    bool was_beyond_host = a->is_beyond_host;
    a->has_met_float = a->has_divided = false;
    a->is_exact = true;
    value v = call_builtin(e, n, b);
    a->is_exact = false;
    a->is_beyond_host = was_beyond_host || a->has_divided;
    bool has_step = n->right && n->right->next;
    return is_known(v) && !(e->is_dry && !number_is_finite(v.magnitude))
               ? to_machine_value(e, n, v,
                                  a->has_met_float && (has_step || !number_is_whole(v.magnitude)))
               : v;
}

/* Ori's patterns take their arguments unevaluated. */
static bool is_lazy(slice name)
{
    return slice_is_among(name, "catch recurse parallel spawn timeout cache nursery with for try");
}

value call_ori_function(evaluator *e, node *n)
{
    folded *target = find_binding(e, n);
    if (target)
        return call_const_function(e, n, target);
    bool is_ours = !n->has_sigil && !is_declared(e, n->text);
    const builtin *b = is_ours ? find_builtin(common_builtins, n->text) : NULL;
    if (b)
        return active(e)->is_exact ? call_builtin(e, n, b) : call_in_machine_mode(e, n, b);
    if (is_ours && is_lazy(n->text))
        return leave_to_host(e, n);
    value arguments = evaluate_all(e, n->right);
    if (is_ours && active(e)->is_exact && is_constructor(e, n->text))
        return call_constructor(e, n, arguments);
    value result;
    if (is_ours && is_known(arguments) &&
        call_prelude(e, n, arguments.items, arguments.count, &result))
        return result;
    return is_ours && is_prelude_function(n->text) && !is_known(arguments)
               ? arguments
               : unknown_of(arguments, evaluate_unknown_name(e, n));
}

static const ori_suffix *factory_suffix(const node *n)
{
    if (n->kind != NODE_METHOD || n->left->kind != NODE_NAME ||
        !slice_starts_with(n->text, "from_"))
        return NULL;
    for (const ori_suffix *s = ori_suffixes; s < ori_suffixes + ORI_SUFFIX_COUNT; s++)
        if (slice_is(slice_from(n->text, strlen("from_")), s->name) &&
            slice_is(n->left->text, s->kind == EXLIT_DURATION ? "Duration" : "Size"))
            return s;
    return NULL;
}

static value default_of(slice type)
{
    static const struct {
        const char *type;
        value value;
    } defaults[] = {{"Duration", {.kind = VALUE_DURATION}},
                    {"Size", {.kind = VALUE_SIZE}},
                    {"int", {.kind = VALUE_INT}},
                    {"float", {.kind = VALUE_FLOAT, .real = 0}},
                    {"bool", {.kind = VALUE_BOOL}},
                    {"str", {.kind = VALUE_STRING, .string = {"", 0}}},
                    {"Ordering", {.kind = VALUE_VARIANT, .variant = VARIANT_EQUAL}}};
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        if (slice_is(type, defaults[i].type))
            return defaults[i].value;
    return HOST_VALUE;
}

bool is_factory_call(evaluator *e, const node *n)
{
    bool is_default = n->kind == NODE_METHOD && n->left->kind == NODE_NAME && !n->right &&
                      slice_is(n->text, "default") && is_known(default_of(n->left->text));
    return (is_default || factory_suffix(n)) && !is_declared(e, n->left->text);
}

value call_factory(evaluator *e, const node *n)
{
    const ori_suffix *suffix = factory_suffix(n);
    if (!suffix)
        return default_of(n->left->text);
    value arguments = evaluate_all(e, n->right);
    if (!check_argument_count(e, n, 1, 1))
        return ERROR_VALUE;
    if (!is_known(arguments))
        return arguments;
    value count = arguments.items[0];
    value one = machine_value(suffix->kind == EXLIT_DURATION ? VALUE_DURATION : VALUE_SIZE,
                              (int64_t)suffix->multiplier);
    const node product = {
        .kind = NODE_UNARY, .op = OP_MULTIPLY, .span = n->span, .left = n->left, .right = n->right};
    if (count.kind == VALUE_INT)
        return machine_binary(e, &product, one, count);
    if (is_dimensionless(count))
        return quantity_binary(e, &product, OP_MULTIPLY, to_exact(e, one), to_plain(e, count));
    return fail_on_kind(e, n->right, "int", count);
}

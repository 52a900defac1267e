/* The calls that make a quantity or round one: `metre(3)`, `Size.from_bytes(…)`, `ceil(…)`. */
#include "frontend/calc/statement.h"
#include "frontend/scan/suffixes.h"
#include "lower/fold/builtin.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/machine.h"
#include "lower/ori/method.h"
#include "lower/ori/quantity_literal.h"
#include "lower/value/convert.h"
#include "lower/value/count.h"

/* A unit's long name constructs it. Its symbol does not: `min(a, b)` is no minute. */
static const unit *find_named_unit(evaluator *e, slice name)
{
    if (is_upper(name.start[0]) || slice_is_among(name, "int float str len print panic min max"))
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

/* Without a quantity in the expression, rounding gives one of Ori's own values. */
static value call_in_machine_mode(evaluator *e, const node *n, const builtin *b)
{
    value arguments = evaluate_all(e, n->right);
    if (!check_argument_count(e, n, b->least, b->most))
        return ERROR_VALUE;
    if (!is_known(arguments))
        return arguments;
    value_kind kind = arguments.items[0].kind;
    value v = apply_builtin(e, n, b, arguments);
    int64_t integer;
    if (!is_known(v))
        return v;
    if (kind == VALUE_FLOAT && (b->call == call_abs || arguments.count == 2))
        return nearest_float(e, n->span, v);
    if (!whole_number(e, n->span, quantity(v.magnitude, NULL), &integer))
        return ERROR_VALUE;
    return machine_value(kind == VALUE_FLOAT ? VALUE_INT : kind, integer);
}

value call_ori_function(evaluator *e, node *n)
{
    const builtin *b =
        n->has_sigil || is_declared(e, n->text) ? NULL : find_builtin(common_builtins, n->text);
    if (b)
        return ori_of(e)->is_exact ? call_builtin(e, n, b) : call_in_machine_mode(e, n, b);
    value arguments = evaluate_all(e, n->right);
    if (!ori_of(e)->is_exact || n->has_sigil || !is_constructor(e, n->text))
        return unknown_of(arguments, evaluate_unknown_name(e, n));
    const unit *u = slice_is_among(n->text, "unit money") ? NULL : find_named_unit(e, n->text);
    if (!check_argument_count(e, n, u ? 1 : 2, u ? 1 : 2))
        return ERROR_VALUE;
    if (!is_known(arguments))
        return arguments;
    if (u) /* `metre(12)` prints as `#12m` */
        return construct(e, n, arguments.items[0], abbreviated(e->scope, e->math, u));
    return call_generic(e, n, arguments);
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

bool is_factory_call(evaluator *e, const node *n)
{
    return factory_suffix(n) && !is_declared(e, n->left->text);
}

value call_factory(evaluator *e, const node *n)
{
    const ori_suffix *suffix = factory_suffix(n);
    value arguments = evaluate_all(e, n->right);
    if (!check_argument_count(e, n, 1, 1))
        return ERROR_VALUE;
    if (!is_known(arguments))
        return arguments;
    value count = arguments.items[0];
    value one = machine_value(suffix->kind == EXLIT_DURATION ? VALUE_DURATION : VALUE_SIZE,
                              (int64_t)suffix->multiplier);
    const node product = {.kind = NODE_UNARY, .op = OP_MULTIPLY, .span = n->span};
    if (count.kind == VALUE_INT)
        return machine_binary(e, &product, one, count);
    if (is_dimensionless(count))
        return quantity_binary(e, &product, OP_MULTIPLY, to_exact(e, one), to_plain(e, count));
    return fail_on_kind(e, n->right, "int", count);
}

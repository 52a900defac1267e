/* Properties and methods of quantities, money, durations and sizes. */
#include "lower/ori/method.h"

#include "frontend/scan/suffixes.h"
#include "lower/fold/builtin.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/cast.h"
#include "lower/ori/compound.h"
#include "lower/ori/prelude.h"
#include "lower/ori/quantity_literal.h"
#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "lower/value/convert.h"
#include "lower/value/count.h"

enum { US_SCALE = 725760 };

static value plain(number x)
{
    return quantity(x, NULL);
}

static value get_value(evaluator *e, const node *n, value v)
{
    (void)e, (void)n;
    return plain(v.magnitude);
}

static value get_unit(evaluator *e, const node *n, value v)
{
    (void)n;
    buffer name = {.arena = arena_of(e)};
    if (v.unit)
        put_unit(&name, e->scope, e->math, v.unit, NOTATION_LITERAL);
    return string_value(buffer_slice(&name));
}

static value get_currency(evaluator *e, const node *n, value v)
{
    if (!is_currency(v.unit))
        return fail_on_kind(e, n->left, "money", v);
    return string_value(slice_of(v.unit->dimension.powers[0].base->name));
}

/* `DataRate` is the family `data_rate`. */
static value get_family(evaluator *e, const node *n, value v)
{
    (void)n;
    buffer family = {.arena = arena_of(e)};
    const char *name =
        is_currency(v.unit) ? "money" : dimension_name(e->scope, arena_of(e), dimension_of(v.unit));
    for (const char *c = name; *c; c++) {
        put(&family, c > name && is_upper(*c) && is_lower(c[-1]) ? "_" : "");
        put_char(&family, to_lower(*c));
    }
    return string_value(buffer_slice(&family));
}

static bool is_us(value v)
{
    return v.unit && v.unit->system == SYSTEM_US;
}

static value get_system(evaluator *e, const node *n, value v)
{
    (void)e, (void)n;
    if (v.unit && v.unit->has_binary_prefix)
        return string_value(slice_of("IEC"));
    return string_value(slice_of(is_us(v) ? "US" : "SI"));
}

/* A metric value in its family's primary unit, such as the metre, the gram or the byte. */
static number in_primary_unit(evaluator *e, value v)
{
    static const char *const primaries[][2] = {{"Mass", "g"}, {"Volume", "L"}, {"Data", "B"}};
    number size = number_add(e->math, number_multiply(e->math, v.magnitude, factor_of(v.unit)),
                             zero_of(v.unit));
    for (size_t i = 0; i < COUNT_OF(primaries); i++)
        if (has_builtin_dimension(e, v.unit, primaries[i][0]))
            return number_divide(e->math, size, builtin_unit(e, primaries[i][1])->factor);
    return size;
}

/* amount / 10^scale is a metric value or money, and amount / scale a US value. */
static bool split_amount(evaluator *e, const node *n, value v, number *amount, number *scale)
{
    math *m = e->math;
    const base *us_base =
        is_us(v) ? FIND(e->scope, us_bases, dimension_key(v.unit->dimension)) : NULL;
    if (is_us(v)) {
        *scale = number_of(US_SCALE);
        *amount = number_multiply(
            m, v.magnitude, us_base ? number_divide(m, v.unit->factor, us_base->size) : *scale);
    } else {
        number size = in_primary_unit(e, v);
        decimal d = number_is_rational(size)
                        ? without_trailing_zeros(to_figures(m, size, MAX_PRECISION))
                        : (decimal){0};
        int64_t least = is_currency(v.unit) ? v.unit->definition->minor_digits : 0;
        *scale = number_of(d.is_exact && -d.exponent > least ? -d.exponent : least);
        *amount = number_multiply(m, size, number_power(m, number_of(10), *scale));
    }
    if (number_is_whole(*amount))
        return true;
    set_help(fail(e, CODE_NOT_WHOLE, n->span, "this value has no whole `amount`"),
             "round it first, or take its `.value`");
    return false;
}

static value get_amount(evaluator *e, const node *n, value v)
{
    number amount;
    number scale;
    return split_amount(e, n, v, &amount, &scale) ? plain(amount) : ERROR_VALUE;
}

static value get_scale(evaluator *e, const node *n, value v)
{
    number amount;
    number scale;
    return split_amount(e, n, v, &amount, &scale) ? plain(scale) : ERROR_VALUE;
}

static value get_type(evaluator *e, const node *n, value v)
{
    (void)e, (void)n;
    return string_value(slice_of(is_currency(v.unit) ? "money" : "unit"));
}

static const struct property {
    const char *name;
    value (*get)(evaluator *, const node *, value);
} properties[] = {{"value", get_value},       {"unit", get_unit},     {"family", get_family},
                  {"system", get_system},     {"amount", get_amount}, {"scale", get_scale},
                  {"currency", get_currency}, {"__type", get_type}};

static const struct property *find_property(slice name)
{
    for (const struct property *p = properties; p < properties + COUNT_OF(properties); p++)
        if (slice_is(name, p->name))
            return p;
    return NULL;
}

static value record_of(evaluator *e, const node *n, value v, const char *const *names, size_t count)
{
    value *fields = NEW_ARRAY(arena_of(e), value, count);
    for (size_t i = 0; i < count; i++)
        if (!is_known(fields[i] = find_property(slice_of(names[i]))->get(e, n, v)))
            return ERROR_VALUE;
    return (value){.kind = VALUE_RECORD, .items = fields, .count = count, .field_names = names};
}

static value call_to_dict(evaluator *e, const node *n, value v, const value *arguments,
                          size_t count)
{
    (void)arguments, (void)count;
    static const char *const of_unit[] = {"value", "unit"};
    static const char *const of_money[] = {"amount", "currency"};
    if (!is_currency(v.unit))
        return record_of(e, n, v, of_unit, 2);
    value fields[] = {plain(v.magnitude), get_currency(e, n, v)};
    return (value){.kind = VALUE_RECORD,
                   .items = arena_copy(arena_of(e), fields, sizeof fields),
                   .count = 2,
                   .field_names = of_money};
}

static value call_inspect(evaluator *e, const node *n, value v, const value *arguments,
                          size_t count)
{
    (void)arguments, (void)count;
    static const char *const of_unit[] = {"__type", "amount", "scale", "unit", "family", "system"};
    static const char *const of_money[] = {"__type", "amount", "scale", "currency"};
    return is_currency(v.unit) ? record_of(e, n, v, of_money, COUNT_OF(of_money))
                               : record_of(e, n, v, of_unit, COUNT_OF(of_unit));
}

static value call_to(evaluator *e, const node *n, value v, const value *arguments, size_t count)
{
    (void)count;
    if (arguments[0].kind != VALUE_STRING)
        return fail_on_kind(e, n->right, "a unit's name in a string", arguments[0]);
    value one = evaluate_unit_text(e, n->right->span, arguments[0].string);
    if (!is_known(one) || !one.unit)
        return fail_on_kind(e, n->right, "a unit", one);
    return convert(e, n->span, v, one.unit);
}

/* Equal shares of whole base units. The first ones take what is left over. */
static value call_split(evaluator *e, const node *n, value v, const value *arguments, size_t count)
{
    (void)count;
    int64_t ways;
    int64_t total;
    base b;
    if (!is_dimensionless(arguments[0]) ||
        !number_to_int64(to_plain(e, arguments[0]).magnitude, &ways) || ways < 1)
        return fail_on_kind(e, n->right, "a whole number above zero", arguments[0]);
    if (!is_currency(v.unit))
        return fail_on_kind(e, n->left, "money", v);
    if (!count_of(e, n->left->span, v, &total, &b) ||
        !spend(e, n, ways < INT32_MAX ? 4 * (uint64_t)ways : UINT32_MAX))
        return ERROR_VALUE;
    value *shares = NEW_ARRAY(arena_of(e), value, (size_t)ways);
    number step = number_divide(e->math, b.size, v.unit->factor);
    int64_t rest = total % ways;
    for (int64_t i = 0; i < ways; i++)
        shares[i] = quantity(
            number_multiply(e->math, number_of(total / ways + (i < rest) - (i < -rest)), step),
            v.unit);
    return (value){.kind = VALUE_LIST, .items = shares, .count = (size_t)ways};
}

static const struct method {
    const char *name;
    size_t least, most;
    value (*call)(evaluator *, const node *, value receiver, const value *arguments, size_t count);
} methods[] = {
    {"to", 1, 1, call_to},
    {"format", 0, 2, format_quantity},
    {"toFraction", 0, 0, fraction_text},
    {"repr", 0, 0, literal_text},
    {"toDict", 0, 0, call_to_dict},
    {"inspect", 0, 0, call_inspect},
    {"split", 1, 1, call_split},
};

/* `.seconds()` and its kin truncate, as Ori's do. A Duration or a Size has no part of its base to
 * lose, but a quantity may. */
static value call_accessor(evaluator *e, const node *n, value v, const ori_suffix *suffix)
{
    value one = machine_value(suffix->kind == EXLIT_DURATION ? VALUE_DURATION : VALUE_SIZE,
                              (int64_t)suffix->multiplier);
    if (!check_argument_count(e, n, 0, 0))
        return ERROR_VALUE;
    if (v.kind == one.kind)
        return machine_value(VALUE_INT, v.integer / one.integer);
    if (v.kind != VALUE_QUANTITY)
        return fail_on_kind(e, n->left, describe(e, one), v);
    v = convert(e, n->span, v, to_exact(e, one).unit);
    if (!is_known(v))
        return v;
    if (one.integer == 1 && !e->is_dry && !number_is_whole(v.magnitude)) {
        const char *step = one.kind == VALUE_SIZE ? "#1B" : "#1ns";
        diagnostic *d =
            fail(e, CODE_TRUNCATION, n->span, "`.%s()` loses a remainder", suffix->name);
        set_label(d, "this is %s", value_text(e, plain(v.magnitude)));
        set_help(d, "round it first, with `.floor(%s)`, `.ceil(%s)` or `.round(%s)`", step, step,
                 step);
    }
    return checked(e, n,
                   number_round(e->math,
                                number_divide(e->math, v.magnitude, number_of(one.integer)),
                                ROUND_TRUNC),
                   NULL);
}

/* An import may bring an extension that exlit cannot see. */
static value unknown_member(evaluator *e, const node *n, value receiver)
{
    const char *what = n->kind == NODE_METHOD ? "method" : "property";
    bool is_ours = (receiver.kind == VALUE_QUANTITY && receiver.unit && !receiver.unit->is_bare) ||
                   receiver.kind == VALUE_RECORD;
    if (!is_ours || has_imports(e) || active(e)->is_lenient || slice_is(n->text, "hash"))
        return pass_over(e, CODE_UNKNOWN_NAME, n, "the %s `%s` needs the host compiler", what,
                         quote_name(e, n->text));
    fail(e, CODE_UNKNOWN_NAME, n->span, "%s has no %s `%s`", describe(e, receiver), what,
         quote_name(e, n->text));
    return ERROR_VALUE;
}

static value get_member(evaluator *e, const node *n, value receiver)
{
    size_t place;
    if (find_field(receiver, n->text, &place))
        return spend(e, n, place / 16) ? receiver.items[place] : ERROR_VALUE;
    const struct property *p = receiver.kind == VALUE_QUANTITY ? find_property(n->text) : NULL;
    return p ? p->get(e, n, receiver) : unknown_member(e, n, receiver);
}

/* `x.round(step)` is `round(x, step)`. */
static value call_as_function(evaluator *e, const node *n, const builtin *b, value all)
{
    if (!check_argument_count(e, n, b->least - 1, b->most - 1))
        return ERROR_VALUE;
    return apply_builtin(e, n, b, all);
}

value evaluate_member(evaluator *e, const node *n, value receiver)
{
    value arguments = evaluate_all(e, n->right);
    if (!is_known(receiver) || !is_known(arguments))
        return unknown_of(receiver, arguments);
    if (n->kind == NODE_MEMBER)
        return get_member(e, n, receiver);
    bool is_measure = receiver.kind == VALUE_DURATION || receiver.kind == VALUE_SIZE ||
                      (receiver.kind == VALUE_QUANTITY && receiver.unit);
    for (const ori_suffix *s = ori_suffixes; is_measure && s < ori_suffixes + ORI_SUFFIX_COUNT; s++)
        if (slice_is(n->text, s->name))
            return call_accessor(e, n, receiver, s);
    value all[] = {receiver, arguments.count > 0 ? arguments.items[0] : receiver};
    value result;
    if (call_prelude(e, n, all, arguments.count + 1, &result))
        return result;
    if (is_dimensionless(receiver) && slice_is(n->text, "truncate") && arguments.count == 0)
        return round_to_int(e, n, receiver, ROUND_TRUNC);
    if (receiver.kind != VALUE_QUANTITY)
        return unknown_member(e, n, receiver);
    for (const struct method *m = methods; m < methods + COUNT_OF(methods); m++)
        if (slice_is(n->text, m->name))
            return check_argument_count(e, n, m->least, m->most)
                       ? m->call(e, n, receiver, arguments.items, arguments.count)
                       : ERROR_VALUE;
    const builtin *b = find_builtin(common_builtins, n->text);
    return b ? call_as_function(
                   e, n, b, (value){.kind = VALUE_LIST, .items = all, .count = arguments.count + 1})
             : unknown_member(e, n, receiver);
}

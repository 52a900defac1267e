/* Finding the base that a quantity counts, and holding the count to be whole and in range. */
#include "lower/value/count.h"

#include "lower/units/notation.h"
#include "lower/value/count_advice.h"
#include "lower/value/quantity.h"
#include "lower/value/temperature.h"

#include <inttypes.h>
#include <math.h>

static const base *find_declared_base(evaluator *e, const unit *u)
{
    slice key = dimension_key(u->dimension);
    /* In lowered source, time and data are always `ns` and `b` literals. */
    bool is_fixed = e->program->goal == EXLIT_GOAL_LOWER &&
                    (has_builtin_dimension(e, u, "Time") || has_builtin_dimension(e, u, "Data"));
    const base *b = is_fixed ? NULL : table_get(&e->program->base_options, key);
    for (const scope *s = is_fixed ? e->world->catalogue : e->scope; s && !b; s = s->outer) {
        b = u->system == SYSTEM_US ? FIND_HERE(s, us_bases, key) : NULL;
        b = b ? b : FIND_HERE(s, bases, key);
    }
    /* Ori's own values and instants have their base without the prelude too. */
    return b || !e->world->catalogue ? b : FIND(e->world->catalogue, bases, key);
}

base find_base(evaluator *e, const unit *u)
{
    const base *declared = find_declared_base(e, u);
    if (declared)
        return *declared;
    const unit *coherent = FIND(e->scope, coherent_units, dimension_key(u->dimension));
    if (is_currency(coherent) && coherent->definition->minor_digits > 0) {
        number parts =
            number_power(e->math, number_of(10), number_of(coherent->definition->minor_digits));
        return (base){
            arena_format(&e->program->arena, "%s/%" PRId64, coherent->name, parts.numerator),
            {parts.numerator, {1}},
            NULL};
    }
    if (!coherent && !coherent_unit(e->scope, e->math, u->dimension, &coherent))
        coherent = u;
    buffer name = {.arena = &e->program->arena};
    put_unit(&name, e->scope, e->math, coherent, NOTATION_LITERAL);
    return (base){buffer_string(&name), coherent->factor, NULL};
}

value nearest_float(evaluator *e, span where, value plain)
{
    if (!is_dimensionless(plain))
        return plain;
    double real = number_to_double(e->math, to_plain(e, plain).magnitude);
    if (isfinite(real))
        return float_value(real);
    fail(e, CODE_OUT_OF_RANGE, where, "this number does not fit a finite 64-bit float");
    return ERROR_VALUE;
}

base base_for(evaluator *e, value v, const storage *s)
{
    if (s && s->base.name)
        return s->base;
    return is_dimensionless(v) ? (base){NULL, number_of(1), NULL} : find_base(e, v.unit);
}

number count_in(math *m, value v, base b)
{
    number size = number_multiply(m, v.magnitude, factor_of(v.unit));
    return number_divide(m, number_add(m, size, zero_between(m, v.unit, b.scale)), b.size);
}

number magnitude_of_count(math *m, value model, base b, number count)
{
    number size =
        number_subtract(m, number_multiply(m, count, b.size), zero_between(m, model.unit, b.scale));
    return number_divide(m, size, factor_of(model.unit));
}

static counting start_counting(evaluator *e, span where, value v, const storage *s)
{
    counting c = {.where = where, .value = v, .storage = s, .base = base_for(e, v, s)};
    c.least = c.greatest = c.count = count_in(e->math, v, c.base);
    if (v.is_difference && !number_is(zero_between(e->math, v.unit, c.base.scale), 0)) {
        diagnostic *d = fail(e, CODE_DOUBTFUL_TEMPERATURE, where,
                             "this difference of temperatures is counted from %s",
                             c.base.scale ? "another scale's zero" : "absolute zero");
        offer_interval(e, d, v.unit);
    }
    return c;
}

static bool is_finite_count(evaluator *e, const counting *c)
{
    if (fault_of(c->count))
        fail_on_fault(e, &(node){.span = c->where}, fault_of(c->count));
    else if (!number_is_finite(c->count))
        fail(e, CODE_OUT_OF_RANGE, c->where, "%s cannot become %s",
             number_is_nan(c->count) ? "NaN" : "Infinity",
             is_float_storage(stored_type(c->storage)) ? "a constant" : "an integer");
    return number_is_finite(c->count);
}

static bool to_integer(evaluator *e, const counting *c, exlit_value *item)
{
    exlit_storage type = stored_type(c->storage);
    if (type == EXLIT_STORAGE_NONE && number_to_int64(c->count, &item->integer))
        return true;
    if (!is_finite_count(e, c))
        return false;
    if (!number_is_whole(c->count) || !storage_holds(e->math, type, c->count)) {
        (number_is_whole(c->count) ? report_too_large : report_not_whole)(e, c);
        return false;
    }
    if (!number_to_int64(c->count, &item->integer)) { /* the upper half of a u64 */
        number_to_int64(number_add(e->math, c->count, number_of(INT64_MIN)), &item->integer);
        item->natural |= UINT64_C(1) << 63;
    }
    return true;
}

static bool to_float(evaluator *e, const counting *c, exlit_value *item)
{
    if (!is_finite_count(e, c))
        return false;
    item->real = nearest_stored(e->math, c->storage->type, c->count);
    if (!isfinite(item->real) || (item->real == 0 && !number_is(c->count, 0)))
        report_beyond_float(e, c, item->real);
    return isfinite(item->real);
}

bool whole_number(evaluator *e, span where, value plain, int64_t *integer)
{
    base b;
    return count_of(e, where, plain, integer, &b);
}

bool count_of(evaluator *e, span where, value v, int64_t *count, base *b)
{
    counting c = start_counting(e, where, v, NULL);
    exlit_value item = {0};
    bool is_counted = to_integer(e, &c, &item);
    *b = c.base;
    *count = item.integer;
    return is_counted;
}

static const char *type_name_of(evaluator *e, const unit *u)
{
    if (has_builtin_dimension(e, u, "Time"))
        return "Duration";
    if (has_builtin_dimension(e, u, "Data"))
        return "Size";
    return dimension_name(e->scope, &e->program->arena, u->dimension);
}

static bool has_other_bases(const evaluator *e)
{
    for (const scope *s = e->scope; s && s != e->world->shared.outer; s = s->outer)
        if (s->bases.entries.count > 0)
            return true;
    return e->program->base_options.entries.count > 0;
}

/* One value being lowered, item by item. */
typedef struct lowering {
    span where;
    const storage *storage;
    exlit_constant *constant;
    value whole;
} lowering;

/* The advice on a list's type must hold for all of its items. */
static void widen_to_list(evaluator *e, counting *c, value list)
{
    for (size_t i = 0; i < list.count; i++) {
        number count = count_in(e->math, to_exact(e, list.items[i]), c->base);
        if (number_compare(e->math, count, c->least) == ORDER_LESS)
            c->least = count;
        if (number_compare(e->math, count, c->greatest) == ORDER_GREATER)
            c->greatest = count;
    }
}

static bool lower_quantity(evaluator *e, const lowering *l, value v, exlit_value *item)
{
    exlit_constant *constant = l->constant;
    const storage *s = l->storage;
    bool is_instant = v.kind == VALUE_MOMENT;
    if (is_instant)
        v = quantity(v.magnitude, builtin_unit(e, "s"));
    if (s && s->base.name && !same_dimension(s->dimension, dimension_of(v.unit))) {
        report_other_dimension(e, l->where, v, s);
        return false;
    }
    counting c = start_counting(e, l->where, v, s);
    c.is_instant = is_instant;
    c.is_item = l->whole.kind == VALUE_LIST;
    if (c.is_item && !is_float_storage(constant->storage) &&
        !storage_holds(e->math, constant->storage, c.count))
        widen_to_list(e, &c, l->whole);
    bool is_float = is_float_storage(constant->storage);
    constant->type = is_float ? EXLIT_TYPE_FLOAT : EXLIT_TYPE_INT;
    constant->base = c.base.name;
    if (is_dimensionless(v))
        constant->type_name = is_float ? "float" : "int";
    else
        constant->type_name = is_instant ? "Instant" : type_name_of(e, v.unit);
    if (!(is_float ? to_float : to_integer)(e, &c, item))
        return false;
    if (constant->storage || item->integer >= 0 || strcmp(constant->type_name, "Size") != 0)
        return true;
    report_negative_size(e, &c);
    return false;
}

static bool is_instant(evaluator *e, span where, value moment)
{
    if (!moment.zone)
        set_help(fail(e, CODE_LOSES_MEANING, where, "%s with no time zone is not an instant",
                      describe(e, moment)),
                 "give it a date, a time and a zone, as in `2027 Mar 1 09:00 UTC` or `2027 Mar 1 "
                 "09:00 Tokyo`");
    return moment.zone;
}

static bool lower_item(evaluator *e, const lowering *l, value v, exlit_value *item)
{
    exlit_constant *c = l->constant;
    *c = (exlit_constant){.type = EXLIT_TYPE_INT, .storage = stored_type(l->storage)};
    if (c->storage || ((v.kind == VALUE_DURATION || v.kind == VALUE_SIZE) && has_other_bases(e)))
        v = to_exact(e, v);
    if (v.kind == VALUE_QUANTITY || v.kind == VALUE_MOMENT)
        return (v.kind == VALUE_QUANTITY || is_instant(e, l->where, v)) &&
               lower_quantity(e, l, v, item);
    if (c->storage)
        return is_known(fail_on_kind(e, &(node){.span = l->where}, "a number or a quantity", v));
    c->type_name = describe(e, v);
    if (v.kind == VALUE_BOOL) {
        c->type = EXLIT_TYPE_BOOL;
        item->boolean = v.truth;
    } else if (v.kind == VALUE_FLOAT) {
        c->type = EXLIT_TYPE_FLOAT;
        item->real = v.real;
    } else if (v.kind == VALUE_STRING) {
        c->type = EXLIT_TYPE_STRING;
        item->string.size = v.string.size;
        item->string.bytes =
            e->program->goal == EXLIT_GOAL_CHECK ? "" : arena_string(&e->program->arena, v.string);
    } else {
        if (v.kind != VALUE_INT)
            c->base = v.kind == VALUE_DURATION ? "ns" : "B";
        item->integer = v.integer;
    }
    return true;
}

bool lower_value(evaluator *e, span where, value v, const storage *s, arena *a, exlit_constant *c)
{
    const lowering l = {where, s, c, v};
    size_t count = v.kind == VALUE_LIST ? v.count : 1;
    exlit_value *items = NEW_ARRAY(a, exlit_value, count);
    for (size_t i = 0; i < count; i++) {
        const char *first_base = i > 0 ? c->base : NULL;
        if (!lower_item(e, &l, v.kind == VALUE_LIST ? v.items[i] : v, &items[i]))
            return false;
        if (first_base && strcmp(first_base, c->base) != 0) {
            diagnostic *d =
                fail(e, CODE_LOSES_MEANING, where,
                     "a list has one base, but this has both %s and %s", first_base, c->base);
            set_help(
                d, "write its items in one system of units, or set one base with `--base %s=UNIT`",
                c->type_name);
            return false;
        }
    }
    c->is_list = v.kind == VALUE_LIST;
    c->count = count;
    c->values = items;
    return true;
}

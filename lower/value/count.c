/* Finding the base that a quantity counts, and holding the count to be whole and in range. */
#include "lower/value/count.h"

#include "lower/number/digits.h"
#include "lower/units/notation.h"
#include "lower/value/quantity.h"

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
        b = u->system == SYSTEM_US ? table_get(&s->us_bases, key) : NULL;
        b = b ? b : table_get(&s->bases, key);
    }
    /* Ori's own values and instants have their base without the prelude too. */
    return b || !e->world->catalogue ? b : table_get(&e->world->catalogue->bases, key);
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
            {parts.numerator, {1}}};
    }
    if (!coherent && !coherent_unit(e->scope, e->math, u->dimension, &coherent))
        coherent = u;
    buffer name = {.arena = &e->program->arena};
    put_unit(&name, e->scope, e->math, coherent, NOTATION_LITERAL);
    return (base){buffer_string(&name), coherent->factor};
}

/* With every figure before the point and some after, so that it never looks whole. */
static const char *count_text(evaluator *e, number count)
{
    decimal d = to_usual(e->math, count, MOST_EXACT_FIGURES);
    if (!d.is_exact && d.exponent > -3)
        d = to_decimals(e->math, count, 3);
    buffer text = {.arena = arena_of(e)};
    put_readable(&text, d);
    return arena_format(arena_of(e), "%s%s", d.is_exact ? "" : "about ",
                        quote_name(e, buffer_slice(&text)));
}

/* The source for one of a base: `1 ns`, or `#1yd/725760`. */
static const char *step_text(evaluator *e, const char *base_name)
{
    const char *gap = e->dialect->quantity_gap;
    buffer step = {.arena = arena_of(e)};
    put(&step, e->dialect->quantity_mark);
    if (!is_digit(base_name[0]))
        put_format(&step, "1%s", gap);
    for (const char *c = base_name; *c; c++)
        if (*c != ' ' || gap[0])
            put_char(&step, *c);
    return buffer_string(&step);
}

static void advise_rounding(evaluator *e, diagnostic *d, value v, const base *b)
{
    const char *written = quote(e->sink, d->where);
    if (!b) {
        set_help(d,
                 "round it, as in `round(%s)` or `floor(…)`; or annotate it `: float` for the "
                 "nearest double",
                 written);
        return;
    }
    const char *step = step_text(e, b->name);
    const named_dimension *named =
        FIND(e->scope, dimension_names, dimension_key(v.unit->dimension));
    if (named && number_is_rational(v.magnitude))
        set_help(d,
                 "round it, as in `round(%s, %s)` or `floor(…)`; or choose a finer base with "
                 "`--base %s=UNIT`",
                 written, step, named->name);
    else
        set_help(d, "round it, as in `round(%s, %s)` or `floor(…)`", written, step);
}

static void report_not_whole(evaluator *e, span where, value v, number count, const base *b)
{
    diagnostic *d = fail(e, CODE_NOT_WHOLE, where, "%s cannot be represented exactly",
                         b ? "quantity" : "number");
    if (!d)
        return;
    if (number_is_rational(count))
        set_label(d, "%s%s%s is not a whole number", count_text(e, count), b ? " " : "",
                  b ? b->name : "");
    else
        set_label(d, "this is approximate: %s%s%s", count_text(e, count), b ? " " : "",
                  b ? b->name : "");
    advise_rounding(e, d, v, b);
    int64_t below;
    if (number_to_int64(number_round(e->math, count, ROUND_FLOOR), &below) && below < INT64_MAX)
        add_note(d, "the nearest whole values are %" PRId64 " and %" PRId64 "%s%s", below,
                 below + 1, b ? " " : "", b ? b->name : "");
}

static bool to_whole(evaluator *e, span where, value v, number count, const base *b,
                     int64_t *integer)
{
    if (number_to_int64(count, integer))
        return true;
    if (fault_of(count))
        fail_on_fault(e, &(node){.span = where}, fault_of(count));
    else if (!number_is_finite(count))
        fail(e, CODE_OUT_OF_RANGE, where, "%s cannot become an integer",
             number_is_nan(count) ? "NaN" : "Infinity");
    else if (!number_is_whole(count))
        report_not_whole(e, where, v, count, b);
    else if (b)
        set_help(fail(e, CODE_OUT_OF_RANGE, where,
                      "this value is out of range: it does not fit 64 bits of %s", b->name),
                 "choose a coarser base with `--base`");
    else
        fail(e, CODE_OUT_OF_RANGE, where, "this number does not fit a 64-bit int");
    return false;
}

bool whole_number(evaluator *e, span where, value plain, int64_t *integer)
{
    return to_whole(e, where, plain, to_plain(e, plain).magnitude, NULL, integer);
}

value nearest_float(evaluator *e, span where, value plain)
{
    if (!is_dimensionless(plain))
        return plain;
    double real = number_to_double(e->math, to_plain(e, plain).magnitude);
    if (isfinite(real))
        return (value){.kind = VALUE_FLOAT, .real = real};
    fail(e, CODE_OUT_OF_RANGE, where, "this number does not fit a finite 64-bit float");
    return ERROR_VALUE;
}

bool count_of(evaluator *e, span where, value v, int64_t *count, base *b)
{
    math *m = e->math;
    *b = find_base(e, v.unit);
    if (v.is_difference) {
        diagnostic *d = fail(e, CODE_DOUBTFUL_TEMPERATURE, where,
                             "this difference of temperatures is counted from absolute zero");
        set_help(d, "for an interval, subtract the two in kelvins");
    }
    number size = number_add(m, number_multiply(m, v.magnitude, v.unit->factor), zero_of(v.unit));
    return to_whole(e, where, v, number_divide(m, size, b->size), b, count);
}

static const char *type_name_of(evaluator *e, const unit *u)
{
    if (has_builtin_dimension(e, u, "Time"))
        return "Duration";
    if (has_builtin_dimension(e, u, "Data"))
        return "Size";
    return dimension_name(e->scope, &e->program->arena, u->dimension);
}

static bool lower_instant(evaluator *e, span where, value v, exlit_constant *c, int64_t *count)
{
    base b;
    if (!v.zone) {
        set_help(fail(e, CODE_LOSES_MEANING, where, "%s with no time zone is not an instant",
                      describe(e, v)),
                 "give it a date, a time and a zone, as in `2027 Mar 1 09:00 UTC` or `2027 Mar 1 "
                 "09:00 Tokyo`");
        return false;
    }
    if (!count_of(e, where, quantity(v.magnitude, builtin_unit(e, "s")), count, &b))
        return false;
    c->type_name = "Instant";
    c->base = b.name;
    return true;
}

static bool has_other_bases(const evaluator *e)
{
    return e->program->base_options.entries.count > 0 || e->world->shared.bases.entries.count > 0;
}

static bool lower_item(evaluator *e, span where, value v, exlit_constant *c, exlit_value *item)
{
    base b;
    if (v.kind == VALUE_DURATION || v.kind == VALUE_SIZE)
        v = has_other_bases(e) ? to_exact(e, v) : v;
    *c = (exlit_constant){.type = EXLIT_TYPE_INT,
                          .type_name = v.kind == VALUE_QUANTITY ? "int" : describe(e, v)};
    switch ((value_kind)v.kind) {
    case VALUE_BOOL:
        c->type = EXLIT_TYPE_BOOL;
        item->boolean = v.truth;
        return true;
    case VALUE_FLOAT:
        c->type = EXLIT_TYPE_FLOAT;
        item->real = v.real;
        return true;
    case VALUE_STRING:
        c->type = EXLIT_TYPE_STRING;
        item->string.size = v.string.size;
        item->string.bytes =
            e->program->goal == EXLIT_GOAL_CHECK ? "" : arena_string(&e->program->arena, v.string);
        return true;
    case VALUE_MOMENT:
        return lower_instant(e, where, v, c, &item->integer);
    case VALUE_QUANTITY:
        if (is_dimensionless(v))
            return whole_number(e, where, v, &item->integer);
        if (!count_of(e, where, v, &item->integer, &b))
            return false;
        c->type_name = type_name_of(e, v.unit);
        c->base = b.name;
        return true;
    default:
        if (v.kind != VALUE_INT)
            c->base = v.kind == VALUE_DURATION ? "ns" : "B";
        item->integer = v.integer;
        return true;
    }
}

bool lower_value(evaluator *e, span where, value v, arena *a, exlit_constant *c)
{
    size_t count = v.kind == VALUE_LIST ? v.count : 1;
    exlit_value *items = NEW_ARRAY(a, exlit_value, count);
    for (size_t i = 0; i < count; i++) {
        const char *first_base = i > 0 ? c->base : NULL;
        if (!lower_item(e, where, v.kind == VALUE_LIST ? v.items[i] : v, c, &items[i]))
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

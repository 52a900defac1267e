/* Counting bases. */
#include "lower/fold/count.h"

#include "lower/fold/evaluate.h"
#include "lower/fold/moment.h"
#include "lower/fold/print.h"

#include <inttypes.h>
#include <math.h>

static const base *find_declared_base(folder *f, const unit *u)
{
    slice key = dimension_key(u->dimension);
    /* In lowered source, time and data are always `ns` and `b` literals. */
    bool is_fixed = f->program->goal == EXLIT_GOAL_LOWER &&
                    (has_builtin_dimension(f, u, "Time") || has_builtin_dimension(f, u, "Data"));
    const base *b = is_fixed ? NULL : table_get(&f->base_options, key);
    for (const scope *s = is_fixed ? f->world->catalogue : f->scope; s && !b; s = s->outer) {
        b = u->system == SYSTEM_US ? table_get(&s->us_bases, key) : NULL;
        b = b ? b : table_get(&s->bases, key);
    }
    /* Ori's own values and instants have their base without the prelude too. */
    return b || !f->world->catalogue ? b : table_get(&f->world->catalogue->bases, key);
}

base find_base(folder *f, const unit *u)
{
    const base *declared = find_declared_base(f, u);
    if (declared)
        return *declared;
    const unit *coherent = FIND(f->scope, coherent_units, dimension_key(u->dimension));
    if (is_currency(coherent) && coherent->definition->minor_digits > 0) {
        number parts =
            number_power(f->math, number_of(10), number_of(coherent->definition->minor_digits));
        return (base){
            arena_format(&f->program->arena, "%s/%" PRId64, coherent->name, parts.numerator),
            {parts.numerator, {1}}};
    }
    if (!coherent && !coherent_unit(f->scope, f->math, u->dimension, &coherent))
        coherent = u;
    buffer name = {.arena = &f->program->arena};
    put_unit(&name, f, coherent, EXLIT_DIALECT_ORI);
    return (base){buffer_string(&name), coherent->factor};
}

/* With every figure before the point and some after, so that it never looks whole. */
static const char *count_text(folder *f, number count)
{
    decimal d = to_usual(f->math, count, MOST_EXACT_FIGURES);
    if (!d.is_exact && d.exponent > -3)
        d = to_decimals(f->math, count, 3);
    buffer text = {.arena = arena_of(f)};
    put_readable(&text, d);
    return arena_format(arena_of(f), "%s%s", d.is_exact ? "" : "about ",
                        quote_name(f, buffer_slice(&text)));
}

/* The source for one of a base: `1 ns`, or `#1yd/725760`. */
static const char *step_text(folder *f, const char *base_name)
{
    bool is_ori = f->dialect == EXLIT_DIALECT_ORI;
    buffer step = {.arena = arena_of(f)};
    put(&step, is_ori ? "#" : "");
    if (!is_digit(base_name[0]))
        put(&step, is_ori ? "1" : "1 ");
    for (const char *c = base_name; *c; c++)
        if (*c != ' ' || !is_ori)
            put_char(&step, *c);
    return buffer_string(&step);
}

static void advise_rounding(folder *f, diagnostic *d, value v, const base *b)
{
    const char *written = quote(f->sink, d->where);
    if (!b) {
        set_help(d,
                 "round it, as in `round(%s)` or `floor(…)`; or annotate it `: float` for the "
                 "nearest double",
                 written);
        return;
    }
    const char *step = step_text(f, b->name);
    const named_dimension *named =
        FIND(f->scope, dimension_names, dimension_key(v.unit->dimension));
    if (named && number_is_rational(v.magnitude))
        set_help(d,
                 "round it, as in `round(%s, %s)` or `floor(…)`; or choose a finer base with "
                 "`--base %s=UNIT`",
                 written, step, named->name);
    else
        set_help(d, "round it, as in `round(%s, %s)` or `floor(…)`", written, step);
}

static void report_not_whole(folder *f, span where, value v, number count, const base *b)
{
    diagnostic *d = fail(f, CODE_NOT_WHOLE, where, "%s cannot be represented exactly",
                         b ? "quantity" : "number");
    if (!d)
        return;
    if (number_is_rational(count))
        set_label(d, "%s%s%s is not a whole number", count_text(f, count), b ? " " : "",
                  b ? b->name : "");
    else
        set_label(d, "this is approximate: %s%s%s", count_text(f, count), b ? " " : "",
                  b ? b->name : "");
    advise_rounding(f, d, v, b);
    int64_t below;
    if (number_to_int64(number_round(f->math, count, ROUND_FLOOR), &below) && below < INT64_MAX)
        add_note(d, "the nearest whole values are %" PRId64 " and %" PRId64 "%s%s", below,
                 below + 1, b ? " " : "", b ? b->name : "");
}

static bool to_whole(folder *f, span where, value v, number count, const base *b, int64_t *integer)
{
    if (number_to_int64(count, integer))
        return true;
    if (fault_of(count))
        fail_on_fault(f, &(node){.span = where}, fault_of(count));
    else if (!number_is_finite(count))
        fail(f, CODE_OUT_OF_RANGE, where, "%s cannot become an integer",
             number_is_nan(count) ? "NaN" : "Infinity");
    else if (!number_is_whole(count))
        report_not_whole(f, where, v, count, b);
    else if (b)
        set_help(fail(f, CODE_OUT_OF_RANGE, where,
                      "this value is out of range: it does not fit 64 bits of %s", b->name),
                 "choose a coarser base with `--base`");
    else
        fail(f, CODE_OUT_OF_RANGE, where, "this number does not fit a 64-bit int");
    return false;
}

bool whole_number(folder *f, span where, value plain, int64_t *integer)
{
    return to_whole(f, where, plain, to_plain(f, plain).magnitude, NULL, integer);
}

value nearest_float(folder *f, span where, value plain)
{
    if (!is_dimensionless(plain))
        return plain;
    double real = number_to_double(f->math, to_plain(f, plain).magnitude);
    if (isfinite(real))
        return (value){.kind = VALUE_FLOAT, .real = real};
    fail(f, CODE_OUT_OF_RANGE, where, "this number does not fit a finite 64-bit float");
    return ERROR_VALUE;
}

bool count_of(folder *f, span where, value v, int64_t *count, base *b)
{
    math *m = f->math;
    *b = find_base(f, v.unit);
    if (v.is_difference) {
        diagnostic *d = fail(f, CODE_DOUBTFUL_TEMPERATURE, where,
                             "this difference of temperatures is counted from absolute zero");
        set_help(d, "for an interval, subtract the two in kelvins");
    }
    number size = number_add(m, number_multiply(m, v.magnitude, v.unit->factor), zero_of(v.unit));
    return to_whole(f, where, v, number_divide(m, size, b->size), b, count);
}

static const char *type_name_of(folder *f, const unit *u)
{
    if (has_builtin_dimension(f, u, "Time"))
        return "Duration";
    if (has_builtin_dimension(f, u, "Data"))
        return "Size";
    return dimension_name(f->scope, &f->program->arena, u->dimension);
}

static bool lower_instant(folder *f, span where, value v, exlit_constant *c, int64_t *count)
{
    base b;
    if (!v.zone) {
        set_help(fail(f, CODE_LOSES_MEANING, where, "%s with no time zone is not an instant",
                      describe(f, v)),
                 "give it a date, a time and a zone, as in `2027 Mar 1 09:00 UTC` or `2027 Mar 1 "
                 "09:00 Tokyo`");
        return false;
    }
    if (!count_of(f, where, quantity(v.magnitude, builtin_unit(f, "s")), count, &b))
        return false;
    c->type_name = "Instant";
    c->base = b.name;
    return true;
}

static bool has_other_bases(const folder *f)
{
    return f->base_options.entries.count > 0 || f->world->shared.bases.entries.count > 0;
}

static bool lower_item(folder *f, span where, value v, exlit_constant *c, exlit_value *item)
{
    base b;
    if (v.kind == VALUE_DURATION || v.kind == VALUE_SIZE)
        v = has_other_bases(f) ? to_exact(f, v) : v;
    *c = (exlit_constant){.type = EXLIT_TYPE_INT,
                          .type_name = v.kind == VALUE_QUANTITY ? "int" : describe(f, v)};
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
            f->program->goal == EXLIT_GOAL_CHECK ? "" : arena_string(&f->program->arena, v.string);
        return true;
    case VALUE_MOMENT:
        return lower_instant(f, where, v, c, &item->integer);
    case VALUE_QUANTITY:
        if (is_dimensionless(v))
            return whole_number(f, where, v, &item->integer);
        if (!count_of(f, where, v, &item->integer, &b))
            return false;
        c->type_name = type_name_of(f, v.unit);
        c->base = b.name;
        return true;
    default:
        if (v.kind != VALUE_INT)
            c->base = v.kind == VALUE_DURATION ? "ns" : "B";
        item->integer = v.integer;
        return true;
    }
}

bool lower_value(folder *f, span where, value v, arena *a, exlit_constant *c)
{
    size_t count = v.kind == VALUE_LIST ? v.count : 1;
    exlit_value *items = NEW_ARRAY(a, exlit_value, count);
    for (size_t i = 0; i < count; i++) {
        const char *first_base = i > 0 ? c->base : NULL;
        if (!lower_item(f, where, v.kind == VALUE_LIST ? v.items[i] : v, c, &items[i]))
            return false;
        if (first_base && strcmp(first_base, c->base) != 0) {
            diagnostic *d =
                fail(f, CODE_LOSES_MEANING, where,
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

static void report_irreproducible(folder *f, const export *e)
{
    diagnostic *d = fail(f, CODE_LOSES_MEANING, e->value_span,
                         "`%s` would differ from one build to the next", quote_name(f, e->name));
    if (e->origins & FROM_MACHINE_ZONE) {
        set_label(d, "this depends on the machine's time zone");
        set_help(d, "give each date a zone, as in `2027 Mar 1 09:00 UTC`");
        return;
    }
    set_label(d, e->origins & FROM_CLOCK ? "this depends on the clock"
                                         : "this depends on `random`, which the clock seeds");
    set_help(d, "fix the time with `--now TIME` or `SOURCE_DATE_EPOCH`");
}

/* In a file with no `pub`, a plain number that is not whole is a step of the working. */
static bool is_working(folder *f, const export *e)
{
    const value *items = e->value.kind == VALUE_LIST ? e->value.items : &e->value;
    for (size_t i = 0; !e->is_public && i < (e->value.kind == VALUE_LIST ? e->value.count : 1); i++)
        if (is_dimensionless(items[i]) && !number_is_whole(to_plain(f, items[i]).magnitude))
            return true;
    return false;
}

static const char *reason_to_pass_over(folder *f, const export *e)
{
    value first = e->value.kind == VALUE_LIST && e->value.count > 0 ? e->value.items[0] : e->value;
    if (first.kind == VALUE_HOST)
        return "only the host compiler can evaluate it";
    if (first.kind == VALUE_RECORD)
        return "a record does not lower; export its fields";
    if (first.kind == VALUE_LIST && !e->empty.type_name)
        return "an empty list needs an annotation, such as `: [int]`";
    return is_working(f, e) ? "it is not whole; round it, or annotate it `: float`" : NULL;
}

void export_constant(folder *f, const export *e)
{
    program *p = f->program;
    if (e->value.kind == VALUE_ERROR)
        return;
    const char *reason = reason_to_pass_over(f, e);
    if (reason) {
        if (goal_builds(p->goal))
            set_label(fail(f, CODE_PASSED_OVER, e->name_span, "the constant `%s` is passed over",
                           quote_name(f, e->name)),
                      "%s", reason);
        return;
    }
    exlit_constant c = e->empty;
    if (e->origins)
        report_irreproducible(f, e);
    if (e->origins || !lower_value(f, e->value_span, e->value, &p->arena, &c) ||
        !goal_builds(p->goal))
        return;
    size_t prefix_size = strlen(p->prefix);
    char *symbol = arena_allocate(&p->arena, prefix_size + e->name.size + 1);
    memcpy(symbol, p->prefix, prefix_size);
    memcpy(symbol + prefix_size, e->name.start, e->name.size);
    symbol[prefix_size + e->name.size] = '\0';
    c.symbol = symbol;
    c.name = symbol + prefix_size;
    c.type_name = c.is_list ? arena_format(&p->arena, "[%s]", c.type_name) : c.type_name;
    c.line = line_of(p->source, e->name_span.start);
    PUSH(&p->arena, p->constants, c);
    PUSH(&p->arena, p->constant_names, e->name_span);
}

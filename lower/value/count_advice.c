/* The diagnostics of counting. Their advice, taken, gives a valid source, and never a zero for a
 * value that was not one. */
#include "lower/value/count_advice.h"

#include "frontend/calc/statement.h"
#include "lower/number/digits.h"
#include "lower/units/notation.h"
#include "lower/value/count.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_DECIMALS = 9 };

const char *count_text(evaluator *e, number count)
{
    decimal d = to_usual(e->math, count, MOST_EXACT_FIGURES);
    if (!d.is_exact && d.exponent > -3)
        d = to_decimals(e->math, count, 3);
    buffer text = {.arena = arena_of(e)};
    put_readable(&text, d);
    return arena_format(arena_of(e), "%s%s", d.is_exact ? "" : "about ",
                        quote_name(e, buffer_slice(&text)));
}

const char *step_text(evaluator *e, const char *base_name)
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

const char *unit_text(evaluator *e, const unit *u)
{
    buffer text = {.arena = arena_of(e)};
    put_unit(&text, e->scope, e->math, u,
             e->dialect->quantity_gap[0] ? NOTATION_PROSE : NOTATION_LITERAL);
    return buffer_string(&text);
}

/* ` ms`, or ` × 0.01 C`, to follow a count. */
static const char *after_count(evaluator *e, base b)
{
    return b.name ? arena_format(arena_of(e), " %s%s", is_digit(b.name[0]) ? "× " : "", b.name)
                  : "";
}

static bool counts_whole(evaluator *e, number count)
{
    return number_is_whole(count) && storage_holds(e->math, EXLIT_STORAGE_I64, count);
}

/* The coarsest of `F`, `mF`, `uF`… that counts a value whole; or NULL. */
static const char *find_prefixed_unit(evaluator *e, value v)
{
    static const char *const prefixes[] = {"", "m", "u", "n", "p", "f"};
    for (size_t i = 0; v.unit->definition && i < COUNT_OF(prefixes); i++) {
        EACH (const unit *const, symbol, v.unit->definition->names) {
            const char *name = arena_format(arena_of(e), "%s%s", prefixes[i], (*symbol)->name);
            const unit *u = (*symbol)->takes & TAKES_SHORT
                                ? find_unit(e->scope, e->math, slice_of(name))
                                : NULL;
            if (u && u->definition == v.unit->definition &&
                counts_whole(e, count_in(e->math, v, (base){name, u->factor, scale_of(u)})))
                return name;
        }
    }
    return NULL;
}

/* A unit to count a quantity in, as a storage's brackets hold it; or NULL if it has no short
 * decimal. */
static const char *find_exact_unit(evaluator *e, value v)
{
    const char *own = unit_text(e, v.unit);
    const char *prefixed =
        counts_whole(e, v.magnitude) && !v.unit->is_bare ? own : find_prefixed_unit(e, v);
    if (prefixed)
        return prefixed;
    number count = v.magnitude;
    for (int decimals = 1; decimals <= MOST_DECIMALS; decimals++)
        if (counts_whole(e, count = number_multiply(e->math, count, number_of(10))))
            return arena_format(arena_of(e), "%s0.%0*d%s%s", e->dialect->quantity_mark, decimals, 1,
                                e->dialect->quantity_gap, own);
    return NULL;
}

static const char *as_annotation(evaluator *e, const counting *c, const char *type,
                                 const char *counted)
{
    return arena_format(arena_of(e), "`: %s%s%s%s%s%s`", c->is_item ? "[" : "", type,
                        counted ? "<" : "", counted ? counted : "", counted ? ">" : "",
                        c->is_item ? "]" : "");
}

/* A period is a time, although `1 / 8 kHz` leaves it in kHz⁻¹. */
static const char *float_unit_text(evaluator *e, const unit *u)
{
    return !u->definition && has_builtin_dimension(e, u, "Time") ? "s" : unit_text(e, u);
}

static void offer_storage(buffer *help, evaluator *e, const counting *c)
{
    const unit *u = is_dimensionless(c->value) ? NULL : c->value.unit;
    const char *exact = u && !c->is_item ? find_exact_unit(e, c->value) : NULL;
    if (exact)
        put_format(help, "store it exactly, with %s", as_annotation(e, c, "i64", exact));
    else
        put_format(help, "store the nearest float, with %s",
                   as_annotation(e, c, "f64", u ? float_unit_text(e, u) : NULL));
}

static void offer_rounding(buffer *help, evaluator *e, const counting *c)
{
    static const struct {
        const char *name;
        rounding mode;
    } ways[] = {{"round", ROUND_HALF_AWAY}, {"ceil", ROUND_CEIL}, {"floor", ROUND_FLOOR}};
    bool needs_step = c->base.name && !stored_type(c->storage);
    if (c->is_instant ||
        (needs_step && c->base.scale && !share_a_zero(e->math, c->base.scale, c->value.unit)))
        return;
    /* A timeout may round up from almost nothing, but 100 nF is not about a farad. */
    if (help->size > 0 && needs_step &&
        number_is(number_round(e->math, c->count, ROUND_HALF_AWAY), 0) &&
        !has_builtin_dimension(e, c->value.unit, "Time") &&
        !has_builtin_dimension(e, c->value.unit, "Data"))
        return;
    const char *arguments =
        arena_format(arena_of(e), "%s%s%s", c->is_item ? "…" : quote(e->sink, c->where),
                     needs_step ? ", " : "", needs_step ? step_text(e, c->base.name) : "");
    const char *lead = arena_format(arena_of(e), "%sround %s, as in", help->size > 0 ? "; or " : "",
                                    c->is_item ? "each item" : "it");
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        if (number_is(number_round(e->math, c->count, ways[i].mode), 0))
            continue;
        put_format(help, "%s `%s(%s)`", lead, ways[i].name, arguments);
        lead = " or";
        arguments = "…";
    }
}

void report_not_whole(evaluator *e, const counting *c)
{
    diagnostic *d = fail(e, CODE_NOT_WHOLE, c->where, "%s cannot be represented exactly",
                         is_dimensionless(c->value) ? "number" : "quantity");
    if (!d)
        return;
    bool is_rational = number_is_rational(c->count);
    set_label(d, is_rational ? "%s%s is not a whole number" : "this is approximate: %s%s",
              count_text(e, c->count), after_count(e, c->base));
    buffer help = {.arena = arena_of(e)};
    if (c->storage)
        offer_storage(&help, e, c);
    offer_rounding(&help, e, c);
    const named_dimension *named =
        FIND(e->scope, dimension_names, dimension_key(dimension_of(c->value.unit)));
    if (named && is_rational && !stored_type(c->storage))
        put_format(&help, "%schoose a finer base with `--base %s=UNIT`",
                   help.size > 0 ? "; or " : "", named->name);
    if (help.size > 0)
        set_help(d, "%s", buffer_string(&help));
    int64_t below;
    if (number_to_int64(number_round(e->math, c->count, ROUND_FLOOR), &below) && below < INT64_MAX)
        add_note(d, "the nearest whole values are %" PRId64 " and %" PRId64 "%s", below, below + 1,
                 after_count(e, c->base));
}

/* A Duration has lost its suffix, so it takes the largest that keeps it whole. */
static value in_written_unit(evaluator *e, value v)
{
    static const char *const suffixes[] = {"h", "min", "s", "ms", "us", "TB", "GB", "MB", "kB"};
    for (size_t i = 0; v.unit && v.unit->is_bare && i < COUNT_OF(suffixes); i++) {
        const unit *u = builtin_unit(e, suffixes[i]);
        number count = count_in(e->math, v, (base){NULL, u->factor, NULL});
        if (same_dimension(u->dimension, v.unit->dimension) && number_is_whole(count))
            return quantity(count, u);
    }
    return v;
}

static void note_range_as_written(evaluator *e, diagnostic *d, const counting *c)
{
    value v = in_written_unit(e, c->value);
    if (c->is_instant || !v.unit ||
        number_is(count_in(e->math, quantity(number_of(1), v.unit), c->base), 1))
        return;
    number least = magnitude_of_count(e->math, v, c->base, least_stored(e->math, c->storage->type));
    number greatest =
        magnitude_of_count(e->math, v, c->base, greatest_stored(e->math, c->storage->type));
    add_note(d, "that range is from %s to %s %s", count_text(e, least), count_text(e, greatest),
             unit_text(e, v.unit));
}

static void report_beyond_i64(evaluator *e, const counting *c)
{
    diagnostic *d =
        c->base.name
            ? fail(e, CODE_OUT_OF_RANGE, c->where,
                   "this value is out of range: it does not fit 64 bits of %s", c->base.name)
            : fail(e, CODE_OUT_OF_RANGE, c->where, "this number does not fit a 64-bit int");
    if (c->storage && narrowest_storage(e->math, EXLIT_STORAGE_U64, c->least, c->greatest))
        set_help(d, "store it with %s", as_annotation(e, c, "u64", NULL));
    else if (c->base.name)
        set_help(d, "choose a coarser base with `--base`");
}

void report_too_large(evaluator *e, const counting *c)
{
    exlit_storage type = stored_type(c->storage);
    if (type == EXLIT_STORAGE_NONE) {
        report_beyond_i64(e, c);
        return;
    }
    diagnostic *d = fail(e, CODE_OUT_OF_RANGE, c->where, "this value is out of range for `%s`",
                         storage_name(type));
    set_label(d, "it is %s%s, and the range is from %s to %s", count_text(e, c->count),
              after_count(e, c->base), count_text(e, least_stored(e->math, type)),
              count_text(e, greatest_stored(e->math, type)));
    note_range_as_written(e, d, c);
    exlit_storage wider = narrowest_storage(e->math, type, c->least, c->greatest);
    if (wider == EXLIT_STORAGE_NONE) {
        set_help(d, "no integer type holds it; count a coarser unit, or store it as `f64`");
        return;
    }
    set_help(d, "the narrowest type that holds it is `%s`", storage_name(wider));
    set_fix(d, c->storage->type_span, storage_name(wider), FIX_GUESS);
}

void report_negative_size(evaluator *e, const counting *c)
{
    diagnostic *d = fail(e, CODE_NEGATIVE_SIZE, c->where, "a Size cannot be negative");
    set_label(d, "this is %s%s", count_text(e, c->count), after_count(e, c->base));
    if (c->storage)
        set_help(d, "if it is a difference, store it with a sign: %s",
                 as_annotation(e, c, "i64", NULL));
}

void report_beyond_float(evaluator *e, const counting *c, double nearest)
{
    const char *type = storage_name(c->storage->type);
    diagnostic *d = isinf(nearest) ? fail(e, CODE_OUT_OF_RANGE, c->where,
                                          "this value does not fit a finite `%s`", type)
                                   : fail(e, CODE_TWO_READINGS, c->where,
                                          "this is not zero, but the nearest `%s` is", type);
    set_label(d, "it is %s%s", count_text(e, c->count), after_count(e, c->base));
    double wide = nearest_stored(e->math, EXLIT_STORAGE_F64, c->count);
    if (!isfinite(wide) || wide == 0) {
        set_help(d, "count a %s unit", wide == 0 ? "finer" : "coarser");
        return;
    }
    set_help(d, "store it as `f64`");
    set_fix(d, c->storage->type_span, "f64", FIX_GUESS);
}

static bool is_plain_decimal(slice text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!is_digit(text.start[i]) && !is_one_of(text.start[i], "._"))
            return false;
    return is_digit(slice_at(text, 0));
}

void report_other_dimension(evaluator *e, span where, value v, const storage *s)
{
    diagnostic *d = fail(e, CODE_MISMATCH, where, "expected %s, found %s",
                         describe_dimension(e, s->dimension), describe(e, v));
    slice written = spanned(e->sink->source->text, where);
    if (!d || !is_dimensionless(v))
        return;
    set_label(d, "a plain number takes no unit from its storage");
    if (slice_starts_with(written, "[") || slice_starts_with(written, "for ")) {
        set_help(d, "give each item its unit");
        return;
    }
    const char *fix =
        is_plain_decimal(written) && !is_digit(s->base.name[0])
            ? arena_format(d->arena, "%s%.*s%s%s", e->dialect->quantity_mark, (int)written.size,
                           written.start, e->dialect->quantity_gap, s->base.name)
            : arena_format(d->arena, "(%.*s) * (%s)", (int)written.size, written.start,
                           step_text(e, s->base.name));
    set_help(d, "write `%s`", quote_name(e, slice_of(fix)));
    set_fix(d, where, fix, FIX_GUESS);
}

/* Values as Ori source writes them: for `eval`, in a template, and as literals that parse back. */
#include "frontend/scan/suffixes.h"
#include "lower/number/locale.h"
#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "support/unicode.h"

typedef enum purpose { FOR_EVAL, FOR_PEOPLE, FOR_TEMPLATE, FOR_SOURCE } purpose;

static void put_quoted(buffer *b, slice text, char quote_mark)
{
    const char special[] = {quote_mark, '\\', '\n', '\t', '\r', '\0'};
    const char written[] = {quote_mark, '\\', 'n', 't', 'r'};
    put_char(b, quote_mark);
    for (size_t at = 0; at < text.size;) {
        character c = character_at(text, at);
        if (c.code < 0x80 && is_one_of(c.code, special))
            put_format(b, "\\%c", written[strchr(special, c.code) - special]);
        else if (c.code >= 0 &&
                 (is_unprintable(c.code) || slice_starts_with(slice_from(text, at), "##[")))
            put_format(b, "\\u{%x}", (unsigned)c.code);
        else
            put_slice(b, slice_range(text, at, at + c.size));
        at += c.size;
    }
    put_char(b, quote_mark);
}

void put_ori_string(buffer *b, slice text)
{
    put_quoted(b, text, '"');
}

static void put_ori_char(buffer *b, int64_t code)
{
    buffer text = {.arena = b->arena};
    put_character(&text, (int32_t)code);
    put_quoted(b, buffer_slice(&text), '\'');
}

static void put_range(buffer *b, range r)
{
    put_integer(b, r.start);
    put(b, r.holds_end ? "..=" : "..");
    if (!r.is_open)
        put_integer(b, r.end);
    put(b, r.step == 1 ? "" : " by ");
    if (r.step != 1)
        put_integer(b, r.step);
}

void put_ori_float(buffer *b, math *m, double real)
{
    decimal d = shortest_decimal(m, real);
    d.is_negative = __builtin_signbit(real);
    put_readable(b, d.exponent <= 20 ? with_decimals(m->arena, d, 1) : d);
}

static bool has_currency_sign(const unit *u)
{
    slice name = slice_of(u->name);
    return character_at(name, 0).size == name.size && is_currency_sign(character_at(name, 0).code);
}

static bool is_bare_literal(value v)
{
    int64_t count;
    return v.unit->is_bare && number_to_int64(v.magnitude, &count);
}

/* Ori itself prints one in the largest suffix that keeps it whole. */
static void put_measure(buffer *b, int64_t count, exlit_kind kind, purpose use)
{
    const ori_suffix *best = NULL;
    for (const ori_suffix *s = ori_suffixes; s < ori_suffixes + ORI_SUFFIX_COUNT; s++)
        if (s->kind == kind && (!best || ((use == FOR_PEOPLE || use == FOR_TEMPLATE) &&
                                          count != 0 && count % (int64_t)s->multiplier == 0)))
            best = s;
    put_integer(b, best ? count / (int64_t)best->multiplier : count);
    put(b, best ? best->text : "");
}

static void put_ori_quantity(buffer *b, evaluator *e, value v, purpose use)
{
    if (!number_is_finite(v.magnitude)) /* in a dry run */
        return;
    if (v.unit && use != FOR_EVAL && is_bare_literal(v)) {
        put_measure(b, v.magnitude.numerator,
                    v.unit == e->world->bare_size ? EXLIT_SIZE : EXLIT_DURATION, use);
        return;
    }
    decimal d =
        usual_digits(e, v, use == FOR_EVAL ? e->world->settings.precision : DEFAULT_PRECISION);
    bool is_fraction = prints_as_fraction(e, v);
    bool is_money = v.unit && is_currency(v.unit) && v.unit->definition->is_builtin;
    put(b, d.is_exact || is_fraction ? "" : APPROXIMATELY);
    put(b, d.is_negative ? "-" : "");
    d.is_negative = false;
    if (is_money)
        put_format(b, has_currency_sign(v.unit) ? "%s" : "%s#",
                   has_currency_sign(v.unit) ? v.unit->name : v.unit->definition->name);
    else if (v.unit ? use != FOR_TEMPLATE && !is_bare_literal(v) : use == FOR_SOURCE)
        put_char(b, '#');
    if (is_fraction)
        put_mixed_number(b, e->math, v.magnitude, '-');
    else if (use == FOR_EVAL && e->world->settings.locale)
        put_localized(b, e->world->settings.locale, d, NULL);
    else
        put_positional(b, d);
    if (v.unit && !is_money)
        put_unit(b, e->scope, e->math, v.unit, NOTATION_LITERAL);
}

static void put_float(buffer *b, evaluator *e, double real, purpose use)
{
    decimal d = shortest_decimal(e->math, real);
    d.is_negative = __builtin_signbit(real);
    if (use == FOR_TEMPLATE) { /* as Ori does: with no exponent, and no `.0` */
        put_positional(b, without_trailing_zeros(d));
    } else if (use != FOR_EVAL || d.figures.size <= MOST_EXACT_FIGURES) {
        put_ori_float(b, e->math, real);
    } else {
        put(b, APPROXIMATELY);
        put_readable(b, without_trailing_zeros(to_figures(e->math, number_of_double(e->math, real),
                                                          e->world->settings.precision)));
    }
}

static void put_items(buffer *b, evaluator *e, value v, purpose use);

static void put_any(buffer *b, evaluator *e, value v, purpose use)
{
    switch ((value_kind)v.kind) {
    case VALUE_BOOL:
        put(b, v.truth ? "true" : "false");
        break;
    case VALUE_STRING:
        put_ori_string(b, v.string);
        break;
    case VALUE_LIST:
    case VALUE_RECORD:
    case VALUE_TUPLE:
    case VALUE_STRUCT:
    case VALUE_VARIANT:
        put_items(b, e, v, use);
        break;
    case VALUE_FLOAT:
        put_float(b, e, v.real, use);
        break;
    case VALUE_CHAR:
        put_ori_char(b, v.integer);
        break;
    case VALUE_RANGE:
        put_range(b, *v.range);
        break;
    case VALUE_BYTE:
        put_format(b, "byte(%d)", (int)v.integer);
        break;
    case VALUE_QUANTITY:
        put_ori_quantity(b, e, v, use);
        break;
    case VALUE_DURATION:
    case VALUE_SIZE:
        put_measure(b, v.integer, v.kind == VALUE_SIZE ? EXLIT_SIZE : EXLIT_DURATION, use);
        break;
    default:
        put_integer(b, v.integer);
    }
}

static void put_items(buffer *b, evaluator *e, value v, purpose use)
{
    static const char *const brackets[][2] = {[VALUE_LIST] = {"[", "]"},
                                              [VALUE_RECORD] = {"{", "}"},
                                              [VALUE_TUPLE] = {"(", ")"},
                                              [VALUE_STRUCT] = {" { ", " }"},
                                              [VALUE_VARIANT] = {"(", ")"}};
    if (v.kind == VALUE_STRUCT || v.kind == VALUE_VARIANT)
        put_slice(b, v.kind == VALUE_STRUCT ? v.shape->name : slice_of(variant_name(v.variant)));
    if (v.kind == VALUE_VARIANT && v.count == 0)
        return;
    put(b, brackets[v.kind][0]);
    for (size_t i = 0; i < v.count && !e->budget.is_spent; i++) {
        put(b, i > 0 ? ", " : "");
        if (v.kind == VALUE_RECORD || v.kind == VALUE_STRUCT) {
            put_slice(b, v.kind == VALUE_STRUCT ? v.shape->fields[i] : slice_of(v.field_names[i]));
            put(b, ": ");
        }
        put_any(b, e, v.items[i], use);
    }
    put(b, v.kind == VALUE_TUPLE && v.count == 1 ? "," : "");
    put(b, brackets[v.kind][1]);
}

void put_debug(buffer *b, evaluator *e, value v)
{
    put_any(b, e, v, FOR_TEMPLATE);
}

void put_ori_value(buffer *b, evaluator *e, value v)
{
    put_any(b, e, v, FOR_EVAL);
}

void put_interpolated(buffer *b, evaluator *e, value v)
{
    if (v.kind == VALUE_STRING)
        put_slice(b, v.string);
    else if (v.kind == VALUE_CHAR)
        put_character(b, (int32_t)v.integer);
    else
        put_debug(b, e, v);
}

void put_ori_literal(buffer *b, evaluator *e, value v)
{
    put_any(b, e, v, FOR_SOURCE);
}

const char *meaning_text(evaluator *e, value v)
{
    value first = sample_of(v);
    if (!is_machine(first) && !(first.kind == VALUE_QUANTITY && first.unit && first.unit->is_bare))
        return value_text(e, v);
    buffer text = {.arena = arena_of(e)};
    put_any(&text, e, v, FOR_PEOPLE);
    return buffer_string(&text);
}

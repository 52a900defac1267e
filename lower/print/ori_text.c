/* Values as Ori source writes them: for `eval`, in a template, and as literals that parse back. */
#include "frontend/scan/suffixes.h"
#include "lower/number/locale.h"
#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "support/unicode.h"

typedef enum purpose { FOR_EVAL, FOR_PEOPLE, FOR_TEMPLATE, FOR_SOURCE } purpose;

void put_ori_string(buffer *b, slice text)
{
    static const char special[] = "\"\\\n\t\r";
    put_char(b, '"');
    for (size_t at = 0; at < text.size;) {
        character c = character_at(text, at);
        if (c.code < 0x80 && is_one_of(c.code, special))
            put_format(b, "\\%c", "\"\\ntr"[strchr(special, c.code) - special]);
        else if (c.code >= 0 &&
                 (is_unprintable(c.code) || slice_starts_with(slice_from(text, at), "##[")))
            put_format(b, "\\u{%x}", (unsigned)c.code);
        else
            put_slice(b, slice_range(text, at, at + c.size));
        at += c.size;
    }
    put_char(b, '"');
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
    bool is_money = is_currency(v.unit) && v.unit->definition->is_builtin;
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

static void put_float(buffer *b, evaluator *e, double real)
{
    if (shortest_decimal(e->math, real).figures.size <= MOST_EXACT_FIGURES) {
        put_ori_float(b, e->math, real);
        return;
    }
    put(b, APPROXIMATELY);
    put_readable(b, without_trailing_zeros(to_figures(e->math, number_of_double(e->math, real),
                                                      e->world->settings.precision)));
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
        put_items(b, e, v, use);
        break;
    case VALUE_FLOAT:
        if (use != FOR_EVAL)
            put_ori_float(b, e->math, v.real);
        else
            put_float(b, e, v.real);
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
    put_char(b, v.kind == VALUE_LIST ? '[' : '{');
    for (size_t i = 0; i < v.count && !e->budget.is_spent; i++) {
        put(b, i > 0 ? ", " : "");
        if (v.kind == VALUE_RECORD)
            put_format(b, "%s: ", v.field_names[i]);
        put_any(b, e, v.items[i], use);
    }
    put_char(b, v.kind == VALUE_LIST ? ']' : '}');
}

void put_ori_value(buffer *b, evaluator *e, value v)
{
    put_any(b, e, v, FOR_EVAL);
}

void put_interpolated(buffer *b, evaluator *e, value v)
{
    if (v.kind == VALUE_STRING)
        put_slice(b, v.string);
    else
        put_any(b, e, v, FOR_TEMPLATE);
}

void put_ori_literal(buffer *b, evaluator *e, value v)
{
    put_any(b, e, v, FOR_SOURCE);
}

const char *meaning_text(evaluator *e, value v)
{
    value first = v.kind == VALUE_LIST && v.count > 0 ? v.items[0] : v;
    if (!is_machine(first) && !(first.kind == VALUE_QUANTITY && first.unit && first.unit->is_bare))
        return value_text(e, v);
    buffer text = {.arena = arena_of(e)};
    put_any(&text, e, v, FOR_PEOPLE);
    return buffer_string(&text);
}

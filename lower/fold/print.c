/* Printing any value, and quantities as the ori dialect writes them. */
#include "lower/fold/print.h"

#include "lower/fold/moment.h"
#include "lower/number/locale.h"
#include "support/unicode.h"

enum { LARGEST_DENOMINATOR = 64 };

typedef enum purpose { FOR_EVAL, FOR_TEMPLATE, FOR_SOURCE } purpose;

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

static void put_term(buffer *b, folder *f, term t, exlit_dialect dialect, bool is_alone)
{
    const char *name = is_currency(t.unit) && dialect == EXLIT_DIALECT_ORI
                           ? t.unit->definition->name
                           : t.unit->name;
    if (dialect == EXLIT_DIALECT_CALC) {
        put(b, name);
        if (t.exponent != 1)
            put_superscript(b, (int)t.exponent);
        return;
    }
    const unit *square =
        is_alone && t.exponent == 2
            ? find_unit(f->scope, f->math, slice_of(arena_format(arena_of(f), "sq%s", name)))
            : NULL;
    /* `sqms` is only the plural of `sqm`. */
    bool is_square = square && square->definition->is_builtin && t.unit->definition->is_builtin &&
                     strcmp(square->name, square->definition->name) == 0;
    put(b, is_square ? "sq" : "");
    for (; *name; name++)
        put_char(b, (char)(is_one_of(*name, " -") ? '_' : *name));
    if (t.exponent != 1 && !is_square)
        put_format(b, "^%d", (int)t.exponent);
}

/* After a space, an undeclared word would end the unit, and `in` would convert it. */
static bool may_follow_space(const unit *u)
{
    return !u->definition->is_undeclared && !slice_is_among(slice_of(u->name), "in ' \"");
}

/* `foot pound` is a unit of energy, and not the product of its words. */
static bool starts_phrase(folder *f, const unit *u, size_t first)
{
    for (size_t i = first + 1; i < u->term_count; i++)
        if ((u->terms[i].exponent < 0) == (u->terms[first].exponent < 0))
            return find_unit(f->scope, f->math,
                             slice_of(arena_format(arena_of(f), "%s %s", u->terms[first].unit->name,
                                                   u->terms[i].unit->name)));
    return false;
}

void put_unit(buffer *b, folder *f, const unit *u, exlit_dialect dialect)
{
    bool is_calc = dialect == EXLIT_DIALECT_CALC;
    bool is_spaced = is_calc && !f->scope->is_css;
    if (is_spaced && u->power_word.size > 0) {
        put_format(b, "%.*s %s", (int)u->power_word.size, u->power_word.start,
                   u->terms[0].unit->name);
        return;
    }
    size_t divisors = 0;
    for (size_t i = 0; i < u->term_count; i++) {
        divisors += u->terms[i].exponent < 0;
        is_spaced = is_spaced && may_follow_space(u->terms[i].unit) && !starts_phrase(f, u, i);
    }
    const char *times = is_spaced ? " " : "·";
    bool has_dividend = divisors < u->term_count;
    const char *joiner = "";
    for (const term *t = u->terms; t < u->terms + u->term_count; t++) {
        if (t->exponent < 0 && has_dividend)
            continue;
        put(b, joiner);
        put_term(b, f, *t, dialect, u->term_count == 1);
        joiner = times;
    }
    bool has_brackets = is_calc && has_dividend && divisors > 1;
    joiner = has_brackets ? "/(" : "/";
    for (const term *t = u->terms; has_dividend && t < u->terms + u->term_count; t++) {
        if (t->exponent > 0)
            continue;
        put(b, joiner);
        put_term(b, f, (term){t->unit, -t->exponent}, dialect, false);
        joiner = has_brackets ? times : "/";
    }
    put(b, has_brackets ? ")" : "");
}

decimal usual_digits(folder *f, value v, int precision)
{
    decimal d = to_usual(f->math, v.magnitude, precision);
    if (!is_currency(v.unit) || !v.unit->definition->is_builtin)
        return d;
    int minor_digits = v.unit->definition->minor_digits;
    decimal rounded = d.is_exact ? d : to_decimals(f->math, v.magnitude, minor_digits);
    return with_decimals(arena_of(f), slice_is(rounded.figures, "0") ? d : rounded, minor_digits);
}

void put_mixed_number(buffer *b, math *m, number x, char joiner)
{
    number size = number_abs(m, x);
    number whole = joiner ? number_round(m, size, ROUND_FLOOR) : number_of(0);
    number denominator = number_denominator(m, size);
    if (number_is(denominator, 1) || !number_is(whole, 0))
        put_in_radix(b, m, number_is(denominator, 1) ? size : whole, 10);
    if (number_is(denominator, 1))
        return;
    if (!number_is(whole, 0))
        put_char(b, joiner);
    put_in_radix(b, m, number_multiply(m, number_subtract(m, size, whole), denominator), 10);
    put_char(b, '/');
    put_in_radix(b, m, denominator, 10);
}

bool prints_as_fraction(folder *f, value v)
{
    int64_t denominator;
    return v.unit && v.unit->system == SYSTEM_US &&
           FIND(f->scope, us_bases, dimension_key(v.unit->dimension)) &&
           number_is_rational(v.magnitude) &&
           number_to_int64(number_denominator(f->math, v.magnitude), &denominator) &&
           denominator > 1 && denominator <= LARGEST_DENOMINATOR;
}

void put_decimal(buffer *b, const folder *f, decimal d)
{
    if (f->world->settings.locale)
        put_localized(b, f->world->settings.locale, d, NULL);
    else if (f->dialect == EXLIT_DIALECT_ORI)
        put_positional(b, d);
    else
        put_readable(b, d);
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

static void put_ori_quantity(buffer *b, folder *f, value v, purpose use)
{
    if (!number_is_finite(v.magnitude)) /* in a dry run */
        return;
    decimal d =
        usual_digits(f, v, use == FOR_EVAL ? f->world->settings.precision : DEFAULT_PRECISION);
    bool is_fraction = prints_as_fraction(f, v);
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
        put_mixed_number(b, f->math, v.magnitude, '-');
    else if (use != FOR_EVAL)
        put_positional(b, d);
    else
        put_decimal(b, f, d);
    if (v.unit && !is_money)
        put_unit(b, f, v.unit, EXLIT_DIALECT_ORI);
}

static void put_float(buffer *b, folder *f, double real)
{
    if (shortest_decimal(f->math, real).figures.size <= MOST_EXACT_FIGURES) {
        put_ori_float(b, f->math, real);
        return;
    }
    put(b, APPROXIMATELY);
    put_readable(b, without_trailing_zeros(to_figures(f->math, number_of_double(f->math, real),
                                                      f->world->settings.precision)));
}

static void put_items(buffer *b, folder *f, value v, purpose use);

static void put_any(buffer *b, folder *f, value v, purpose use)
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
        put_items(b, f, v, use);
        break;
    case VALUE_FLOAT:
        if (use != FOR_EVAL)
            put_ori_float(b, f->math, v.real);
        else
            put_float(b, f, v.real);
        break;
    case VALUE_QUANTITY:
        if (f->dialect == EXLIT_DIALECT_ORI)
            put_ori_quantity(b, f, v, use);
        else
            put_calc_quantity(b, f, v);
        break;
    case VALUE_MOMENT:
        put_moment(b, f, v);
        break;
    default:
        put_integer(b, v.integer);
        if (v.kind != VALUE_INT)
            put(b, v.kind == VALUE_DURATION ? "ns" : "b");
    }
}

static void put_items(buffer *b, folder *f, value v, purpose use)
{
    put_char(b, v.kind == VALUE_LIST ? '[' : '{');
    for (size_t i = 0; i < v.count && !f->is_over_budget; i++) {
        put(b, i > 0 ? ", " : "");
        if (v.kind == VALUE_RECORD)
            put_format(b, "%s: ", v.field_names[i]);
        put_any(b, f, v.items[i], use);
    }
    put_char(b, v.kind == VALUE_LIST ? ']' : '}');
}

void put_value(buffer *b, folder *f, value v)
{
    put_any(b, f, v, FOR_EVAL);
}

const char *value_text(folder *f, value v)
{
    buffer text = {.arena = arena_of(f)};
    put_value(&text, f, v);
    return buffer_string(&text);
}

void put_interpolated(buffer *b, folder *f, value v)
{
    if (v.kind == VALUE_STRING)
        put_slice(b, v.string);
    else
        put_any(b, f, v, FOR_TEMPLATE);
}

void put_ori_literal(buffer *b, folder *f, value v)
{
    put_any(b, f, v, FOR_SOURCE);
}

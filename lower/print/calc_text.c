/* Values as a notebook shows them, in each presentation. */
#include "lower/number/locale.h"
#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "lower/value/convert.h"
#include "lower/value/period.h"
#include "support/unicode.h"

enum { MOST_RADIX_PLACES = 64 };

/* These write a finite number's size, and return whether that is exact. */

static bool put_in_base(buffer *b, evaluator *e, number size, int radix)
{
    math *m = e->math;
    bool is_exact = number_is_rational(size);
    if (!is_exact)
        size = number_of_decimal(m, to_figures(m, size, MAX_PRECISION));
    put(b, radix == 2 ? "0b" : "");
    put(b, radix == 8 ? "0o" : "");
    put(b, radix == 16 ? "0x" : "");
    number whole = number_round(m, size, ROUND_FLOOR);
    buffer digits = {.arena = arena_of(e)};
    put_in_radix(&digits, m, whole, radix);
    number rest = number_subtract(m, size, whole);
    size_t point = digits.size;
    put(&digits, number_is(rest, 0) ? "" : ".");
    for (int place = 0; place < MOST_RADIX_PLACES && !number_is(rest, 0) && !fault_of(rest);
         place++) {
        rest = number_multiply(m, rest, number_of(radix));
        whole = number_round(m, rest, ROUND_FLOOR);
        put_in_radix(&digits, m, fault_of(whole) ? number_of(0) : whole, radix);
        rest = number_subtract(m, rest, whole);
    }
    is_exact &= number_is(rest, 0);
    if (!is_exact && digits.size > point + 1 + (size_t)e->world->settings.precision)
        digits.size = point + 1 + (size_t)e->world->settings.precision;
    put_slice(b, buffer_slice(&digits));
    if (radix != 2 && radix != 8 && radix != 16)
        put_format(b, " base %d", radix);
    return is_exact;
}

/* `5 pm` is a time, and `5.0 pm` a length. */
static bool reads_as_time(value v)
{
    bool is_hour =
        v.magnitude.denominator == 1 && v.magnitude.numerator >= 1 && v.magnitude.numerator <= 12;
    for (size_t i = 0; is_hour && v.unit && i < v.unit->term_count; i++)
        if (slice_is_among(slice_of(v.unit->terms[i].unit->name), "am pm"))
            return true;
    return false;
}

static decimal digits_in_style(evaluator *e, value v)
{
    if (v.style == STYLE_DECIMALS)
        return to_decimals(e->math, v.magnitude, v.digits);
    if (v.style == STYLE_FIGURES)
        return to_figures(e->math, v.magnitude, v.digits);
    decimal d = usual_digits(e, v, e->world->settings.precision);
    if (reads_as_time(v))
        d = with_decimals(arena_of(e), d, 1);
    return v.style == STYLE_SCIENTIFIC ? without_trailing_zeros(d) : d;
}

static bool put_size(buffer *b, evaluator *e, value v)
{
    v.magnitude = number_abs(e->math, v.magnitude);
    if (!number_is_finite(v.magnitude)) {
        put(b, number_is_nan(v.magnitude) ? "NaN" : "Infinity");
        return true;
    }
    if (v.style == STYLE_RADIX && v.digits != 10)
        return put_in_base(b, e, v.magnitude, v.digits);
    if (v.style == STYLE_FRACTION && number_is_rational(v.magnitude)) {
        put_mixed_number(b, e->math, v.magnitude, 0);
        return true;
    }
    decimal d = digits_in_style(e, v);
    if (v.style == STYLE_SCIENTIFIC)
        put_scientific(b, d);
    else if (e->world->settings.locale)
        put_localized(b, e->world->settings.locale, d, NULL);
    else
        put_readable(b, d);
    return d.is_exact;
}

static bool is_sign(const unit *u)
{
    slice name = slice_of(u->name);
    return is_currency_sign(character_before(name, name.size).code);
}

static bool put_part(buffer *b, evaluator *e, value v)
{
    const unit *u = v.unit;
    bool has_sign = u && u->definition && is_sign(u);
    put(b, number_is_negative(e->math, v.magnitude) ? "-" : "");
    put(b, has_sign ? u->name : "");
    bool is_exact = put_size(b, e, v);
    if (!u || has_sign)
        return is_exact;
    bool is_attached =
        e->scope->is_css || (u->definition && slice_is_among(slice_of(u->name), "° ′ ″ ' \" % ‰"));
    put(b, is_attached && number_is_finite(v.magnitude) ? "" : " ");
    put_unit(b, e->scope, e->math, u, NOTATION_PROSE);
    return is_exact;
}

static bool put_composite(buffer *b, evaluator *e, value v)
{
    number amounts[MAX_PARTS];
    distribute(e->math, v, amounts);
    value last = v;
    last.magnitude = amounts[v.parts->count - 1];
    bool is_rounded = number_is_finite(last.magnitude) && v.style != STYLE_RADIX &&
                      !(v.style == STYLE_FRACTION && number_is_rational(last.magnitude));
    bool is_exact =
        !is_rounded ||
        !carry(e->math, v, number_of_decimal(e->math, digits_in_style(e, last)), amounts);
    for (size_t i = 0; i < v.parts->count; i++) {
        value part = quantity(amounts[i], v.parts->units[i]);
        if (fault_of(part.magnitude))
            part.magnitude = number_nan(e->math);
        if (i + 1 == v.parts->count) {
            part.style = v.style;
            part.digits = v.digits;
        }
        put(b, i > 0 ? " " : "");
        is_exact &= put_part(b, e, part);
    }
    return is_exact;
}

static void put_quantity(buffer *b, evaluator *e, value v)
{
    buffer text = {.arena = arena_of(e)};
    bool is_exact = shows_parts(v) && number_is_finite(v.magnitude) ? put_composite(&text, e, v)
                                                                    : put_part(&text, e, v);
    put(b, is_exact ? "" : APPROXIMATELY);
    put_slice(b, buffer_slice(&text));
}

void put_calc_value(buffer *b, evaluator *e, value v)
{
    if (v.kind == VALUE_QUANTITY && v.style == STYLE_ISO_8601 && number_is_finite(v.magnitude))
        put_iso_duration(b, e, v);
    else if (v.kind == VALUE_QUANTITY)
        put_quantity(b, e, v);
    else if (v.kind == VALUE_MOMENT)
        put_moment(b, e, v);
    else
        put(b, v.truth ? "true" : "false");
}

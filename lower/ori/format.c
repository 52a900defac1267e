/* The methods that give text: `.format(…)`, `.toFraction()` and `.repr()`. */
#include "lower/number/locale.h"
#include "lower/ori/method.h"
#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "lower/value/convert.h"
#include "lower/value/quantity.h"

typedef struct format {
    const char *locale;
    int figures; /* 0 for as many as are exact */
    enum { FRACTIONS_IF_USUAL, FRACTIONS_ALWAYS, FRACTIONS_NEVER } fractions;
    bool has_marks; /* feet and inches are `'` and `"` */
    composite parts;
} format;

static void put_formatted_unit(buffer *b, evaluator *e, const unit *u, const format *style)
{
    if (!u)
        return;
    slice name = slice_of(u->definition && u->definition->is_builtin ? u->definition->name : "");
    if (style->has_marks && slice_is_among(name, "foot inch")) {
        put(b, slice_is(name, "foot") ? "'" : "\"");
        return;
    }
    put_char(b, ' ');
    put_unit(b, e->scope, e->math, u, NOTATION_PROSE);
}

static bool shows_fraction(evaluator *e, value v, const format *style)
{
    return style->fractions == FRACTIONS_ALWAYS ? number_is_rational(v.magnitude)
                                                : style->fractions == FRACTIONS_IF_USUAL &&
                                                      !style->figures && prints_as_fraction(e, v);
}

static decimal shown_digits(evaluator *e, value v, const format *style)
{
    return style->figures ? without_trailing_zeros(to_figures(e->math, v.magnitude, style->figures))
                          : usual_digits(e, v, DEFAULT_PRECISION);
}

/* Returns whether the text is exact. */
static bool put_formatted(buffer *b, evaluator *e, value v, const format *style)
{
    bool is_fraction = shows_fraction(e, v, style);
    decimal d = shown_digits(e, v, style);
    bool is_money = is_currency(v.unit) && v.unit->definition->is_builtin && !is_fraction;
    if (is_fraction) {
        put(b, d.is_negative ? "-" : "");
        put_mixed_number(b, e->math, v.magnitude, '-');
    } else {
        put_localized(b, style->locale, d, is_money ? v.unit->definition->name : NULL);
    }
    put_formatted_unit(b, e, is_money ? NULL : v.unit, style);
    return is_fraction || d.is_exact;
}

static value formatted(evaluator *e, const node *n, value v, const format *style)
{
    buffer text = {.arena = arena_of(e)};
    bool is_exact = true;
    if (style->parts.count > 0 && !is_known(v = to_composite(e, n->span, v, style->parts)))
        return v;
    if (style->parts.count == 0 || !v.parts) {
        is_exact = put_formatted(&text, e, v, style);
    } else {
        number amounts[MAX_PARTS];
        put(&text, number_is_negative(e->math, v.magnitude) ? "-" : "");
        v.magnitude = number_abs(e->math, v.magnitude);
        distribute(e->math, v, amounts);
        value last = quantity(amounts[v.parts->count - 1], v.unit);
        if (number_is_finite(last.magnitude) && !shows_fraction(e, last, style))
            is_exact = !carry(e->math, v, number_of_decimal(e->math, shown_digits(e, last, style)),
                              amounts);
        for (size_t i = 0; i < v.parts->count && !fault_of(amounts[i]); i++) {
            put(&text, i > 0 ? " " : "");
            is_exact &= put_formatted(&text, e, quantity(amounts[i], v.parts->units[i]), style);
        }
    }
    /* Whoever asks for so many figures knows that the rest are rounded away. */
    return string_value(
        slice_of(arena_format(arena_of(e), "%s%s", is_exact || style->figures ? "" : APPROXIMATELY,
                              buffer_string(&text))));
}

/* `ft-in`, `lb-oz`, `h-min-s` */
static bool read_parts(evaluator *e, slice text, value v, composite *parts)
{
    composite found = {0};
    for (size_t size; text.size > 0 && found.count < MAX_PARTS;
         text = slice_from(text, size + (size < text.size))) {
        size = slice_find(text, "-");
        const unit *u = find_unit(e->scope, e->math, slice_range(text, 0, size));
        if (!u || u->definition->is_poisoned || !same_dimension(u->dimension, dimension_of(v.unit)))
            return false;
        found.units[found.count++] = u;
    }
    *parts = found.count > 1 ? found : *parts;
    return found.count > 1;
}

/* `de`, `de-DE` or `zh-Hans`; but not `ft-in`. */
static bool is_shaped_like_locale(slice text)
{
    size_t language = 0;
    while (is_lower(slice_at(text, language)))
        language++;
    return (language == 2 || language == 3) &&
           (language == text.size ||
            (is_one_of(text.start[language], "-_") && !is_lower(slice_at(text, language + 1))));
}

static bool read_option(evaluator *e, const node *argument, value option, value v, format *style)
{
    int64_t figures;
    if (is_dimensionless(option) && number_to_int64(to_plain(e, option).magnitude, &figures) &&
        figures >= 1 && figures <= MAX_PRECISION) {
        style->figures = (int)figures;
        return true;
    }
    if (option.kind != VALUE_STRING)
        return is_known(fail_on_kind(
            e, argument, "a locale, a style, or from 1 to 100 significant figures", option));
    if (slice_is_among(option.string, "decimal fraction"))
        style->fractions = slice_is(option.string, "decimal") ? FRACTIONS_NEVER : FRACTIONS_ALWAYS;
    if (slice_is_among(option.string, "decimal fraction") ||
        read_parts(e, option.string, v, &style->parts))
        return style->has_marks = true;
    if ((style->locale = find_locale(arena_of(e), option.string)))
        return true;
    if (is_shaped_like_locale(option.string) && why_no_other_locale()) {
        fail(e, CODE_UNKNOWN_NAME, argument->span, "`%s` cannot be a locale here: %s",
             quote_name(e, option.string), why_no_other_locale());
        return false;
    }
    set_help(fail(e, CODE_UNKNOWN_NAME, argument->span, "`%s` is not a locale, or a style for %s",
                  quote_name(e, option.string), describe(e, v)),
             "write a locale (\"de-DE\"), \"decimal\", \"fraction\", or units to divide it into "
             "(\"ft-in\")");
    return false;
}

value format_quantity(evaluator *e, const node *n, value v, const value *arguments, size_t count)
{
    format style = {.locale = "en_US"};
    const node *argument = n->right;
    for (size_t i = 0; i < count; i++, argument = argument->next)
        if (!read_option(e, argument, arguments[i], v, &style))
            return ERROR_VALUE;
    return number_is_finite(v.magnitude) ? formatted(e, n, v, &style) : string_value(slice_of(""));
}

value fraction_text(evaluator *e, const node *n, value v, const value *arguments, size_t count)
{
    (void)arguments, (void)count;
    if (v.unit && v.unit->system == SYSTEM_METRIC) {
        set_help(fail(e, CODE_MISMATCH, n->span, "a metric unit has no fractions"),
                 "use `.format()`, or convert it first");
        return ERROR_VALUE;
    }
    format style = {.locale = "en_US", .fractions = FRACTIONS_ALWAYS, .has_marks = true};
    return number_is_finite(v.magnitude) ? formatted(e, n, v, &style) : string_value(slice_of(""));
}

/* It must parse back, so what has no short decimal is written as a division. */
value literal_text(evaluator *e, const node *n, value v, const value *arguments, size_t count)
{
    (void)n, (void)arguments, (void)count;
    buffer text = {.arena = arena_of(e)};
    bool is_divided = number_is_rational(v.magnitude) && !prints_as_fraction(e, v) &&
                      !usual_digits(e, v, DEFAULT_PRECISION).is_exact;
    number divisor = is_divided ? number_denominator(e->math, v.magnitude) : number_of(1);
    v.magnitude = number_multiply(e->math, v.magnitude, divisor);
    if (number_is_finite(v.magnitude))
        put_ori_literal(&text, e, v);
    if (is_divided) {
        put(&text, v.unit ? " / " : "/");
        put_in_radix(&text, e->math, divisor, 10);
    }
    return string_value(buffer_slice(&text));
}

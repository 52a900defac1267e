/* Plain numbers in an ori constant, and the warnings for a leading zero and for `2 ^ 10`. */
#include "lower/ori/numeral.h"
#include "lower/number/digits.h"
#include "lower/value/count_advice.h"

#include <math.h>

static bool is_float_syntax(const node *n)
{
    for (size_t i = 0; n->integer == 10 && i < n->text.size; i++)
        if (!is_digit(n->text.start[i]) && n->text.start[i] != '_')
            return true;
    return false;
}

static value machine_number(evaluator *e, const node *n, number x, bool is_negated)
{
    int64_t integer;
    double real = is_float_syntax(n) ? number_to_double(e->math, x) : NAN;
    if (isfinite(real))
        return float_value(is_negated ? -real : real);
    if (isnan(real) && number_to_int64(is_negated ? number_negate(e->math, x) : x, &integer))
        return machine_value(VALUE_INT, integer);
    fail(e, CODE_OUT_OF_RANGE, n->span, "this number does not fit a 64-bit %s",
         isnan(real) ? "int" : "float");
    return ERROR_VALUE;
}

/* The `000` of `1,000`. */
static void warn_of_grouping(evaluator *e, const node *n, uint32_t comma)
{
    slice text = e->sink->source->text;
    uint32_t start = comma;
    while (is_digit(slice_at(text, (size_t)start - 1)))
        start--;
    const char *before = quote(e->sink, (span){start, comma});
    const char *after = quote_name(e, n->text);
    diagnostic *d = fail(e, CODE_TWO_READINGS, (span){start, n->span.end},
                         "this can be read in two ways: as two numbers, or as %s%s", before, after);
    set_label(d, "this is %s, and then %s", before, after);
    set_help(d, "for one number, write `%s_%s`; for two, leave out the leading zeros", before,
             after);
}

static void warn_of_octal(evaluator *e, const node *n)
{
    slice digits = n->text;
    while (digits.size > 1 && is_one_of(digits.start[0], "0_"))
        digits = slice_from(digits, 1);
    int64_t octal;
    for (size_t i = 0; i < digits.size; i++)
        if (digit_value(digits.start[i]) >= 8 && digits.start[i] != '_')
            return;
    if (digits.size == 1 || !number_to_int64(number_parse(e->math, digits, 8), &octal))
        return;
    const char *shown = quote_name(e, digits);
    diagnostic *d =
        fail(e, CODE_TWO_READINGS, n->span,
             "this can be read in two ways: as %s, or in octal as %lld", shown, (long long)octal);
    set_label(d, "this is %s", shown);
    set_help(d, "write `%s` for the one, or `0o%s` for the other", shown, shown);
}

static void check_leading_zero(evaluator *e, const node *n)
{
    slice text = e->sink->source->text;
    uint32_t comma = n->span.start - 1;
    if (slice_at(text, comma) == ',' && is_digit(slice_at(text, (size_t)comma - 1)) &&
        slice_find(n->text, ".") == 3)
        warn_of_grouping(e, n, comma);
    else
        warn_of_octal(e, n);
}

value evaluate_numeral(evaluator *e, const node *n, bool is_negated)
{
    if (n->integer == 10 && n->text.start[0] == '0' && is_digit(slice_at(n->text, 1)))
        check_leading_zero(e, n);
    number x = number_parse(e->math, n->text, (int)n->integer);
    if (fault_of(x))
        return fail_on_fault(e, n, fault_of(x));
    if (!active(e)->is_exact)
        return machine_number(e, n, x, is_negated);
    active(e)->has_met_float |= is_float_syntax(n);
    return quantity(is_negated ? number_negate(e->math, x) : x, NULL);
}

static bool is_short_decimal(const node *n)
{
    return n->kind == NODE_NUMBER && n->integer == 10 && n->text.size <= 2 && !n->is_grouped &&
           n->text.start[0] != '0';
}

void check_xor_as_power(evaluator *e, const node *n, int64_t result)
{
    const node *radix = n->left;
    const node *exponent = n->right;
    while (radix->kind == NODE_BINARY && !radix->is_grouped && radix->op != OP_BIT_XOR)
        radix = radix->right;
    while (exponent->kind == NODE_BINARY && !exponent->is_grouped)
        exponent = exponent->left;
    if (!is_short_decimal(radix) || !slice_is_among(radix->text, "2 10") ||
        !is_short_decimal(exponent))
        return;
    bool is_two = radix->text.size == 1;
    number times = number_parse(e->math, exponent->text, 10);
    if (times.numerator > (is_two ? 64 : 18))
        return;
    const char *shown = quote_name(e, exponent->text);
    diagnostic *d = fail(e, CODE_TWO_READINGS, n->span,
                         "this can be read in two ways: as exclusive or, or with the power %s",
                         count_text(e, number_power(e->math, number_of(is_two ? 2 : 10), times)));
    set_label(d, "this is %lld", (long long)result);
    set_help(d, "write `%s ^ %s` for the one, or `%s%s ** %s` for the other",
             is_two ? "0x2" : "0xA", shown, times.numerator > 62 ? "#" : "", is_two ? "2" : "10",
             shown);
}

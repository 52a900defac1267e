/* Evaluating the quantities of the ori dialect. */
#include "lower/fold/literal.h"

#include "frontend/ori/literal.h"
#include "lower/fold/evaluate.h"
#include "lower/number/digits.h"
#include "lower/units/spelling.h"
#include "support/unicode.h"

/* Where a word stands in the source. One from a string's value gets a span that fits nowhere. */
static span span_of_word(const folder *f, slice word)
{
    uintptr_t offset = (uintptr_t)word.start - (uintptr_t)f->sink->source->text.start;
    return offset < f->sink->source->text.size
               ? (span){(uint32_t)offset, (uint32_t)(offset + word.size)}
               : (span){0, UINT32_MAX};
}

/* exponent = "^" [ "-" ] digits | superscript */
static int64_t read_exponent(slice text, size_t *at)
{
    size_t start = *at;
    int64_t sign = 1;
    int64_t size = 0;
    for (character c; (c = character_at(text, *at)).size > 0; *at += c.size) {
        int digit = is_digit(c.code) ? c.code - '0' : superscript_value(c.code);
        if (c.code == '-' || c.code == 0x207B)
            sign = -1;
        else if (digit >= 0 && size <= MAX_EXPONENT)
            size = size * 10 + digit;
        else if (digit < 0 && c.code != '^' && c.code != '_')
            break;
    }
    return *at > start ? sign * size : 1;
}

static value unknown_unit(folder *f, span where, slice name)
{
    report_unknown_unit(f, where, span_of_word(f, name), name);
    return ERROR_VALUE;
}

/* unit = name [ exponent ] { ( "/" | "·" | "*" | " " ) name [ exponent ] } */
static value evaluate_unit_product(folder *f, span where, slice text)
{
    value product = quantity(number_of(1), NULL);
    int64_t sign = 1;
    for (size_t at = 0;;) {
        slice name = slice_range(text, at, unit_name_end(text, at));
        const unit *u = find_unit(f->scope, f->math, name);
        if (!u || u->definition->is_poisoned)
            return u ? ERROR_VALUE : unknown_unit(f, where, name.size ? name : text);
        at += name.size;
        scaled_unit next =
            unit_product(f->math, product.unit, u, sign * read_exponent(text, &at), CANCEL_SAME);
        product = checked(f, &(node){.span = where},
                          number_multiply(f->math, product.magnitude, next.scale), next.unit);
        character joiner = character_at(text, at);
        if (at == text.size || !is_known(product))
            return product;
        if (joiner.code != MIDDLE_DOT && (joiner.code >= 0x80 || !is_one_of(joiner.code, "/* ")))
            return unknown_unit(f, where, text);
        sign = joiner.code == '/' ? -1 : 1;
        at += joiner.size;
    }
}

value evaluate_unit_text(folder *f, span where, slice text)
{
    need_catalogue(f);
    const unit *u = find_unit(f->scope, f->math, text);
    if (u && u->dimension.count > 0 && !u->definition->is_poisoned)
        return quantity(number_of(1), u);
    return evaluate_unit_product(f, where, text);
}

/* In the ori dialect `$` is the US dollar, and prints as `$` again. */
static value evaluate_currency(folder *f, span where, slice sign)
{
    need_catalogue(f);
    const unit *u = slice_is(sign, "$") ? f->world->dollar : find_unit(f->scope, f->math, sign);
    if (is_currency(u))
        return quantity(number_of(1), u);
    if (ambiguous_currency_codes(sign))
        return unknown_unit(f, where, sign);
    set_help(fail(f, CODE_UNKNOWN_UNIT, where, "unknown currency `%s`", quote_name(f, sign)),
             "write an ISO 4217 code, as in `EUR#50.00`");
    return ERROR_VALUE;
}

static void report_metric_fraction(folder *f, span where, const quantity_syntax *q)
{
    diagnostic *d = fail(f, CODE_MALFORMED_NUMBER, where, "a fraction cannot have a metric unit");
    if (q->whole.size > 0)
        set_help(d, "write a decimal, or add the parts");
    else
        set_help(d, "write a decimal, or divide: `#%s%s / %s`", quote_name(f, q->numerator),
                 quote_name(f, q->unit), quote_name(f, q->denominator));
}

static value evaluate_parts(folder *f, span where, const quantity_syntax *q)
{
    math *m = f->math;
    value one = quantity(number_of(1), NULL);
    if (q->unit.size > 0)
        one = q->is_money ? evaluate_currency(f, where, q->unit)
                          : evaluate_unit_text(f, where, q->unit);
    if (!is_known(one))
        return one;
    number amount = number_parse(m, q->whole, 10);
    if (q->denominator.size > 0 && one.unit && one.unit->system == SYSTEM_METRIC) {
        report_metric_fraction(f, where, q);
        return ERROR_VALUE;
    }
    if (q->denominator.size > 0)
        amount = number_add(m, amount,
                            number_divide(m, number_parse(m, q->numerator, 10),
                                          number_parse(m, q->denominator, 10)));
    amount = number_multiply(m, q->is_negative ? number_negate(m, amount) : amount, one.magnitude);
    return checked(f, &(node){.span = where}, amount, one.unit);
}

/* A literal is wrong wherever it stands, in a branch not taken too. */
value evaluate_literal(folder *f, span where, slice text)
{
    quantity_syntax q;
    split_quantity(text, 0, NULL, &q);
    bool was_dry = f->is_dry;
    f->is_dry = false;
    value v = evaluate_parts(f, where, &q);
    f->is_dry = was_dry;
    return v;
}

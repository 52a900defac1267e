/* From the text of a `#` literal, money or a unit in a string to its exact value. */
#include "lower/ori/quantity_literal.h"

#include "frontend/ori/literal.h"
#include "lower/number/digits.h"
#include "lower/units/spelling.h"
#include "support/unicode.h"

/* Where a word stands in the source. One from a string's value gets a span that fits nowhere. */
static span span_of_word(const evaluator *e, slice word)
{
    uintptr_t offset = (uintptr_t)word.start - (uintptr_t)e->sink->source->text.start;
    return offset < e->sink->source->text.size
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

static value unknown_unit(evaluator *e, span where, slice name)
{
    report_unknown_unit(e, where, span_of_word(e, name), name);
    return ERROR_VALUE;
}

/* As in `u16<in/8>`. */
static value divided_unit(evaluator *e, span where)
{
    set_help(fail(e, CODE_UNKNOWN_UNIT, where, "a unit cannot be divided by a number"),
             "write a part of a unit as a quantity, such as `#1/8in` or `#0.01C`");
    return ERROR_VALUE;
}

/* unit = name [ exponent ] { ( "/" | "·" | "*" | " " ) name [ exponent ] } */
static value evaluate_unit_product(evaluator *e, span where, slice text)
{
    value product = quantity(number_of(1), NULL);
    int64_t sign = 1;
    for (size_t at = 0;;) {
        slice name = slice_range(text, at, unit_name_end(text, at));
        const unit *u = find_unit(e->scope, e->math, name);
        if (!u || u->definition->is_poisoned)
            return u ? ERROR_VALUE : unknown_unit(e, where, name.size ? name : text);
        at += name.size;
        scaled_unit next =
            unit_product(e->math, product.unit, u, sign * read_exponent(text, &at), CANCEL_SAME);
        product = checked(e, &(node){.span = where},
                          number_multiply(e->math, product.magnitude, next.scale), next.unit);
        character joiner = character_at(text, at);
        if (at == text.size || !is_known(product))
            return product;
        if (joiner.code != MIDDLE_DOT && (joiner.code >= 0x80 || !is_one_of(joiner.code, "/* ")))
            return unknown_unit(e, where, text);
        sign = joiner.code == '/' ? -1 : 1;
        at += joiner.size;
        if (sign < 0 && is_digit(slice_at(text, at)))
            return divided_unit(e, where);
    }
}

value evaluate_unit_text(evaluator *e, span where, slice text)
{
    need_catalogue(e);
    const unit *u = find_unit(e->scope, e->math, text);
    if (u && u->dimension.count > 0 && !u->definition->is_poisoned)
        return quantity(number_of(1), u);
    return evaluate_unit_product(e, where, text);
}

/* In the ori dialect `$` is the US dollar, and prints as `$` again. */
static value evaluate_currency(evaluator *e, span where, slice sign)
{
    need_catalogue(e);
    const unit *u = slice_is(sign, "$") ? e->world->dollar : find_unit(e->scope, e->math, sign);
    if (is_currency(u))
        return quantity(number_of(1), u);
    if (ambiguous_currency_codes(sign))
        return unknown_unit(e, where, sign);
    set_help(fail(e, CODE_UNKNOWN_UNIT, where, "unknown currency `%s`", quote_name(e, sign)),
             "write an ISO 4217 code, as in `EUR#50.00`");
    return ERROR_VALUE;
}

static void report_metric_fraction(evaluator *e, span where, const quantity_syntax *q)
{
    diagnostic *d = fail(e, CODE_MALFORMED_NUMBER, where, "a fraction cannot have a metric unit");
    if (q->whole.size > 0)
        set_help(d, "write a decimal, or add the parts");
    else
        set_help(d, "write a decimal, or divide: `#%s%s / %s`", quote_name(e, q->numerator),
                 quote_name(e, q->unit), quote_name(e, q->denominator));
}

static slice take_run(slice *rest, bool of_digits)
{
    size_t size = 0;
    while (size < rest->size && is_digit(rest->start[size]) == of_digits)
        size++;
    slice run = slice_range(*rest, 0, size);
    *rest = slice_from(*rest, size);
    return run;
}

/* `#1h30min` as a sum of literals; or NULL. Beside a time, `m` was meant as the minute. */
static const char *composite_as_sum(evaluator *e, const quantity_syntax *q)
{
    buffer sum = {.arena = e->sink->arena};
    const unit *first = NULL;
    size_t count = 0;
    bool is_time = is_one_of(slice_at(q->unit, 0), "dh") || slice_ends_with(q->unit, "s");
    for (slice amount = q->whole, rest = q->unit; amount.size > 0;
         amount = take_run(&rest, true), count++) {
        slice name = take_run(&rest, false);
        name = is_time && slice_is(name, "m") ? slice_of("min") : name;
        const unit *u = name.size > 0 ? find_unit(e->scope, e->math, name) : NULL;
        first = first ? first : u;
        if (!u || !same_dimension(u->dimension, first->dimension) || count == MAX_PARTS)
            return NULL;
        while (amount.size > 1 && amount.start[0] == '0' && is_digit(amount.start[1]))
            amount = slice_from(amount, 1);
        put_format(&sum, "%s#%.*s%.*s", count > 0 ? " + " : "", (int)amount.size, amount.start,
                   (int)name.size, name.start);
    }
    return count > 1 ? buffer_string(&sum) : NULL;
}

static void advise_on_composite(evaluator *e, diagnostic *d, const quantity_syntax *q)
{
    const char *sum = d && d->code == CODE_UNKNOWN_UNIT && !q->is_money && !q->is_negative &&
                              q->denominator.size == 0
                          ? composite_as_sum(e, q)
                          : NULL;
    span amount = span_of_word(e, q->whole);
    if (!sum)
        return;
    set_help(d, "a literal has one unit; add the parts: `%s`", quote_name(e, slice_of(sum)));
    if (!e->call && amount.end != UINT32_MAX)
        set_fix(d, (span){amount.start - 1, span_of_word(e, q->unit).end},
                arena_format(e->sink->arena, "(%s)", sum), FIX_GUESS);
}

static value evaluate_parts(evaluator *e, span where, const quantity_syntax *q)
{
    math *m = e->math;
    value one = quantity(number_of(1), NULL);
    size_t reported = e->sink->all.count;
    if (q->unit.size > 0)
        one = q->is_money ? evaluate_currency(e, where, q->unit)
                          : evaluate_unit_text(e, where, q->unit);
    if (e->sink->all.count > reported)
        advise_on_composite(e, e->sink->all.items[reported], q);
    if (!is_known(one))
        return one;
    number amount = number_parse(m, q->whole, 10);
    if (q->denominator.size > 0 && one.unit && one.unit->system == SYSTEM_METRIC) {
        report_metric_fraction(e, where, q);
        return ERROR_VALUE;
    }
    if (q->denominator.size > 0)
        amount = number_add(m, amount,
                            number_divide(m, number_parse(m, q->numerator, 10),
                                          number_parse(m, q->denominator, 10)));
    amount = number_multiply(m, q->is_negative ? number_negate(m, amount) : amount, one.magnitude);
    return checked(e, &(node){.span = where}, amount, one.unit);
}

/* A literal is wrong wherever it stands, in a branch not taken too. */
value evaluate_literal(evaluator *e, span where, slice text)
{
    quantity_syntax q;
    split_quantity(text, 0, NULL, &q);
    bool was_dry = e->is_dry;
    e->is_dry = false;
    value v = evaluate_parts(e, where, &q);
    e->is_dry = was_dry;
    return v;
}

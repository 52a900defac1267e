/* Conversions. */
#include "lower/fold/convert.h"

#include "lower/fold/evaluate.h"
#include "lower/fold/function.h"
#include "lower/fold/moment.h"
#include "lower/units/spelling.h"

/* Whether two dimensions would be one if all currencies were. `quotient` is from / to. */
static bool differ_in_currency(dimension quotient)
{
    int64_t total = 0;
    for (size_t i = 0; i < quotient.count; i++) {
        if (!quotient.powers[i].base->is_currency)
            return false;
        total += quotient.powers[i].exponent;
    }
    return total == 0;
}

static const number *rate_of(const folder *f, const base_dimension *currency)
{
    return table_get(&f->world->rates, slice_of(currency->name));
}

static dimension quotient_of(folder *f, const unit *from, const unit *to)
{
    return dimension_product(arena_of(f), dimension_of(from), dimension_of(to), -1);
}

bool find_ratio(folder *f, const unit *from, const unit *to, bool uses_rates, number *ratio)
{
    *ratio = from == to ? number_of(1) : number_divide(f->math, factor_of(from), factor_of(to));
    if (same_dimension(dimension_of(from), dimension_of(to)))
        return true;
    dimension quotient = quotient_of(f, from, to);
    if (!uses_rates || !differ_in_currency(quotient))
        return false;
    EACH_POWER (p, quotient) {
        const number *rate = rate_of(f, p->base);
        if (!rate)
            return false;
        *ratio =
            number_multiply(f->math, *ratio, number_power(f->math, *rate, number_of(-p->exponent)));
    }
    return true;
}

void advise_on_money(folder *f, diagnostic *d, const unit *from, const unit *to)
{
    dimension quotient = quotient_of(f, from, to);
    EACH_POWER (p, quotient) {
        const char *codes = ambiguous_currency_codes(slice_of(p->base->name));
        if (codes) {
            set_help(d, "`%s` is more than one currency, so it does not convert; write %s",
                     p->base->name, codes);
            return;
        }
    }
    if (!differ_in_currency(quotient))
        return;
    set_help(d, f->world->rates_name ? "convert one side first, with `.to(…)`"
                                     : "give exchange rates with `--rates FILE`");
    EACH_POWER (p, quotient)
        if (f->world->rates_name && !rate_of(f, p->base))
            set_help(d, "the `--rates` file `%s` has no rate for %s", f->world->rates_name,
                     p->base->name);
}

number convert_reading(math *m, value v, const unit *to, number ratio)
{
    number magnitude = number_multiply(m, v.magnitude, ratio);
    if (number_is(zero_of(v.unit), 0) && number_is(zero_of(to), 0))
        return magnitude;
    return number_add(
        m, magnitude,
        number_divide(m, number_subtract(m, zero_of(v.unit), zero_of(to)), factor_of(to)));
}

value convert(folder *f, span where, value v, const unit *to)
{
    number ratio;
    if (v.kind == VALUE_QUANTITY && find_ratio(f, v.unit, to, true, &ratio)) {
        value result =
            checked(f, &(node){.span = where}, convert_reading(f->math, v, to, ratio), to);
        result.is_difference = v.is_difference;
        return result;
    }
    diagnostic *d = fail(f, CODE_MISMATCH, where, "cannot convert %s to %s", describe(f, v),
                         describe_dimension(f, dimension_of(to)));
    if (v.kind == VALUE_QUANTITY)
        advise_on_money(f, d, v.unit, to);
    return ERROR_VALUE;
}

const unit *stand_in_unit(folder *f, dimension d)
{
    const unit *product = NULL;
    EACH_POWER (p, d) {
        unit model = {.dimension = dimension_of_base(arena_of(f), p->base),
                      .factor = number_of(1),
                      .definition = NEW(arena_of(f), unit_definition, .name = p->base->name,
                                        .zero = number_of(0))};
        product = unit_product(f->math, product, new_simple_unit(arena_of(f), model, p->base->name),
                               p->exponent, CANCEL_SAME)
                      .unit;
    }
    return product;
}

static void sort_parts(math *m, composite *parts)
{
    for (size_t i = 1; i < parts->count; i++) {
        for (size_t j = i; j > 0 && number_compare(m, parts->units[j - 1]->factor,
                                                   parts->units[j]->factor) == ORDER_LESS;
             j--) {
            const unit *u = parts->units[j];
            number amount = parts->amounts[j];
            parts->units[j] = parts->units[j - 1];
            parts->amounts[j] = parts->amounts[j - 1];
            parts->units[j - 1] = u;
            parts->amounts[j - 1] = amount;
        }
    }
}

/* Sorted parts of one size become one part. */
static void merge_parts(math *m, composite *parts)
{
    size_t last = 0;
    for (size_t i = 1; i < parts->count; i++) {
        if (number_compare(m, parts->units[last]->factor, parts->units[i]->factor) != ORDER_EQUAL) {
            parts->units[++last] = parts->units[i];
            parts->amounts[last] = parts->amounts[i];
        } else if (parts->has_amounts) {
            parts->amounts[last] = number_add(m, parts->amounts[last], parts->amounts[i]);
        }
    }
    parts->count = last + 1;
}

value to_composite(folder *f, span where, value v, composite parts)
{
    for (size_t i = 1; i < parts.count; i++) {
        if (!share_a_zero(f->math, parts.units[0], parts.units[i])) {
            set_help(fail(f, CODE_MISMATCH, where,
                          "temperatures on different scales cannot be parts of one composite"),
                     "use one unit");
            return ERROR_VALUE;
        }
    }
    sort_parts(f->math, &parts);
    merge_parts(f->math, &parts);
    v = convert(f, where, v, parts.units[parts.count - 1]);
    if (is_known(v) && parts.count > 1)
        v.parts = arena_copy(arena_of(f), &parts, sizeof parts);
    return v;
}

void distribute(math *m, value v, number *amounts)
{
    number rest = v.magnitude;
    size_t last = v.parts->count - 1;
    for (size_t i = 0; i < last; i++) {
        number size = number_divide(m, v.parts->units[i]->factor, v.unit->factor);
        amounts[i] = number_round(m, number_divide(m, rest, size), ROUND_TRUNC);
        if (!number_is_whole(amounts[i])) /* too near a whole one to tell, or not finite */
            amounts[i] = number_of(0);
        rest = number_subtract(m, rest, number_multiply(m, amounts[i], size));
    }
    amounts[last] = rest;
}

value evaluate_composite(folder *f, const node *n)
{
    value list = evaluate_all(f, n->right);
    if (!is_known(list))
        return list;
    if (list.count > MAX_PARTS) {
        fail(f, CODE_PAST_LIMIT, n->span, "a composite has at most %d parts", MAX_PARTS);
        return ERROR_VALUE;
    }
    composite parts = {.count = list.count, .has_amounts = true};
    value total = quantity(number_of(0), list.items[0].unit);
    for (size_t i = 0; i < list.count; i++) {
        value part = list.items[i];
        number ratio;
        if (!find_ratio(f, part.unit, total.unit, false, &ratio) ||
            (i > 0 && !part.unit != !total.unit)) {
            fail(f, CODE_MISMATCH, n->span,
                 "the parts of a composite have one dimension, but these are %s and %s",
                 describe(f, total), describe(f, part));
            return ERROR_VALUE;
        }
        total.magnitude =
            number_add(f->math, total.magnitude, number_multiply(f->math, part.magnitude, ratio));
        parts.units[i] = part.unit;
        parts.amounts[i] = part.magnitude;
    }
    return total.unit ? to_composite(f, n->span, total, parts)
                      : checked(f, n, total.magnitude, NULL);
}

/* `ft in` is a composite where each of its units fits the value, and `N m` a product. */
static bool find_composite_target(folder *f, const node *target, value v, composite *parts)
{
    for (const node *n = target;; n = n->left) {
        bool has_more = n->kind == NODE_BINARY && n->op == OP_UNIT_TIMES;
        node *part = has_more ? n->right : (node *)n;
        if (part->kind != NODE_UNIT || parts->count == MAX_PARTS || (n == target && !has_more))
            return false;
        bool is_mark = slice_is_among(part->text, "' \"");
        if (!is_mark && !part->meaning && !find_unit(f->scope, f->math, part->text))
            return false;
        value one = evaluate(f, part);
        if (!is_known(one) || !one.unit ||
            !same_dimension(one.unit->dimension, dimension_of(v.unit)))
            return false;
        parts->units[parts->count++] = one.unit;
        if (!has_more)
            return true;
    }
}

/* A word that is no unit may be a variable, whose unit is then meant. */
static value evaluate_target(folder *f, node *target)
{
    bool is_word = target->kind == NODE_UNIT && !target->meaning;
    if (is_word && !find_unit(f->scope, f->math, target->text) &&
        (find_argument(f, target->text) || FIND(f->scope, variables, target->text)))
        target->kind = NODE_NAME;
    return evaluate(f, target);
}

/* After a number, a `%` would be taken for an operator. */
static const char *with_percent_as_word(arena *a, slice text)
{
    buffer name = {.arena = a};
    for (size_t i = 0; i < text.size; i++) {
        if (text.start[i] != '%') {
            put_char(&name, text.start[i]);
            continue;
        }
        put(&name, i == 0 || is_one_of(text.start[i - 1], " (/") ? "percent" : " percent");
        put(&name, i + 1 == text.size || is_one_of(text.start[i + 1], " )/^") ? "" : " ");
    }
    return buffer_string(&name);
}

/* A target such as `million km`, as one unit. It is simple, so it must last as the scope does. */
static const unit *counted_unit(folder *f, const node *n, value target)
{
    arena *current = arena_of(f);
    arena *a = f->math->arena = f->scope->arena;
    const unit *counted = unit_copy(f->math, target.unit);
    unit model = *counted;
    model.factor = number_multiply(f->math, model.factor, number_copy(f->math, target.magnitude));
    model.definition =
        NEW(a, unit_definition, .name = "", .zero = zero_of(counted), .counted = counted);
    f->math->arena = current;
    return new_simple_unit(a, model,
                           with_percent_as_word(a, spanned(f->sink->source->text, n->span)));
}

static bool is_undeclared(const unit *u)
{
    return u && u->definition && u->definition->is_undeclared;
}

value evaluate_conversion(folder *f, node *n, value v)
{
    if (v.kind == VALUE_MOMENT)
        return moment_property_named(f, n, v);
    composite parts = {0};
    if (v.kind == VALUE_QUANTITY && v.unit && find_composite_target(f, n->right, v, &parts))
        return to_composite(f, n->span, v, parts);
    value target = evaluate_target(f, n->right);
    if (!is_known(v) || !is_known(target))
        return unknown_of(v, target);
    if (target.kind != VALUE_QUANTITY || !target.unit)
        return fail_on_kind(f, n->right, "a unit", target);
    if (is_undeclared(target.unit) && v.kind == VALUE_QUANTITY && !is_undeclared(v.unit) &&
        !f->scope->is_css) {
        report_unknown_unit(f, n->right->span, n->right->span, slice_of(target.unit->name));
        return ERROR_VALUE;
    }
    if (n->right->kind != NODE_NAME && !number_is(target.magnitude, 1)) /* `to million km` */
        return convert(f, n->span, v, counted_unit(f, n->right, target));
    return convert(f, n->span, v, target.unit);
}

value evaluate_presentation(folder *f, const node *n, value v)
{
    if (!is_known(v))
        return v;
    if (n->style >= STYLE_ISO_8601)
        return present_moment(f, n, n->style, v);
    if (v.kind != VALUE_QUANTITY)
        return fail_on_kind(f, n->left, "a number", v);
    if (n->style == STYLE_VALUE)
        return quantity(v.magnitude, NULL);
    if (n->style == STYLE_RADIX) /* `5 ft A base 16 in` would be no number */
        v.parts = NULL;
    v.style = n->style;
    v.digits = (uint16_t)n->integer;
    return v;
}

/* Ratios between units and currencies, and the splitting of a quantity into a composite. */
#include "lower/value/convert.h"

#include "lower/units/spelling.h"
#include "lower/value/temperature.h"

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

static const number *rate_of(const evaluator *e, const base_dimension *currency)
{
    return table_get(&e->world->rates, slice_of(currency->name));
}

static dimension quotient_of(evaluator *e, const unit *from, const unit *to)
{
    return dimension_product(arena_of(e), dimension_of(from), dimension_of(to), -1);
}

/* Whether a unit has a factor that is a simple one, or is the user's, which may stand for it. */
static bool may_match(math *m, const unit *u, const unit *simple)
{
    for (size_t i = 0; i < u->term_count; i++)
        if (!u->terms[i].unit->definition->is_builtin || same_unit(m, u->terms[i].unit, simple))
            return true;
    return false;
}

/* The first factor of a unit that CSS does not convert, and that the other unit lacks; or NULL. */
static const unit *find_foreign_to_css(math *m, const unit *u, const unit *other)
{
    for (size_t i = 0; u && other && i < u->term_count; i++)
        if (!converts_in_css(u->terms[i].unit) && !may_match(m, other, u->terms[i].unit))
            return u->terms[i].unit;
    return NULL;
}

static const unit *find_css_obstacle(evaluator *e, const unit *from, const unit *to)
{
    if (!e->scope->is_css)
        return NULL;
    const unit *foreign = find_foreign_to_css(e->math, from, to);
    return foreign ? foreign : find_foreign_to_css(e->math, to, from);
}

bool find_ratio(evaluator *e, const unit *from, const unit *to, bool uses_rates, number *ratio)
{
    *ratio = from == to ? number_of(1) : number_divide(e->math, factor_of(from), factor_of(to));
    if (same_dimension(dimension_of(from), dimension_of(to)))
        return !find_css_obstacle(e, from, to);
    dimension quotient = quotient_of(e, from, to);
    if (!uses_rates || !differ_in_currency(quotient))
        return false;
    EACH_POWER (p, quotient) {
        const number *rate = rate_of(e, p->base);
        if (!rate)
            return false;
        *ratio =
            number_multiply(e->math, *ratio, number_power(e->math, *rate, number_of(-p->exponent)));
    }
    return true;
}

void advise_on_ratio(evaluator *e, diagnostic *d, const unit *from, const unit *to)
{
    dimension quotient = quotient_of(e, from, to);
    const unit *foreign = quotient.count == 0 ? find_css_obstacle(e, from, to) : NULL;
    if (foreign) {
        set_help(d, "after `use css` only CSS's units convert, and `%s` is not one of them",
                 quote_name(e, slice_of(foreign->name)));
        return;
    }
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
    set_help(d, e->world->rates_name ? "convert one side first, with `.to(…)`"
                                     : "give exchange rates with `--rates FILE`");
    EACH_POWER (p, quotient)
        if (e->world->rates_name && !rate_of(e, p->base))
            set_help(d, "the `--rates` file `%s` has no rate for %s", e->world->rates_name,
                     p->base->name);
}

number convert_reading(math *m, value v, const unit *to, number ratio)
{
    number magnitude = number_multiply(m, v.magnitude, ratio);
    if (number_is(zero_of(v.unit), 0) && number_is(zero_of(to), 0))
        return magnitude;
    return number_add(m, magnitude, number_divide(m, zero_between(m, v.unit, to), factor_of(to)));
}

static bool is_rpm(const unit *u)
{
    return u && u->definition && u->definition->is_builtin &&
           strcmp(u->definition->name, "revolution_per_minute") == 0;
}

/* A distance per volume, or a volume per distance. */
static bool is_fuel_economy(evaluator *e, const unit *u)
{
    while (u && u->definition && (u->definition->counted || u->definition->expansion))
        u = u->definition->counted ? u->definition->counted : u->definition->expansion;
    if (!u || u->term_count != 2 || u->terms[0].exponent * u->terms[1].exponent != -1)
        return false;
    size_t volume = has_builtin_dimension(e, u->terms[1].unit, "Volume");
    return has_builtin_dimension(e, u->terms[volume].unit, "Volume") &&
           has_builtin_dimension(e, u->terms[1 - volume].unit, "Length");
}

/* Two conversions cross dimensions by custom: `rpm`, a frequency, is a turn a minute; and fuel
 * economy is given either way up. */
static bool convert_by_custom(evaluator *e, value v, const unit *to, number *magnitude)
{
    math *m = e->math;
    number size = number_multiply(m, v.magnitude, factor_of(v.unit));
    if (is_rpm(v.unit) && has_builtin_dimension(e, to, "AngularVelocity"))
        size = number_multiply(m, size, builtin_unit(e, "turn")->factor);
    else if (is_rpm(to) && has_builtin_dimension(e, v.unit, "AngularVelocity"))
        size = number_divide(m, size, builtin_unit(e, "turn")->factor);
    else if (!e->scope->is_css && is_fuel_economy(e, v.unit) && is_fuel_economy(e, to))
        size = number_divide(m, number_of(1), size);
    else
        return false;
    *magnitude = number_divide(m, size, factor_of(to));
    return true;
}

value convert(evaluator *e, span where, value v, const unit *to)
{
    number ratio;
    if (v.kind == VALUE_QUANTITY && find_ratio(e, v.unit, to, true, &ratio)) {
        value result =
            checked(e, &(node){.span = where}, convert_reading(e->math, v, to, ratio), to);
        bool is_told = check_temperature_conversion(e, where, v, to);
        result.is_difference =
            (v.is_difference || is_interval(v.unit)) && is_on_scale(to) && !is_told;
        return result;
    }
    number magnitude;
    if (v.kind == VALUE_QUANTITY && convert_by_custom(e, v, to, &magnitude))
        return checked(e, &(node){.span = where}, magnitude, to);
    diagnostic *d = fail(e, CODE_MISMATCH, where, "cannot convert %s to %s", describe(e, v),
                         describe_dimension(e, dimension_of(to)));
    if (v.kind == VALUE_QUANTITY)
        advise_on_ratio(e, d, v.unit, to);
    return ERROR_VALUE;
}

const unit *stand_in_unit(evaluator *e, dimension d)
{
    const unit *product = NULL;
    EACH_POWER (p, d) {
        unit model = {.dimension = dimension_of_base(arena_of(e), p->base),
                      .factor = number_of(1),
                      .definition = NEW(arena_of(e), unit_definition, .name = p->base->name,
                                        .zero = number_of(0))};
        product = unit_product(e->math, product, new_simple_unit(arena_of(e), model, p->base->name),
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
            parts->units[j] = parts->units[j - 1];
            parts->units[j - 1] = u;
        }
    }
}

/* Sorted parts of one size become one part. */
static void merge_parts(math *m, composite *parts)
{
    size_t last = 0;
    for (size_t i = 1; i < parts->count; i++)
        if (number_compare(m, parts->units[last]->factor, parts->units[i]->factor) != ORDER_EQUAL)
            parts->units[++last] = parts->units[i];
    parts->count = last + 1;
}

value to_composite(evaluator *e, span where, value v, composite parts)
{
    for (size_t i = 1; i < parts.count; i++) {
        if (!share_a_zero(e->math, parts.units[0], parts.units[i])) {
            set_help(fail(e, CODE_MISMATCH, where,
                          "temperatures on different scales cannot be parts of one composite"),
                     "use one unit");
            return ERROR_VALUE;
        }
    }
    sort_parts(e->math, &parts);
    merge_parts(e->math, &parts);
    v = convert(e, where, v, parts.units[parts.count - 1]);
    if (is_known(v) && parts.count > 1)
        v.parts = arena_copy(arena_of(e), &parts, sizeof parts);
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

bool carry(math *m, value v, number shown, number *amounts)
{
    size_t last = v.parts->count - 1;
    number carried[MAX_PARTS];
    number above = number_of(0); /* summed apart, so that it is exact where the value is not */
    for (size_t i = 0; i < last; i++)
        above = number_add(m, above, number_multiply(m, amounts[i], v.parts->units[i]->factor));
    v.magnitude = number_add(m, number_divide(m, above, v.unit->factor), shown);
    distribute(m, v, carried);
    if (number_compare(m, number_abs(m, carried[last]), number_abs(m, shown)) != ORDER_LESS)
        return false;
    carried[last] = number_of(0);
    memcpy(amounts, carried, v.parts->count * sizeof *amounts);
    return true;
}

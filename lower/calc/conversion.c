/* What follows `to`: a unit, a composite of units, or a presentation. */
#include "lower/calc/conversion.h"

#include "lower/calc/function.h"
#include "lower/calc/moment.h"
#include "lower/fold/evaluate.h"
#include "lower/value/convert.h"
#include "lower/value/period.h"

static void report_unlike_parts(evaluator *e, const node *n, value first, value part)
{
    diagnostic *d = fail(e, CODE_MISMATCH, n->span,
                         "the parts of a composite have one dimension, but these are %s and %s",
                         describe(e, first), describe(e, part));
    advise_on_ratio(e, d, part.unit, first.unit);
    if (!has_builtin_dimension(e, first.unit, "Time") &&
        !has_builtin_dimension(e, part.unit, "Time"))
        return;
    for (const node *each = n->right; each; each = each->next) {
        if (each->right->kind == NODE_UNIT && slice_is(each->right->text, "m")) {
            set_help(d, "`m` is the metre; write `min` for minutes");
            if (!e->call)
                set_fix(d, each->right->span, "min", FIX_GUESS);
        }
    }
}

value evaluate_composite(evaluator *e, const node *n)
{
    value list = evaluate_all(e, n->right);
    if (!is_known(list))
        return list;
    if (list.count > MAX_PARTS) {
        fail(e, CODE_PAST_LIMIT, n->span, "a composite has at most %d parts", MAX_PARTS);
        return ERROR_VALUE;
    }
    composite parts = {.count = list.count};
    number amounts[MAX_PARTS];
    value total = quantity(number_of(0), list.items[0].unit);
    for (size_t i = 0; i < list.count; i++) {
        value part = list.items[i];
        number ratio;
        if (!find_ratio(e, part.unit, total.unit, false, &ratio) ||
            (i > 0 && !part.unit != !total.unit)) {
            report_unlike_parts(e, n, total, part);
            return ERROR_VALUE;
        }
        total.magnitude =
            number_add(e->math, total.magnitude, number_multiply(e->math, part.magnitude, ratio));
        parts.units[i] = part.unit;
        amounts[i] = part.magnitude;
    }
    if (!total.unit)
        return checked(e, n, total.magnitude, NULL);
    value v = to_composite(e, n->span, total, parts);
    if (!shows_parts(v) || !has_builtin_dimension(e, total.unit, "Time"))
        return v;
    period written = period_of_parts(e->math, &parts, amounts);
    return with_period(e->math, v, &written);
}

/* `ft in` is a composite where each of its units fits the value, and `N m` a product. */
static bool find_composite_target(evaluator *e, const node *target, value v, composite *parts)
{
    for (const node *n = target;; n = n->left) {
        bool has_more = n->kind == NODE_BINARY && n->op == OP_UNIT_TIMES;
        node *part = has_more ? n->right : (node *)n;
        if (part->kind != NODE_UNIT || parts->count == MAX_PARTS || (n == target && !has_more))
            return false;
        bool is_mark = slice_is_among(part->text, "' \"");
        if (!is_mark && !part->meaning && !find_unit(e->scope, e->math, part->text))
            return false;
        value one = evaluate(e, part);
        if (!is_known(one) || !one.unit ||
            !same_dimension(one.unit->dimension, dimension_of(v.unit)))
            return false;
        parts->units[parts->count++] = one.unit;
        if (!has_more)
            return true;
    }
}

/* A word that is no unit may be a variable, whose unit is then meant. */
static value evaluate_target(evaluator *e, node *target)
{
    bool is_word = target->kind == NODE_UNIT && !target->meaning;
    const unit *u = is_word ? find_unit(e->scope, e->math, target->text) : NULL;
    if (is_word && (!u || u->definition->is_secondary) &&
        (find_argument(e, target->text) || FIND(e->scope, variables, target->text)))
        target->kind = NODE_NAME;
    return evaluate(e, target);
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
static const unit *counted_unit(evaluator *e, const node *n, value target)
{
    arena *current = arena_of(e);
    arena *a = e->math->arena = e->scope->arena;
    const unit *counted = unit_copy(e->math, target.unit);
    unit model = *counted;
    model.factor = number_multiply(e->math, model.factor, number_copy(e->math, target.magnitude));
    model.definition =
        NEW(a, unit_definition, .name = "", .zero = zero_of(counted), .counted = counted);
    e->math->arena = current;
    return new_simple_unit(a, model,
                           with_percent_as_word(a, spanned(e->sink->source->text, n->span)));
}

static bool is_undeclared(const unit *u)
{
    return u && u->definition && u->definition->is_undeclared;
}

/* For a length, primes are feet and inches. */
static void read_primes_as_marks(node *target)
{
    for (node *n = target; n;
         n = n->kind == NODE_BINARY && n->op == OP_UNIT_TIMES ? n->left : NULL) {
        node *part = n->kind == NODE_BINARY ? n->right : n;
        if (part->kind == NODE_UNIT && !part->meaning && slice_is_among(part->text, "′ ″"))
            part->text = slice_of(slice_is(part->text, "′") ? "'" : "\"");
    }
}

value evaluate_conversion(evaluator *e, node *n, value v)
{
    if (v.kind == VALUE_MOMENT)
        return moment_property_named(e, n, v);
    if (v.kind == VALUE_QUANTITY && has_builtin_dimension(e, v.unit, "Length"))
        read_primes_as_marks(n->right);
    composite parts = {0};
    if (v.kind == VALUE_QUANTITY && v.unit && find_composite_target(e, n->right, v, &parts))
        return to_composite(e, n->span, v, parts);
    value target = evaluate_target(e, n->right);
    if (!is_known(v) || !is_known(target))
        return unknown_of(v, target);
    if (target.kind != VALUE_QUANTITY || !target.unit)
        return fail_on_kind(e, n->right, "a unit", target);
    if (is_undeclared(target.unit) && v.kind == VALUE_QUANTITY && !is_undeclared(v.unit) &&
        !e->scope->is_css) {
        report_unknown_unit(e, n->right->span, n->right->span, slice_of(target.unit->name));
        return ERROR_VALUE;
    }
    if (n->right->kind != NODE_NAME && !number_is(target.magnitude, 1)) /* `to million km` */
        return convert(e, n->span, v, counted_unit(e, n->right, target));
    return convert(e, n->span, v, target.unit);
}

value evaluate_presentation(evaluator *e, const node *n, value v)
{
    if (!is_known(v))
        return v;
    bool is_duration = v.kind == VALUE_QUANTITY && n->style == STYLE_ISO_8601 &&
                       has_builtin_dimension(e, v.unit, "Time");
    if (n->style >= STYLE_ISO_8601 && !is_duration)
        return present_moment(e, n, n->style, v);
    if (v.kind != VALUE_QUANTITY)
        return fail_on_kind(e, n->left, "a number", v);
    if (n->style == STYLE_VALUE)
        return quantity(v.magnitude, NULL);
    if (n->style == STYLE_RADIX) /* `5 ft A base 16 in` would be no number */
        v.parts = NULL;
    v.style = n->style;
    v.digits = (uint16_t)n->integer;
    return v;
}

/* Declarations. One that fails still takes its name, poisoned, so that uses of it stay quiet. */
#include "lower/calc/declare.h"

#include "lower/calc/dimension_expression.h"
#include "lower/fold/evaluate.h"
#include "lower/units/catalogue.h"
#include "lower/value/period.h"
#include "lower/value/storage.h"

static const char *lasting(evaluator *e, slice text)
{
    return arena_string(e->scope->arena, text);
}

static bool is_secondary(const evaluator *e)
{
    return e->scope->catalogue && catalogue_entries[e->scope->entry_count].is_secondary;
}

/* The catalogue's come first and in its order, whichever of them a source needs first. */
static dimension new_base_dimension(evaluator *e, base_dimension model)
{
    arena *a = e->scope->arena;
    model.serial = e->scope->catalogue ? e->scope->entry_count
                                       : catalogue_entry_count + e->world->dimension_count++;
    return dimension_of_base(a, arena_copy(a, &model, sizeof model));
}

static const base_dimension *restated_by(const evaluator *e, slice name)
{
    const named_dimension *known = FIND(e->scope, dimensions, name);
    bool is_base = known && known->dimension.count == 1 && known->dimension.powers->exponent == 1;
    return is_base ? known->dimension.powers->base : NULL;
}

static bool is_new_dimension(evaluator *e, slice name, span where)
{
    const named_dimension *known = FIND(e->scope, dimensions, name);
    if (!known || known->is_builtin)
        return true;
    if (!current_line(e)->is_builtin)
        fail(e, CODE_DUPLICATE, where, "the dimension `%s` is declared twice", quote_name(e, name));
    return false;
}

void declare_dimension(evaluator *e, const statement *s)
{
    if (!is_new_dimension(e, s->name, s->name_span))
        return;
    named_dimension *d = NEW(e->scope->arena, named_dimension, .name = lasting(e, s->name),
                             .is_builtin = current_line(e)->is_builtin,
                             .is_poisoned = s->has_failed, .is_secondary = is_secondary(e));
    if (!s->value)
        d->dimension = new_base_dimension(
            e, (base_dimension){.name = d->name, .restated = restated_by(e, s->name)});
    for (node *side = s->value; side && !d->is_poisoned; side = side->next) {
        dimension other;
        d->is_poisoned = !evaluate_dimension(e, side, side == s->value ? &d->dimension : &other);
        if (side != s->value && !d->is_poisoned &&
            !same_dimension(in_effect(e, d->dimension), in_effect(e, other)))
            d->is_poisoned = fail(e, CODE_MISMATCH, side->span,
                                  "the sides of `%s` disagree: the first is %s, and this is %s",
                                  quote_name(e, s->name), describe_dimension(e, d->dimension),
                                  describe_dimension(e, other));
    }
    add_dimension(e->scope, d);
}

/* `unit book` is short for `dimension Book` and `unit book: Book`. */
static bool define_counting_unit(evaluator *e, const statement *s, unit *model)
{
    buffer name = {.arena = e->scope->arena};
    for (size_t i = 0; i < s->name.size; i++)
        if (s->name.start[i] != '_')
            put_char(&name,
                     (char)(i == 0 || s->name.start[i - 1] == '_' ? to_upper(s->name.start[i])
                                                                  : s->name.start[i]));
    if (!is_new_dimension(e, buffer_slice(&name), s->name_span))
        return false;
    model->dimension = new_base_dimension(
        e, (base_dimension){.name = buffer_string(&name), .is_currency = s->decorators.minor_unit});
    add_dimension(e->scope, NEW(e->scope->arena, named_dimension, buffer_string(&name),
                                model->dimension, current_line(e)->is_builtin, false, false));
    return true;
}

static bool define_base_unit(evaluator *e, const statement *s, unit *model,
                             unit_definition *definition)
{
    if (!evaluate_dimension(e, s->type, &model->dimension))
        return false;
    model->system = current_line(e)->is_builtin ? SYSTEM_METRIC : SYSTEM_OTHER;
    const unit *restated =
        current_line(e)->is_builtin ? NULL : find_unit(e->scope, e->math, s->name);
    if (restated && restated->definition->is_builtin &&
        same_dimension(restated->dimension, model->dimension)) {
        *model = *restated;
        definition->zero = zero_of(restated);
        definition->minor_digits = restated->definition->minor_digits;
        return true;
    }
    const unit *first = FIND(e->scope, coherent_units, dimension_key(model->dimension));
    if (!first && model->dimension.count == 1 && model->dimension.powers[0].exponent == 1)
        return true;
    diagnostic *d = fail(e, CODE_DUPLICATE, s->name_span, "%s already has a base unit",
                         describe_dimension(e, model->dimension));
    set_help(d, "say how large this one is: `unit %s = … %s`", quote_name(e, s->name),
             first ? first->name : "");
    return false;
}

static bool is_reproducible(evaluator *e, span where)
{
    if (current_line(e)->origins && current_line(e)->may_be_constant)
        fail(e, CODE_LOSES_MEANING, where,
             "a unit or a base cannot depend on the clock, the machine's zone or `random`");
    return !current_line(e)->origins || !current_line(e)->may_be_constant;
}

/* The size of a positive quantity in base units. */
static bool find_size(evaluator *e, const node *n, value v, number *size)
{
    if (v.kind != VALUE_QUANTITY)
        return is_known(fail_on_kind(e, n, "a quantity", v));
    *size = number_multiply(e->math, v.magnitude, factor_of(v.unit));
    if (fault_of(*size))
        return is_known(fail_on_fault(e, n, fault_of(*size)));
    if (number_is_finite(*size) && number_compare(e->math, *size, number_of(0)) == ORDER_GREATER)
        return is_reproducible(e, n->span);
    fail(e, CODE_OUT_OF_RANGE, n->span, "a unit must be larger than zero, and finite");
    return false;
}

static bool define_derived_unit(evaluator *e, const statement *s, unit *model,
                                unit_definition *definition)
{
    annotation type = calc_annotation(e, s->type);
    value v = to_exact(e, apply_annotation(e, s->value->span, type, evaluate(e, s->value)));
    if (!find_size(e, s->value, v, &model->factor))
        return false;
    model->dimension = dimension_of(v.unit);
    model->system = v.unit && (current_line(e)->is_builtin || v.unit->system == SYSTEM_US)
                        ? v.unit->system
                        : SYSTEM_OTHER;
    definition->zero = zero_of(v.unit);
    definition->is_constant = s->decorators.constant;
    definition->is_interval = is_interval(v.unit) || s->decorators.interval;
    definition->expansion = s->decorators.abbreviation || s->decorators.constant ? v.unit : NULL;
    return true;
}

static void apply_catalogue_decorators(evaluator *e, const decorators *d, unit *model,
                                       unit_definition *definition)
{
    int64_t digits = 0;
    if (d->us_customary || d->non_metric)
        model->system = d->us_customary ? SYSTEM_US : SYSTEM_OTHER;
    if (d->offset)
        definition->zero = evaluate(e, d->offset).magnitude;
    if (d->minor_unit && number_to_int64(evaluate(e, d->minor_unit).magnitude, &digits))
        definition->minor_digits = (int)digits;
}

static bool is_new_unit(evaluator *e, slice name, span where)
{
    const unit *known = FIND(e->scope, units, name);
    if (!known || known->definition->is_builtin || current_line(e)->is_builtin)
        return true;
    fail(e, CODE_DUPLICATE, where, "the unit `%s` is declared twice", quote_name(e, name));
    return false;
}

static void add_name(evaluator *e, unit_definition *definition, unit model, slice name,
                     unsigned takes)
{
    model.definition = definition;
    model.takes = takes;
    add_unit_name(e->scope, definition, new_simple_unit(e->scope->arena, model, lasting(e, name)));
}

/* An alias may repeat the unit's name, or another alias, to let it take more prefixes. */
static void add_names(evaluator *e, const statement *s, unit_definition *definition, unit model)
{
    add_name(e, definition, model, s->name, TAKES_LONG);
    EACH (const alias_syntax, alias, s->decorators.aliases) {
        unit *same = table_get(&e->scope->units, alias->name);
        if (same && same->definition == definition)
            same->takes |= alias->takes;
        else if (is_new_unit(e, alias->name, alias->span))
            add_name(e, definition, model, alias->name, alias->takes);
    }
}

void declare_unit(evaluator *e, const statement *s)
{
    if (!is_new_unit(e, s->name, s->name_span))
        return;
    const decorators *d = &s->decorators;
    unsigned prefixes = (d->metric_prefixes ? PREFIXES_SMALL | PREFIXES_LARGE : 0U) |
                        (d->large_prefixes ? PREFIXES_LARGE : 0U) |
                        (d->binary_prefixes ? PREFIXES_BINARY : 0U);
    unit_definition *definition =
        NEW(e->scope->arena, unit_definition, .name = lasting(e, s->name), .zero = number_of(0),
            .prefixes = prefixes, .is_builtin = current_line(e)->is_builtin,
            .is_secondary = is_secondary(e), .description = d->description,
            .is_poisoned = s->has_failed);
    unit model = {.factor = number_of(1)};
    if (s->value && !s->has_failed) {
        definition->is_poisoned = !define_derived_unit(e, s, &model, definition);
        definition->text = spanned(e->sink->source->text, s->value->span);
    } else if (!s->has_failed) {
        definition->is_poisoned = s->type ? !define_base_unit(e, s, &model, definition)
                                          : !define_counting_unit(e, s, &model);
    }
    apply_catalogue_decorators(e, d, &model, definition);
    add_names(e, s, definition, model);
    /* The catalogue's index finds a derived unit by its dimension only where it states one. */
    bool is_coherent = (s->type || !s->value || !e->scope->catalogue) &&
                       number_is(model.factor, 1) && number_is(definition->zero, 0) &&
                       !definition->is_poisoned && !definition->expansion &&
                       model.dimension.count > 0;
    if (is_coherent && !FIND(e->scope, coherent_units, dimension_key(model.dimension)))
        table_set(&e->scope->coherent_units, e->scope->arena, dimension_key(model.dimension),
                  (void *)symbol_of(definition));
}

void declare_base(evaluator *e, const statement *s, table *bases)
{
    annotation type =
        calc_annotation(e, &(node){.kind = NODE_NAME, .span = s->name_span, .text = s->name});
    value v = to_exact(e, apply_annotation(e, s->value->span, type, evaluate(e, s->value)));
    base *b =
        NEW(e->scope->arena, base,
            .name = base_name(e->scope->arena, spanned(e->sink->source->text, s->value->span)));
    if (!find_size(e, s->value, v, &b->size))
        return;
    b->scale = origin_of(v.unit);
    slice key = dimension_key(dimension_of(v.unit));
    if (key.size == 0)
        fail(e, CODE_MISMATCH, s->name_span, "a plain number has no base");
    else if (table_get(bases, key) && bases != &e->program->base_options &&
             e->program->goal != EXLIT_GOAL_SESSION)
        fail(e, CODE_DUPLICATE, s->name_span, "the base of %s is set twice", describe(e, v));
    else
        table_set(bases, e->scope->arena, key, b);
}

static value copy_value(evaluator *e, value v)
{
    if (v.kind == VALUE_QUANTITY || v.kind == VALUE_MOMENT)
        v.magnitude = number_copy(e->math, v.magnitude);
    if (v.kind == VALUE_MOMENT && v.zone && !v.zone->name)
        v.zone = arena_copy(arena_of(e), v.zone, sizeof *v.zone);
    if (v.kind != VALUE_QUANTITY)
        return v;
    v.unit = unit_copy(e->math, v.unit);
    composite *parts = v.parts ? arena_copy(arena_of(e), v.parts, sizeof *parts) : NULL;
    for (size_t i = 0; parts && i < parts->count; i++)
        parts->units[i] = unit_copy(e->math, parts->units[i]);
    for (size_t i = 0; parts && parts->has_amounts && i < PERIOD_FIELDS; i++)
        parts->amounts[i] = number_copy(e->math, parts->amounts[i]);
    v.parts = parts;
    return v;
}

value define_variable(evaluator *e, const statement *s, value v)
{
    arena *current = arena_of(e);
    arena *a = e->math->arena = e->scope->arena;
    variable *kept =
        NEW(a, variable, copy_value(e, v), current_line(e)->origins, e->sink->source->file.start);
    e->math->arena = current;
    table_set(&e->scope->variables, a, s->name, kept);
    EACH (const alias_syntax, alias, s->decorators.aliases)
        table_set(&e->scope->variables, a, alias->name, kept);
    return kept->value;
}

const unit *undeclared_unit(evaluator *e, slice name)
{
    const unit *u = FIND(e->scope, undeclared_units, name);
    if (u)
        return u;
    arena *a = e->scope->arena;
    bool is_plural = !e->scope->is_css && name.size > 3 && slice_ends_with(name, "s") &&
                     !slice_ends_with(name, "ss");
    if (is_plural) {
        bool has_es =
            slice_ends_with(name, "es") &&
            (is_one_of(name.start[name.size - 3], "xz") || slice_ends_with(name, "sses") ||
             slice_ends_with(name, "ches") || slice_ends_with(name, "shes"));
        slice singular = slice_range(name, 0, name.size - 1 - has_es);
        if (slice_ends_with(name, "ies"))
            singular = slice_of(arena_format(a, "%.*sy", (int)name.size - 3, name.start));
        u = new_simple_unit(a, *undeclared_unit(e, singular), lasting(e, name));
    } else {
        const char *text = lasting(e, name);
        unit model = {.dimension = new_base_dimension(e, (base_dimension){.name = text}),
                      .factor = number_of(1),
                      .definition = NEW(a, unit_definition, .name = text, .zero = number_of(0),
                                        .is_undeclared = true)};
        u = new_simple_unit(a, model, text);
        table_set(&e->scope->coherent_units, a, dimension_key(u->dimension), (void *)u);
    }
    table_set(&e->scope->undeclared_units, a, slice_of(u->name), (void *)u);
    return u;
}

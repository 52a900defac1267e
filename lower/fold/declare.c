/* Declarations. One that fails still takes its name, poisoned, so that uses of it stay quiet. */
#include "lower/fold/declare.h"

#include "lower/fold/annotation.h"
#include "lower/fold/evaluate.h"

static const char *lasting(folder *f, slice text)
{
    return arena_string(f->scope->arena, text);
}

static dimension new_base_dimension(folder *f, const char *name, bool is_currency)
{
    arena *a = f->scope->arena;
    return dimension_of_base(
        a, NEW(a, base_dimension, name, f->world->dimension_count++, is_currency));
}

static bool is_new_dimension(folder *f, slice name, span where)
{
    const named_dimension *known = FIND(f->scope, dimensions, name);
    if (!known || known->is_builtin)
        return true;
    if (!f->is_builtin)
        fail(f, CODE_DUPLICATE, where, "the dimension `%s` is declared twice", quote_name(f, name));
    return false;
}

void declare_dimension(folder *f, const statement *s)
{
    if (!is_new_dimension(f, s->name, s->name_span))
        return;
    named_dimension *d = NEW(f->scope->arena, named_dimension, .name = lasting(f, s->name),
                             .is_builtin = f->is_builtin, .is_poisoned = s->has_failed);
    if (!s->value)
        d->dimension = new_base_dimension(f, d->name, false);
    for (node *side = s->value; side && !d->is_poisoned; side = side->next) {
        dimension other;
        d->is_poisoned = !evaluate_dimension(f, side, side == s->value ? &d->dimension : &other);
        if (side != s->value && !d->is_poisoned && !same_dimension(d->dimension, other))
            d->is_poisoned = fail(f, CODE_MISMATCH, side->span,
                                  "the sides of `%s` disagree: the first is %s, and this is %s",
                                  quote_name(f, s->name), describe_dimension(f, d->dimension),
                                  describe_dimension(f, other));
    }
    add_dimension(f->scope, d);
}

/* `unit book` is short for `dimension Book` and `unit book: Book`. */
static bool define_counting_unit(folder *f, const statement *s, unit *model)
{
    buffer name = {.arena = f->scope->arena};
    for (size_t i = 0; i < s->name.size; i++)
        if (s->name.start[i] != '_')
            put_char(&name,
                     (char)(i == 0 || s->name.start[i - 1] == '_' ? to_upper(s->name.start[i])
                                                                  : s->name.start[i]));
    if (!is_new_dimension(f, buffer_slice(&name), s->name_span))
        return false;
    model->dimension = new_base_dimension(f, buffer_string(&name), s->decorators.minor_unit);
    add_dimension(f->scope, NEW(f->scope->arena, named_dimension, buffer_string(&name),
                                model->dimension, f->is_builtin, false));
    return true;
}

static bool define_base_unit(folder *f, const statement *s, unit *model,
                             unit_definition *definition)
{
    if (!evaluate_dimension(f, s->type, &model->dimension))
        return false;
    model->system = f->is_builtin ? SYSTEM_METRIC : SYSTEM_OTHER;
    const unit *restated = f->is_builtin ? NULL : find_unit(f->scope, f->math, s->name);
    if (restated && restated->definition->is_builtin &&
        same_dimension(restated->dimension, model->dimension)) {
        *model = *restated;
        definition->zero = zero_of(restated);
        definition->minor_digits = restated->definition->minor_digits;
        return true;
    }
    const unit *first = FIND(f->scope, coherent_units, dimension_key(model->dimension));
    if (!first && model->dimension.count == 1 && model->dimension.powers[0].exponent == 1)
        return true;
    diagnostic *d = fail(f, CODE_DUPLICATE, s->name_span, "%s already has a base unit",
                         describe_dimension(f, model->dimension));
    set_help(d, "say how large this one is: `unit %s = … %s`", quote_name(f, s->name),
             first ? first->name : "");
    return false;
}

static bool is_reproducible(folder *f, span where)
{
    if (f->origins && f->may_be_constant)
        fail(f, CODE_LOSES_MEANING, where,
             "a unit or a base cannot depend on the clock, the machine's zone or `random`");
    return !f->origins || !f->may_be_constant;
}

/* The size of a positive quantity in base units. */
static bool find_size(folder *f, const node *n, value v, number *size)
{
    if (v.kind != VALUE_QUANTITY)
        return is_known(fail_on_kind(f, n, "a quantity", v));
    *size = number_multiply(f->math, v.magnitude, factor_of(v.unit));
    if (fault_of(*size))
        return is_known(fail_on_fault(f, n, fault_of(*size)));
    if (number_is_finite(*size) && number_compare(f->math, *size, number_of(0)) == ORDER_GREATER)
        return is_reproducible(f, n->span);
    fail(f, CODE_OUT_OF_RANGE, n->span, "a unit must be larger than zero, and finite");
    return false;
}

static bool define_derived_unit(folder *f, const statement *s, unit *model,
                                unit_definition *definition)
{
    annotation type = calc_annotation(f, s->type);
    value v = to_exact(f, apply_annotation(f, s->value->span, type, evaluate(f, s->value)));
    if (!find_size(f, s->value, v, &model->factor))
        return false;
    model->dimension = dimension_of(v.unit);
    model->system =
        v.unit && (f->is_builtin || v.unit->system == SYSTEM_US) ? v.unit->system : SYSTEM_OTHER;
    definition->zero = zero_of(v.unit);
    definition->expansion = s->decorators.abbreviation ? v.unit : NULL;
    return true;
}

static void apply_catalogue_decorators(folder *f, const decorators *d, unit *model,
                                       unit_definition *definition)
{
    int64_t digits = 0;
    if (d->us_customary || d->non_metric)
        model->system = d->us_customary ? SYSTEM_US : SYSTEM_OTHER;
    if (d->offset)
        definition->zero = evaluate(f, d->offset).magnitude;
    if (d->minor_unit && number_to_int64(evaluate(f, d->minor_unit).magnitude, &digits))
        definition->minor_digits = (int)digits;
}

static bool is_new_unit(folder *f, slice name, span where)
{
    const unit *known = FIND(f->scope, units, name);
    if (!known || known->definition->is_builtin || f->is_builtin)
        return true;
    fail(f, CODE_DUPLICATE, where, "the unit `%s` is declared twice", quote_name(f, name));
    return false;
}

static void add_name(folder *f, unit_definition *definition, unit model, slice name, unsigned takes)
{
    model.definition = definition;
    model.takes = takes;
    add_unit_name(f->scope, definition, new_simple_unit(f->scope->arena, model, lasting(f, name)));
}

/* An alias may repeat the unit's name, or another alias, to let it take more prefixes. */
static void add_names(folder *f, const statement *s, unit_definition *definition, unit model)
{
    add_name(f, definition, model, s->name, TAKES_LONG);
    EACH (const alias_syntax, alias, s->decorators.aliases) {
        unit *same = table_get(&f->scope->units, alias->name);
        if (same && same->definition == definition)
            same->takes |= alias->takes;
        else if (is_new_unit(f, alias->name, alias->span))
            add_name(f, definition, model, alias->name, alias->takes);
    }
}

void declare_unit(folder *f, const statement *s)
{
    if (!is_new_unit(f, s->name, s->name_span))
        return;
    const decorators *d = &s->decorators;
    unsigned prefixes = (d->metric_prefixes ? PREFIXES_SMALL | PREFIXES_LARGE : 0U) |
                        (d->large_prefixes ? PREFIXES_LARGE : 0U) |
                        (d->binary_prefixes ? PREFIXES_BINARY : 0U);
    unit_definition *definition =
        NEW(f->scope->arena, unit_definition, .name = lasting(f, s->name), .zero = number_of(0),
            .prefixes = prefixes, .is_builtin = f->is_builtin, .description = d->description,
            .is_poisoned = s->has_failed);
    unit model = {.factor = number_of(1)};
    if (s->value && !s->has_failed) {
        definition->is_poisoned = !define_derived_unit(f, s, &model, definition);
        definition->text = spanned(f->sink->source->text, s->value->span);
    } else if (!s->has_failed) {
        definition->is_poisoned = s->type ? !define_base_unit(f, s, &model, definition)
                                          : !define_counting_unit(f, s, &model);
    }
    apply_catalogue_decorators(f, d, &model, definition);
    add_names(f, s, definition, model);
    bool is_coherent = number_is(model.factor, 1) && number_is(definition->zero, 0) &&
                       !definition->is_poisoned && !definition->expansion &&
                       model.dimension.count > 0;
    if (is_coherent && !FIND(f->scope, coherent_units, dimension_key(model.dimension)))
        table_set(&f->scope->coherent_units, f->scope->arena, dimension_key(model.dimension),
                  (void *)symbol_of(definition));
}

/* `1 s / 32768` is the base `s/32768`. */
static const char *base_name(folder *f, slice text)
{
    if (slice_starts_with(text, "1") && !is_digit(slice_at(text, 1)) &&
        !is_one_of(slice_at(slice_trim(slice_from(text, 1)), 0), "._/*^+-e!%") && text.size > 1)
        text = slice_trim(slice_from(text, 1));
    buffer name = {.arena = f->scope->arena};
    for (size_t i = 0; i < text.size; i++)
        if (!is_blank(text.start[i]) ||
            !(is_one_of(slice_at(text, i - 1), "/*^ ") || is_one_of(slice_at(text, i + 1), "/*^")))
            put_char(&name, text.start[i]);
    return buffer_string(&name);
}

void declare_base(folder *f, const statement *s, table *bases)
{
    annotation type =
        calc_annotation(f, &(node){.kind = NODE_NAME, .span = s->name_span, .text = s->name});
    value v = to_exact(f, apply_annotation(f, s->value->span, type, evaluate(f, s->value)));
    base *b = NEW(f->scope->arena, base,
                  .name = base_name(f, spanned(f->sink->source->text, s->value->span)));
    if (!find_size(f, s->value, v, &b->size))
        return;
    slice key = dimension_key(dimension_of(v.unit));
    if (key.size == 0)
        fail(f, CODE_MISMATCH, s->name_span, "a plain number has no base");
    else if (table_get(bases, key) && bases != &f->base_options &&
             f->program->goal != EXLIT_GOAL_SESSION)
        fail(f, CODE_DUPLICATE, s->name_span, "the base of %s is set twice", describe(f, v));
    else
        table_set(bases, f->scope->arena, key, b);
}

static value copy_value(folder *f, value v)
{
    if (v.kind == VALUE_QUANTITY || v.kind == VALUE_MOMENT)
        v.magnitude = number_copy(f->math, v.magnitude);
    if (v.kind == VALUE_MOMENT && v.zone && !v.zone->name)
        v.zone = arena_copy(arena_of(f), v.zone, sizeof *v.zone);
    if (v.kind != VALUE_QUANTITY)
        return v;
    v.unit = unit_copy(f->math, v.unit);
    composite *parts = v.parts ? arena_copy(arena_of(f), v.parts, sizeof *parts) : NULL;
    for (size_t i = 0; parts && i < parts->count; i++) {
        parts->units[i] = unit_copy(f->math, parts->units[i]);
        parts->amounts[i] =
            parts->has_amounts ? number_copy(f->math, parts->amounts[i]) : number_of(0);
    }
    v.parts = parts;
    return v;
}

value define_variable(folder *f, const statement *s, value v)
{
    arena *current = arena_of(f);
    arena *a = f->math->arena = f->scope->arena;
    variable *kept = NEW(a, variable, copy_value(f, v), f->origins);
    f->math->arena = current;
    table_set(&f->scope->variables, a, s->name, kept);
    EACH (const alias_syntax, alias, s->decorators.aliases)
        table_set(&f->scope->variables, a, alias->name, kept);
    return kept->value;
}

const unit *undeclared_unit(folder *f, slice name)
{
    const unit *u = FIND(f->scope, undeclared_units, name);
    if (u)
        return u;
    arena *a = f->scope->arena;
    bool is_plural = !f->scope->is_css && name.size > 3 && slice_ends_with(name, "s") &&
                     !slice_ends_with(name, "ss");
    if (is_plural) {
        bool has_es =
            slice_ends_with(name, "es") &&
            (is_one_of(name.start[name.size - 3], "xz") || slice_ends_with(name, "sses") ||
             slice_ends_with(name, "ches") || slice_ends_with(name, "shes"));
        slice singular = slice_range(name, 0, name.size - 1 - has_es);
        if (slice_ends_with(name, "ies"))
            singular = slice_of(arena_format(a, "%.*sy", (int)name.size - 3, name.start));
        u = new_simple_unit(a, *undeclared_unit(f, singular), lasting(f, name));
    } else {
        const char *text = lasting(f, name);
        unit model = {.dimension = new_base_dimension(f, text, false),
                      .factor = number_of(1),
                      .definition = NEW(a, unit_definition, .name = text, .zero = number_of(0),
                                        .is_undeclared = true)};
        u = new_simple_unit(a, model, text);
        table_set(&f->scope->coherent_units, a, dimension_key(u->dimension), (void *)u);
    }
    table_set(&f->scope->undeclared_units, a, slice_of(u->name), (void *)u);
    return u;
}

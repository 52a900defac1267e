/* What a word means in the calc dialect: a parameter, a variable, a constant or a unit. */
#include "lower/calc/name.h"

#include "lower/calc/clash.h"
#include "lower/calc/declare.h"
#include "lower/calc/function.h"
#include "lower/calc/lacking.h"
#include "lower/units/spelling.h"

static number golden_ratio(math *m)
{
    number half = {2, {1}};
    return number_multiply(m, number_add(m, number_of(1), number_power(m, number_of(5), half)),
                           half);
}

static number tau(math *m)
{
    return number_multiply(m, number_of(2), number_pi(m));
}

static const struct constant {
    const char *names;
    number (*make)(math *);
} constants[] = {
    {"pi π PI", number_pi},  {"e E", number_e},
    {"tau τ", tau},          {"golden_ratio phi φ", golden_ratio},
    {"NaN nan", number_nan}, {"Infinity infinity inf", number_infinity},
};

static const struct constant *find_constant(slice name)
{
    /* Most of the user's names end here. 0xCF starts the Greek letters. */
    if (!is_one_of(slice_at(name, 0), name.size > 3 ? "gIi" : "pPeEtNni\xCF"))
        return NULL;
    for (const struct constant *c = constants; c < constants + COUNT_OF(constants); c++)
        if (slice_is_among(name, c->names))
            return c;
    return NULL;
}

bool is_builtin_constant(slice name)
{
    return find_constant(name) != NULL;
}

static value constant_value(evaluator *e, const struct constant *c)
{
    if (c->make != golden_ratio)
        return quantity(c->make(e->math), NULL);
    number *kept = &calc_of(e)->golden_ratio;
    arena *current = arena_of(e);
    e->math->arena = e->scope->arena;
    *kept = kept->box ? *kept : golden_ratio(e->math);
    e->math->arena = current;
    return quantity(*kept, NULL);
}

static value unit_value(evaluator *e, const node *n, const unit *u)
{
    const unit_definition *definition = u->definition;
    if (definition->is_poisoned) {
        uses_lacking(e, n);
        return ERROR_VALUE;
    }
    if (definition->is_constant && n->kind == NODE_NAME)
        return quantity(number_divide(e->math, u->factor, factor_of(definition->expansion)),
                        definition->expansion);
    return quantity(number_of(1), u);
}

/* `'` and `"` are feet and inches, and print as they were written. */
static const unit *find_marked_unit(evaluator *e, slice name)
{
    if (!slice_is_among(name, "' \""))
        return find_unit(e->scope, e->math, name);
    const unit *u = table_get(&e->scope->undeclared_units, name);
    const unit *model =
        u ? NULL : find_unit(e->scope, e->math, slice_of(slice_is(name, "'") ? "ft" : "in"));
    if (model) {
        u = new_simple_unit(e->scope->arena, *model, arena_string(e->scope->arena, name));
        table_set(&e->scope->undeclared_units, e->scope->arena, slice_of(u->name), (void *)u);
    }
    return u;
}

static value evaluate_unit_name(evaluator *e, const node *n)
{
    const unit *u = find_marked_unit(e, n->text);
    if (u) {
        current_line(e)->names.units++;
        check_unit_against_variable(e, n, u);
        current_line(e)->names.rare_units += u->definition->is_secondary;
        return unit_value(e, n, u);
    }
    if (uses_lacking(e, n))
        return ERROR_VALUE;
    bool is_ambiguous = !e->scope->is_css && ambiguous_data_advice(arena_of(e), n->text);
    ++*(is_ambiguous ? &current_line(e)->names.others : &current_line(e)->names.unknown);
    if (!is_ambiguous && (current_line(e)->takes_undeclared_units || e->scope->is_css))
        return unit_value(e, n, undeclared_unit(e, n->text));
    report_unknown_unit(e, n->span, n->span, n->text);
    return ERROR_VALUE;
}

static value unknown_name(evaluator *e, const node *n)
{
    current_line(e)->names.unknown++;
    diagnostic *d =
        fail(e, CODE_UNKNOWN_NAME, n->span, "unknown name `%s`", quote_name(e, n->text));
    if (current_line(e)->may_be_prose || !may_suggest(e))
        return ERROR_VALUE;
    const char *near = closest_key(e->scope, offsetof(scope, variables), e->sink->arena, n->text);
    const char *unit_name = near ? NULL : closest_unit(e->scope, e->sink->arena, n->text);
    /* A short name is near some symbol by chance. */
    bool is_likely = unit_name && (strlen(unit_name) > 3 ||
                                   slice_equal_ignoring_case(n->text, slice_of(unit_name)));
    suggest_name(d, n->span, is_likely ? unit_name : near);
    return ERROR_VALUE;
}

static value look_up(evaluator *e, const node *n)
{
    const variable *v = FIND(e->scope, variables, n->text);
    if (v && !is_known(v->value) && uses_lacking(e, n))
        return ERROR_VALUE;
    if (v) {
        current_line(e)->names.others++;
        current_line(e)->origins |= v->origins;
        return spend(e, n, weight_of(v->value)) ? v->value : ERROR_VALUE;
    }
    const unit *u = find_unit(e->scope, e->math, n->text);
    const struct constant *c = u && !u->definition->is_builtin ? NULL : find_constant(n->text);
    if (c) {
        current_line(e)->names.others++;
        return constant_value(e, c);
    }
    bool may_be_undeclared = n->follows_unit_slash && current_line(e)->takes_undeclared_units;
    return u || may_be_undeclared || FIND(e->scope, unsupported, n->text) ? evaluate_unit_name(e, n)
                                                                          : unknown_name(e, n);
}

value evaluate_calc_name(evaluator *e, node *n)
{
    if (n->meaning)
        return *(const value *)n->meaning;
    if (n->kind == NODE_UNIT)
        return settle(e, n, evaluate_unit_name(e, n));
    const value *argument = find_argument(e, n->text);
    return argument ? *argument : settle(e, n, look_up(e, n));
}

/* What a word means in the calc dialect: a parameter, a variable, a constant or a unit. */
#include "lower/fold/declare.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/function.h"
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
    for (const struct constant *c = constants; c < constants + COUNT_OF(constants); c++)
        if (slice_is_among(name, c->names))
            return c;
    return NULL;
}

bool is_builtin_constant(slice name)
{
    return find_constant(name) != NULL;
}

void report_unknown_unit(folder *f, span where, span word, slice name)
{
    const char *shown = quote_name(f, name);
    const char *advice = ambiguous_data_advice(f->sink->arena, name);
    const char *codes = ambiguous_currency_codes(name);
    if (advice) {
        set_help(fail(f, CODE_UNKNOWN_UNIT, where, "`%s` is ambiguous", shown), "%s", advice);
    } else if (codes) {
        set_help(fail(f, CODE_UNKNOWN_UNIT, where, "`%s` is more than one currency", shown),
                 "write an ISO 4217 code: %s", codes);
    } else {
        diagnostic *d = fail(f, CODE_UNKNOWN_UNIT, where, "unknown unit `%s`", shown);
        set_help(d,
                 f->dialect == EXLIT_DIALECT_CALC
                     ? "if it is a unit of your own, declare it: `unit %s`"
                     : "if it is a unit of your own, put `unit %s` in a `--units` file",
                 shown);
        if (may_suggest(f))
            suggest_name(d, word, closest_unit(f->scope, f->sink->arena, name));
    }
}

static value unit_value(const unit *u)
{
    return u->definition->is_poisoned ? ERROR_VALUE : quantity(number_of(1), u);
}

/* `'` and `"` are feet and inches, and print as they were written. */
static const unit *find_marked_unit(folder *f, slice name)
{
    if (!slice_is_among(name, "' \""))
        return find_unit(f->scope, f->math, name);
    const unit *u = table_get(&f->scope->undeclared_units, name);
    const unit *model =
        u ? NULL : find_unit(f->scope, f->math, slice_of(slice_is(name, "'") ? "ft" : "in"));
    if (model) {
        u = new_simple_unit(f->scope->arena, *model, arena_string(f->scope->arena, name));
        table_set(&f->scope->undeclared_units, f->scope->arena, slice_of(u->name), (void *)u);
    }
    return u;
}

value evaluate_unit_name(folder *f, const node *n)
{
    const unit *u = find_marked_unit(f, n->text);
    if (u) {
        f->names.units++;
        return unit_value(u);
    }
    bool is_ambiguous = !f->scope->is_css && ambiguous_data_advice(arena_of(f), n->text);
    ++*(is_ambiguous ? &f->names.others : &f->names.unknown);
    if (!is_ambiguous && (f->takes_undeclared_units || f->scope->is_css))
        return unit_value(undeclared_unit(f, n->text));
    report_unknown_unit(f, n->span, n->span, n->text);
    return ERROR_VALUE;
}

static value unknown_name(folder *f, const node *n)
{
    f->names.unknown++;
    diagnostic *d =
        fail(f, CODE_UNKNOWN_NAME, n->span, "unknown name `%s`", quote_name(f, n->text));
    if (f->may_be_prose || !may_suggest(f))
        return ERROR_VALUE;
    const char *near = closest_key(f->scope, offsetof(scope, variables), f->sink->arena, n->text);
    suggest_name(d, n->span, near ? near : closest_unit(f->scope, f->sink->arena, n->text));
    return ERROR_VALUE;
}

static value look_up(folder *f, const node *n)
{
    const variable *v = FIND(f->scope, variables, n->text);
    if (v) {
        f->names.others++;
        f->origins |= v->origins;
        return spend(f, n, weight_of(v->value)) ? v->value : ERROR_VALUE;
    }
    const unit *u = find_unit(f->scope, f->math, n->text);
    const struct constant *c = u && !u->definition->is_builtin ? NULL : find_constant(n->text);
    if (c) {
        f->names.others++;
        return quantity(c->make(f->math), NULL);
    }
    return u ? evaluate_unit_name(f, n) : unknown_name(f, n);
}

value evaluate_calc_name(folder *f, node *n)
{
    if (n->meaning)
        return *(const value *)n->meaning;
    const value *argument = find_argument(f, n->text);
    return argument ? *argument : settle(f, n, look_up(f, n));
}

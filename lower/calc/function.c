/* The user's functions. A body is checked where it is declared, by a dry run on arguments that
 * have the declared dimensions and no known size. */
#include "lower/calc/function.h"

#include "lower/calc/dimension_expression.h"
#include "lower/calc/generic.h"
#include "lower/calc/lacking.h"
#include "lower/fold/evaluate.h"
#include "lower/units/spelling.h"

const value *find_argument(evaluator *e, slice name)
{
    const frame *f = calc_of(e)->frame;
    const value *found = NULL;
    const node *n = f ? f->function->parameters : NULL;
    for (size_t i = 0; f && i < f->count; i++, n = n->next) {
        n = i == f->function->parameter_count ? f->function->locals : n;
        found = slice_equal(n->text, name) ? &f->values[i] : found;
    }
    return found;
}

value settle(evaluator *e, node *n, value v)
{
    if (calc_of(e)->frame && calc_of(e)->frame->is_declaration)
        n->meaning = arena_copy(arena_of(e), &v, sizeof v);
    return v;
}

static void check_names(evaluator *e, const node *first, const char *kind)
{
    for (const node *p = first; p; p = p->next)
        for (const node *earlier = first; earlier != p; earlier = earlier->next)
            if (slice_equal(earlier->text, p->text))
                fail(e, CODE_DUPLICATE, p->span, "the %s `%s` is declared twice", kind,
                     quote_name(e, p->text));
}

value fit_zero(evaluator *e, annotation type, value v)
{
    const unit *u;
    bool fits = type.kind == TYPE_DIMENSION && v.kind == VALUE_QUANTITY && !v.unit &&
                number_is(v.magnitude, 0);
    if (fits && e->is_dry)
        return stand_in_value(e, type);
    return fits && coherent_unit(e->scope, e->math, type.dimension, &u) ? quantity(v.magnitude, u)
                                                                        : v;
}

static value evaluate_as(evaluator *e, const function *fn, annotation type, node *n)
{
    value v = evaluate(e, n);
    return apply_annotation(
        e, n->span, type,
        fn->takes_bare_zero && (!e->is_dry || n->fits_any_dimension) ? fit_zero(e, type, v) : v);
}

/* Takes the current frame, with its arguments in it. */
static value run_body(evaluator *e, frame *f, const binding *bindings)
{
    const function *fn = f->function;
    for (const node *local = fn->locals; local; local = local->next) {
        value v =
            evaluate_as(e, fn, instantiate(e, fn, bindings, fn->types[f->count]), local->left);
        if (v.kind == VALUE_ERROR && !e->is_dry)
            return v;
        f->values[f->count++] = v;
    }
    return evaluate_as(e, fn, instantiate(e, fn, bindings, fn->result_type), fn->body);
}

static frame new_frame(evaluator *e, const function *fn)
{
    return (frame){
        .function = fn,
        .values = NEW_ARRAY(arena_of(e), value, fn->parameter_count + count_nodes(fn->locals))};
}

static void check_function(evaluator *e, function *fn, const statement *s)
{
    annotation *types =
        NEW_ARRAY(arena_of(e), annotation, fn->parameter_count + count_nodes(s->locals));
    frame f = new_frame(e, fn);
    f.is_declaration = true;
    calc_of(e)->frame = &f;
    declare_generics(e, fn, s->generics);
    fn->types = types;
    for (const node *p = s->parameters; p; p = p->next, types++) {
        *types = calc_annotation(e, p->right);
        f.values[types - fn->types] = stand_in_value(e, *types);
    }
    for (const node *local = s->locals; local; local = local->next)
        *types++ = calc_annotation(e, local->right);
    check_names(e, s->generics, "dimension");
    check_names(e, s->parameters, "parameter");
    fn->result_type = calc_annotation(e, s->type);
    fn->is_poisoned = false;
    f.count = fn->parameter_count;
    e->is_dry = true;
    if (fn->body)
        run_body(e, &f, NULL);
    e->is_dry = false;
    calc_of(e)->frame = NULL;
    fn->origins = current_line(e)->origins;
}

static void name_builtin(evaluator *e, function *fn, const statement *s)
{
    fn->builtin = find_calc_builtin(e, s->name);
    if (!fn->builtin && current_line(e)->is_numbat)
        fail_on_feature(e, s->name_span, s->name, "a function that is built into Numbat");
    else if (!fn->builtin)
        set_help(fail(e, CODE_UNEXPECTED_TOKEN, s->name_span,
                      "`%s` has no body, and is not a built-in function", quote_name(e, s->name)),
                 "add `= …`");
}

void declare_function(evaluator *e, const statement *s)
{
    if (FIND(e->scope, functions, s->name)) {
        fail(e, CODE_DUPLICATE, s->name_span, "the function `%s` is declared twice",
             quote_name(e, s->name));
        return;
    }
    function *fn =
        NEW(arena_of(e), function, .name = s->name, .source = e->sink->source,
            .parameters = s->parameters, .parameter_count = count_nodes(s->parameters),
            .locals = s->locals, .body = s->value, .needs = s->needs,
            .takes_bare_zero = s->generics || current_line(e)->is_numbat, .is_poisoned = true);
    table_set(&e->scope->functions, e->scope->arena, fn->name, fn);
    if (s->has_failed || s->needs)
        return;
    size_t reported = e->sink->all.count;
    check_function(e, fn, s);
    if (!s->value)
        name_builtin(e, fn, s);
    fn->needs = current_line(e)->needs;
    fn->is_poisoned = first_error_since(e->sink, reported) != NULL;
}

/* Where a declaration says that `asin` gives a plain number, that is in radians. */
static value call_declared_builtin(evaluator *e, const node *n, const function *fn)
{
    value v = call_builtin(e, n, fn->builtin);
    bool is_plain = fn->result_type.kind == TYPE_DIMENSION && fn->result_type.dimension.count == 0;
    if (!is_plain || v.kind != VALUE_QUANTITY ||
        !slice_is_among(fn->name, "asin acos atan atan2") || !v.unit)
        return v;
    number radians = number_divide(e->math, v.unit->factor, builtin_unit(e, "rad")->factor);
    return checked(e, n, number_multiply(e->math, v.magnitude, radians), NULL);
}

static bool take_arguments(evaluator *e, frame *f, const binding *bindings, const node *argument,
                           const value *values)
{
    for (const function *fn = f->function; argument; argument = argument->next, f->count++) {
        annotation type = instantiate(e, fn, bindings, fn->types[f->count]);
        value v = values[f->count];
        f->values[f->count] = v = fn->takes_bare_zero ? fit_zero(e, type, v) : v;
        if (!is_known(apply_annotation(e, argument->span, type, v)))
            return false;
    }
    return true;
}

static value call_function(evaluator *e, const node *n, const function *fn)
{
    if (fn->needs)
        return fail_on_feature(e, n->span, fn->name, fn->needs);
    if (fn->builtin)
        return call_declared_builtin(e, n, fn);
    value list = evaluate_all(e, n->right);
    if (fn->is_poisoned || !check_argument_count(e, n, fn->parameter_count, fn->parameter_count))
        return ERROR_VALUE;
    frame f = new_frame(e, fn);
    const binding *bindings = bind_generics(e, fn, n->right, is_known(list) ? list.items : NULL);
    if (is_known(list) && !take_arguments(e, &f, bindings, n->right, list.items))
        return ERROR_VALUE;
    if (e->is_dry || !is_known(list))
        return e->is_dry ? stand_in_value(e, instantiate(e, fn, bindings, fn->result_type)) : list;

    const frame *outer = calc_of(e)->frame;
    const call_site *outer_call = e->call;
    source *caller = e->sink->source;
    calc_of(e)->frame = &f;
    e->call = &(call_site){fn->name, outer_call ? outer_call->source : caller,
                           outer_call ? outer_call->span : n->span};
    e->sink->source = fn->source;
    current_line(e)->origins |= fn->origins;
    value result = run_body(e, &f, bindings);
    e->sink->source = caller;
    calc_of(e)->frame = outer;
    e->call = outer_call;
    return result;
}

static value unknown_function(evaluator *e, const node *n)
{
    current_line(e)->names.unknown++;
    diagnostic *d =
        fail(e, CODE_UNKNOWN_NAME, n->span, "unknown function `%s`", quote_name(e, n->text));
    if (!current_line(e)->may_be_prose && !n->is_piped && may_suggest(e))
        suggest_name(d, (span){n->span.start, n->span.start + (uint32_t)n->text.size},
                     closest_key(e->scope, offsetof(scope, functions), e->sink->arena, n->text));
    return ERROR_VALUE;
}

const builtin *const calc_builtins[] = {common_builtins, math_builtins, quantity_builtins,
                                        css_builtins, NULL};

const builtin *find_calc_builtin(const evaluator *e, slice name)
{
    const builtin *b = NULL;
    for (const builtin *const *table = calc_builtins; !b && *table; table++)
        b = *table != css_builtins || e->scope->is_css ? find_builtin(*table, name) : NULL;
    return b;
}

value call_calc_function(evaluator *e, node *n)
{
    /* In a body, a call that was not settled on the user's function is of a built-in one. */
    bool is_settled = calc_of(e)->frame && !calc_of(e)->frame->is_declaration;
    const function *fn = is_settled ? n->meaning : FIND(e->scope, functions, n->text);
    const builtin *b = fn ? NULL : find_calc_builtin(e, n->text);
    if (!fn && !b)
        return unknown_function(e, n);
    /* `min`, `max` and `sign` are everyday words, so they do not show that a line is code. */
    current_line(e)->names.others += fn || find_builtin(quantity_builtins, n->text) != b;
    if (!is_settled)
        n->meaning = fn;
    node *second = n->right ? n->right->next : NULL;
    if (b && slice_is(n->text, "coerce") && second && second->kind == NODE_NAME)
        second->kind = NODE_UNIT;
    return fn ? call_function(e, n, fn) : call_builtin(e, n, b);
}

/* The user's functions. A body is checked where it is declared, by a dry run on arguments that
 * have the declared dimensions and no known size. */
#include "lower/calc/function.h"

#include "lower/calc/dimension_expression.h"
#include "lower/fold/evaluate.h"
#include "lower/units/spelling.h"

const value *find_argument(evaluator *e, slice name)
{
    size_t index = 0;
    for (const node *p = calc_of(e)->frame ? calc_of(e)->frame->function->parameters : NULL; p;
         p = p->next, index++)
        if (slice_equal(p->text, name))
            return &calc_of(e)->frame->arguments[index];
    return NULL;
}

value settle(evaluator *e, node *n, value v)
{
    if (calc_of(e)->frame && calc_of(e)->frame->is_declaration)
        n->meaning = arena_copy(arena_of(e), &v, sizeof v);
    return v;
}

static void check_parameters(evaluator *e, const node *first)
{
    for (const node *p = first; p; p = p->next)
        for (const node *earlier = first; earlier != p; earlier = earlier->next)
            if (slice_equal(earlier->text, p->text))
                fail(e, CODE_DUPLICATE, p->span, "the parameter `%s` is declared twice",
                     quote_name(e, p->text));
}

static void check_body(evaluator *e, function *fn, const statement *s)
{
    annotation *types = NEW_ARRAY(arena_of(e), annotation, fn->parameter_count);
    value *arguments = NEW_ARRAY(arena_of(e), value, fn->parameter_count);
    size_t index = 0;
    for (const node *p = s->parameters; p; p = p->next, index++) {
        types[index] = calc_annotation(e, p->right);
        arguments[index] = stand_in_value(e, types[index]);
    }
    check_parameters(e, s->parameters);
    fn->parameter_types = types;
    fn->result_type = calc_annotation(e, s->type);
    fn->is_poisoned = false;
    calc_of(e)->frame = &(frame){fn, arguments, .is_declaration = true};
    e->is_dry = true;
    apply_annotation(e, s->value->span, fn->result_type, evaluate(e, s->value));
    e->is_dry = false;
    calc_of(e)->frame = NULL;
    fn->origins = current_line(e)->origins;
}

void declare_function(evaluator *e, const statement *s)
{
    if (FIND(e->scope, functions, s->name)) {
        fail(e, CODE_DUPLICATE, s->name_span, "the function `%s` is declared twice",
             quote_name(e, s->name));
        return;
    }
    function *fn = NEW(arena_of(e), function, .name = s->name, .source = e->sink->source,
                       .parameters = s->parameters, .parameter_count = count_nodes(s->parameters),
                       .body = s->value, .is_poisoned = true);
    table_set(&e->scope->functions, e->scope->arena, fn->name, fn);
    if (s->has_failed)
        return;
    size_t reported = e->sink->all.count;
    check_body(e, fn, s);
    fn->is_poisoned = first_error_since(e->sink, reported) != NULL;
}

static value call_function(evaluator *e, const node *n, const function *fn)
{
    value list = evaluate_all(e, n->right);
    if (fn->is_poisoned || !check_argument_count(e, n, fn->parameter_count, fn->parameter_count))
        return ERROR_VALUE;
    const node *argument = n->right;
    for (size_t i = 0; is_known(list) && i < list.count; i++, argument = argument->next)
        if (!is_known(apply_annotation(e, argument->span, fn->parameter_types[i], list.items[i])))
            return ERROR_VALUE;
    if (e->is_dry || !is_known(list))
        return e->is_dry ? stand_in_value(e, fn->result_type) : list;

    const frame *outer = calc_of(e)->frame;
    const call_site *outer_call = e->call;
    source *caller = e->sink->source;
    calc_of(e)->frame = &(frame){fn, list.items, false};
    e->call = &(call_site){fn->name, outer_call ? outer_call->source : caller,
                           outer_call ? outer_call->span : n->span};
    e->sink->source = fn->source;
    current_line(e)->origins |= fn->origins;
    value result = evaluate(e, fn->body);
    result = apply_annotation(e, fn->body->span, fn->result_type, result);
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
    if (!current_line(e)->may_be_prose && may_suggest(e))
        suggest_name(d, (span){n->span.start, n->span.start + (uint32_t)n->text.size},
                     closest_key(e->scope, offsetof(scope, functions), e->sink->arena, n->text));
    return ERROR_VALUE;
}

const builtin *const calc_builtins[] = {common_builtins, math_builtins, css_builtins, NULL};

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
    current_line(e)->names.others++;
    if (!is_settled)
        n->meaning = fn;
    node *second = n->right ? n->right->next : NULL;
    if (b && slice_is(n->text, "coerce") && second && second->kind == NODE_NAME)
        second->kind = NODE_UNIT;
    return fn ? call_function(e, n, fn) : call_builtin(e, n, b);
}

/* The user's functions. A body is checked where it is declared, by a dry run on arguments that
 * have the declared dimensions and no known size. */
#include "lower/fold/function.h"

#include "lower/fold/evaluate.h"
#include "lower/units/spelling.h"

const value *find_argument(const folder *f, slice name)
{
    size_t index = 0;
    for (const node *p = f->frame ? f->frame->function->parameters : NULL; p; p = p->next, index++)
        if (slice_equal(p->text, name))
            return &f->frame->arguments[index];
    return NULL;
}

value settle(folder *f, node *n, value v)
{
    if (f->frame && f->frame->is_declaration)
        n->meaning = arena_copy(arena_of(f), &v, sizeof v);
    return v;
}

static void check_parameters(folder *f, const node *first)
{
    for (const node *p = first; p; p = p->next)
        for (const node *earlier = first; earlier != p; earlier = earlier->next)
            if (slice_equal(earlier->text, p->text))
                fail(f, CODE_DUPLICATE, p->span, "the parameter `%s` is declared twice",
                     quote_name(f, p->text));
}

static void check_body(folder *f, function *fn, const statement *s)
{
    annotation *types = NEW_ARRAY(arena_of(f), annotation, fn->parameter_count);
    value *arguments = NEW_ARRAY(arena_of(f), value, fn->parameter_count);
    size_t index = 0;
    for (const node *p = s->parameters; p; p = p->next, index++) {
        types[index] = calc_annotation(f, p->right);
        arguments[index] = stand_in_value(f, types[index]);
    }
    check_parameters(f, s->parameters);
    fn->parameter_types = types;
    fn->result_type = calc_annotation(f, s->type);
    fn->is_poisoned = false;
    f->frame = &(frame){fn, arguments, .is_declaration = true};
    f->is_dry = true;
    apply_annotation(f, s->value->span, fn->result_type, evaluate(f, s->value));
    f->is_dry = false;
    f->frame = NULL;
    fn->origins = f->origins;
}

void declare_function(folder *f, const statement *s)
{
    if (FIND(f->scope, functions, s->name)) {
        fail(f, CODE_DUPLICATE, s->name_span, "the function `%s` is declared twice",
             quote_name(f, s->name));
        return;
    }
    function *fn = NEW(arena_of(f), function, .name = s->name, .source = f->sink->source,
                       .parameters = s->parameters, .parameter_count = count_nodes(s->parameters),
                       .body = s->value, .is_poisoned = true);
    table_set(&f->scope->functions, f->scope->arena, fn->name, fn);
    if (s->has_failed)
        return;
    size_t reported = f->sink->all.count;
    check_body(f, fn, s);
    fn->is_poisoned = first_error_since(f->sink, reported) != NULL;
}

bool check_argument_count(folder *f, const node *n, size_t least, size_t most)
{
    size_t count = count_nodes(n->right);
    if (count >= least && count <= most)
        return true;
    const char *range = least == most ? "" : arena_format(arena_of(f), "%zu to ", least);
    fail(f, CODE_MISMATCH, n->span, "`%s` takes %s%zu argument%s, and this gives %zu",
         quote_name(f, n->text), range, most, most == 1 && least == 1 ? "" : "s", count);
    return false;
}

static value call_function(folder *f, const node *n, const function *fn)
{
    value list = evaluate_all(f, n->right);
    if (fn->is_poisoned || !check_argument_count(f, n, fn->parameter_count, fn->parameter_count))
        return ERROR_VALUE;
    const node *argument = n->right;
    for (size_t i = 0; is_known(list) && i < list.count; i++, argument = argument->next)
        if (!is_known(apply_annotation(f, argument->span, fn->parameter_types[i], list.items[i])))
            return ERROR_VALUE;
    if (f->is_dry || !is_known(list))
        return f->is_dry ? stand_in_value(f, fn->result_type) : list;

    const frame *outer = f->frame;
    source *caller = f->sink->source;
    frame inner = {fn, list.items, false, outer ? outer->call_source : caller,
                   outer ? outer->call_span : n->span};
    f->frame = &inner;
    f->sink->source = fn->source;
    f->origins |= fn->origins;
    value result = evaluate(f, fn->body);
    result = apply_annotation(f, fn->body->span, fn->result_type, result);
    f->sink->source = caller;
    f->frame = outer;
    return result;
}

static value unknown_function(folder *f, const node *n)
{
    f->names.unknown++;
    diagnostic *d =
        fail(f, CODE_UNKNOWN_NAME, n->span, "unknown function `%s`", quote_name(f, n->text));
    if (!f->may_be_prose && may_suggest(f))
        suggest_name(d, (span){n->span.start, n->span.start + (uint32_t)n->text.size},
                     closest_key(f->scope, offsetof(scope, functions), f->sink->arena, n->text));
    return ERROR_VALUE;
}

value call_calc_function(folder *f, node *n)
{
    /* In a body, a call that was not settled on the user's function is of a built-in one. */
    bool is_settled = f->frame && !f->frame->is_declaration;
    const function *fn = is_settled ? n->meaning : FIND(f->scope, functions, n->text);
    const builtin *b = fn ? NULL : find_builtin(f, n->text);
    if (!fn && !b)
        return unknown_function(f, n);
    f->names.others++;
    if (!is_settled)
        n->meaning = fn;
    return fn ? call_function(f, n, fn) : call_builtin(f, n, b);
}

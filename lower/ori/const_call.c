/* A call of a const function: its arguments, by name or in order, its frame, and its result. */
#include "lower/ori/const_call.h"
#include "lower/fold/evaluate.h"
#include "lower/ori/constants.h"
#include "lower/ori/exactness.h"
#include "lower/ori/prelude.h"
#include "lower/ori/type.h"

enum { MAX_CALL_DEPTH = 1024 }; /* Ori's own limit is 1,000 */

typedef struct const_function {
    bool is_readable;
    function_syntax syntax;
    size_t parameter_count;
    annotation *parameter_types, result_type;
} const_function;

static const_function *read_function(evaluator *e, const folded *target)
{
    const_function *f = NEW(e->scratch, const_function, .is_readable = false);
    f->is_readable =
        parse_const_function(e->scratch, target->file->syntax, binding_of(target), &f->syntax);
    if (!f->is_readable)
        return f;
    f->parameter_types = NEW_ARRAY(e->scratch, annotation, count_nodes(f->syntax.parameters));
    for (const node *p = f->syntax.parameters; p; p = p->next)
        f->parameter_types[f->parameter_count++] = ori_annotation(e, p->left);
    f->result_type = ori_annotation(e, f->syntax.result_type);
    return f;
}

/* NULL for what is no const function, or one that only the host can read. */
static const const_function *function_of(evaluator *e, folded *target)
{
    if (!target->file || binding_of(target)->kind != BINDING_FUNCTION)
        return NULL;
    if (!target->function) {
        ori_file *caller = active(e)->file;
        enter_file(e, target->file);
        target->function = read_function(e, target);
        enter_file(e, caller);
    }
    return target->function->is_readable ? target->function : NULL;
}

const function_syntax *syntax_of_function(evaluator *e, folded *target)
{
    const const_function *f = function_of(e, target);
    return f ? &f->syntax : NULL;
}

bool gives_quantity(evaluator *e, folded *target)
{
    const const_function *f = function_of(e, target);
    return f && is_quantity_type(f->result_type);
}

bool takes_quantity(evaluator *e, folded *target)
{
    const const_function *f = function_of(e, target);
    for (size_t i = 0; f && i < f->parameter_count; i++)
        if (is_quantity_type(f->parameter_types[i]))
            return true;
    return false;
}

static size_t place_of(const const_function *f, slice name)
{
    size_t place = 0;
    for (const node *p = f->syntax.parameters; p && !slice_equal(p->text, name); p = p->next)
        place++;
    return place;
}

static value fail_on_argument(evaluator *e, const node *call, const node *argument,
                              bool is_repeated)
{
    const char *function = quote_name(e, call->text);
    if (argument->kind != NODE_NAMED)
        fail(e, CODE_MISMATCH, argument->span, "`$%s` takes no more arguments", function);
    else
        fail(e, CODE_MISMATCH, argument->span, "`$%s` %s `%s`", function,
             is_repeated ? "is given a second" : "has no parameter", quote_name(e, argument->text));
    return ERROR_VALUE;
}

/* Evaluates the arguments into the new frame, where a parameter that is not given stays unknown. */
static value pass_arguments(evaluator *e, const node *call, const const_function *f, size_t frame)
{
    value all = bool_value(true);
    size_t position = 0;
    for (node *argument = call->right; argument; argument = argument->next, position++) {
        if (argument->kind == NODE_SPREAD)
            return leave_to_host(e, argument);
        size_t place = argument->kind == NODE_NAMED ? place_of(f, argument->text) : position;
        if (place >= f->parameter_count || is_known(ori_of(e)->locals.items[frame + place].value))
            return fail_on_argument(e, call, argument, place < f->parameter_count);
        value v = evaluate_whole(e, argument->kind == NODE_NAMED ? argument->right : argument);
        v = is_known(v) ? coerce(e, argument, f->parameter_types[place], v) : v;
        ori_of(e)->locals.items[frame + place].value = v;
        all = is_known(v) ? all : unknown_of(all, v);
    }
    size_t place = 0;
    for (const node *p = f->syntax.parameters; p && is_known(all); p = p->next, place++) {
        if (!p->right && !is_known(ori_of(e)->locals.items[frame + place].value)) {
            fail(e, CODE_MISMATCH, call->span, "`$%s` needs the argument `%s`",
                 quote_name(e, call->text), quote_name(e, p->text));
            return ERROR_VALUE;
        }
    }
    return all;
}

static value run_function(evaluator *e, const const_function *f)
{
    int64_t place = 0;
    for (const node *p = f->syntax.parameters; p; p = p->next, place++) {
        if (is_known(local_at(e, place)->value))
            continue;
        value v = evaluate_whole(e, p->right);
        if (!is_known(v) || !is_known(v = coerce(e, p->right, f->parameter_types[place], v)))
            return v;
        local_at(e, place)->value = v;
    }
    value v = evaluate_whole(e, f->syntax.body);
    if (active(e)->jump.from) /* a `?` */
        v = active(e)->jump.value;
    active(e)->jump.from = NULL;
    return is_known(v) ? coerce(e, f->syntax.body, f->result_type, v) : v;
}

static value enter_function(evaluator *e, const node *call, const folded *target, size_t frame)
{
    activation *a = active(e);
    ori_file *caller = a->file;
    size_t caller_frame = a->frame;
    const call_site *outer = e->call;
    e->call = &(call_site){binding_of(target)->name, outer ? outer->source : e->sink->source,
                           outer ? outer->span : call->span};
    a->frame = frame;
    enter_file(e, target->file);
    if (++a->call_depth > MAX_CALL_DEPTH)
        fail_on_depth(e, target->function->syntax.body);
    value v = run_function(e, target->function);
    a->call_depth--;
    enter_file(e, caller);
    a->frame = caller_frame;
    e->call = outer;
    return v;
}

/* In a branch that is not taken, a call is only a value of its type. */
static value stand_in_result(const folded *target, const const_function *f)
{
    static const value_kind kinds[] = {[TYPE_BOOL] = VALUE_BOOL,
                                       [TYPE_INT] = VALUE_INT,
                                       [TYPE_FLOAT] = VALUE_FLOAT,
                                       [TYPE_DURATION] = VALUE_DURATION,
                                       [TYPE_SIZE] = VALUE_SIZE};
    annotation type = f->result_type;
    if (slice_starts_with(spanned(target->file->source->text, f->syntax.result_type->span),
                          "Option<"))
        return bare_variant(VARIANT_NONE);
    if (type.is_list || type.kind < TYPE_BOOL || type.kind > TYPE_SIZE)
        return HOST_VALUE;
    return type.kind == TYPE_STRING ? string_value(slice_of(""))
                                    : machine_value(kinds[type.kind], 0);
}

value call_const_function(evaluator *e, const node *call, folded *target)
{
    value v = ERROR_VALUE;
    if (active(e)->jump.from || !is_usable(e, call, target, &v))
        return v;
    const const_function *f = function_of(e, target);
    if (!f)
        return pass_over(e, CODE_UNKNOWN_NAME, call, "the function `$%s` needs the host compiler",
                         quote_name(e, call->text));
    size_t frame = ori_of(e)->locals.count;
    push_locals(e, f->syntax.slot_count);
    v = spend(e, call, f->syntax.slot_count / 16) ? pass_arguments(e, call, f, frame) : ERROR_VALUE;
    if (is_known(v))
        v = e->is_dry ? stand_in_result(target, f) : enter_function(e, call, target, frame);
    ori_of(e)->locals.count = frame;
    return v;
}

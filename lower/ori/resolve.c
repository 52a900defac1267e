/* Looking names up in an ori file, and saying why one has no value here. */
#include "lower/ori/resolve.h"
#include "lower/ori/conditions.h"
#include "lower/ori/constants.h"
#include "lower/ori/imports.h"
#include "lower/ori/prelude.h"
#include "lower/units/spelling.h"

value pass_over(evaluator *e, code c, const node *n, const char *format, ...)
{
    activation *a = active(e);
    bool is_reported = false;
    va_list arguments;
    va_start(arguments, format);
    if (a->is_strict && !e->is_dry)
        is_reported = vfail(e, c, n->span, format, arguments);
    else if (!e->is_dry && !a->why_unknown && goal_builds(e->program->goal))
        a->why_unknown = arena_vformat(e->scratch, format, arguments);
    va_end(arguments);
    return is_reported ? ERROR_VALUE : HOST_VALUE;
}

value leave_to_host(evaluator *e, const node *n)
{
    bool is_heard = active(e)->is_strict || goal_builds(e->program->goal);
    return is_heard && !e->is_dry
               ? pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` needs the host compiler",
                           quote(e->sink, n->span))
               : HOST_VALUE;
}

bool has_imports(evaluator *e)
{
    return active(e)->file->syntax->has_imports;
}

/* `let $floor = #12sqft` is no function, and leaves `floor(…)` its meaning. */
static bool may_be_function(evaluator *e, folded *target)
{
    return binding_of(target)->kind == BINDING_FUNCTION ||
           (target->state != IN_PROGRESS && glance_at(e, target).kind == VALUE_HOST);
}

static const ori_file *with_host_names(evaluator *e)
{
    ori_file *f = active(e)->file;
    if (!f->has_declared) {
        list_passed_items(e->scratch, f->syntax);
        EACH (const span, where, f->syntax->declared)
            table_set(&f->declared, e->scratch, spanned(f->source->text, *where), f);
        EACH (const uint32_t, offset, f->syntax->functions)
            table_set(&f->functions, e->scratch, function_name_at(f->syntax, *offset), f);
        f->has_declared = true;
    }
    return f;
}

bool may_be_own_type(evaluator *e, slice name)
{
    return table_get(&with_host_names(e)->declared, name) != NULL;
}

bool is_declared(evaluator *e, slice name)
{
    const ori_file *f = with_host_names(e);
    folded *target = table_get(&f->by_name, name);
    return table_get(&f->declared, name) || table_get(&f->functions, name) ||
           (target && may_be_function(e, target));
}

static bool follows_sigil(const node *member)
{
    return member->text.start[-1] == '$';
}

/* Only a name with `$` can be another module's constant, so no other makes exlit read one. */
folded *find_binding(evaluator *e, node *n)
{
    ori_file *f = active(e)->file;
    if (n->kind == NODE_MEMBER || n->kind == NODE_METHOD) {
        if (!n->meaning && n->left->kind == NODE_NAME && follows_sigil(n))
            n->meaning = find_in_module(e, n);
    } else if (!n->meaning && !(n->meaning = table_get(&f->by_name, n->text)) && n->has_sigil) {
        n->meaning = find_imported(e, n);
    } else if (n->meaning && n->kind == NODE_CALL && !n->has_sigil &&
               !may_be_function(e, (folded *)n->meaning)) {
        n->meaning = NULL;
    }
    return (folded *)n->meaning;
}

value glance_at(evaluator *e, folded *target)
{
    if (target->presence != PRESENT)
        return HOST_VALUE;
    fold_constant(e, target);
    return target->value;
}

static value pass_over_with(evaluator *e, const node *n, const folded *target)
{
    if (active(e)->is_strict || !target->why_unknown)
        return pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` needs the host compiler%s%s",
                         quote_name(e, n->text), target->why_unknown ? ": " : "",
                         target->why_unknown ? target->why_unknown : "");
    if (!e->is_dry && !active(e)->why_unknown)
        active(e)->why_unknown = target->why_unknown;
    return HOST_VALUE;
}

bool is_usable(evaluator *e, const node *n, const folded *target, value *instead)
{
    if (target->presence == PRESENT)
        return true;
    if (target->presence == UNDECIDED || active(e)->is_lenient || e->is_dry) {
        *instead = target->value.kind == VALUE_ERROR && target->state == DONE
                       ? ERROR_VALUE
                       : pass_over_with(e, n, target);
        return false;
    }
    set_label(fail(e, CODE_UNKNOWN_NAME, n->span, "`$%s` is not defined in this build",
                   quote_name(e, n->text)),
              "each of its definitions is under a condition that does not hold");
    *instead = ERROR_VALUE;
    return false;
}

static const char *closest_constant(evaluator *e, slice name)
{
    return may_suggest(e) ? closest_key(&(scope){.variables = active(e)->file->by_name},
                                        offsetof(scope, variables), e->sink->arena, name)
                          : NULL;
}

static value pass_over_name(evaluator *e, const node *n)
{
    if (e->is_dry || !(active(e)->is_strict || goal_builds(e->program->goal)))
        return HOST_VALUE;
    const char *name =
        arena_format(e->scratch, "%s%s", n->has_sigil ? "$" : "", quote_name(e, n->text));
    if (is_declared(e, n->text))
        return pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` needs the host compiler", name);
    if (active(e)->is_exact && n->kind == NODE_NAME && !n->has_sigil &&
        find_unit(e->scope, e->math, n->text))
        return pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` is unknown here; the unit is `#1%s`", name,
                         name);
    const char *meant = closest_constant(e, n->text);
    return meant ? pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` is unknown here; did you mean `$%s`?",
                             name, meant)
                 : pass_over(e, CODE_UNKNOWN_NAME, n,
                             "`%s` is unknown here, or needs the host compiler", name);
}

value evaluate_unknown_name(evaluator *e, const node *n)
{
    bool may_be_unit = n->follows_unit_slash && active(e)->is_exact && n->kind == NODE_NAME;
    if (has_imports(e) || (!n->has_sigil && !may_be_unit) || is_declared(e, n->text))
        return pass_over_name(e, n);
    if (!n->has_sigil) {
        report_unknown_unit(e, n->span, n->span, n->text);
        return ERROR_VALUE;
    }
    diagnostic *d =
        fail(e, CODE_UNKNOWN_NAME, n->span, "unknown constant `$%s`", quote_name(e, n->text));
    suggest_name(d, (span){n->span.start + 1, n->span.start + 1 + (uint32_t)n->text.size},
                 closest_constant(e, n->text));
    return ERROR_VALUE;
}

static value evaluate_unbound_name(evaluator *e, const node *n)
{
    if (slice_is_among(n->text, BUILD_NAMES) && n->has_sigil && !is_declared(e, n->text))
        return evaluate_build_name(e, n);
    variant which;
    return find_variant(e, n->text, &which) && !has_payload(which) ? bare_variant(which)
                                                                   : evaluate_unknown_name(e, n);
}

value evaluate_ori_name(evaluator *e, node *n)
{
    folded *target = find_binding(e, n);
    value v;
    if (!target)
        return evaluate_unbound_name(e, n);
    if (!is_usable(e, n, target, &v))
        return v;
    if (binding_of(target)->kind == BINDING_FUNCTION)
        return leave_to_host(e, n);
    v = glance_at(e, target);
    if (target->state == IN_PROGRESS && !e->is_dry)
        report_cycle(e, n, target);
    if (v.kind == VALUE_HOST)
        return pass_over_with(e, n, target);
    active(e)->is_beyond_host |= is_stored_as_count(target);
    return has_items(v) || v.kind == VALUE_STRING || spend(e, n, weight_of(v)) ? v : ERROR_VALUE;
}

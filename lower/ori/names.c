/* What a name means in an ori module, and what is left to the host compiler. */
#include "lower/ori/names.h"

#include "lower/units/spelling.h"
#include "lower/value/quantity.h"

value pass_over(evaluator *e, code c, const node *n, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_reported =
        ori_of(e)->is_strict && !e->is_dry && vfail(e, c, n->span, format, arguments);
    va_end(arguments);
    return is_reported ? ERROR_VALUE : HOST_VALUE;
}

bool has_imports(evaluator *e)
{
    return ori_of(e)->names->module->has_imports;
}

bool is_declared(evaluator *e, slice name)
{
    ori_names *names = ori_of(e)->names;
    for (size_t i = 0; !names->has_declared && i < names->module->declared.count; i++)
        table_set(&names->declared, &e->program->arena,
                  spanned(e->program->source->text, names->module->declared.items[i]), names);
    names->has_declared = true;
    return table_get(&names->declared, name) || table_get(&names->by_name, name);
}

value evaluate_unknown_name(evaluator *e, const node *n)
{
    bool may_exist = has_imports(e) ||
                     (!n->has_sigil &&
                      !(n->follows_unit_slash && ori_of(e)->is_exact && n->kind == NODE_NAME)) ||
                     slice_is_among(n->text, "target_os target_arch target_family debug release") ||
                     is_declared(e, n->text);
    if (may_exist)
        return pass_over(e, CODE_UNKNOWN_NAME, n,
                         "`%s` is unknown here, or needs the host compiler",
                         quote_name(e, n->text));
    if (!n->has_sigil) {
        report_unknown_unit(e, n->span, n->span, n->text);
        return ERROR_VALUE;
    }
    diagnostic *d =
        fail(e, CODE_UNKNOWN_NAME, n->span, "unknown constant `$%s`", quote_name(e, n->text));
    if (may_suggest(e))
        suggest_name(d, (span){n->span.start + 1, n->span.start + 1 + (uint32_t)n->text.size},
                     closest_key(&(scope){.variables = ori_of(e)->names->by_name},
                                 offsetof(scope, variables), e->sink->arena, n->text));
    return ERROR_VALUE;
}

value evaluate_ori_name(evaluator *e, node *n)
{
    const folded *target = n->meaning;
    if (!target)
        return evaluate_unknown_name(e, n);
    if (target->value.kind == VALUE_HOST)
        return pass_over(e, CODE_UNKNOWN_NAME, n, "`%s` needs the host compiler",
                         quote_name(e, n->text));
    if (!spend(e, n, weight_of(target->value)))
        return ERROR_VALUE;
    value v = target->value;
    if (ori_of(e)->is_exact && v.kind == VALUE_LIST && v.count > 0 && is_machine(v.items[0])) {
        value *items = NEW_ARRAY(arena_of(e), value, v.count);
        for (size_t i = 0; i < v.count; i++)
            items[i] = to_exact(e, v.items[i]);
        v.items = items;
    }
    return v;
}

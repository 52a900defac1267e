/* The literals that no folded constant holds, each judged on its own, and a build's list of all. */
#include "lower/ori/constants.h"
#include "lower/ori/quantity_literal.h"
#include "lower/value/count.h"

value evaluate_recorded(evaluator *e, const ori_literal *literal)
{
    if (literal->kind != TOKEN_QUANTITY)
        return machine_value(literal->kind == TOKEN_DURATION ? VALUE_DURATION : VALUE_SIZE,
                             literal->value);
    slice text = spanned(e->program->source->text, literal->span);
    bool is_negated = text.start[0] == '-';
    text = slice_trim(slice_from(text, is_negated));
    value v = evaluate_literal(
        e, (span){literal->span.end - (uint32_t)text.size, literal->span.end}, text);
    if (is_negated && is_known(v))
        v.magnitude = number_negate(e->math, v.magnitude);
    return v;
}

/* In a constant that is folded, or that has an error, only the final value is judged. */
static bool is_folded_away(evaluator *e, const ori_literal *literal)
{
    if (literal->binding == NO_BINDING ||
        ori_of(e)->names->module->bindings.items[literal->binding].kind != BINDING_CONSTANT)
        return false;
    return ori_of(e)->names->folded[literal->binding].value.kind != VALUE_HOST;
}

static void list_literal(evaluator *e, const ori_literal *literal, const char *base_name,
                         int64_t count)
{
    program *p = e->program;
    span where = literal->span;
    exlit_span place = ori_of(e)->names->folded
                           ? locate(p->source, where)
                           : (exlit_span){.offset = p->source->mark_size + where.start,
                                          .size = where.end - where.start};
    PUSH(&p->arena, p->literals,
         (exlit_lowered_literal){arena_string(&p->arena, spanned(p->source->text, where)),
                                 base_name, count, place});
}

void lower_literals(evaluator *e)
{
    bool lists = goal_builds(e->program->goal);
    EACH (const ori_literal, literal, ori_of(e)->names->module->lexer.literals) {
        if (literal->kind != TOKEN_QUANTITY) {
            list_literal(e, literal, literal->kind == TOKEN_DURATION ? "ns" : "B", literal->value);
            continue;
        }
        bool is_inside = is_folded_away(e, literal);
        if (is_inside && !lists && is_known(ori_of(e)->names->folded[literal->binding].value))
            continue;
        value v = evaluate_recorded(e, literal);
        base b = {NULL, {1, {1}}, NULL};
        int64_t count;
        e->is_dry = is_inside;
        if (is_known(v) &&
            (is_dimensionless(v) ? whole_number(e, literal->span, v, &count)
                                 : count_of(e, literal->span, v, &count, &b)) &&
            lists)
            list_literal(e, literal, b.name, count);
        e->is_dry = false;
    }
}

/* The literals of an ori source, each taken on its own. */
#include "lower/fold/count.h"
#include "lower/fold/literal.h"
#include "lower/fold/ori.h"

value evaluate_recorded(folder *f, const ori_literal *literal)
{
    if (literal->kind != TOKEN_QUANTITY)
        return machine_value(literal->kind == TOKEN_DURATION ? VALUE_DURATION : VALUE_SIZE,
                             literal->value);
    slice text = spanned(f->program->source->text, literal->span);
    bool is_negated = text.start[0] == '-';
    text = slice_trim(slice_from(text, is_negated));
    value v = evaluate_literal(
        f, (span){literal->span.end - (uint32_t)text.size, literal->span.end}, text);
    if (is_negated && is_known(v))
        v.magnitude = number_negate(f->math, v.magnitude);
    return v;
}

/* In a constant that is folded, or that has an error, only the final value is judged. */
static bool is_folded_away(const folder *f, const ori_literal *literal)
{
    if (literal->binding == NO_BINDING ||
        f->ori->module->bindings.items[literal->binding].kind != BINDING_CONSTANT)
        return false;
    return f->ori->folded[literal->binding].value.kind != VALUE_HOST;
}

static void list_literal(folder *f, const ori_literal *literal, const char *base_name,
                         int64_t count)
{
    program *p = f->program;
    span where = literal->span;
    exlit_span place = f->ori->folded ? locate(p->source, where)
                                      : (exlit_span){.offset = p->source->mark_size + where.start,
                                                     .size = where.end - where.start};
    PUSH(&p->arena, p->literals,
         (exlit_lowered_literal){arena_string(&p->arena, spanned(p->source->text, where)),
                                 base_name, count, place});
}

void lower_literals(folder *f)
{
    bool lists = goal_builds(f->program->goal);
    EACH (const ori_literal, literal, f->ori->module->lexer.literals) {
        if (literal->kind != TOKEN_QUANTITY) {
            list_literal(f, literal, literal->kind == TOKEN_DURATION ? "ns" : "B", literal->value);
            continue;
        }
        bool is_inside = is_folded_away(f, literal);
        if (is_inside && !lists && is_known(f->ori->folded[literal->binding].value))
            continue;
        value v = evaluate_recorded(f, literal);
        base b = {NULL, {1, {1}}};
        int64_t count;
        f->is_dry = is_inside;
        if (is_known(v) &&
            (is_dimensionless(v) ? whole_number(f, literal->span, v, &count)
                                 : count_of(f, literal->span, v, &count, &b)) &&
            lists)
            list_literal(f, literal, b.name, count);
        f->is_dry = false;
    }
}

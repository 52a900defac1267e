/* The quantities of the host's code, each judged by its final value, and a build's list of all
 * literals. */
#include "lower/ori/standalone.h"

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

static void list_literal(evaluator *e, const ori_literal *literal, const char *base_name,
                         int64_t count)
{
    program *p = e->program;
    span where = literal->span;
    exlit_span place = ori_of(e)->main->folded
                           ? locate(p->source, where)
                           : (exlit_span){.offset = p->source->mark_size + where.start,
                                          .size = where.end - where.start};
    PUSH(&p->arena, p->literals,
         (exlit_lowered_literal){arena_string(&p->arena, spanned(p->source->text, where)),
                                 base_name, count, place});
}

const fragment *fragment_around(const host_code *code, const ori_literal *literal, size_t *next)
{
    while (*next < code->fragments.count &&
           code->fragments.items[*next]->span.end < literal->span.end)
        ++*next;
    const fragment *f = *next < code->fragments.count ? code->fragments.items[*next] : NULL;
    return f && f->span.start < literal->span.end ? f : NULL;
}

/* A name is judged where it is defined. A const function is exact throughout, a factor need not be
 * whole, and a template only prints. */
static void judge_fragments(evaluator *e, const host_code *code)
{
    exlit_constant unused;
    EACH (const passage, p, code->passages) {
        for (size_t i = 0; i < p->fragment_count && !p->function; i++) {
            const fragment *f = code->fragments.items[p->first_fragment + i];
            if (is_known(f->value) && !f->name && !f->is_in_template &&
                !(f->is_operand && is_dimensionless(f->value)))
                lower_value(e, f->span, f->value, NULL, e->scratch, &unused);
        }
    }
}

/* One that is inside something folded is listed if it is whole, and is not held to be. */
static void lower_literal(evaluator *e, const ori_literal *literal, bool is_inside)
{
    value v = evaluate_recorded(e, literal);
    bool lists = goal_builds(e->program->goal);
    base b;
    int64_t count;
    e->is_dry = is_inside;
    if (is_known(v) && (lists || !is_inside) && count_of(e, literal->span, v, &count, &b) && lists)
        list_literal(e, literal, b.name, count);
    e->is_dry = false;
}

void judge_host_code(evaluator *e, const host_code *code)
{
    const ori_file *file = ori_of(e)->main;
    size_t next = 0;
    judge_fragments(e, code);
    EACH (const ori_literal, literal, file->syntax->lexer.literals) {
        const folded *owner =
            literal->binding == NO_BINDING ? NULL : &file->folded[literal->binding];
        bool is_folded =
            owner && binding_of(owner)->kind == BINDING_CONSTANT && owner->value.kind != VALUE_HOST;
        if (literal->kind != TOKEN_QUANTITY)
            list_literal(e, literal, literal->kind == TOKEN_DURATION ? "ns" : "B", literal->value);
        else if (owner && owner->presence == ABSENT)
            continue;
        else if (!is_folded || !is_known(owner->value) || owner->has_branches ||
                 goal_builds(e->program->goal))
            lower_literal(e, literal, is_folded || fragment_around(code, literal, &next));
    }
}

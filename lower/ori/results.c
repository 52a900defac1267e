/* Handing an ori source's folded constants to the program. */
#include "lower/ori/results.h"
#include "lower/calc/notebook.h"
#include "lower/fold/export.h"
#include "lower/ori/constants.h"
#include "lower/ori/source_file.h"
#include "lower/ori/standalone.h"
#include "lower/ori/type.h"
#include "lower/print/print.h"
#include "lower/value/count.h"

static exlit_constant type_of_empty_list(evaluator *e, const binding *b, const storage *s)
{
    annotation type = ori_annotation(e, b->type);
    if (stored_type(s))
        type = (annotation){TYPE_DIMENSION, .dimension = s->dimension};
    value model = stand_in_value(e, type);
    exlit_constant c = {0};
    if (type.kind == TYPE_STRING || type.kind == TYPE_FLOAT)
        model = type.kind == TYPE_STRING ? string_value(slice_of("")) : float_value(0);
    else if (model.kind == VALUE_QUANTITY)
        model.magnitude = stored_type(s) && s->base.name
                              ? magnitude_of_count(e->math, model, s->base, number_of(0))
                              : number_of(0);
    if (is_known(model))
        lower_value(e, b->name_span, model, s, e->scratch, &c);
    return c;
}

static value value_in_build(const folded *f)
{
    return f->presence == PRESENT || f->value.kind == VALUE_ERROR ? f->value : HOST_VALUE;
}

static void export_binding(evaluator *e, const binding *b, const folded *result)
{
    exported_value exported = {.name = b->name,
                               .name_span = b->name_span,
                               .value_span = b->value->span,
                               .type_span = b->type ? b->type->span : (span){0, 0},
                               .value = value_in_build(result),
                               .why_unknown = result->why_unknown,
                               .is_public = b->is_public,
                               .ends_in_conversion =
                                   b->value->kind == NODE_METHOD && slice_is(b->value->text, "to"),
                               .made = result->made};
    if (exported.value.kind == VALUE_LIST && exported.value.count == 0)
        exported.empty = type_of_empty_list(e, b, result->made.storage);
    if (is_exportable(e, &exported))
        export_constant(e, &exported);
}

static void export_bindings(evaluator *e, const ori_file *f)
{
    const ori_module *m = f->syntax;
    bool has_public = false;
    EACH (const binding, b, m->bindings)
        has_public |= b->is_public && (b->kind == BINDING_CONSTANT || b->has_let);
    EACH (const binding, b, m->bindings) {
        const folded *result = &f->folded[b - m->bindings.items];
        if (b->kind == BINDING_CONSTANT && (b->is_public || !has_public) &&
            result->presence != ABSENT && table_get(&f->by_name, b->name) == result)
            export_binding(e, b, result);
    }
    if (m->unclosed_item.end > 0 && goal_builds(e->program->goal))
        set_help(fail(e, CODE_PASSED_OVER, m->unclosed_item,
                      "a bracket opens in this item and never closes"),
                 "any constants after it are passed over");
}

static void answer_bindings(evaluator *e, const ori_file *f)
{
    EACH (const binding, b, f->syntax->bindings) {
        const folded *result = &f->folded[b - f->syntax->bindings.items];
        value v = value_in_build(result);
        if (result->state == DONE && b->kind != BINDING_FIELD && v.kind != VALUE_HOST)
            add_answer(e, b->value->span, b->kind == BINDING_CONSTANT ? b->name : slice_of(""),
                       is_known(v) ? value_text(e, v) : NULL);
    }
}

void fold_ori(world *w, program *p, scope *s)
{
    ori_evaluator own;
    evaluator *e = fold_module(&own, w, p, s);
    if (goal_evaluates(p->goal)) {
        answer_bindings(e, own.main);
    } else {
        export_bindings(e, own.main);
        host_code code = fold_host_code(e);
        judge_host_code(e, &code);
    }
    OBSERVE(w, after_module, e);
}

bool fold_ori_literal(world *w, program *p, scope *s, uint32_t offset)
{
    ori_evaluator own;
    apply_base_options(w, p, s);
    evaluator *e = start_ori(&own, w, p, s);
    ori_module module = {.lexer = {.text = p->source->text,
                                   .at = offset,
                                   .sink = e->sink,
                                   .words = ori_vocabulary(e),
                                   .records_bare_literals = true,
                                   .binding = NO_BINDING}};
    own.main = NEW(e->scratch, ori_file, .source = p->source, .syntax = &module, .scope = s);
    activate(e, own.main, 0);
    token t = next_token(&module.lexer);
    bool is_negated = t.span.start == offset && token_is(&module.lexer, t, "-");
    if (is_negated)
        t = next_token(&module.lexer);
    if (t.span.start != offset + is_negated ||
        (is_negated && t.kind != TOKEN_QUANTITY && t.kind != TOKEN_ERROR))
        return false;
    if (module.lexer.literals.count > 0) /* the host knows whether a minus before it is unary */
        module.lexer.literals.items[0].span.start = offset;
    judge_host_code(e, &(host_code){0});
    return t.kind == TOKEN_ERROR || module.lexer.literals.count > 0;
}

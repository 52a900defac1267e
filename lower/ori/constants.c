/* An ori module's constants, each folded after those that it names. */
#include "lower/ori/constants.h"

#include "lower/calc/dimension_expression.h"
#include "lower/calc/notebook.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/export.h"
#include "lower/ori/method.h"
#include "lower/ori/type.h"
#include "lower/print/print.h"
#include "lower/value/count.h"

static bool holds_quantity(value v)
{
    return v.kind == VALUE_QUANTITY || v.kind == VALUE_RECORD ||
           (v.kind == VALUE_LIST && v.count > 0 && holds_quantity(v.items[0]));
}

/* Ori has a `byte(65)` of its own, so that call alone does not bring in quantities. */
static bool brings_quantity(evaluator *e, const node *use)
{
    if (use->kind == NODE_NAME)
        return use->meaning && holds_quantity(((const folded *)use->meaning)->value);
    return !use->has_sigil && (ori_of(e)->is_strict || !slice_is(use->text, "byte")) &&
           is_constructor(e, use->text);
}

static value apply_type(evaluator *e, const binding *b, value v)
{
    if (!b->type || (b->value && !is_known(v)))
        return v;
    annotation type = ori_annotation(e, b->type);
    if (type.kind == TYPE_HOST && holds_quantity(v) && b->type->kind == NODE_NAME &&
        b->kind == BINDING_CONSTANT && !has_imports(e) && !is_declared(e, b->type->text)) {
        evaluate_dimension(e, b->type, &type.dimension); /* to report it */
        return ERROR_VALUE;
    }
    return b->value ? apply_annotation(e, b->value->span, type, v) : v;
}

static value apply_storage(evaluator *e, const binding *b, const storage *stored, value v)
{
    if (!stored || !is_known(v))
        return stored ? v : ERROR_VALUE;
    if ((b->type->kind == NODE_LIST) != (v.kind == VALUE_LIST))
        return fail_on_kind(e, b->value, v.kind == VALUE_LIST ? "one value" : "a list", v);
    check_storage(e, b->value->span, v, stored);
    return v;
}

static void fold_binding(evaluator *e, const binding *b, folded *result)
{
    ori_of(e)->is_strict = b->kind == BINDING_EXPRESSION;
    result->is_exact = b->has_quantity;
    for (uint32_t i = 0; i < b->use_count && !result->is_exact; i++)
        result->is_exact =
            brings_quantity(e, ori_of(e)->names->module->uses.items[b->first_use + i]);
    ori_of(e)->is_exact = result->is_exact;
    open_budget(e,
                (span){b->name_span.start, b->end > b->name_span.end ? b->end : b->name_span.end});
    const storage *stored =
        b->kind == BINDING_CONSTANT ? ori_storage(e, b->type) : &default_storage;
    e->constant = (constant_state){.storage = stored};
    if (stored_type(stored))
        mark_outermost(b->value);
    value v = b->value ? evaluate(e, b->value) : HOST_VALUE;
    v = stored && !stored->type ? apply_type(e, b, v) : apply_storage(e, b, stored, v);
    result->made = e->constant;
    e->constant.storage = NULL;
    close_budget(e);
    result->value = b->is_conditional && is_known(v) ? HOST_VALUE : v;
    result->state = DONE;
}

/* Returns the next binding that this one names and that is still to be folded; or NULL. */
static folded *next_dependency(evaluator *e, const binding *b, folded *self)
{
    while (self->next_use < b->use_count) {
        node *use = ori_of(e)->names->module->uses.items[b->first_use + self->next_use++];
        folded *target =
            use->kind == NODE_NAME ? table_get(&ori_of(e)->names->by_name, use->text) : NULL;
        if (!target)
            continue;
        use->meaning = target;
        if (target->state == NOT_STARTED)
            return target;
        if (target->state == IN_PROGRESS && !target->is_in_cycle)
            set_label(fail(e, CODE_CYCLE, use->span, "`%s` is defined in terms of itself",
                           quote_name(e, use->text)),
                      "this use closes the circle");
        target->is_in_cycle |= target->state == IN_PROGRESS;
    }
    return NULL;
}

/* Depth first, on a stack of its own, since a chain may be a million constants long. */
static void fold_bindings(evaluator *e)
{
    ori_names *names = ori_of(e)->names;
    VECTOR(folded *) stack = {0};
    for (size_t i = 0; i < names->module->bindings.count; i++) {
        if (names->folded[i].state == NOT_STARTED)
            PUSH(e->scratch, stack, &names->folded[i]);
        while (stack.count > 0) {
            folded *top = stack.items[stack.count - 1];
            const binding *b = &names->module->bindings.items[top - names->folded];
            top->state = IN_PROGRESS;
            folded *dependency = next_dependency(e, b, top);
            if (dependency) {
                PUSH(e->scratch, stack, dependency);
            } else {
                fold_binding(e, b, top);
                stack.count--;
            }
        }
    }
}

static void index_bindings(evaluator *e)
{
    ori_names *names = ori_of(e)->names;
    size_t count = names->module->bindings.count;
    names->folded = memset(NEW_ARRAY(e->scratch, folded, count), 0, count * sizeof(folded));
    for (size_t i = 0; i < count; i++) {
        binding *b = &names->module->bindings.items[i];
        if (b->kind != BINDING_CONSTANT || slice_is(b->name, "_"))
            continue;
        const folded *earlier = table_get(&names->by_name, b->name);
        if (!earlier) {
            table_set(&names->by_name, e->scratch, b->name, &names->folded[i]);
            continue;
        }
        binding *first = &names->module->bindings.items[earlier - names->folded];
        if (!first->is_conditional && !b->is_conditional)
            add_note(fail(e, CODE_DUPLICATE, b->name_span, "the constant `%s` is defined twice",
                          quote_name(e, b->name)),
                     "it is first defined on line %u",
                     line_of(e->program->source, first->name_span.start));
        else
            first->is_conditional = b->is_conditional = true;
    }
}

static exlit_constant type_of_empty_list(evaluator *e, const binding *b)
{
    annotation type = ori_annotation(e, b->type);
    value model = stand_in_value(e, type);
    exlit_constant c = {0};
    if (type.kind == TYPE_STRING || type.kind == TYPE_FLOAT)
        model =
            type.kind == TYPE_STRING ? string_value(slice_of("")) : (value){.kind = VALUE_FLOAT};
    else if (model.kind == VALUE_QUANTITY)
        model.magnitude = number_of(0);
    if (is_known(model))
        lower_value(e, b->name_span, model, NULL, e->scratch, &c);
    return c;
}

static void export_bindings(evaluator *e)
{
    const ori_module *m = ori_of(e)->names->module;
    bool has_public = false;
    EACH (const binding, b, m->bindings)
        has_public |= b->is_public;
    EACH (const binding, b, m->bindings) {
        const folded *result = &ori_of(e)->names->folded[b - m->bindings.items];
        if (b->kind != BINDING_CONSTANT || (has_public && !b->is_public) ||
            table_get(&ori_of(e)->names->by_name, b->name) != result)
            continue;
        exported_value exported = {.name = b->name,
                                   .name_span = b->name_span,
                                   .value_span = b->value->span,
                                   .type_span = b->type ? b->type->span : (span){0, 0},
                                   .value = result->value,
                                   .is_public = b->is_public,
                                   .ends_in_conversion = b->value->kind == NODE_METHOD &&
                                                         slice_is(b->value->text, "to"),
                                   .made = result->made};
        if (exported.value.kind == VALUE_LIST && exported.value.count == 0)
            exported.empty = type_of_empty_list(e, b);
        if (is_exportable(e, &exported))
            export_constant(e, &exported);
    }
    if (m->unclosed_item.end > 0 && goal_builds(e->program->goal))
        set_help(fail(e, CODE_PASSED_OVER, m->unclosed_item,
                      "a bracket opens in this item and never closes"),
                 "any constants after it are passed over");
}

static void answer_bindings(evaluator *e)
{
    const ori_module *m = ori_of(e)->names->module;
    EACH (const binding, b, m->bindings) {
        value v = ori_of(e)->names->folded[b - m->bindings.items].value;
        if (b->kind != BINDING_FIELD && v.kind != VALUE_HOST)
            add_answer(e, b->value->span, b->kind == BINDING_CONSTANT ? b->name : slice_of(""),
                       is_known(v) ? value_text(e, v) : NULL);
    }
}

static bool is_unit_word(void *user, slice name)
{
    evaluator *e = user;
    need_catalogue(e);
    return find_unit(e->scope, e->math, name) != NULL;
}

static evaluator *start(ori_evaluator *own, world *w, program *p, scope *s)
{
    apply_base_options(w, p, s);
    *own = (ori_evaluator){.evaluator = new_evaluator(&ori_dialect, w, p, s)};
    return &own->evaluator;
}

evaluator *fold_module(ori_evaluator *own, world *w, program *p, scope *s)
{
    evaluator *e = start(own, w, p, s);
    ori_options options = {NEW(e->scratch, vocabulary, .is_unit = is_unit_word, .user = e),
                           best_skim_path(), goal_builds(p->goal) || p->goal == EXLIT_GOAL_LOWER,
                           goal_evaluates(p->goal)};
    own->names = NEW(e->scratch, ori_names, .module = parse_ori(e->scratch, e->sink, options));
    index_bindings(e);
    fold_bindings(e);
    return e;
}

void fold_ori(world *w, program *p, scope *s)
{
    ori_evaluator own;
    evaluator *e = fold_module(&own, w, p, s);
    if (goal_evaluates(p->goal)) {
        answer_bindings(e);
    } else {
        export_bindings(e);
        lower_literals(e);
    }
}

bool fold_ori_literal(world *w, program *p, scope *s, uint32_t offset)
{
    ori_evaluator own;
    evaluator *e = start(&own, w, p, s);
    vocabulary words = {.is_unit = is_unit_word, .user = e};
    ori_module module = {.lexer = {.text = e->program->source->text,
                                   .at = offset,
                                   .sink = e->sink,
                                   .words = &words,
                                   .records_bare_literals = true,
                                   .binding = NO_BINDING}};
    ori_of(e)->names = NEW(e->scratch, ori_names, .module = &module);
    token t = next_token(&module.lexer);
    bool is_negated = t.span.start == offset && token_is(&module.lexer, t, "-");
    if (is_negated)
        t = next_token(&module.lexer);
    if (t.span.start != offset + is_negated ||
        (is_negated && t.kind != TOKEN_QUANTITY && t.kind != TOKEN_ERROR))
        return false;
    if (module.lexer.literals.count > 0) /* the host knows whether a minus before it is unary */
        module.lexer.literals.items[0].span.start = offset;
    lower_literals(e);
    return t.kind == TOKEN_ERROR || module.lexer.literals.count > 0;
}

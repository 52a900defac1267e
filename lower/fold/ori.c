/* An ori module's constants, each folded after those that it names. */
#include "lower/fold/ori.h"

#include "lower/fold/annotation.h"
#include "lower/fold/convert.h"
#include "lower/fold/count.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/method.h"
#include "lower/fold/notebook.h"
#include "lower/fold/print.h"
#include "lower/units/spelling.h"

bool has_imports(const folder *f)
{
    return f->ori->module->has_imports;
}

bool is_declared(folder *f, slice name)
{
    ori_names *names = f->ori;
    for (size_t i = 0; !names->has_declared && i < names->module->declared.count; i++)
        table_set(&names->declared, &f->program->arena,
                  spanned(f->program->source->text, names->module->declared.items[i]), names);
    names->has_declared = true;
    return table_get(&names->declared, name) || table_get(&names->by_name, name);
}

value evaluate_unknown_name(folder *f, const node *n)
{
    bool may_exist =
        has_imports(f) ||
        (!n->has_sigil && !(n->follows_unit_slash && f->is_exact && n->kind == NODE_NAME)) ||
        slice_is_among(n->text, "target_os target_arch target_family debug release") ||
        is_declared(f, n->text);
    if (may_exist)
        return pass_over(f, CODE_UNKNOWN_NAME, n,
                         "`%s` is unknown here, or needs the host compiler",
                         quote_name(f, n->text));
    if (!n->has_sigil) {
        report_unknown_unit(f, n->span, n->span, n->text);
        return ERROR_VALUE;
    }
    diagnostic *d =
        fail(f, CODE_UNKNOWN_NAME, n->span, "unknown constant `$%s`", quote_name(f, n->text));
    if (may_suggest(f))
        suggest_name(d, (span){n->span.start + 1, n->span.start + 1 + (uint32_t)n->text.size},
                     closest_key(&(scope){.variables = f->ori->by_name}, offsetof(scope, variables),
                                 f->sink->arena, n->text));
    return ERROR_VALUE;
}

value evaluate_ori_name(folder *f, const node *n)
{
    const folded *target = n->meaning;
    if (!target)
        return evaluate_unknown_name(f, n);
    if (target->value.kind == VALUE_HOST)
        return pass_over(f, CODE_UNKNOWN_NAME, n, "`%s` needs the host compiler",
                         quote_name(f, n->text));
    if (!spend(f, n, weight_of(target->value)))
        return ERROR_VALUE;
    value v = target->value;
    if (f->is_exact && v.kind == VALUE_LIST && v.count > 0 && is_machine(v.items[0])) {
        value *items = NEW_ARRAY(arena_of(f), value, v.count);
        for (size_t i = 0; i < v.count; i++)
            items[i] = to_exact(f, v.items[i]);
        v.items = items;
    }
    return v;
}

static bool holds_quantity(value v)
{
    return v.kind == VALUE_QUANTITY || v.kind == VALUE_RECORD ||
           (v.kind == VALUE_LIST && v.count > 0 && holds_quantity(v.items[0]));
}

/* Ori has a `byte(65)` of its own, so that call alone does not bring in quantities. */
static bool brings_quantity(folder *f, const node *use)
{
    if (use->kind == NODE_NAME)
        return use->meaning && holds_quantity(((const folded *)use->meaning)->value);
    return !use->has_sigil && (f->is_strict || !slice_is(use->text, "byte")) &&
           is_constructor(f, use->text);
}

static value apply_type(folder *f, const binding *b, value v)
{
    if (!b->type || (b->value && !is_known(v)))
        return v;
    annotation type = ori_annotation(f, b->type);
    if (type.kind == TYPE_HOST && holds_quantity(v) && b->type->kind == NODE_NAME &&
        b->kind == BINDING_CONSTANT && !has_imports(f) && !is_declared(f, b->type->text)) {
        evaluate_dimension(f, b->type, &type.dimension); /* to report it */
        return ERROR_VALUE;
    }
    return b->value ? apply_annotation(f, b->value->span, type, v) : v;
}

static void fold_binding(folder *f, const binding *b, folded *result)
{
    f->is_strict = b->kind == BINDING_EXPRESSION;
    result->is_exact = b->has_quantity;
    for (uint32_t i = 0; i < b->use_count && !result->is_exact; i++)
        result->is_exact = brings_quantity(f, f->ori->module->uses.items[b->first_use + i]);
    f->is_exact = result->is_exact;
    open_budget(f,
                (span){b->name_span.start, b->end > b->name_span.end ? b->end : b->name_span.end});
    value v = apply_type(f, b, b->value ? evaluate(f, b->value) : HOST_VALUE);
    close_budget(f);
    result->value = b->is_conditional && is_known(v) ? HOST_VALUE : v;
    result->state = DONE;
}

/* Returns the next binding that this one names and that is still to be folded; or NULL. */
static folded *next_dependency(folder *f, const binding *b, folded *self)
{
    while (self->next_use < b->use_count) {
        node *use = f->ori->module->uses.items[b->first_use + self->next_use++];
        folded *target = use->kind == NODE_NAME ? table_get(&f->ori->by_name, use->text) : NULL;
        if (!target)
            continue;
        use->meaning = target;
        if (target->state == NOT_STARTED)
            return target;
        if (target->state == IN_PROGRESS && !target->is_in_cycle)
            set_label(fail(f, CODE_CYCLE, use->span, "`%s` is defined in terms of itself",
                           quote_name(f, use->text)),
                      "this use closes the circle");
        target->is_in_cycle |= target->state == IN_PROGRESS;
    }
    return NULL;
}

/* Depth first, on a stack of its own, since a chain may be a million constants long. */
static void fold_bindings(folder *f)
{
    ori_names *names = f->ori;
    VECTOR(folded *) stack = {0};
    for (size_t i = 0; i < names->module->bindings.count; i++) {
        if (names->folded[i].state == NOT_STARTED)
            PUSH(f->scratch, stack, &names->folded[i]);
        while (stack.count > 0) {
            folded *top = stack.items[stack.count - 1];
            const binding *b = &names->module->bindings.items[top - names->folded];
            top->state = IN_PROGRESS;
            folded *dependency = next_dependency(f, b, top);
            if (dependency) {
                PUSH(f->scratch, stack, dependency);
            } else {
                fold_binding(f, b, top);
                stack.count--;
            }
        }
    }
}

static void index_bindings(folder *f)
{
    ori_names *names = f->ori;
    size_t count = names->module->bindings.count;
    names->folded = memset(NEW_ARRAY(f->scratch, folded, count), 0, count * sizeof(folded));
    for (size_t i = 0; i < count; i++) {
        binding *b = &names->module->bindings.items[i];
        if (b->kind != BINDING_CONSTANT || slice_is(b->name, "_"))
            continue;
        const folded *earlier = table_get(&names->by_name, b->name);
        if (!earlier) {
            table_set(&names->by_name, f->scratch, b->name, &names->folded[i]);
            continue;
        }
        binding *first = &names->module->bindings.items[earlier - names->folded];
        if (!first->is_conditional && !b->is_conditional)
            add_note(fail(f, CODE_DUPLICATE, b->name_span, "the constant `%s` is defined twice",
                          quote_name(f, b->name)),
                     "it is first defined on line %u",
                     line_of(f->program->source, first->name_span.start));
        else
            first->is_conditional = b->is_conditional = true;
    }
}

static exlit_constant type_of_empty_list(folder *f, const binding *b)
{
    annotation type = ori_annotation(f, b->type);
    value model = stand_in_value(f, type);
    exlit_constant c = {0};
    if (type.kind == TYPE_STRING || type.kind == TYPE_FLOAT)
        model =
            type.kind == TYPE_STRING ? string_value(slice_of("")) : (value){.kind = VALUE_FLOAT};
    else if (model.kind == VALUE_QUANTITY)
        model.magnitude = number_of(0);
    if (is_known(model))
        lower_value(f, b->name_span, model, f->scratch, &c);
    return c;
}

static void export_bindings(folder *f)
{
    const ori_module *m = f->ori->module;
    bool has_public = false;
    EACH (const binding, b, m->bindings)
        has_public |= b->is_public;
    EACH (const binding, b, m->bindings) {
        const folded *result = &f->ori->folded[b - m->bindings.items];
        if (b->kind != BINDING_CONSTANT || (has_public && !b->is_public) ||
            table_get(&f->ori->by_name, b->name) != result)
            continue;
        export e = {b->name, b->name_span, b->value->span, result->value, b->is_public, 0, {0}};
        if (e.value.kind == VALUE_LIST && e.value.count == 0)
            e.empty = type_of_empty_list(f, b);
        export_constant(f, &e);
    }
    if (m->unclosed_item.end > 0 && goal_builds(f->program->goal))
        set_help(fail(f, CODE_PASSED_OVER, m->unclosed_item,
                      "a bracket opens in this item and never closes"),
                 "any constants after it are passed over");
}

static void answer_bindings(folder *f)
{
    const ori_module *m = f->ori->module;
    EACH (const binding, b, m->bindings) {
        value v = f->ori->folded[b - m->bindings.items].value;
        if (b->kind != BINDING_FIELD && v.kind != VALUE_HOST)
            add_answer(f, b->value->span, b->kind == BINDING_CONSTANT ? b->name : slice_of(""),
                       is_known(v) ? value_text(f, v) : NULL);
    }
}

static bool is_unit_word(void *user, slice name)
{
    folder *f = user;
    need_catalogue(f);
    return find_unit(f->scope, f->math, name) != NULL;
}

void fold_ori(folder *f)
{
    exlit_goal goal = f->program->goal;
    vocabulary words = {.is_unit = is_unit_word, .user = f};
    ori_options options = {&words, best_skim_path(), goal_builds(goal) || goal == EXLIT_GOAL_LOWER,
                           goal_evaluates(goal)};
    apply_base_options(f);
    f->dialect = EXLIT_DIALECT_ORI;
    f->ori = NEW(f->scratch, ori_names, .module = parse_ori(f->scratch, f->sink, options));
    index_bindings(f);
    fold_bindings(f);
    if (goal_evaluates(goal)) {
        answer_bindings(f);
    } else if (goal == EXLIT_GOAL_LOWER) {
        plan_rewrite(f);
    } else {
        export_bindings(f);
        lower_literals(f);
    }
}

bool fold_ori_literal(folder *f, uint32_t offset)
{
    vocabulary words = {.is_unit = is_unit_word, .user = f};
    ori_module module = {.lexer = {.text = f->program->source->text,
                                   .at = offset,
                                   .sink = f->sink,
                                   .words = &words,
                                   .records_bare_literals = true,
                                   .binding = NO_BINDING}};
    apply_base_options(f);
    f->dialect = EXLIT_DIALECT_ORI;
    f->ori = NEW(f->scratch, ori_names, .module = &module);
    token t = next_token(&module.lexer);
    bool is_negated = t.span.start == offset && token_is(&module.lexer, t, "-");
    if (is_negated)
        t = next_token(&module.lexer);
    if (t.span.start != offset + is_negated ||
        (is_negated && t.kind != TOKEN_QUANTITY && t.kind != TOKEN_ERROR))
        return false;
    if (module.lexer.literals.count > 0) /* the host knows whether a minus before it is unary */
        module.lexer.literals.items[0].span.start = offset;
    lower_literals(f);
    return t.kind == TOKEN_ERROR || module.lexer.literals.count > 0;
}

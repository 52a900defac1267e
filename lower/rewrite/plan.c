/* Planning `exlit lower`: which spans of the source become which counts. */
#include "lower/rewrite/plan.h"

#include "lower/fold/evaluate.h"
#include "lower/ori/constants.h"
#include "lower/print/print.h"
#include "lower/value/count.h"
#include "support/unicode.h"

typedef struct planner {
    evaluator *e;
    table first_bases; /* by the type's name: what it first counted in this file */
} planner;

/* A count must not run into its neighbours, as that of `then#5m` or `#5m²x` would. */
static void add_edit(evaluator *e, span where, const char *text)
{
    slice source_text = e->program->source->text;
    character before = character_before(source_text, where.start);
    character after = character_at(source_text, where.end);
    bool joins_before =
        continues_identifier(before.code) || is_currency_sign(before.code) || before.code == '#' ||
        (before.code == '.' && slice_at(source_text, (size_t)where.start - 2) != '.');
    bool may_be_suffix = after.code >= 0x80 ? !is_wide_space(after.code) : is_word(after.code);
    bool joins_after =
        may_be_suffix || (after.code == '.' && is_digit(slice_at(source_text, where.end + 1)));
    if (joins_before || joins_after)
        text = arena_format(&e->program->arena, "%s%s%s", joins_before ? " " : "", text,
                            joins_after ? " " : "");
    PUSH(&e->program->arena, e->program->edits, (edit){where, text});
}

static bool is_of_type(const exlit_constant *c, const char *name)
{
    return strcmp(c->type_name, name) == 0;
}

static const char *ori_type_of(const exlit_constant *c)
{
    return c->type != EXLIT_TYPE_INT || is_of_type(c, "Duration") || is_of_type(c, "Size")
               ? c->type_name
               : "int";
}

static void put_item(buffer *text, evaluator *e, span where, const exlit_constant *c,
                     exlit_value item)
{
    if (c->type == EXLIT_TYPE_BOOL) {
        put(text, item.boolean ? "true" : "false");
    } else if (c->type == EXLIT_TYPE_STRING) {
        put_ori_string(text, (slice){item.string.bytes, item.string.size});
    } else if (c->type == EXLIT_TYPE_FLOAT) {
        put_ori_float(text, e->math, item.real);
    } else {
        put_integer(text, item.integer);
        put(text, is_of_type(c, "Duration") ? "ns" : "");
        put(text, is_of_type(c, "Size") ? "b" : "");
        if (is_of_type(c, "Size") && item.integer < 0)
            fail(e, CODE_NEGATIVE_SIZE, where, "a Size cannot be negative");
    }
}

static void check_base(planner *p, span where, const exlit_constant *c)
{
    const char *first = table_get(&p->first_bases, slice_of(c->type_name));
    if (!first) {
        table_set(&p->first_bases, p->e->scratch, slice_of(c->type_name), (void *)c->base);
    } else if (first[0] && strcmp(first, c->base) != 0) {
        diagnostic *d =
            fail(p->e, CODE_LOSES_MEANING, where, "this file would count %s in both %s and %s",
                 c->type_name, first, c->base);
        set_label(d, "a bare count does not say which");
        set_help(d, "set one base with `--base %s=UNIT`", c->type_name);
        table_set(&p->first_bases, p->e->scratch, slice_of(c->type_name), ""); /* once is enough */
    }
}

/* Returns NULL after an error. */
static const char *lowered_text(planner *p, span where, value v, exlit_constant *c)
{
    if (!is_known(v) || !lower_value(p->e, where, v, NULL, p->e->scratch, c))
        return NULL;
    if (c->base)
        check_base(p, where, c);
    buffer text = {.arena = &p->e->program->arena};
    put(&text, c->is_list ? "[" : "");
    for (size_t i = 0; i < c->count; i++) {
        put(&text, i > 0 ? ", " : "");
        put_item(&text, p->e, where, c, c->values[i]);
    }
    put(&text, c->is_list ? "]" : "");
    return buffer_string(&text);
}

bool is_rewritten(evaluator *e, size_t binding_index)
{
    const folded *result = &ori_of(e)->names->folded[binding_index];
    value v = result->value;
    value first = v.kind == VALUE_LIST && v.count > 0 ? v.items[0] : v;
    return ori_of(e)->names->module->bindings.items[binding_index].kind == BINDING_CONSTANT &&
           (v.kind == VALUE_ERROR || (result->is_exact && v.kind != VALUE_HOST &&
                                      first.kind != VALUE_RECORD && first.kind != VALUE_LIST));
}

/* The host knows no `mass`, so an annotation becomes the type of the count. */
static void rewrite_binding(planner *p, const binding *b, value v)
{
    exlit_constant c = {0};
    const char *text = lowered_text(p, b->value->span, v, &c);
    if (!text)
        return;
    const node *type = b->type && b->type->kind == NODE_LIST ? b->type->right : b->type;
    if (type && !slice_is(spanned(p->e->program->source->text, type->span), ori_type_of(&c)))
        add_edit(p->e, type->span, ori_type_of(&c));
    add_edit(p->e, b->value->span, text);
}

/* A value with each of its quantities as the int, Duration or Size that `lower` writes. */
static value as_counts(evaluator *e, const node *n, value v)
{
    if (v.kind == VALUE_LIST) {
        value *items = NEW_ARRAY(arena_of(e), value, v.count);
        for (size_t i = 0; i < v.count; i++)
            if (!is_known(items[i] = as_counts(e, n, v.items[i])))
                return items[i];
        v.items = items;
    }
    exlit_constant c;
    if (v.kind != VALUE_QUANTITY)
        return v;
    if (!lower_value(e, n->span, v, NULL, arena_of(e), &c))
        return HOST_VALUE;
    value_kind kind = is_of_type(&c, "Duration") ? VALUE_DURATION : VALUE_INT;
    return machine_value(is_of_type(&c, "Size") ? VALUE_SIZE : kind, c.values[0].integer);
}

/* A constant that is left to the host is exact only while it holds a quantity. With counts in their
 * place it follows Ori's rules, under which `f(0.5 * #1m)` mixes a float and an int. */
static void check_with_counts(evaluator *e, const binding *b)
{
    size_t reported = e->sink->all.count;
    ori_of(e)->is_exact = false;
    dialect counting = ori_dialect;
    counting.adopt = as_counts;
    e->dialect = &counting;
    open_budget(e, b->value->span);
    evaluate(e, b->value);
    close_budget(e);
    e->dialect = &ori_dialect;
    const diagnostic *cause = first_error_since(e->sink, reported);
    e->sink->all.count = reported;
    if (!cause)
        return;
    diagnostic *d = fail(e, CODE_LOSES_MEANING, cause->where, "this cannot be lowered here");
    set_label(d, "with bare counts: %s", cause->data.message);
    set_help(d, "make it a module-level constant of its own, which is folded before it is lowered");
}

static void rewrite_literal(planner *p, const ori_literal *literal)
{
    exlit_constant c;
    bool is_inside = literal->binding != NO_BINDING && is_rewritten(p->e, (size_t)literal->binding);
    if (is_inside && is_known(ori_of(p->e)->names->folded[literal->binding].value))
        return;
    value v = evaluate_recorded(p->e, literal);
    const char *text = is_inside ? NULL : lowered_text(p, literal->span, v, &c);
    if (text)
        add_edit(p->e, literal->span, text);
}

void plan_rewrite(world *w, program *lowered, scope *s)
{
    ori_evaluator own;
    evaluator *e = fold_module(&own, w, lowered, s);
    const ori_module *m = ori_of(e)->names->module;
    planner p = {.e = e};
    size_t next = 0;
    bool has_quantities = false;
    for (size_t i = 0; i <= m->bindings.count; i++) {
        if (i < m->bindings.count && !is_rewritten(e, i))
            continue;
        uint32_t start = i < m->bindings.count ? m->bindings.items[i].name_span.start : UINT32_MAX;
        for (; next < m->lexer.literals.count && m->lexer.literals.items[next].span.start < start;
             next++) {
            has_quantities |= m->lexer.literals.items[next].kind == TOKEN_QUANTITY;
            rewrite_literal(&p, &m->lexer.literals.items[next]);
        }
        if (i < m->bindings.count)
            rewrite_binding(&p, &m->bindings.items[i], ori_of(e)->names->folded[i].value);
        has_quantities |= i < m->bindings.count;
    }
    if (has_quantities && !m->lexer.is_damaged)
        guard_counts(e);
    if (first_error_since(e->sink, 0))
        return;
    for (size_t i = 0; i < m->bindings.count; i++)
        if (ori_of(e)->names->folded[i].is_exact && m->bindings.items[i].value &&
            !is_rewritten(e, i))
            check_with_counts(e, &m->bindings.items[i]);
}

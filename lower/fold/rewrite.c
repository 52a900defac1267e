/* Planning `exlit lower`: which spans of the source become which counts. */
#include "lower/fold/count.h"
#include "lower/fold/evaluate.h"
#include "lower/fold/ori.h"
#include "lower/fold/print.h"
#include "support/unicode.h"

typedef struct planner {
    folder *f;
    table first_bases; /* by the type's name: what it first counted in this file */
} planner;

/* A count must not run into its neighbours, as that of `then#5m` or `#5m²x` would. */
static void add_edit(folder *f, span where, const char *text)
{
    slice source_text = f->program->source->text;
    character before = character_before(source_text, where.start);
    character after = character_at(source_text, where.end);
    bool joins_before =
        continues_identifier(before.code) || is_currency_sign(before.code) || before.code == '#' ||
        (before.code == '.' && slice_at(source_text, (size_t)where.start - 2) != '.');
    bool may_be_suffix = after.code >= 0x80 ? !is_wide_space(after.code) : is_word(after.code);
    bool joins_after =
        may_be_suffix || (after.code == '.' && is_digit(slice_at(source_text, where.end + 1)));
    if (joins_before || joins_after)
        text = arena_format(&f->program->arena, "%s%s%s", joins_before ? " " : "", text,
                            joins_after ? " " : "");
    PUSH(&f->program->arena, f->program->edits, (edit){where, text});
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

static void put_item(buffer *text, folder *f, span where, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_BOOL) {
        put(text, item.boolean ? "true" : "false");
    } else if (c->type == EXLIT_TYPE_STRING) {
        put_ori_string(text, (slice){item.string.bytes, item.string.size});
    } else if (c->type == EXLIT_TYPE_FLOAT) {
        put_ori_float(text, f->math, item.real);
    } else {
        put_integer(text, item.integer);
        put(text, is_of_type(c, "Duration") ? "ns" : "");
        put(text, is_of_type(c, "Size") ? "b" : "");
        if (is_of_type(c, "Size") && item.integer < 0)
            fail(f, CODE_NEGATIVE_SIZE, where, "a Size cannot be negative");
    }
}

static void check_base(planner *p, span where, const exlit_constant *c)
{
    const char *first = table_get(&p->first_bases, slice_of(c->type_name));
    if (!first) {
        table_set(&p->first_bases, p->f->scratch, slice_of(c->type_name), (void *)c->base);
    } else if (first[0] && strcmp(first, c->base) != 0) {
        diagnostic *d =
            fail(p->f, CODE_LOSES_MEANING, where, "this file would count %s in both %s and %s",
                 c->type_name, first, c->base);
        set_label(d, "a bare count does not say which");
        set_help(d, "set one base with `--base %s=UNIT`", c->type_name);
        table_set(&p->first_bases, p->f->scratch, slice_of(c->type_name), ""); /* once is enough */
    }
}

/* Returns NULL after an error. */
static const char *lowered_text(planner *p, span where, value v, exlit_constant *c)
{
    if (!is_known(v) || !lower_value(p->f, where, v, p->f->scratch, c))
        return NULL;
    if (c->base)
        check_base(p, where, c);
    buffer text = {.arena = &p->f->program->arena};
    put(&text, c->is_list ? "[" : "");
    for (size_t i = 0; i < c->count; i++) {
        put(&text, i > 0 ? ", " : "");
        put_item(&text, p->f, where, c, c->values[i]);
    }
    put(&text, c->is_list ? "]" : "");
    return buffer_string(&text);
}

bool is_rewritten(const folder *f, size_t binding_index)
{
    const folded *result = &f->ori->folded[binding_index];
    value v = result->value;
    value first = v.kind == VALUE_LIST && v.count > 0 ? v.items[0] : v;
    return f->ori->module->bindings.items[binding_index].kind == BINDING_CONSTANT &&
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
    if (type && !slice_is(spanned(p->f->program->source->text, type->span), ori_type_of(&c)))
        add_edit(p->f, type->span, ori_type_of(&c));
    add_edit(p->f, b->value->span, text);
}

value as_counts(folder *f, span where, value v)
{
    if (v.kind == VALUE_LIST) {
        value *items = NEW_ARRAY(arena_of(f), value, v.count);
        for (size_t i = 0; i < v.count; i++)
            if (!is_known(items[i] = as_counts(f, where, v.items[i])))
                return items[i];
        v.items = items;
    }
    exlit_constant c;
    if (v.kind != VALUE_QUANTITY)
        return v;
    if (!lower_value(f, where, v, arena_of(f), &c))
        return HOST_VALUE;
    value_kind kind = is_of_type(&c, "Duration") ? VALUE_DURATION : VALUE_INT;
    return machine_value(is_of_type(&c, "Size") ? VALUE_SIZE : kind, c.values[0].integer);
}

/* A constant that is left to the host is exact only while it holds a quantity. With counts in their
 * place it follows Ori's rules, under which `f(0.5 * #1m)` mixes a float and an int. */
static void check_with_counts(folder *f, const binding *b)
{
    size_t reported = f->sink->all.count;
    f->is_exact = false;
    f->is_counting = true;
    open_budget(f, b->value->span);
    evaluate(f, b->value);
    close_budget(f);
    f->is_counting = false;
    const diagnostic *cause = first_error_since(f->sink, reported);
    f->sink->all.count = reported;
    if (!cause)
        return;
    diagnostic *d = fail(f, CODE_LOSES_MEANING, cause->where, "this cannot be lowered here");
    set_label(d, "with bare counts: %s", cause->data.message);
    set_help(d, "make it a module-level constant of its own, which is folded before it is lowered");
}

static void rewrite_literal(planner *p, const ori_literal *literal)
{
    exlit_constant c;
    bool is_inside = literal->binding != NO_BINDING && is_rewritten(p->f, (size_t)literal->binding);
    if (is_inside && is_known(p->f->ori->folded[literal->binding].value))
        return;
    value v = evaluate_recorded(p->f, literal);
    const char *text = is_inside ? NULL : lowered_text(p, literal->span, v, &c);
    if (text)
        add_edit(p->f, literal->span, text);
}

void plan_rewrite(folder *f)
{
    const ori_module *m = f->ori->module;
    planner p = {.f = f};
    size_t next = 0;
    bool has_quantities = false;
    for (size_t i = 0; i <= m->bindings.count; i++) {
        if (i < m->bindings.count && !is_rewritten(f, i))
            continue;
        uint32_t start = i < m->bindings.count ? m->bindings.items[i].name_span.start : UINT32_MAX;
        for (; next < m->lexer.literals.count && m->lexer.literals.items[next].span.start < start;
             next++) {
            has_quantities |= m->lexer.literals.items[next].kind == TOKEN_QUANTITY;
            rewrite_literal(&p, &m->lexer.literals.items[next]);
        }
        if (i < m->bindings.count)
            rewrite_binding(&p, &m->bindings.items[i], f->ori->folded[i].value);
        has_quantities |= i < m->bindings.count;
    }
    if (has_quantities && !m->lexer.is_damaged)
        guard_counts(f);
    if (first_error_since(f->sink, 0))
        return;
    for (size_t i = 0; i < m->bindings.count; i++)
        if (f->ori->folded[i].is_exact && m->bindings.items[i].value && !is_rewritten(f, i))
            check_with_counts(f, &m->bindings.items[i]);
}

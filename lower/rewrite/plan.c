/* Planning `exlit lower`: which spans of the source become which counts. */
#include "lower/rewrite/plan.h"

#include "lower/ori/const_call.h"
#include "lower/ori/constants.h"
#include "lower/ori/standalone.h"
#include "lower/print/print.h"
#include "lower/rewrite/guard.h"
#include "lower/rewrite/recheck.h"
#include "lower/value/count.h"
#include "support/unicode.h"

#include <stdlib.h>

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
    int sigil =
        before.code == '-' ? character_before(source_text, where.start - 1).code : before.code;
    bool joins_before =
        continues_identifier(before.code) || is_currency_sign(sigil) || sigil == '#' ||
        (before.code == '.' && slice_at(source_text, (size_t)where.start - 2) != '.');
    bool may_be_suffix = after.code >= 0x80 ? !is_wide_space(after.code) : is_word(after.code);
    bool joins_after =
        may_be_suffix || (after.code == '.' && is_digit(slice_at(source_text, where.end + 1)));
    if (joins_before || joins_after)
        text = arena_format(&e->program->arena, "%s%s%s", joins_before ? " " : "", text,
                            joins_after ? " " : "");
    PUSH(&e->program->arena, e->program->edits, (edit){where, text});
}

/* What a storage counts is a plain number to the host. */
static bool is_of_type(const exlit_constant *c, const char *name)
{
    return !c->storage && strcmp(c->type_name, name) == 0;
}

static const char *ori_type_of(const exlit_constant *c)
{
    if (c->type == EXLIT_TYPE_FLOAT)
        return "float";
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
        if (c->storage == EXLIT_STORAGE_U64 && item.integer < 0)
            fail(e, CODE_OUT_OF_RANGE, where, "this count does not fit Ori's `int`");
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
static const char *lowered_text(planner *p, span where, value v, const storage *s,
                                exlit_constant *c)
{
    if (!is_known(v) || !lower_value(p->e, where, v, s, p->e->scratch, c))
        return NULL;
    if (c->base && !(s && s->base.name))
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

/* The host knows no `mass` and no `u32<ms>`, so an annotation becomes the type of the count. */
static void rewrite_binding(planner *p, const folded *f)
{
    const binding *b = binding_of(f);
    const storage *s = stored_type(f->made.storage) ? f->made.storage : NULL;
    exlit_constant c = {.type = s && is_float_storage(s->type) ? EXLIT_TYPE_FLOAT : EXLIT_TYPE_INT,
                        .storage = stored_type(s)};
    const char *text = lowered_text(p, b->value->span, f->value, s, &c);
    if (!text)
        return;
    const node *type = b->type && b->type->kind == NODE_LIST ? b->type->right : b->type;
    if (type && !slice_is(spanned(p->e->program->source->text, type->span), ori_type_of(&c)))
        add_edit(p->e, type->span, ori_type_of(&c));
    add_edit(p->e, b->value->span, text);
}

/* A count would not print as its quantity does. */
static const char *printed_text(evaluator *e, value v)
{
    buffer printed = {.arena = e->scratch};
    buffer literal = {.arena = &e->program->arena};
    put_interpolated(&printed, e, v);
    put_ori_string(&literal, buffer_slice(&printed));
    return buffer_string(&literal);
}

/* `a - (#1m - #2m)` loses its brackets, and `-1 ** 2` would need them. */
static const char *grouped_if_needed(evaluator *e, span where, const char *text)
{
    slice code = e->program->source->text;
    if (text[0] != '-' || code.start[where.start] == '-' || code.start[where.start + 1] == '-')
        return text;
    size_t next = where.end;
    while (is_blank(slice_at(code, next)))
        next++;
    return is_one_of(slice_at(code, next), ".*") || slice_at(code, (size_t)where.start - 1) == '-'
               ? arena_format(&e->program->arena, "(%s)", text)
               : text;
}

static void rewrite_fragment(planner *p, const fragment *f)
{
    exlit_constant c;
    if (!is_known(f->value))
        return;
    if (f->is_in_template && is_printed_otherwise(p->e, f)) {
        add_edit(p->e, f->span, printed_text(p->e, f->value));
    } else if (!f->name && !(f->is_operand && is_fraction(p->e, f->value))) {
        const char *text = lowered_text(p, f->span, f->value, NULL, &c);
        if (text)
            add_edit(p->e, f->span, grouped_if_needed(p->e, f->span, text));
    } else if (f->name && f->name->file->importer && !f->names_count) {
        lowered_text(p, f->span, f->value, NULL, &c); /* for its base, which this file must share */
    }
}

/* Its lines stay, so that all others keep their numbers. */
static void remove_function(evaluator *e, const passage *function)
{
    span where = {binding_of(function->function)->start, function->span.end};
    buffer line_ends = {.arena = &e->program->arena};
    for (uint32_t at = where.start; at < where.end; at++)
        if (is_line_end(e->program->source->text.start[at]))
            put_char(&line_ends, e->program->source->text.start[at]);
    PUSH(&e->program->arena, e->program->edits, (edit){where, buffer_string(&line_ends)});
}

static void rewrite_passage(planner *p, const host_code *code, const passage *passage)
{
    if (passage->function && passage->function->is_compile_time_only) {
        remove_function(p->e, passage);
        return;
    }
    for (size_t i = 0; i < passage->fragment_count; i++)
        rewrite_fragment(p, code->fragments.items[passage->first_fragment + i]);
}

/* A literal that lies in a larger edit has one too, which the emitter leaves out. */
static void rewrite_literals(planner *p, const ori_file *file, const host_code *code)
{
    size_t next = 0;
    EACH (const ori_literal, literal, file->syntax->lexer.literals) {
        const folded *owner =
            literal->binding == NO_BINDING ? NULL : &file->folded[literal->binding];
        bool is_inside = owner && is_rewritten(owner);
        if (fragment_around(code, literal, &next) ||
            (is_inside && is_known(owner->value) && !owner->has_branches))
            continue;
        exlit_constant c;
        value v = evaluate_recorded(p->e, literal);
        const char *text = is_inside ? NULL : lowered_text(p, literal->span, v, NULL, &c);
        if (text)
            add_edit(p->e, literal->span, text);
    }
}

static int compare_edits(const void *left, const void *right)
{
    uint32_t a = ((const edit *)left)->span.start;
    uint32_t b = ((const edit *)right)->span.start;
    return (a > b) - (a < b);
}

void plan_rewrite(world *w, program *lowered, scope *s)
{
    scope *unused = arena_copy(&lowered->arena, s, sizeof *s);
    ori_evaluator own;
    evaluator *e = fold_module(&own, w, lowered, s);
    const ori_file *file = own.main;
    host_code code = fold_host_code(e);
    guard_counts(e, &code);
    planner p = {.e = e};
    size_t next = 0;
    for (size_t i = 0; i <= file->syntax->bindings.count; i++) {
        bool is_last = i == file->syntax->bindings.count;
        for (; next < code.passages.count && (is_last || code.passages.items[next].span.start <
                                                             file->syntax->bindings.items[i].start);
             next++)
            rewrite_passage(&p, &code, &code.passages.items[next]);
        if (!is_last && is_rewritten(&file->folded[i]))
            rewrite_binding(&p, &file->folded[i]);
    }
    rewrite_literals(&p, file, &code);
    if (lowered->edits.count > 0)
        qsort(lowered->edits.items, lowered->edits.count, sizeof(edit), compare_edits);
    if (code.passages.count > 0 && lowered->edits.count > 0 && !first_error_since(e->sink, 0))
        recheck_edits(w, lowered, unused);
}

/* What an ori source declares and mentions. Values come from the folded module, and uses from an
 * outline of each item, which half-typed code has too. */
#include "lower/inspect/module.h"

#include "frontend/ori/literal.h"
#include "lower/fold/builtin.h"
#include "lower/inspect/describe.h"
#include "lower/inspect/item.h"
#include "lower/inspect/statement.h"
#include "lower/inspect/vocabulary.h"
#include "lower/ori/compound.h"
#include "lower/ori/constants.h"
#include "lower/ori/imports.h"
#include "lower/ori/standalone.h"
#include "support/unicode.h"

typedef struct survey {
    evaluator *evaluator;
    ori_file *file;
    table functions; /* an `@` function's name to its mention */
    table
        declared; /* where a declared name starts to its mention; an outline takes some for uses */
    VECTOR(node *) nodes; /* of one outline */
    size_t next_function;
} survey;

/* Takes a part of the source's text, and adds any `$` before it. */
static span span_of(const survey *s, slice name)
{
    uint32_t start = (uint32_t)(name.start - s->file->source->text.start);
    return (span){start - (start > 0 && name.start[-1] == '$'), start + (uint32_t)name.size};
}

static const mention *declared_at(const survey *s, slice name)
{
    return table_get(&s->declared, (slice){(const char *)&name.start, sizeof name.start});
}

static mention *declare(survey *s, slice name, mention m)
{
    arena *a = s->evaluator->scratch;
    mention *kept = arena_copy(a, &m, sizeof m);
    table_set(&s->declared, a,
              (slice){arena_copy(a, &name.start, sizeof name.start), sizeof name.start}, kept);
    mention_name(s->evaluator, span_of(s, name), m);
    return kept;
}

/* ---- Literals and types ---- */

/* Takes a literal, or a unit such as `km/h`. */
static void note_units(survey *s, slice text)
{
    evaluator *e = s->evaluator;
    quantity_syntax q = {.unit = text};
    if (text.start[0] == '#')
        split_quantity(text, 0, NULL, &q);
    for (size_t at = 0, end; !q.is_money && at < q.unit.size; at = end) {
        end = unit_name_end(q.unit, at);
        slice name = slice_range(q.unit, at, end);
        need_catalogue(e);
        if (end > at)
            mention_name(e, span_of(s, name),
                         unit_meaning(e, name, find_unit(e->scope, e->math, name)));
        else
            end += character_at(q.unit, at).size;
    }
}

static void note_literals(survey *s)
{
    evaluator *e = s->evaluator;
    EACH (const ori_literal, literal, s->file->syntax->lexer.literals) {
        bool has_storage = literal->binding != NO_BINDING &&
                           stored_type(s->file->folded[literal->binding].made.storage);
        mention_literal(e, literal->span, evaluate_recorded(e, literal), !has_storage);
        slice text = spanned(s->file->source->text, literal->span);
        text = slice_from(text, slice_find(text, "#"));
        if (text.size > 0)
            note_units(s, text);
    }
    count_tallies(e);
}

static void note_type(survey *s, const node *type)
{
    while (type && type->kind == NODE_LIST)
        type = type->right;
    if (type && type->kind == NODE_STORAGE)
        note_units(s, type->right->text);
    else if (type && type->kind == NODE_NAME && !may_be_own_type(s->evaluator, type->text))
        mention_name(s->evaluator, type->span, calc_dimension_name(s->evaluator, type->text));
}

/* ---- Declarations ---- */

static void note_bindings(survey *s)
{
    evaluator *e = s->evaluator;
    EACH (const binding, b, s->file->syntax->bindings) {
        note_type(s, b->type);
        if (b->kind != BINDING_CONSTANT && b->kind != BINDING_FUNCTION)
            continue;
        folded *own = &s->file->folded[b - s->file->syntax->bindings.items];
        mention m = *declare(s, b->name, binding_meaning(e, b->name, own));
        if (table_get(&s->file->by_name, b->name) == own)
            list_name(e, m);
        m.kind = EXLIT_MENTION_STATEMENT;
        m.span = (span){b->name_span.start, b->end};
        if (b->kind == BINDING_CONSTANT && m.value)
            add_mention(e, m);
    }
}

static void note_imports(survey *s)
{
    evaluator *e = s->evaluator;
    EACH (const import, i, s->file->syntax->imports) {
        node alias = {.kind = NODE_NAME, .span = span_of(s, i->alias), .text = i->alias};
        folded *target =
            i->name.size > 0 && i->name.start[-1] == '$' ? find_imported(e, &alias) : NULL;
        if (!target)
            continue;
        list_name(e, *declare(s, i->alias, binding_meaning(e, i->alias, target)));
        if (i->name.start != i->alias.start)
            declare(s, i->name, binding_meaning(e, i->name, target));
    }
}

static void note_functions(survey *s)
{
    evaluator *e = s->evaluator;
    const ori_module *m = s->file->syntax;
    EACH (const uint32_t, offset, m->functions) {
        mention meaning = function_meaning(e, *offset);
        if (!meaning.declaration)
            continue;
        mention *kept = declare(s, meaning.name, meaning);
        if (!table_get(&s->functions, meaning.name))
            table_set(&s->functions, e->scratch, meaning.name, kept);
        list_name(e, meaning);
    }
    EACH (const uint32_t, offset, m->functions) { /* those after `tests` */
        slice name = function_name_at(m, *offset);
        const mention *tested = declared_at(s, name) ? NULL : table_get(&s->functions, name);
        if (tested)
            mention_name(e, span_of(s, name), *tested);
    }
}

/* ---- Uses ---- */

/* What no item explains: a built-in function, or a unit file's unit or dimension. */
static mention outer_meaning(evaluator *e, const node *n)
{
    if (n->has_sigil || is_declared(e, n->text))
        return (mention){0};
    const builtin *b = n->kind == NODE_CALL ? find_builtin(common_builtins, n->text) : NULL;
    if (b)
        return (mention){EXLIT_MENTION_FUNCTION, .name = n->text,
                         .value = builtin_summary(e, n->text, b)};
    mention m = n->kind == NODE_CALL
                    ? unit_meaning(e, n->text, find_unit(e->scope, e->math, n->text))
                    : calc_dimension_name(e, n->text);
    return m.declaration ? m : (mention){0};
}

/* Of a constant, or of a field of one. */
static value value_of_path(evaluator *e, node *n, int most_fields)
{
    folded *target = n->kind == NODE_NAME || n->kind == NODE_MEMBER ? find_binding(e, n) : NULL;
    if (target || n->kind != NODE_MEMBER || most_fields == 0)
        return target ? glance_at(e, target) : HOST_VALUE;
    value whole = value_of_path(e, n->left, most_fields - 1);
    size_t place;
    return find_field(whole, n->text, &place) ? whole.items[place] : HOST_VALUE;
}

static mention field_meaning(evaluator *e, node *n)
{
    enum { MOST_FIELDS = 16 };
    value v = value_of_path(e, n, MOST_FIELDS);
    return is_known(v) && spend(e, n, weight_of(v))
               ? (mention){EXLIT_MENTION_CONSTANT, .name = n->text, .value = exact_text(e, v)}
               : (mention){0};
}

static mention meaning_of(survey *s, node *n)
{
    evaluator *e = s->evaluator;
    if (n->kind == NODE_LOCAL)
        return n->left && declared_at(s, n->left->text) ? *declared_at(s, n->left->text)
                                                        : (mention){0};
    folded *target = find_binding(e, n);
    if (target)
        return binding_meaning(e, n->text, target);
    if (n->kind == NODE_MEMBER || n->kind == NODE_METHOD)
        return n->kind == NODE_MEMBER ? field_meaning(e, n) : (mention){0};
    const mention *function = table_get(&s->functions, n->text);
    return function ? *function : outer_meaning(e, n);
}

static bool is_use(const node *n)
{
    return n->kind == NODE_NAME || n->kind == NODE_LOCAL || n->kind == NODE_CALL ||
           n->kind == NODE_MEMBER || n->kind == NODE_METHOD;
}

static void add_node(survey *s, node *n)
{
    if (n)
        PUSH(s->evaluator->scratch, s->nodes, n);
}

static void note_code(survey *s, span code)
{
    evaluator *e = s->evaluator;
    s->nodes.count = 0;
    add_node(s, code.start < code.end ? parse_outline(e->scratch, s->file->syntax, code) : NULL);
    for (size_t i = 0; i < s->nodes.count; i++) {
        node *n = s->nodes.items[i];
        add_node(s, n->kind == NODE_LOCAL ? NULL : n->left);
        add_node(s, n->right);
        add_node(s, n->next);
        if (n->kind == NODE_LET && n->text.size > 0)
            declare(s, n->text,
                    declared_name(EXLIT_MENTION_CONSTANT, n->text,
                                  add_declaration(e, NULL, span_of(s, n->text), NULL)));
    }
    EACH (node *const, n, s->nodes)
        if (is_use(*n) && !declared_at(s, (*n)->text))
            mention_name(e, span_of(s, (*n)->text), meaning_of(s, *n));
}

/* Takes the code between two bindings a function at a time, so that an open bracket ends there. */
static void note_items(survey *s, span code)
{
    const ori_module *m = s->file->syntax;
    for (; s->next_function < m->functions.count && m->functions.items[s->next_function] < code.end;
         s->next_function++) {
        uint32_t start = m->functions.items[s->next_function];
        note_code(s, (span){code.start, start});
        code.start = start > code.start ? start : code.start;
    }
    note_code(s, code);
}

static void note_code_of_module(survey *s)
{
    uint32_t at = 0;
    EACH (const binding, b, s->file->syntax->bindings) {
        if (b->kind == BINDING_FIELD || b->start < at)
            continue;
        note_items(s, (span){at, b->start});
        at = b->value->kind == NODE_ERROR ? b->name_span.end : b->value->span.start;
        note_code(s, (span){at, b->end});
        at = b->end > at ? b->end : at;
    }
    note_items(s, (span){at, (uint32_t)s->file->source->text.size});
}

static void list_builtins(evaluator *e)
{
    for (const builtin *b = common_builtins; b->names; b++) {
        slice name = {b->names, strcspn(b->names, " ")};
        list_name(e, (mention){EXLIT_MENTION_FUNCTION, .name = name,
                               .value = builtin_summary(e, name, b)});
    }
}

void note_module(evaluator *e)
{
    survey s = {.evaluator = e, .file = ori_of(e)->main};
    if (s.file->source != inspection_of(e)->source)
        return;
    /* A module that only the inspection reads may bring a unit file, which reports to the program.
     */
    size_t reported = e->program->sink.all.count;
    aside a;
    list_passed_items(e->scratch, s.file->syntax);
    activate(e, s.file, 0);
    begin_aside(e, &a, (span){0, (uint32_t)s.file->source->text.size});
    note_literals(&s);
    note_bindings(&s);
    note_imports(&s);
    note_functions(&s);
    note_code_of_module(&s);
    list_builtins(e);
    list_units(e);
    end_aside(e, &a);
    e->program->sink.all.count = reported;
}

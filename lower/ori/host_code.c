/* Finding the passages of the host's code that may hold a quantity. A source with none pays
 * nothing. */
#include "lower/ori/host_code.h"
#include "lower/ori/const_call.h"
#include "lower/ori/constants.h"
#include "lower/ori/exactness.h"
#include "lower/ori/fragments.h"
#include "lower/ori/type.h"

typedef struct cutter {
    evaluator *e;
    ori_file *file;
    bool takes_all; /* a name may bring a quantity anywhere */
    size_t next_literal, next_function;
    host_code found;
    bool is_initial[256]; /* of a binding's name */
} cutter;

bool is_settled(const folded *f)
{
    value first = sample_of(f->value);
    return binding_of(f)->kind == BINDING_CONSTANT && f->state == DONE &&
           (first.kind == VALUE_ERROR ||
            (is_known(first) && first.kind != VALUE_RECORD && !is_never_emitted(f->value)));
}

bool is_rewritten(const folded *f)
{
    bool is_empty = f->value.kind == VALUE_LIST && f->value.count == 0;
    return is_settled(f) && (f->value.kind == VALUE_ERROR ||
                             (f->is_beyond_host && (!is_empty || stored_type(f->made.storage))));
}

/* A glance at the words, which costs far less than an outline. Only `lower` needs them all. */
static bool may_name_binding(const cutter *c, slice code)
{
    if (c->e->program->goal == EXLIT_GOAL_LOWER ||
        (c->file->syntax->imports.count > 0 && memchr(code.start, '$', code.size)))
        return true;
    for (size_t at = 0; at < code.size; at++) {
        if (!c->is_initial[(unsigned char)code.start[at]] || is_word(slice_at(code, at - 1)))
            continue;
        size_t end = at;
        while (is_word(slice_at(code, end)))
            end++;
        if (slice_at(code, end) >= 0x80 || table_get(&c->file->by_name, slice_range(code, at, end)))
            return true;
    }
    return false;
}

static bool may_hold_quantity(cutter *c, span code)
{
    const lexer *l = &c->file->syntax->lexer;
    while (c->next_literal < l->literals.count &&
           (l->literals.items[c->next_literal].span.end <= code.start ||
            l->literals.items[c->next_literal].kind != TOKEN_QUANTITY))
        c->next_literal++;
    return (c->next_literal < l->literals.count &&
            l->literals.items[c->next_literal].span.start < code.end) ||
           (c->takes_all && may_name_binding(c, spanned(l->text, code)));
}

/* As the `;` and the line end between two constants are. */
static bool is_trivial(slice code)
{
    for (size_t i = 0; i < code.size; i++)
        if (code.start[i] != ';' && !is_blank(code.start[i]) && !is_line_end(code.start[i]))
            return slice_trim(code).size <= 1;
    return true;
}

static void take_passage(cutter *c, span code, folded *function)
{
    if (code.end <= code.start || !may_hold_quantity(c, code) ||
        (!function && is_trivial(spanned(c->file->source->text, code))))
        return;
    passage p = {code, parse_outline(c->e->scratch, c->file->syntax, code), function,
                 c->found.fragments.count, 0};
    if (p.outline)
        fold_fragments(c->e, p.outline, &c->found);
    p.fragment_count = c->found.fragments.count - p.first_fragment;
    PUSH(c->e->scratch, c->found.passages, p);
}

/* Takes the code between two bindings, a function at a time. */
static void take_items(cutter *c, span code)
{
    const ori_module *m = c->file->syntax;
    for (; c->next_function < m->functions.count && m->functions.items[c->next_function] < code.end;
         c->next_function++) {
        uint32_t start = m->functions.items[c->next_function];
        take_passage(c, (span){code.start, start}, NULL);
        code.start = start > code.start ? start : code.start;
    }
    take_passage(c, code, NULL);
}

/* Returns where the binding ends. `limit` is the start of the next. */
static uint32_t take_binding(cutter *c, folded *f, uint32_t limit)
{
    const binding *b = binding_of(f);
    span code = {b->value->span.start, b->end};
    if (b->kind == BINDING_FUNCTION) {
        const function_syntax *syntax =
            may_hold_quantity(c, (span){code.start, limit}) ? syntax_of_function(c->e, f) : NULL;
        code.end = syntax && syntax->end <= limit ? syntax->end : code.start;
        take_passage(c, code, f);
    } else if (c->e->program->goal == EXLIT_GOAL_LOWER ? !is_settled(f) || !f->is_beyond_host
                                                       : !is_settled(f) && f->presence != ABSENT) {
        take_passage(c, code, NULL);
    }
    return code.end;
}

/* Only `lower` reads other modules to learn whether their constants are quantities, and only it
 * may remove a const function, so it must see every use of one. */
static bool names_quantities(evaluator *e, ori_file *f)
{
    bool is_lowering = e->program->goal == EXLIT_GOAL_LOWER;
    for (size_t i = 0; i < f->syntax->bindings.count; i++) {
        folded *b = &f->folded[i];
        if (b->is_beyond_host || (is_lowering && binding_of(b)->kind == BINDING_FUNCTION))
            return true;
    }
    return is_lowering && f->syntax->imports.count > 0;
}

host_code fold_host_code(evaluator *e)
{
    ori_file *f = ori_of(e)->main;
    const ori_module *m = f->syntax;
    cutter c = {.e = e, .file = f, .takes_all = names_quantities(e, f)};
    uint32_t size = (uint32_t)f->source->text.size;
    uint32_t at = 0;
    if (m->lexer.is_damaged || !(c.takes_all || may_hold_quantity(&c, (span){0, size})))
        return c.found;
    for (size_t i = 0; c.takes_all && i < m->bindings.count; i++)
        c.is_initial[slice_at(m->bindings.items[i].name, 0)] = true;
    list_passed_items(e->scratch, f->syntax);
    for (size_t i = 0; i < m->bindings.count; i++) {
        const binding *b = &m->bindings.items[i];
        if (b->kind == BINDING_FIELD || b->start < at)
            continue;
        take_items(&c, (span){at, b->start});
        at = take_binding(&c, &f->folded[i], i + 1 < m->bindings.count ? b[1].start : size);
    }
    take_items(&c, (span){at, size});
    return c.found;
}

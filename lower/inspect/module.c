/* What an ori source declares and mentions. Values come from the folded module, and uses from its
 * tokens. Outside a constant a name counts only with its `$`, or where it is called. */
#include "lower/inspect/module.h"

#include "frontend/ori/literal.h"
#include "lower/inspect/describe.h"
#include "lower/inspect/outline.h"
#include "lower/inspect/statement.h"
#include "lower/inspect/vocabulary.h"
#include "lower/ori/standalone.h"
#include "support/unicode.h"

/* What a `let` in a block binds, and what that hides until the block ends. */
typedef struct local {
    slice name;
    uint32_t depth;
    mention *hidden; /* or NULL */
} local;

typedef struct survey {
    evaluator *evaluator;
    table meanings; /* a name without `$` to its mention */
    table places;   /* the start of a declared name to its mention, of twins too */
    VECTOR(local) locals;
    VECTOR(const word *) unbound; /* a `let`'s names, which hold from the end of its statement */
    bool takes_bare_names;
} survey;

static mention *new_meaning(survey *s, exlit_mention_kind kind, slice name, declaration *d)
{
    arena *a = s->evaluator->scratch;
    mention *m = NEW_ARRAY(a, mention, 1);
    *m = declared_name(kind, name, d);
    table_set(&s->places, a, (slice){(const char *)&d->span.end, sizeof d->span.end}, m);
    return m;
}

/* Of two under different conditions, the one with a value stands. */
static void declare(survey *s, slice bare, mention *m)
{
    const mention *earlier = table_get(&s->meanings, bare);
    if (!earlier || (!earlier->value && m->value))
        table_set(&s->meanings, s->evaluator->scratch, bare, m);
}

/* ---- Declarations and literals ---- */

static slice with_sigil(evaluator *e, slice name)
{
    return slice_of(arena_format(arena_of(e), "$%.*s", (int)name.size, name.start));
}

static void note_constants(survey *s)
{
    evaluator *e = s->evaluator;
    const ori_file *file = ori_of(e)->main;
    EACH (const binding, b, file->syntax->bindings) {
        const folded *result = &file->folded[b - file->syntax->bindings.items];
        if (b->kind != BINDING_CONSTANT)
            continue;
        declaration *d = add_declaration(e, NULL, b->name_span, exact_text(e, result->value));
        declare_constant(e, d, result->value, result->made.storage);
        mention m = *new_meaning(s, EXLIT_MENTION_CONSTANT, with_sigil(e, b->name), d);
        declare(s, b->name, arena_copy(e->scratch, &m, sizeof m));
        m.kind = EXLIT_MENTION_STATEMENT;
        m.span = (span){b->name_span.start, b->end};
        if (m.value)
            add_mention(e, m);
    }
}

static void note_literals(evaluator *e)
{
    const ori_file *file = ori_of(e)->main;
    EACH (const ori_literal, literal, file->syntax->lexer.literals) {
        bool has_storage = literal->binding != NO_BINDING &&
                           stored_type(file->folded[literal->binding].made.storage);
        mention_literal(e, literal->span, evaluate_recorded(e, literal), !has_storage);
    }
}

/* From a function's first word up to its body. */
static span signature_of(const word *first)
{
    enum { MOST_WORDS = 200 };
    const word *last = first;
    while (last - first < MOST_WORDS && last[1].kind != TOKEN_END &&
           (last[1].depth > 0 || !slice_is_among(last[1].text, "= ;")))
        last++;
    return span_between(first->span, last->span);
}

/* function = "@" name ( "(" | "<" ) | "$" name "(", at the start of an item */
static void note_function(survey *s, const word *w)
{
    evaluator *e = s->evaluator;
    const word *first = w - word_is(w - 1, "@");
    bool starts_item = first->starts_line || first[-1].kind == TOKEN_END ||
                       slice_is_among(first[-1].text, "pub ;");
    if (w->depth > 0 || !is_name_word(w) || !starts_item || word_is(first - 1, "=") ||
        (first == w && w->kind != TOKEN_SIGIL_NAME) || !slice_is_among(w[1].text, "( < tests"))
        return;
    declaration *d = add_declaration(e, NULL, w->span, one_line_of(e, signature_of(first)));
    declare(s, without_sigil(w), new_meaning(s, EXLIT_MENTION_FUNCTION, w->text, d));
}

/* ---- Uses ---- */

static void note_unit(evaluator *e, slice name)
{
    uint32_t start = (uint32_t)(name.start - e->sink->source->text.start);
    need_catalogue(e);
    mention_name(e, (span){start, start + (uint32_t)name.size},
                 unit_meaning(e, name, find_unit(e->scope, e->math, name)));
}

static void note_units_of(evaluator *e, slice literal)
{
    quantity_syntax q = {0};
    split_quantity(literal, 0, NULL, &q);
    for (size_t at = 0, end; !q.is_money && at < q.unit.size; at = end) {
        end = unit_name_end(q.unit, at);
        if (end > at)
            note_unit(e, slice_range(q.unit, at, end));
        else
            end += character_at(q.unit, at).size;
    }
}

/* Whether it stands in the brackets of `u16<km/h>`. */
static bool is_in_storage(const word *w)
{
    enum { MOST_WORDS = 16 };
    for (int i = 0; i < MOST_WORDS && w->kind != TOKEN_END; i++, w--) {
        if (word_is(w, "<"))
            return storage_named(w[-1].text) != EXLIT_STORAGE_NONE;
        if (w->kind != TOKEN_NAME && w->kind != TOKEN_NUMBER && !slice_is_among(w->text, "/ * ^ -"))
            break;
    }
    return false;
}

/* What no declaration of the module explains: a built-in function, or a unit file's name. */
static mention outer_meaning(evaluator *e, const word *w)
{
    bool is_call = word_is(w + 1, "(");
    const builtin *b = is_call ? find_builtin(common_builtins, w->text) : NULL;
    if (b)
        return (mention){EXLIT_MENTION_FUNCTION, .name = w->text,
                         .value = builtin_summary(e, w->text, b)};
    mention m = is_call ? unit_meaning(e, w->text, find_unit(e->scope, e->math, w->text))
                        : calc_dimension_name(e, w->text);
    return m.declaration && (is_call || word_is(w - 1, ":")) ? m : (mention){0};
}

static void note_name(survey *s, const word *w)
{
    evaluator *e = s->evaluator;
    const mention *m =
        table_get(&s->places, (slice){(const char *)&w->span.end, sizeof w->span.end});
    bool is_use = w->kind == TOKEN_SIGIL_NAME ||
                  (word_is(w - 1, "@")
                       ? w->depth == 0
                       : word_is(w + 1, "(") || (s->takes_bare_names && !word_is(w + 1, ":")));
    if (!m && w->kind == TOKEN_NAME && is_in_storage(w)) {
        note_unit(e, w->text);
    } else if (m || !word_is(w - 1, ".")) {
        m = m || !is_use ? m : table_get(&s->meanings, without_sigil(w));
        mention_name(e, w->span, m ? *m : outer_meaning(e, w));
    }
}

/* ---- Blocks ---- */

/* Takes the pattern after a `let`, and returns its last word. */
static const word *take_pattern(survey *s, const word *let)
{
    const word *w = let + 1;
    for (; w->kind != TOKEN_END && !word_is(w, "let") &&
           (w->depth > let->depth || (w->depth == let->depth && !slice_is_among(w->text, "= : ;")));
         w++)
        if (is_name_word(w))
            PUSH(s->evaluator->scratch, s->unbound, w);
    return w - 1;
}

static void bind_locals(survey *s, uint32_t depth)
{
    evaluator *e = s->evaluator;
    EACH (const word *const, each, s->unbound) {
        slice name = without_sigil(*each);
        PUSH(e->scratch, s->locals, (local){name, depth, table_get(&s->meanings, name)});
        declaration *d = add_declaration(e, NULL, (*each)->span, NULL);
        table_set(&s->meanings, e->scratch, name,
                  new_meaning(s, EXLIT_MENTION_CONSTANT, (*each)->text, d));
    }
    s->unbound.count = 0;
}

static void leave_blocks(survey *s, uint32_t depth)
{
    while (s->locals.count > 0 && s->locals.items[s->locals.count - 1].depth > depth) {
        local left = s->locals.items[--s->locals.count];
        table_set(&s->meanings, s->evaluator->scratch, left.name, left.hidden);
    }
}

static void note_words(survey *s, const word *first)
{
    uint32_t let_depth = 0;
    for (const word *w = first; w->kind != TOKEN_END; w++) {
        bool ends_let = word_is(w, ";") || (w->starts_line && !word_is(w - 1, "="));
        if (w->depth < let_depth || word_is(w, "let") || (w->depth == let_depth && ends_let))
            bind_locals(s, let_depth);
        leave_blocks(s, w->depth);
        /* In a constant a name needs no `$`, until something that binds names of its own. */
        if (slice_is_among(w->text, "let @ -> for match type use impl trait"))
            s->takes_bare_names = word_is(w, "let") && w->depth == 0;
        if (w->depth > 0 && word_is(w, "let")) {
            let_depth = w->depth;
            w = take_pattern(s, w);
        } else if (is_name_word(w)) {
            note_name(s, w);
        } else if (w->kind == TOKEN_QUANTITY) {
            note_units_of(s->evaluator, w->text);
        }
    }
}

static void list_names(survey *s)
{
    evaluator *e = s->evaluator;
    EACH (const table_entry, entry, s->meanings.entries)
        list_name(e, *(const mention *)entry->value);
    for (const builtin *b = common_builtins; b->names; b++) {
        slice name = {b->names, strcspn(b->names, " ")};
        list_name(e, (mention){EXLIT_MENTION_FUNCTION, .name = name,
                               .value = builtin_summary(e, name, b)});
    }
}

void note_module(evaluator *e)
{
    if (e->sink->source != inspection_of(e)->source)
        return;
    aside a;
    begin_aside(e, &a, (span){0, (uint32_t)e->sink->source->text.size});
    survey s = {.evaluator = e};
    const word *first = outline_of(e, ori_of(e)->main->syntax->lexer.words);
    note_constants(&s);
    note_literals(e);
    for (const word *w = first; w->kind != TOKEN_END; w++)
        note_function(&s, w);
    list_names(&s);
    note_words(&s, first);
    end_aside(e, &a);
    count_tallies(e);
}

/* Lexing all of an ori source, into its templates too, and following its brackets. */
#include "lower/inspect/outline.h"

typedef struct outliner {
    arena *arena;
    lexer lexer;
    VECTOR(word) words;
    VECTOR(bool) brackets; /* those that are open; true for a template's interpolation */
} outliner;

static void take_template(outliner *o)
{
    if (take_template_text(&o->lexer) == TEMPLATE_INTERPOLATES)
        PUSH(o->arena, o->brackets, true);
}

/* An item at the start of a line ends what a half-typed one left open. */
static bool starts_item(const lexer *l, token t)
{
    return t.starts_line && is_line_end(slice_at(l->text, (size_t)t.span.start - 1)) &&
           slice_is_among(spanned(l->text, t.span), "@ pub type use impl trait");
}

static void take_word(outliner *o, token t)
{
    lexer *l = &o->lexer;
    if (starts_item(l, t))
        o->brackets.count = 0;
    bool interpolates = o->brackets.count > 0 && o->brackets.items[o->brackets.count - 1];
    bool closes = t.kind == TOKEN_CLOSE || (interpolates && token_is(l, t, ":") && take_format(l));
    o->brackets.count -= closes && o->brackets.count > 0;
    PUSH(o->arena, o->words,
         (word){spanned(l->text, t.span), t.span, t.kind, (uint32_t)o->brackets.count,
                t.starts_line});
    if (t.kind == TOKEN_OPEN)
        PUSH(o->arena, o->brackets, false);
    if (t.kind == TOKEN_BACKTICK || (closes && interpolates))
        take_template(o);
}

static void add_margin(outliner *o)
{
    for (int i = 0; i < 2; i++)
        PUSH(o->arena, o->words, (word){.text = slice_of(""), .kind = TOKEN_END});
}

const word *outline_of(evaluator *e, const vocabulary *words)
{
    sink unheard = {.arena = e->scratch, .source = e->sink->source};
    outliner o = {.arena = e->scratch,
                  .lexer = {.text = e->sink->source->text,
                            .sink = &unheard,
                            .words = words,
                            .seen = UINT32_MAX,
                            .binding = NO_BINDING}};
    add_margin(&o);
    for (token t; (t = next_token(&o.lexer)).kind != TOKEN_END;)
        take_word(&o, t);
    add_margin(&o);
    return o.words.items + 2;
}

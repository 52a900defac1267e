/* An ori source as a flat list of tokens: a use in a function's body has no tree to be found in. */
#ifndef LOWER_INSPECT_OUTLINE_H
#define LOWER_INSPECT_OUTLINE_H

#include "frontend/ori/lexer.h"
#include "lower/value/evaluator.h"

typedef struct word {
    slice text;
    span span;
    token_kind kind;
    uint32_t depth; /* of the brackets around it; a bracket has the depth outside itself */
    bool starts_line;
} word;

/* In the scratch arena. Two words of TOKEN_END stand before the first, and two after the last. A
 * template gives the tokens of its interpolations. */
const word *outline_of(evaluator *e, const vocabulary *words);

static inline bool word_is(const word *w, const char *text)
{
    return slice_is(w->text, text);
}

static inline bool is_name_word(const word *w)
{
    return w->kind == TOKEN_NAME || w->kind == TOKEN_SIGIL_NAME;
}

static inline slice without_sigil(const word *w)
{
    return slice_from(w->text, w->kind == TOKEN_SIGIL_NAME);
}

#endif

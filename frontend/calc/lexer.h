/* The calc dialect's tokens. Nothing is reported here, since any line may turn out to be prose. */
#ifndef FRONTEND_CALC_LEXER_H
#define FRONTEND_CALC_LEXER_H

#include "frontend/tree.h"

typedef enum calc_token_kind {
    CALC_END,
    CALC_NUMBER,
    CALC_WORD,
    CALC_SYMBOL,      /* `text` is the ASCII spelling: `*` for `×` */
    CALC_SUPERSCRIPT, /* ⁻² */
    CALC_STRING,      /* only in a decorator or a declaration */
    CALC_STRAY
} calc_token_kind;

typedef struct calc_token {
    calc_token_kind kind;
    bool is_spaced; /* a blank comes before it */
    bool is_keyword;
    span span;
    slice text;
} calc_token;

typedef VECTOR(calc_token) calc_tokens;

/* Appends to a statement's tokens those from an offset to a `;` or to the end of the line, less its
 * comment, and returns where it stopped. The vocabulary, which may be NULL, divides `1h30min`. */
uint32_t lex_calc_line(arena *a, slice text, uint32_t start, const vocabulary *words,
                       calc_tokens *tokens);

#endif

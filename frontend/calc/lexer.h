/* The calc dialect's tokens. Nothing is reported here, since any line may turn out to be prose. */
#ifndef FRONTEND_CALC_LEXER_H
#define FRONTEND_CALC_LEXER_H

#include "support/source.h"

typedef enum calc_token_kind {
    CALC_END,
    CALC_NUMBER,
    CALC_WORD,
    CALC_SYMBOL,      /* `text` is the ASCII spelling: `*` for `×` */
    CALC_SUPERSCRIPT, /* ⁻² */
    CALC_STRING,      /* only in a decorator */
    CALC_STRAY
} calc_token_kind;

typedef struct calc_token {
    calc_token_kind kind;
    bool is_spaced; /* a blank comes before it */
    span span;
    slice text;
} calc_token;

typedef VECTOR(calc_token) calc_tokens;

/* Appends the tokens of the line that starts at an offset, less its comment. Returns its end. */
uint32_t lex_calc_line(arena *a, slice text, uint32_t start, calc_tokens *tokens);

#endif

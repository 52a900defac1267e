/* Ori's tokens. Lexing a literal checks and records it, once, however often it is lexed. */
#ifndef FRONTEND_ORI_LEXER_H
#define FRONTEND_ORI_LEXER_H

#include "diagnostics/sink.h"
#include "frontend/tree.h"

typedef enum token_kind {
    TOKEN_END,
    TOKEN_ERROR, /* already reported */
    TOKEN_STRAY, /* a character that starts no token: an error only inside a constant */
    TOKEN_NAME,
    TOKEN_SIGIL_NAME,
    TOKEN_NUMBER,
    TOKEN_DURATION,
    TOKEN_SIZE,
    TOKEN_QUANTITY, /* a `#` literal, or money */
    TOKEN_STRING,
    TOKEN_CHAR,
    TOKEN_BACKTICK, /* whoever takes it reads the template, with the functions below */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_PUNCTUATION
} token_kind;

typedef struct token {
    token_kind kind;
    bool starts_line;
    span span;
    int64_t value; /* of a duration or a size */
} token;

enum { NO_BINDING = -1 };

typedef struct ori_literal {
    token_kind kind;
    int32_t binding; /* the index of the one whose initialiser holds it */
    span span;       /* of a quantity, with its unary minus */
    int64_t value;
} ori_literal;

/* Hears of each comment that starts with `exlit:`, once, before what follows it is lexed. */
typedef struct directive_reader {
    void (*read)(void *user, span comment);
    void *user;
} directive_reader;

typedef struct lexer {
    slice text;
    uint32_t at;
    uint32_t seen; /* tokens before this offset are reported and recorded */
    sink *sink;
    const vocabulary *words;
    bool records_bare_literals; /* quantities are always recorded */
    bool is_damaged;            /* an unterminated token may have swallowed brackets */
    int32_t binding;
    span last_comment;
    directive_reader directives; /* its function may be NULL */
    uint32_t directives_end;     /* of the last one heard of */
    VECTOR(ori_literal) literals;
} lexer;

token next_token(lexer *l);

/* Notes a comment that has been passed. */
void pass_comment(lexer *l, span comment);

static inline bool token_is(const lexer *l, token t, const char *text)
{
    return slice_is(spanned(l->text, t.span), text);
}

/* The end of the last token before an offset that is outside strings and comments; or 0. */
uint32_t previous_token_end(const lexer *l, uint32_t offset);

/* Whether an operand ends just before an offset, so that a `-` there subtracts. */
bool follows_operand(const lexer *l, uint32_t offset);

/* Reports an invalid byte in the text from l->at up to an offset, and moves there. */
bool pass_text(lexer *l, uint32_t end);

typedef enum template_stop {
    TEMPLATE_ENDS,
    TEMPLATE_INTERPOLATES,
    TEMPLATE_UNTERMINATED
} template_stop;

/* Takes a template's text, through its closing backtick or the `{` of an interpolation. */
template_stop take_template_text(lexer *l);

/* After the `:` of an interpolation, takes its format through the `}`, if one is there. */
bool take_format(lexer *l);

/* Takes the rest of a template, checking the literals in it. Returns false after an error. */
bool skip_template(lexer *l, token backtick, int depth);

#endif

/* The statements of a calc source. They are read one at a time, since what a line declares
 * decides how the next one parses. */
#ifndef FRONTEND_CALC_STATEMENT_H
#define FRONTEND_CALC_STATEMENT_H

#include "diagnostics/sink.h"
#include "frontend/calc/lexer.h"

typedef enum statement_kind {
    STATEMENT_EMPTY,
    STATEMENT_PROSE,
    STATEMENT_EXPRESSION,
    STATEMENT_DEFINITION,
    STATEMENT_ASSERTION,
    STATEMENT_UNIT,
    STATEMENT_DIMENSION,
    STATEMENT_FUNCTION,
    STATEMENT_STRUCT,
    STATEMENT_BASE,
    STATEMENT_USE
} statement_kind;

/* The prefixes that a name takes: `kilo` is long and `k` short. */
enum { TAKES_LONG = 1, TAKES_SHORT = 2 };

typedef struct alias_syntax {
    slice name;
    span span;
    unsigned takes;
} alias_syntax;

typedef struct decorators {
    bool metric_prefixes, binary_prefixes, abbreviation;
    VECTOR(alias_syntax) aliases;
    slice description;
    /* Only the catalogue has these. */
    bool large_prefixes, us_customary, non_metric, interval, constant;
    node *offset, *minor_unit;
} decorators;

typedef struct statement {
    statement_kind kind;
    bool has_failed; /* its syntax error is reported */
    bool is_public;
    bool is_continuation; /* a comment, or a line that was meant to go on with a definition */
    span span;            /* without decorators or comment */
    slice name;
    span name_span;
    decorators decorators;
    node *type;        /* the dimension after `:`, or a function's after `->` */
    node *value;       /* of a dimension or an assertion, a list */
    node *parameters;  /* names, each with its dimension at `right` */
    node *generics;    /* names */
    node *locals;      /* of `where`: like parameters, each with its value at `left` */
    span directive;    /* of a comment on a line of its own, from its `exlit:` on */
    const char *needs; /* a feature that exlit lacks; then only the name has been read */
    const calc_token *tokens;
} statement;

typedef struct calc_reader {
    sink *sink;
    const vocabulary *words;
    uint32_t at;
    bool takes_prose;   /* a line that is not code is told apart from a wrong expression */
    bool refuses_prose; /* and is an error all the same */
    bool is_builtin, is_numbat, makes_constants;
    /* What the statements so far have brought about. */
    bool is_css, has_dates, has_bit_operators;
    bool follows_definition, follows_gap; /* the gap is an empty line since that definition */
    uint32_t comment_end;                 /* of another language's block comment */
} calc_reader;

/* Reads a statement into `scratch` or, for a function, whose body is needed later, into
 * `lasting`. Returns false at the end of the source. */
bool next_statement(calc_reader *r, arena *scratch, arena *lasting, statement *s);

/* Tells of a line that turned out to be prose, if it looks like code or the reader refuses it. */
void check_prose(calc_reader *r, arena *scratch, const statement *s);

/* Whether a word of `max_size` or `maxSize`, in any case, is in a list. */
bool has_word_among(slice name, const char *words);

/* Reports a line that looks like code and does nothing. */
diagnostic *report_idle_line(const calc_reader *r, span where, const char *message);

#endif

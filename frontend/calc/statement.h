/* The statements of a calc source. They are read one at a time, since what a line declares
 * decides how the next one parses. */
#ifndef FRONTEND_CALC_STATEMENT_H
#define FRONTEND_CALC_STATEMENT_H

#include "diagnostics/sink.h"
#include "frontend/tree.h"

typedef enum statement_kind {
    STATEMENT_EMPTY,
    STATEMENT_PROSE,
    STATEMENT_EXPRESSION,
    STATEMENT_DEFINITION,
    STATEMENT_ASSERTION,
    STATEMENT_UNIT,
    STATEMENT_DIMENSION,
    STATEMENT_FUNCTION,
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
    bool large_prefixes, us_customary, non_metric;
    node *offset, *minor_unit;
} decorators;

typedef struct statement {
    statement_kind kind;
    bool has_failed; /* its syntax error is reported */
    bool is_public;
    span span; /* without decorators or comment */
    slice name;
    span name_span;
    decorators decorators;
    node *type;       /* the dimension after `:`, or a function's after `->` */
    node *value;      /* of a dimension or an assertion, a list */
    node *parameters; /* names, each with its dimension at `right` */
} statement;

typedef struct calc_reader {
    sink *sink;
    const vocabulary *words;
    uint32_t at;
    bool takes_prose;
    bool is_builtin;
    /* What the statements so far have brought about. */
    bool is_css, has_dates;
} calc_reader;

/* Reads a statement into `scratch` or, for a function, whose body is needed later, into
 * `lasting`. Returns false at the end of the source. */
bool next_statement(calc_reader *r, arena *scratch, arena *lasting, statement *s);

/* Warns of a line of prose that holds `=`. */
void check_prose(sink *s, span line);

#endif

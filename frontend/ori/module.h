/* What exlit reads of an Ori source: its constants, and the literals of everything else. */
#ifndef FRONTEND_ORI_MODULE_H
#define FRONTEND_ORI_MODULE_H

#include "frontend/ori/skim.h"

typedef enum binding_kind {
    BINDING_CONSTANT,
    BINDING_FIELD,     /* of an @schema; it may have no value */
    BINDING_EXPRESSION /* one that stands alone, for `eval` */
} binding_kind;

typedef struct binding {
    binding_kind kind;
    bool is_public;
    bool is_conditional; /* under #cfg or #target, so the host decides whether it exists */
    bool has_quantity;   /* a quantity's literal is in its value */
    slice name;
    span name_span;
    node *type; /* a name, a list of one, a call of `unit`, or NODE_HOST; or NULL */
    node *value;
    uint32_t end;                  /* of its last token */
    uint32_t first_use, use_count; /* its part of the module's `uses` */
} binding;

typedef struct ori_module {
    lexer lexer;
    VECTOR(binding) bindings;
    VECTOR(node *) uses;   /* the names and calls in values */
    VECTOR(span) declared; /* the names of functions, types and imports */
    bool has_imports;
    span unclosed_item; /* the start of an item whose brackets never close; or empty */
} ori_module;

typedef struct ori_options {
    const vocabulary *words;
    skim_path path;
    bool records_bare_literals;
    bool takes_expressions;
} ori_options;

/* Reads the sink's source. The tree goes into the arena. */
ori_module *parse_ori(arena *a, sink *s, ori_options options);

#endif

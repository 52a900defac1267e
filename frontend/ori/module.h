/* What exlit reads of an Ori source: its constants, and the literals of everything else. */
#ifndef FRONTEND_ORI_MODULE_H
#define FRONTEND_ORI_MODULE_H

#include "frontend/ori/skim.h"

/* One argument of `#target(…)` or `#cfg(…)`. An item exists where all of its conditions hold. */
typedef struct condition {
    bool is_target;
    slice key;    /* `os`, `not_feature`, `debug`; empty where exlit cannot read the attribute */
    node *values; /* strings */
    const struct condition *next;
} condition;

/* The constants that say what is being built. */
#define BUILD_NAMES "target_os target_arch target_family debug release"

typedef enum binding_kind {
    BINDING_CONSTANT,
    BINDING_FUNCTION,  /* a const function, which is parsed when it is first called */
    BINDING_FIELD,     /* of an @schema; it may have no value */
    BINDING_EXPRESSION /* one that stands alone, for `eval` */
} binding_kind;

typedef struct binding {
    binding_kind kind;
    bool is_public, has_let;
    const condition *conditions;
    slice name;
    span name_span;
    node *type;  /* a name, a storage, a list of one, a call of `unit`, or NODE_HOST; or NULL */
    node *value; /* of a function, NODE_HOST at the start of its parameters */
    uint32_t start, end;           /* of its tokens; a function without `let` ends at its name */
    uint32_t first_use, use_count; /* its part of the module's `uses` */
    uint32_t slot_count;           /* for its locals */
} binding;

/* One name that `use "./path"` brings in. */
typedef struct import {
    slice path;
    slice name; /* in that module; empty for `as alias`, which names the module itself */
    slice alias;
    bool is_public, may_be_private;
    const condition *conditions;
} import;

/* A run of items that the skimmer has passed, with what the parser knew at its start. */
typedef struct passed_run {
    span text, last_comment;
    const condition *conditions; /* on its first item */
} passed_run;

typedef struct ori_module {
    lexer lexer;
    skim_path path;
    VECTOR(binding) bindings;
    VECTOR(node *) uses;        /* the names in values */
    VECTOR(span) declared;      /* the names of types and imports */
    VECTOR(uint32_t) functions; /* where each `@` item starts */
    VECTOR(passed_run) passed;  /* what those two lack until list_passed_items */
    VECTOR(import) imports;
    bool has_imports;            /* of any kind */
    const condition *conditions; /* on the whole file */
    span unclosed_item;          /* the start of an item whose brackets never close; or empty */
} ori_module;

typedef struct ori_options {
    const vocabulary *words;
    directive_reader directives;
    skim_path path;
    bool records_bare_literals;
    bool takes_expressions;
} ori_options;

/* Reads the sink's source. The tree goes into the arena. */
ori_module *parse_ori(arena *a, sink *s, ori_options options);

/* Completes `declared` and `functions`. Most sources never need them, so parse_ori does not. */
void list_passed_items(arena *a, ori_module *m);

/* The name of the function whose `@` is at an offset. */
slice function_name_at(const ori_module *m, uint32_t offset);

typedef struct function_syntax {
    node *parameters; /* NODE_NAMED, each with its type at `left` and any default at `right` */
    node *result_type, *body;
    uint32_t slot_count; /* the parameters take the first */
    uint32_t end;
} function_syntax;

/* Returns false for a function that only the host can read. It reports nothing. */
bool parse_const_function(arena *a, const ori_module *m, const binding *b, function_syntax *f);

/* The expressions in any stretch of the host's code, as a NODE_OUTLINE; or NULL where it nests too
 * deeply. It reports nothing. */
node *parse_outline(arena *a, const ori_module *m, span code);

#endif

/* The state of the Ori parser, shared by its parts. */
#ifndef FRONTEND_ORI_PARSER_H
#define FRONTEND_ORI_PARSER_H

#include "frontend/ori/module.h"
#include "support/cpu.h"
#include "support/table.h"

typedef struct local {
    slice name;
    uint32_t slot;
    node *declaration;    /* in an outline */
    struct local *hidden; /* the one of its name that it hides */
    struct local *before; /* in scope */
} local;

typedef struct enclosing_loop {
    node *loop;
    const struct enclosing_loop *outer;
} enclosing_loop;

typedef struct parser {
    arena *arena;
    ori_module *module;
    lexer *lexer;
    sink *sink; /* of syntax errors */
    token token, previous;
    int depth;                   /* of nesting */
    size_t brackets;             /* open in this item */
    bool has_failed;             /* this item's syntax error is reported */
    size_t build_names;          /* how often `$debug` and its kin have been named */
    const condition *conditions; /* on the item that starts at `after_attribute` */
    uint32_t after_attribute;
    bool in_template;
    bool in_match_head, in_guard; /* where `{` starts no struct, and `->` no lambda */
    bool takes_expressions;
    /* Where exlit does not know all of the syntax, what it cannot read is the host's: the whole
     * construct in a tentative parse, and token by token in an outline. */
    bool is_tentative, is_outline;
    table locals; /* by name */
    local *latest_local;
    uint32_t slot_count;
    const enclosing_loop *loops;
    uint32_t last_group; /* where the parentheses that closed last were opened */
} parser;

/* parser.c */

/* A parser for text that has been lexed before, which says nothing of it again. */
parser *new_quiet_parser(arena *a, const ori_module *m, span code);
void start_at(parser *p, uint32_t offset);
token advance(parser *p);
token peek(parser *p);
slice text_of(const parser *p, token t);

static inline bool at(const parser *p, const char *text)
{
    return token_is(p->lexer, p->token, text);
}

static inline bool at_name(const parser *p)
{
    return p->token.kind == TOKEN_NAME || p->token.kind == TOKEN_SIGIL_NAME;
}

/* A node that reaches from a start through the last token taken. */
static inline node *node_since(parser *p, node_kind kind, span start)
{
    return new_node(p->arena, kind, span_between(start, p->previous.span));
}

static inline bool at_call(const parser *p)
{
    return at(p, "(") && !p->token.starts_line;
}

static ALWAYS_INLINE bool accept(parser *p, const char *text)
{
    if (!at(p, text))
        return false;
    advance(p);
    return true;
}

/* Reports the current token, unless the item has already failed. Returns an error node. */
node *expected(parser *p, const char *what);
void expect_token(parser *p, const char *text);
bool expect_close(parser *p, token open);
node *nested(parser *p, node *(*parse)(parser *));

/* Whether the current token starts a module-level item, so that no expression reaches past it. */
bool at_item(parser *p);

/* Takes one token or, from an opening bracket or backtick, all through its end. */
void skip_token(parser *p);

/* Takes the rest of a construct that only the host can read. */
node *skip_for_host(parser *p, span start);

/* Returns NULL, having taken and said nothing, where a construct does not parse. */
node *tentatively(parser *p, node *(*parse)(parser *));

/* locals.c */
node *declare_local(parser *p, token name);
const local *find_local(const parser *p, slice name);
void forget_locals_after(parser *p, const local *kept);

/* Brings back those that were forgotten, up to the latest. */
void restore_locals(parser *p, local *latest);

/* expression.c */
node *parse_expression(parser *p);

/* primary.c */
node *parse_primary(parser *p);
node *new_named(parser *p, token name, node *value);
node *parse_struct(parser *p);
node_list parse_items(parser *p);

/* control.c: returns NULL, and takes nothing, where no block, `match`, loop or jump starts. */
node *parse_control(parser *p);
node *parse_assignment(parser *p, node *target);
bool at_assignment(const parser *p);

/* pattern.c */
node *parse_pattern(parser *p);

/* outline.c */
node_list parse_outline_items(parser *p);

/* module.c */
void declare_name(parser *p, token name);

/* preamble.c */
void parse_use(parser *p, bool is_public, const condition *conditions);
void parse_attribute(parser *p, const condition *earlier);

/* type.c and string.c */
node *parse_type(parser *p);
void skip_type_arguments(parser *p);
node *parse_string(parser *p);
node *parse_char(parser *p);
node *parse_template(parser *p);

#endif

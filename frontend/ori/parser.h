/* The state of the Ori parser, shared by its parts. */
#ifndef FRONTEND_ORI_PARSER_H
#define FRONTEND_ORI_PARSER_H

#include "frontend/ori/module.h"

typedef struct parser {
    arena *arena;
    ori_module *module;
    lexer *lexer;
    token token, previous;
    int depth;       /* of nesting */
    size_t brackets; /* open in this item */
    bool has_failed; /* this item's syntax error is reported */
    bool has_quantity;
    uint32_t after_condition; /* where the item under the last #cfg or #target starts */
    bool in_template;
    bool takes_expressions;
} parser;

token advance(parser *p);
token peek(parser *p);
slice text_of(const parser *p, token t);

static inline bool at(const parser *p, const char *text)
{
    return token_is(p->lexer, p->token, text);
}

bool accept(parser *p, const char *text);

/* Reports the current token, unless the item has already failed. Returns an error node. */
node *expected(parser *p, const char *what);
bool expect_close(parser *p, token open);

/* Whether the current token starts a module-level item, so that no expression reaches past it. */
bool at_item(parser *p);

/* Takes one token or, from an opening bracket or backtick, all through its end. */
void skip_token(parser *p);

/* Takes the rest of a construct that only the host can read. */
node *skip_for_host(parser *p, span start);

node *parse_expression(parser *p);
node *parse_type(parser *p);
node *parse_string(parser *p);
node *parse_template(parser *p);

#endif

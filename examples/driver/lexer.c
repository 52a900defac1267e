/* minori's own lexer and its own style of errors. Only literals go to exlit. */
#include "minori.h"

#include <ctype.h>
#include <exlit/scan.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void report(compiler *c, size_t offset, const char *code, const char *message)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += c->source.text[i] == '\n';
    fprintf(stderr, "%s:%zu: %s: %s\n", c->source.name, line, code, message);
    c->errors += code[0] != 'W';
}

void report_from_exlit(compiler *c, const exlit_diagnostic *d)
{
    report(c, d->span.offset, d->code, d->label ? d->label : d->message);
}

static token_kind refuse_literal(compiler *c, const token *t)
{
    exlit_scan_error error;
    if (exlit_scan_explain(c->source.text + t->offset, t->size, &error))
        report(c, t->offset, error.code, error.label[0] ? error.label : error.message);
    else
        report(c, t->offset, "M001", "this number cannot be read");
    return INVALID;
}

static token_kind lex_number(compiler *c, token *t)
{
    const char *text = c->source.text + t->offset;
    exlit_literal literal;
    exlit_scan_status status = exlit_scan_literal(text, c->source.size - t->offset, &literal);
    t->size = literal.length;
    t->value = literal.value;
    if (status == EXLIT_SCAN_OK)
        return literal.kind == EXLIT_DURATION ? DURATION : SIZE;
    if (status != EXLIT_SCAN_NOT_A_LITERAL || strspn(text, "0123456789") != t->size || t->size > 18)
        return refuse_literal(c, t);
    t->value = strtoll(text, NULL, 10);
    return INTEGER;
}

static const char *skip_space(const char *text)
{
    while (text += strspn(text, " \t\r\n"), strncmp(text, "//", 2) == 0)
        text += strcspn(text, "\n");
    return text;
}

void advance(compiler *c)
{
    token *t = &c->token;
    const char *text = skip_space(c->source.text + t->offset + t->size);
    *t = (token){*text ? SYMBOL : END, (size_t)(text - c->source.text), *text != '\0', 0};
    if (isdigit((unsigned char)*text)) {
        t->kind = lex_number(c, t);
    } else if (isalpha((unsigned char)*text) || *text == '$' || *text == '@') {
        t->kind = NAME;
        while (isalnum((unsigned char)text[t->size]) || text[t->size] == '_')
            t->size++;
    } else if (strncmp(text, "->", 2) == 0) {
        t->size = 2;
    }
}

bool at(const compiler *c, const char *text)
{
    return c->token.size == strlen(text) &&
           memcmp(c->source.text + c->token.offset, text, c->token.size) == 0;
}

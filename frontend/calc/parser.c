/* What the parts of the calc parser share: errors, nesting, and the classes of words. */
#include "frontend/calc/parser.h"

#include "frontend/pasted.h"

diagnostic *calc_fail(calc_parser *p, code c, span where, const char *format, ...)
{
    if (p->has_failed)
        return NULL;
    p->has_failed = true;
    va_list arguments;
    va_start(arguments, format);
    diagnostic *d = vreport(p->sink, c, where, format, arguments);
    va_end(arguments);
    return d;
}

node *error_node(calc_parser *p)
{
    return new_node(p->arena, NODE_ERROR, p->token->span);
}

/* The first `/` of a C comment has been taken for a division. */
static void report_foreign_comment(calc_parser *p)
{
    const calc_token *second = p->token;
    span where = span_between(second[-1].span, second->span);
    diagnostic *d = calc_fail(p, CODE_UNEXPECTED_TOKEN, where, "`%s` does not start a comment here",
                              quote(p->sink, where));
    bool may_divide =
        reads(second, "/") && (second[1].kind == CALC_NUMBER || names_variable(p, second + 1));
    set_help(d, "write `#` for a comment%s",
             may_divide ? ", or `floor(a / b)` for a whole quotient" : "");
    if (!may_divide)
        set_fix(d, where, "#", FIX_GUESS);
}

node *calc_expected(calc_parser *p, const char *what)
{
    const calc_token *t = p->token;
    if (p->has_failed || report_split_number(p->sink, t->span.start + reads(t, ",")))
        p->has_failed = true;
    else if (t->kind == CALC_STRAY)
        p->has_failed = report_stray_character(p->sink, t->span.start) > 0;
    else if (t > p->first && reads(t - 1, "/") && reads_one_of(t, "/ * **") && !t->is_spaced)
        report_foreign_comment(p);
    else if (t->kind == CALC_END && t > p->first)
        calc_fail(p, CODE_UNEXPECTED_TOKEN, t[-1].span, "expected %s after `%s`", what,
                  quote(p->sink, t[-1].span));
    else
        calc_fail(p, CODE_UNEXPECTED_TOKEN, t->span, "expected %s, found `%s`", what,
                  quote(p->sink, t->span));
    return error_node(p);
}

void take_closing(calc_parser *p, const calc_token *open)
{
    if (p->token->kind == CALC_END)
        set_help(calc_fail(p, CODE_UNEXPECTED_TOKEN, open->span, "this `(` is never closed"),
                 "add `)`");
    else if (!take_if(p, ")"))
        calc_expected(p, "`)`");
}

node *parse_nested(calc_parser *p, node *(*parse)(calc_parser *))
{
    if (p->depth > MAX_NESTING && !p->has_failed) {
        report_deep_nesting(p->sink, p->token->span);
        p->has_failed = true;
    }
    if (p->has_failed)
        return error_node(p);
    p->depth++;
    node *n = parse(p);
    p->depth--;
    return n;
}

int small_integer(const calc_token *t, size_t digits)
{
    if (t->kind != CALC_NUMBER || t->text.size > digits)
        return -1;
    int value = 0;
    for (size_t i = 0; i < t->text.size; i++) {
        if (!is_digit(t->text.start[i]))
            return -1;
        value = value * 10 + (t->text.start[i] - '0');
    }
    return value;
}

static bool is_listed(const node *names, slice name)
{
    while (names && !slice_equal(names->text, name))
        names = names->next;
    return names != NULL;
}

bool names_variable(const calc_parser *p, const calc_token *t)
{
    return is_listed(p->parameters, t->text) || is_listed(p->locals, t->text) ||
           p->reader->words->is_variable(p->reader->words->user, t->text);
}

bool starts_operand(const calc_token *t)
{
    return t->kind == CALC_NUMBER || reads(t, "(") ||
           (t->kind == CALC_WORD && !is_keyword(t) && !reads(t, "in"));
}

bool take_name(calc_parser *p, slice *name, span *where)
{
    if (p->token->kind == CALC_WORD ? is_keyword(p->token) : !reads(p->token, "%")) {
        calc_expected(p, "a name");
        return false;
    }
    *name = p->token->text;
    *where = take(p)->span;
    return true;
}

void expect(calc_parser *p, const char *symbol)
{
    if (!take_if(p, symbol))
        calc_expected(p, arena_format(p->arena, "`%s`", symbol));
}

/* `%` is the remainder where an operand follows, with a sign too if the `%` stands apart. */
bool is_remainder_sign(const calc_token *t)
{
    return starts_operand(t + 1) ||
           (t->is_spaced && reads_one_of(t + 1, "+ - ~") && (!t[2].is_spaced || reads(t + 1, "~")));
}

bool is_joined(const calc_token *t, size_t count)
{
    for (size_t i = 1; i <= count; i++)
        if (t[i].is_spaced)
            return false;
    return true;
}

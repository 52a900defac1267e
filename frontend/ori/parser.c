/* Moving through Ori's tokens, and recovering when they are not the expected ones. */
#include "frontend/ori/parser.h"

#include "frontend/ori/literal.h"
#include "frontend/pasted.h"
#include "support/escape.h"

void start_at(parser *p, uint32_t offset)
{
    p->lexer->at = offset;
    p->brackets = 0;
    p->has_failed = false;
    p->token = (token){.kind = TOKEN_END, .span = {offset, offset}};
    advance(p);
}

parser *new_quiet_parser(arena *a, const ori_module *m, span code)
{
    sink *unheard = NEW(a, sink, .arena = a, .source = m->lexer.sink->source);
    ori_module *own = NEW(a, ori_module,
                          .lexer = {.text = slice_range(m->lexer.text, 0, code.end),
                                    .seen = UINT32_MAX,
                                    .sink = unheard,
                                    .words = m->lexer.words});
    parser *p = NEW(a, parser, .arena = a, .module = own, .lexer = &own->lexer, .sink = unheard);
    start_at(p, code.start);
    return p;
}

token advance(parser *p)
{
    p->previous = p->token;
    if (p->token.kind == TOKEN_OPEN)
        p->brackets++;
    if (p->token.kind == TOKEN_CLOSE && p->brackets > 0)
        p->brackets--;
    p->token = next_token(p->lexer);
    return p->previous;
}

token peek(parser *p)
{
    token next = next_token(p->lexer);
    p->lexer->at = p->token.span.end;
    return next;
}

slice text_of(const parser *p, token t)
{
    return slice_from(spanned(p->lexer->text, t.span), t.kind == TOKEN_SIGIL_NAME);
}

/* `1.5 s` and `#3 in` */
static bool report_spaced_unit(parser *p)
{
    slice number = text_of(p, p->previous);
    slice unit = text_of(p, p->token);
    const vocabulary *words = p->lexer->words;
    bool is_bare = p->previous.kind == TOKEN_NUMBER;
    bool is_hash = p->previous.kind == TOKEN_QUANTITY && number.start[0] == '#' &&
                   is_digit(number.start[number.size - 1]);
    if (p->token.kind != TOKEN_NAME || p->token.starts_line || !(is_bare || is_hash))
        return false;
    bool is_suffix = is_bare && resembles_suffix(unit);
    if (!is_suffix && !words->is_unit(words->user, unit))
        return false;

    sink *s = p->sink;
    span where = span_between(p->previous.span, p->token.span);
    bool is_wide = slice_at(p->lexer->text, p->previous.span.end) >= 0x80;
    diagnostic *d = report(s, CODE_MALFORMED_NUMBER, where,
                           "a %sspace parts this number from its unit", is_wide ? "no-break " : "");
    const char *joined = arena_format(s->arena, "%s%s%s", is_bare && !is_suffix ? "#" : "",
                                      excerpt(s->arena, number), excerpt(s->arena, unit));
    set_help(d, "write `%s`", joined);
    if (is_suffix)
        suggest_spelling(d, slice_of(joined), where);
    else if (!strstr(joined, "…"))
        set_fix(d, where, joined, is_hash ? FIX_SAFE : FIX_GUESS);
    if (is_bare && slice_is(unit, "m")) /* minutes to Ori, but metres in a document */
        d->data.fix_is_safe = false;
    return true;
}

static bool report_likely_cause(parser *p)
{
    sink *s = p->sink;
    if (p->token.kind == TOKEN_STRAY)
        report_stray_character(s, p->token.span.start);
    if (p->token.kind == TOKEN_STRAY || p->token.kind == TOKEN_ERROR ||
        p->previous.kind == TOKEN_ERROR)
        return true;
    if (at(p, ",") && peek(p).kind == TOKEN_ERROR)
        return true;
    return report_split_number(s, p->token.span.start + at(p, ",")) || report_spaced_unit(p);
}

node *expected(parser *p, const char *what)
{
    if (p->is_outline)
        return new_node(p->arena, NODE_HOST, (span){p->previous.span.end, p->previous.span.end});
    sink *s = p->sink;
    if (!p->has_failed && !p->is_tentative && !report_likely_cause(p)) {
        if (p->token.kind == TOKEN_END || (p->token.starts_line && p->previous.span.end > 0))
            report(s, CODE_UNEXPECTED_TOKEN, p->previous.span, "expected %s after `%s`", what,
                   quote(s, p->previous.span));
        else
            report(s, CODE_UNEXPECTED_TOKEN, p->token.span, "expected %s, found `%s`", what,
                   quote(s, p->token.span));
    }
    p->has_failed = true;
    return new_node(p->arena, NODE_ERROR, p->previous.span);
}

void expect_token(parser *p, const char *text)
{
    if (!accept(p, text))
        expected(p, arena_format(p->arena, "`%s`", text));
}

static const char *closer_of(const parser *p, token open)
{
    char c = p->lexer->text.start[open.span.start];
    if (c == '(')
        return ")";
    return c == '[' ? "]" : "}";
}

static void report_unclosed(parser *p, token open)
{
    if (p->is_outline) /* only too much nesting stops an outline */
        return;
    sink *s = p->sink;
    if (!p->has_failed && p->previous.kind != TOKEN_ERROR)
        set_help(report(s, CODE_UNEXPECTED_TOKEN, open.span, "this `%s` is never closed",
                        quote(s, open.span)),
                 "add `%s`", closer_of(p, open));
    p->has_failed = true;
}

bool expect_close(parser *p, token open)
{
    if (accept(p, closer_of(p, open)))
        return true;
    if (p->token.kind == TOKEN_END || at(p, ";") || at_item(p))
        report_unclosed(p, open);
    else
        expected(p, arena_format(p->arena, "`%s`", closer_of(p, open)));
    return false;
}

node *nested(parser *p, node *(*parse)(parser *))
{
    if (p->depth > MAX_NESTING) {
        if (!p->has_failed)
            report_deep_nesting(p->sink, p->token.span);
        p->has_failed = true;
        return new_node(p->arena, NODE_ERROR, p->token.span);
    }
    p->depth++;
    node *n = parse(p);
    p->depth--;
    return n;
}

bool at_item(parser *p)
{
    if (!p->token.starts_line || p->is_outline || (p->is_tentative && p->brackets > 0))
        return false;
    if (p->token.kind == TOKEN_SIGIL_NAME) {
        token next = peek(p);
        return token_is(p->lexer, next, "=") || (p->brackets == 0 && token_is(p->lexer, next, ":"));
    }
    if (at(p, "#"))
        return is_letter(slice_at(
            p->lexer->text,
            p->token.span.end + is_one_of(slice_at(p->lexer->text, p->token.span.end), "![")));
    return at(p, "@") ||
           (p->token.kind == TOKEN_NAME &&
            slice_is_among(text_of(p, p->token),
                           "let pub use type trait impl extend extension extern def capset"));
}

/* Inside braces an indented `let` is a statement. */
static bool at_margin_item(parser *p)
{
    return is_line_end(slice_at(p->lexer->text, (size_t)p->token.span.start - 1)) && at_item(p);
}

static void skip_one(parser *p)
{
    if (p->token.kind == TOKEN_BACKTICK && !skip_template(p->lexer, p->token, p->depth))
        p->has_failed = true;
    p->token.span.end = p->lexer->at;
    advance(p);
}

void skip_token(parser *p)
{
    token open[MAX_NESTING];
    size_t count = 0;
    size_t braces = 0;
    do {
        if (count > 0 && (p->token.kind == TOKEN_END || (braces == 0 && at_margin_item(p)))) {
            report_unclosed(p, open[count - 1]);
            return;
        }
        if (p->token.kind == TOKEN_OPEN && count == MAX_NESTING) {
            if (!p->has_failed)
                report_deep_nesting(p->sink, p->token.span);
            p->has_failed = true;
            return;
        }
        if (p->token.kind == TOKEN_OPEN) {
            braces += at(p, "{");
            open[count++] = p->token;
        } else if (p->token.kind == TOKEN_CLOSE && count > 0) {
            braces -= at(p, "}");
            if (!expect_close(p, open[--count]))
                return;
            continue;
        }
        skip_one(p);
    } while (count > 0);
}

node *skip_for_host(parser *p, span start)
{
    if (p->is_outline)
        return node_since(p, NODE_HOST, start);
    /* `with a = x, b = y in …` has commas of its own. */
    bool takes_commas = at(p, "with");
    do {
        takes_commas &= !at(p, "in");
        skip_token(p);
    } while (
        !p->has_failed && p->token.kind != TOKEN_END && p->token.kind != TOKEN_CLOSE &&
        !at(p, ";") && (takes_commas || !at(p, ",")) &&
        !(at_item(p) && (at_margin_item(p) || follows_operand(p->lexer, p->token.span.start))));
    if (p->previous.kind == TOKEN_PUNCTUATION && !follows_operand(p->lexer, p->previous.span.end) &&
        !slice_is_among(text_of(p, p->previous), ".. > >>"))
        return expected(p, "an expression");
    return new_node(p->arena, NODE_HOST, span_between(start, p->previous.span));
}

/* Only the outermost attempt is taken back, so that no text is parsed more than twice. */
node *tentatively(parser *p, node *(*parse)(parser *))
{
    if (p->is_tentative)
        return nested(p, parse);
    parser *before = arena_copy(p->arena, p, sizeof *p);
    uint32_t offset = p->lexer->at;
    size_t use_count = p->module->uses.count;
    sink unheard = {.arena = p->arena, .source = p->sink->source};
    p->sink = &unheard;
    p->is_tentative = true;
    node *n = nested(p, parse);
    p->sink = before->sink;
    p->is_tentative = false;
    if (!p->has_failed && unheard.all.count == 0)
        return n;
    forget_locals_after(p, before->latest_local);
    before->locals = p->locals;
    *p = *before;
    p->lexer->at = offset;
    p->module->uses.count = use_count;
    return NULL;
}

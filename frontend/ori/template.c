/* Lexing templates: `text {expression} {expression:format} {{braces}}`. */
#include "frontend/ori/lexer.h"

enum { LONGEST_FORMAT = 64 };

template_stop take_template_text(lexer *l)
{
    for (uint32_t at = l->at; at < l->text.size; at++) {
        char c = l->text.start[at];
        if (c == '\\' && slice_starts_with(slice_from(l->text, at), "\\u{")) {
            at += 2;
        } else if (c == '\\' || (c == '{' && slice_at(l->text, at + 1) == '{')) {
            at++;
        } else if (c == '`' || c == '{') {
            pass_text(l, at + 1);
            l->seen = l->seen < l->at ? l->at : l->seen;
            return c == '`' ? TEMPLATE_ENDS : TEMPLATE_INTERPOLATES;
        }
    }
    l->at = (uint32_t)l->text.size;
    return TEMPLATE_UNTERMINATED;
}

bool take_format(lexer *l)
{
    for (uint32_t at = l->at; at < l->text.size && at - l->at < LONGEST_FORMAT; at++) {
        char c = l->text.start[at];
        bool is_fill = at == l->at && is_one_of(slice_at(l->text, at + 1), "<>^");
        if (is_line_end(c) || (c == '{' && !is_fill))
            break;
        if (c == '}' && !is_fill) {
            l->at = at + 1;
            return true;
        }
    }
    return false;
}

static void report_open_template(lexer *l, token backtick)
{
    diagnostic *d =
        report(l->sink, CODE_UNTERMINATED_TEMPLATE, backtick.span, "unterminated template");
    set_help(d, "close it with a backtick, and each `{` in it with `}`; write `{{` for a brace");
}

/* Each level reports for itself only where it is the first to fail. */
static bool skip_interpolation(lexer *l, token backtick, int depth)
{
    for (size_t open = 0;;) {
        token t = next_token(l);
        if (t.kind == TOKEN_END) {
            report_open_template(l, backtick);
            return false;
        }
        if (t.kind == TOKEN_BACKTICK && !skip_template(l, t, depth + 1))
            return false;
        if (open == 0 && (token_is(l, t, "}") || (token_is(l, t, ":") && take_format(l))))
            return true;
        if (t.kind == TOKEN_OPEN)
            open++;
        if (t.kind == TOKEN_CLOSE && open > 0)
            open--;
    }
}

bool skip_template(lexer *l, token backtick, int depth)
{
    if (depth >= MAX_NESTING) {
        report_deep_nesting(l->sink, backtick.span);
        l->at = (uint32_t)l->text.size; /* where text ends and code starts is lost from here */
        return false;
    }
    for (;;) {
        template_stop stop = take_template_text(l);
        if (stop == TEMPLATE_UNTERMINATED)
            report_open_template(l, backtick);
        if (stop != TEMPLATE_INTERPOLATES)
            return stop == TEMPLATE_ENDS;
        if (!skip_interpolation(l, backtick, depth))
            return false;
    }
}

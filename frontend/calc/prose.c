/* Lines that look like code and do nothing. Real prose must pass all of this in silence. */
#include "frontend/calc/parser.h"

diagnostic *report_idle_line(const calc_reader *r, span where, const char *message)
{
    return report(r->sink, r->refuses_prose ? CODE_UNEXPECTED_TOKEN : CODE_LOOKALIKE, where, "%s",
                  message);
}

/* No sentence has a word with `_` in it. */
static bool is_identifier(const calc_token *t)
{
    return t->kind == CALC_WORD && t->text.start[0] != '_' &&
           slice_find(t->text, "_") + 1 < t->text.size;
}

static bool is_known_word(const calc_parser *p, const calc_token *t)
{
    const vocabulary *words = p->reader->words;
    return is_keyword(t) || names_variable(p, t) || words->is_unit(words->user, t->text) ||
           is_identifier(t) || starts_presentation(t) || (reads(t + 1, "(") && is_joined(t, 1));
}

/* And a number or a variable among them: `to bits` is no code. */
bool names_only_known(const calc_parser *p, const calc_token *first)
{
    bool has_operand = false;
    for (const calc_token *t = first; t->kind != CALC_END; t++) {
        if (t->kind == CALC_WORD && !is_known_word(p, t) && !p->has_moment)
            return false;
        has_operand |= t->kind == CALC_NUMBER || is_identifier(t) ||
                       reads_one_of(t, "true false") ||
                       (t->kind == CALC_WORD && names_variable(p, t));
    }
    return has_operand;
}

/* Whether the rest of a line, from a token, would be an expression that means something. */
static bool is_code_from(const calc_parser *line, const calc_token *first)
{
    calc_parser p = *line;
    size_t reported = p.sink->all.count;
    p.token = first;
    p.has_failed = p.has_moment = false;
    p.may_be_prose = true;
    parse_calc_expression(&p);
    p.sink->all.count = reported;
    return !p.has_failed && p.token->kind == CALC_END && names_only_known(&p, first);
}

static bool is_conversion(const calc_parser *p, const calc_token *t)
{
    return reads_one_of(t, "to ->") && t[1].kind == CALC_WORD && t[2].kind == CALC_END &&
           is_known_word(p, t + 1) &&
           (t->span.start > 0 && is_blank(slice_at(p->sink->source->text, t->span.start - 1)));
}

/* At the margin, `-5 + x` is an expression of its own. */
bool check_continuation(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    if (!p->reader->follows_definition || (t->kind == CALC_WORD && t->text.size > 3))
        return false;
    bool is_negation = reads(t, "-") && !t[1].is_spaced &&
                       !is_blank(slice_at(p->sink->source->text, (size_t)t->span.start - 1));
    bool is_operator =
        reads_one_of(t, "+ - * / ^ ** % & | << >> && || xor mod per") && !is_negation;
    if (!(is_operator && is_code_from(p, t + 1)) && !is_conversion(p, t))
        return false;
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this line does not continue the definition above it");
    set_label(d, "it is left out of that value");
    set_help(
        d, "end the line above with `%s`, and indent this one; or put the whole value in brackets",
        quote(p->sink, t->span));
    return true;
}

static bool check_assertion(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    bool has_comma = false;
    for (const calc_token *each = t; each < p->end; each++)
        has_comma |= reads(each, ",");
    if (!reads_one_of(t, "assert assert_eq") || t[1].kind == CALC_END ||
        !(reads(t, "assert_eq") || is_code_from(p, t + 1) ||
          (has_comma && names_only_known(p, t + 1)) || reads_one_of(t + 2, "< <= > >= == !=")))
        return false;
    span rest = {t[1].span.start, p->end[-1].span.end};
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this assertion has no brackets, and checks nothing");
    set_help(d, "write `%s(%s)`", quote(p->sink, t->span), quote(p->sink, rest));
    if (reads(t, "assert") && is_code_from(p, t + 1))
        set_fix(d, (span){t->span.end, rest.end},
                arena_format(p->sink->arena, "(%s)",
                             arena_string(p->arena, spanned(p->sink->source->text, rest))),
                FIX_GUESS);
    return true;
}

bool has_lower_case(slice word)
{
    for (size_t i = 0; i < word.size; i++)
        if (is_lower(word.start[i]))
            return true;
    return false;
}

/* `timeout: 30 s`, `BAUD <- 9600` and `max_size 4 KiB`; but `Total: 30 s` is a label. */
static bool check_setting(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    if (t->kind != CALC_WORD ||
        (is_upper(t->text.start[0]) && has_lower_case(t->text) && !is_identifier(t)))
        return false;
    const calc_token *value = t + 1 + reads(t + 1, ":");
    if (reads(t + 1, "<") && reads(t + 2, "-") && is_joined(t + 1, 1))
        value += 2;
    if ((value == t + 1 && !(is_identifier(t) && value->kind == CALC_NUMBER)) ||
        !is_code_from(p, value))
        return false;
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this looks like a definition, but defines nothing");
    set_label(d, "it is read as prose");
    set_help(d, "write `%s = …`; start the line with `#` if it is a comment",
             quote(p->sink, t->span));
    set_fix(d, (span){t->span.end, value->span.start}, " = ", FIX_GUESS);
    return true;
}

/* A call that had its function would not be here. But `item(s)` is a word. */
static bool check_call(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    if (t->kind != CALC_WORD || !reads(t + 1, "(") || !is_joined(t, 1) || !reads(p->end - 1, ")"))
        return false;
    const char *near = spelling_distance(t->text, slice_of("assert")) <= 4 ? "assert" : NULL;
    near = spelling_distance(t->text, slice_of("assert_eq")) <= 4 ? "assert_eq" : near;
    if (reads_one_of(t, "static_assert _Static_assert require check ensure expect"))
        near = "assert";
    if (reads_one_of(t, "assert assert_eq") || (!near && !names_only_known(p, t + 2)))
        return false;
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this calls no known function, and does nothing");
    set_label(d, "it is read as prose");
    set_help(d, "declare `%s` with `fn`; start the line with `#` if it is a comment",
             quote(p->sink, t->span));
    if (near) {
        set_help(d, "did you mean `%s`?", near);
        set_fix(d, t->span, near, FIX_GUESS);
    }
    return true;
}

/* The lines inside a C comment are read like any others. */
static bool check_block_comment(calc_parser *p, const statement *s)
{
    if (!reads(s->tokens, "/") || !reads_one_of(s->tokens + 1, "* **"))
        return false;
    slice inside = slice_from(p->sink->source->text, s->span.start + 2);
    bool has_lines = false;
    for (size_t at = 0; at < inside.size; at++) {
        if (slice_starts_with(slice_from(inside, at), "*/") ||
            slice_starts_with(slice_from(inside, at), "/*"))
            break;
        has_lines |= is_line_end(inside.start[at]);
        if (has_lines && inside.start[at] == '=') {
            diagnostic *d = report_idle_line(p->reader, s->span, "`/*` does not start a comment");
            set_label(d, "the definitions below it still count");
            set_help(d, "start each line with `#`");
            return true;
        }
    }
    return false;
}

static bool check_equals(calc_parser *p, const statement *s)
{
    slice text = spanned(p->sink->source->text, s->span);
    size_t underline = 0;
    while (slice_at(text, underline) == '=')
        underline++;
    if (slice_find(text, "=") == text.size || underline == text.size)
        return false;
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this line holds `=`, but defines nothing");
    set_label(d, "it is read as prose");
    set_help(d, "a definition is `name = expression`; start the line with `#` if it is a comment");
    const calc_token *t = s->tokens + reads(s->tokens, "pub");
    if (reads_one_of(t, "const var val def static final export") && t[1].kind == CALC_WORD &&
        reads(t + 2, "=")) {
        set_help(d, "leave out `%s`: a definition is `name = expression`", quote(p->sink, t->span));
        set_fix(d, (span){t->span.start, t[1].span.start}, "", FIX_GUESS);
    }
    return true;
}

void check_prose(calc_reader *r, arena *scratch, const statement *s)
{
    calc_parser p = {
        .arena = scratch, .reader = r, .sink = r->sink, .first = s->tokens, .end = s->tokens};
    while (p.end->kind != CALC_END)
        p.end++;
    if (check_assertion(&p, s) || check_call(&p, s) || check_block_comment(&p, s) ||
        check_equals(&p, s) || check_setting(&p, s) || !(r->refuses_prose || r->is_numbat))
        return;
    diagnostic *d = report_idle_line(r, s->span, "this line is not code, and does nothing");
    set_label(d, r->refuses_prose ? "`--no-prose` allows no prose" : "a Numbat file has no prose");
    set_help(d, "correct it, or start the line with `#` if it is a comment");
}

void check_comment(calc_parser *p, uint32_t line_start)
{
    slice text = p->sink->source->text;
    if (!slice_starts_with(slice_from(text, line_start), "#define "))
        return;
    calc_tokens macro = {0};
    lex_calc_line(p->arena, text, line_start + 1, NULL, &macro);
    if (macro.count < 3 || has_lower_case(macro.items[1].text))
        return;
    diagnostic *d = report(p->sink, CODE_LOOKALIKE, (span){line_start, macro.items[1].span.end},
                           "`#define` starts a comment, and defines nothing");
    set_help(d, "write `%s = …`; or put a space after the `#`",
             quote(p->sink, macro.items[1].span));
}

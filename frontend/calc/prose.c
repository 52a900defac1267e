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
    take_if(&p, ",");
    return !p.has_failed && p.token->kind == CALC_END && names_only_known(&p, first);
}

static bool is_conversion(const calc_parser *p, const calc_token *t)
{
    return reads_one_of(t, "to ->") && t[1].kind == CALC_WORD && t[2].kind == CALC_END &&
           is_known_word(p, t + 1) &&
           (t->span.start > 0 && is_blank(slice_at(p->sink->source->text, t->span.start - 1)));
}

/* `+ 20 USD shipping` and `+ shiping`. A list's items start with `-` or `*`. */
static bool is_loose_addition(const calc_parser *p, const calc_token *t)
{
    return reads(t, "+") &&
           (t[1].kind == CALC_NUMBER
                ? is_known_word(p, t + 2) && t[2].kind == CALC_WORD && !is_keyword(t + 2)
                : t[1].kind == CALC_WORD && t[2].kind == CALC_END);
}

/* At the margin, `-5 + x` is an expression of its own, and so is any line after a gap. */
bool check_continuation(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    if (!p->reader->follows_definition || t->kind == CALC_NUMBER ||
        (t->kind == CALC_WORD && !is_keyword(t)))
        return false;
    bool is_indented = is_blank(slice_at(p->sink->source->text, (size_t)t->span.start - 1));
    if (!is_indented && (p->reader->follows_gap || (reads(t, "-") && !t[1].is_spaced)))
        return false;
    bool is_operator = reads_one_of(t, "+ - * / ^ ** % & | << >> && || xor mod per") ||
                       (is_indented && reads_one_of(t, "and or < <= > >= == !="));
    if (!(is_operator && is_code_from(p, t + 1)) && !is_conversion(p, t) &&
        !(!p->reader->follows_gap && is_loose_addition(p, t)))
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
    if (reads(t, "assert") && is_code_from(p, t + 1) && !reads(p->end - 1, ","))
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
    const calc_token *first = s->tokens + s->is_public;
    bool is_quoted = reads(first, "\"") && reads(first + 2, "\"") && reads(first + 3, ":");
    const calc_token *t = first + is_quoted;
    if (t->kind != CALC_WORD || (is_upper(t->text.start[0]) && has_lower_case(t->text) &&
                                 !is_identifier(t) && t == s->tokens))
        return false;
    const calc_token *value = t + 1 + (is_quoted ? 2 : reads(t + 1, ":"));
    if (reads(t + 1, "<") && reads(t + 2, "-") && is_joined(t + 1, 1))
        value += 2;
    if ((value == t + 1 && !((is_identifier(t) || s->is_public) && value->kind == CALC_NUMBER)) ||
        !is_code_from(p, value))
        return false;
    diagnostic *d =
        report_idle_line(p->reader, s->span, "this looks like a definition, but defines nothing");
    set_label(d, "it is read as prose");
    set_help(d, "write `%s = …`; start the line with `#` if it is a comment",
             quote(p->sink, t->span));
    if (!is_quoted && !reads(p->end - 1, ","))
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

/* The lines inside another language's comment are read like any others. */
static bool check_block_comment(calc_parser *p, const statement *s)
{
    static const struct {
        const char *open, *close;
    } marks[] = {{"/*", "*/"}, {"<!--", "-->"}, {"\"\"\"", "\"\"\""}};
    slice text = p->sink->source->text;
    size_t i = 0;
    while (i < COUNT_OF(marks) &&
           !slice_starts_with(slice_from(text, s->span.start), marks[i].open))
        i++;
    if (i == COUNT_OF(marks) || s->span.start < p->reader->comment_end)
        return false;
    slice inside = slice_from(text, s->span.start + strlen(marks[i].open));
    inside.size = slice_find(inside, marks[i].close);
    p->reader->comment_end = (uint32_t)((size_t)(inside.start - text.start) + inside.size + 1);
    slice below = slice_from(inside, line_end(inside, 0));
    if (slice_find(below, "=") == below.size)
        return false;
    diagnostic *d = report_idle_line(
        p->reader, s->span, arena_format(p->arena, "`%s` does not start a comment", marks[i].open));
    set_label(d, "the definitions below it still count");
    set_help(d, "start each line with `#`");
    return true;
}

/* `count++` */
static bool check_increment(calc_parser *p, const statement *s)
{
    const calc_token *t = s->tokens;
    if (p->end != t + 3 || !reads_one_of(t + 1, "+ -") || !slice_equal(t[1].text, t[2].text) ||
        !is_joined(t, 2) || !names_variable(p, t))
        return false;
    const char *name = quote(p->sink, t->span);
    set_help(report_idle_line(p->reader, s->span, "this changes nothing"), "write `%s = %s %s 1`",
             name, name, quote(p->sink, t[1].span));
    return true;
}

/* Where `=` is in a line that defines nothing, what comes before it tells what was meant. */
static void advise_on_definition(calc_parser *p, diagnostic *d, const calc_token *t)
{
    if (t->kind != CALC_WORD)
        return;
    const char *word = quote(p->sink, t->span);
    if (reads_one_of(t, "const var val def static final export") && t[1].kind == CALC_WORD &&
        reads(t + 2, "=")) {
        set_help(d, "leave out `%s`: a definition is `name = expression`", word);
        set_fix(d, (span){t->span.start, t[1].span.start}, "", FIX_GUESS);
    } else if (reads_one_of(t + 1, "+ - * / | & << >>") && reads(t + 2, "=") &&
               is_joined(t + 1, 1)) {
        set_help(d, "write `%s = %s %s (…)`", word, word, quote(p->sink, t[1].span));
    } else if (reads(t + 1, ":") && t[2].kind == CALC_WORD && reads(t + 3, "=")) {
        set_help(d, "write `let` before a name that has a dimension; the storage types are %s",
                 STORAGE_NAMES);
    }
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
    advise_on_definition(p, d, s->tokens + s->is_public);
    return true;
}

void check_prose(calc_reader *r, arena *scratch, const statement *s)
{
    calc_parser p = {
        .arena = scratch, .reader = r, .sink = r->sink, .first = s->tokens, .end = s->tokens};
    while (p.end->kind != CALC_END)
        p.end++;
    if ((s->is_continuation && check_continuation(&p, s)) || check_assertion(&p, s) ||
        check_call(&p, s) || check_block_comment(&p, s) || check_equals(&p, s) ||
        check_increment(&p, s) || check_setting(&p, s) || !(r->refuses_prose || r->is_numbat))
        return;
    diagnostic *d = report_idle_line(r, s->span, "this line is not code, and does nothing");
    set_label(d, r->refuses_prose ? "`--no-prose` allows no prose" : "a Numbat file has no prose");
    set_help(d, "correct it, or start the line with `#` if it is a comment");
}

/* C's directives are comments here. `#if we have time` is meant as one. */
void check_comment(calc_parser *p, uint32_t line_start)
{
    slice text = p->sink->source->text;
    if (slice_at(text, line_start) != '#' || !is_one_of(slice_at(text, line_start + 1), "di"))
        return;
    calc_tokens line = {0};
    lex_calc_line(p->arena, text, line_start + 1, NULL, &line);
    const calc_token *t = line.items;
    bool defines = line.count >= 3 && reads(t, "define");
    if ((!defines && !(line.count == 2 && reads_one_of(t, "if ifdef ifndef"))) ||
        has_lower_case(t[1].text))
        return;
    diagnostic *d = report(p->sink, CODE_LOOKALIKE, (span){line_start, t[1].span.end},
                           "`#%s` starts a comment, and %s", quote(p->sink, t->span),
                           defines ? "defines nothing" : "the lines below it always count");
    if (defines)
        set_help(d, "write `%s = …`; or put a space after the `#`", quote(p->sink, t[1].span));
    else
        set_help(
            d,
            "start each line that should not count with `#`, or choose with `if … then … else …`");
}

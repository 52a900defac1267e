/* Which tokens make one statement: it may end at a `;`, or go on over several lines. */
#include "frontend/calc/parser.h"

enum { SPARE_ENDS = 6 }; /* so that looking a few tokens ahead needs no check */

/* What the tokens so far leave open. */
typedef struct extent {
    calc_tokens tokens;
    size_t seen, brackets, conditions;
    bool is_function, has_where;
} extent;

static bool is_binding(const calc_token *t, const calc_token *end)
{
    return end - t > 1 && t->kind == CALC_WORD && reads_one_of(t + 1, "= :");
}

/* `where`, and an `and` after it, are keywords only in a function and before a binding. Each such
 * becomes the symbol `where`. */
static void mark_locals(calc_tokens *tokens)
{
    const char *keywords = "where";
    calc_token *end = tokens->items + tokens->count;
    for (calc_token *t = tokens->items + 1; t < end; t++) {
        if (t->kind == CALC_WORD && reads_one_of(t, keywords) && is_binding(t + 1, end)) {
            t->kind = CALC_SYMBOL;
            t->text = slice_of("where");
            keywords = "where and";
        }
    }
}

static void note_new_tokens(extent *x)
{
    for (; x->seen < x->tokens.count; x->seen++) {
        const calc_token *t = &x->tokens.items[x->seen];
        if (t->kind == CALC_WORD) {
            x->is_function |= reads(t, "fn");
            x->has_where |= x->is_function && x->seen > 0 && reads(t, "where");
            x->conditions =
                x->conditions + reads(t, "if") - (x->conditions > 0 && reads(t, "else"));
        } else if (t->kind == CALC_SYMBOL) {
            x->brackets = x->brackets + is_one_of(t->text.start[0], "([{") -
                          (x->brackets > 0 && is_one_of(t->text.start[0], ")]}"));
        }
    }
}

static bool is_declaration(const calc_reader *r, const calc_tokens *tokens)
{
    const calc_token *t = tokens->items;
    return tokens->count >= 2 &&
           (reads_one_of(t, "pub let fn unit base dimension assert assert_eq @") ||
            (r->is_numbat && reads(t, "struct")) || (t->kind == CALC_WORD && reads(t + 1, "=")) ||
            (tokens->count > 2 && reads(t + 1, ":") && reads_one_of(t + 2, STORAGE_NAMES)));
}

static bool cannot_end(const extent *x)
{
    const calc_token *last = &x->tokens.items[x->tokens.count - 1];
    return x->brackets > 0 || (x->has_where && reads(last, "where")) ||
           reads_one_of(last, "= + - * / ^ ** & | << >> < <= > >= == != && || -> |> xor mod per "
                              "and or to then else");
}

/* Only an indented line that could not stand alone starts with one of these words. */
static bool is_sequel(slice text, uint32_t at, arena *scratch, const extent *x)
{
    if (x->conditions == 0 && !x->is_function)
        return slice_starts_with(slice_trim(slice_range(text, at, line_end(text, at))), "|>");
    calc_tokens next = {0};
    lex_calc_line(scratch, text, at, NULL, &next);
    const calc_token *t = next.items;
    if (next.count == 0)
        return false;
    if (x->is_function && (reads(t, "where") || (x->has_where && reads(t, "and"))))
        return next.count == 1 || is_binding(t + 1, t + next.count);
    return reads(t, "|>") || (x->conditions > 0 && reads_one_of(t, "then else"));
}

/* The start of the next line that is neither empty nor a comment. */
static uint32_t next_code(slice text, uint32_t at)
{
    for (uint32_t first = at; at < text.size; first = at = next_line(text, line_end(text, first))) {
        while (is_blank(slice_at(text, first)))
            first++;
        if (!is_one_of(slice_at(text, first), "#\r\n"))
            break;
    }
    return at;
}

/* A declaration goes on where it cannot end yet: in an indented line, at its closing bracket, or
 * in any line of a Numbat file. If it does, the reader moves to that line. */
static bool goes_on(calc_reader *r, arena *scratch, const extent *x)
{
    slice text = r->sink->source->text;
    if (x->tokens.count < 2)
        return false;
    uint32_t at = r->is_numbat || x->is_function ? next_code(text, r->at) : r->at;
    int first = slice_at(text, at);
    bool may_follow = is_blank(first) || (x->brackets > 0 && is_one_of(first, ")]}")) ||
                      (r->is_numbat && first != 0);
    if (!may_follow || !is_declaration(r, &x->tokens) ||
        !(cannot_end(x) || is_sequel(text, at, scratch, x)))
        return false;
    r->at = at;
    return true;
}

bool read_tokens(calc_parser *p, arena *scratch)
{
    calc_reader *r = p->reader;
    slice text = p->sink->source->text;
    extent x = {0};
    uint32_t end;
    bool has_separator;
    do {
        end = lex_calc_line(scratch, text, r->at, r->is_css || r->is_builtin ? NULL : r->words,
                            &x.tokens);
        has_separator = slice_at(text, end) == ';';
        r->at = has_separator ? end + 1 : next_line(text, end);
        note_new_tokens(&x);
    } while (!has_separator && goes_on(r, scratch, &x));
    if (x.has_where)
        mark_locals(&x.tokens);
    for (int i = 0; i < SPARE_ENDS; i++)
        PUSH(scratch, x.tokens, (calc_token){CALC_END, true, false, {end, end}, slice_of("")});
    p->first = p->token = x.tokens.items;
    p->end = x.tokens.items + x.tokens.count - SPARE_ENDS;
    return has_separator;
}

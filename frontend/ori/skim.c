/* The plain skimmer, a byte at a time, which defines what the others do. It counts brackets, and
 * calls the lexer only where a string, a comment or a literal may start. */
#include "frontend/ori/skim_paths.h"

static ALWAYS_INLINE bool has_word(slice text, size_t at, const char *word)
{
    return slice_starts_with(slice_from(text, at), word) &&
           !is_word(slice_at(text, at + strlen(word)));
}

static bool starts_name(int c)
{
    return is_letter(c) || c == '_' || c >= 0xC3;
}

static bool starts_item(slice text, size_t at, bool wants_every_item)
{
    int next = slice_at(text, at + 1);
    switch (text.start[at]) {
    case '@':
        return wants_every_item ? starts_name(next) : has_word(text, at, "@schema");
    case '$':
        return starts_name(next);
    case '#':
        return starts_name(next == '!' || next == '[' ? slice_at(text, at + 2) : next);
    default:
        if (is_word(slice_at(text, at - 1)) || slice_at(text, at - 1) == '@')
            return false;
        return has_word(text, at, "let") || has_word(text, at, "use") ||
               (wants_every_item && (has_word(text, at, "type") || has_word(text, at, "trait")));
    }
}

static bool is_at_margin(const lexer *l, size_t at)
{
    if (at >= 4 && slice_starts_with(slice_from(l->text, at - 4), "pub "))
        at -= 4;
    return at == 0 || is_line_end(l->text.start[at - 1]);
}

/* After an unterminated string the count of brackets is in doubt, and the margin is trusted. */
bool take_item(const skimmer *s, uint32_t at, size_t depth)
{
    lexer *l = s->lexer;
    if (at >= s->end || (depth > 0 && !(l->is_damaged && is_at_margin(l, at))) ||
        !starts_item(l->text, at, s->wants_every_item || l->is_damaged))
        return false;
    l->at = at;
    s->read_item(s->user);
    return true;
}

static bool may_precede_stop(int c)
{
    return is_word(c) || c == '.' || c == '+' || c == '-' || c == '$';
}

void lex_through(lexer *l, uint32_t stop)
{
    uint32_t start = stop;
    if (l->text.start[stop] != '"' && l->text.start[stop] != '`')
        while (start > l->at && may_precede_stop(l->text.start[start - 1]))
            start--;
    for (l->at = start; l->at <= stop;) {
        token t = next_token(l);
        if (t.span.start > stop) { /* the stop was a wide space, and this may be a bracket */
            l->at = t.span.start;
            return;
        }
        if (t.kind == TOKEN_BACKTICK)
            skip_template(l, t, 0);
    }
}

static bool needs_lexer(int c, int next)
{
    return is_one_of(c, "\"'`") || c >= 0x80 || (is_digit(c) && (is_letter(next) || next == '_')) ||
           (is_one_of(c, "#$") && (is_digit(next) || is_one_of(next, "-./")));
}

static size_t skim_plain(const skimmer *s)
{
    lexer *l = s->lexer;
    size_t depth = 0;
    for (uint32_t at = l->at; at<s->end; at = l->at> at ? l->at : at + 1) {
        int c = slice_at(l->text, at);
        int next = slice_at(l->text, (size_t)at + 1);
        if (is_one_of(c, "([{")) {
            depth++;
        } else if (is_one_of(c, ")]}")) {
            depth -= depth > 0;
        } else if (c == '/' && next == '/') {
            pass_comment(l, (span){at, line_end(l->text, at)});
            l->at = l->last_comment.end;
        } else if (needs_lexer(c, next)) {
            lex_through(l, at);
        } else if (take_item(s, at, depth)) {
            depth = 0;
        }
    }
    return depth;
}

skim_path best_skim_path(void)
{
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx2())
        return SKIM_AVX2;
#endif
    return SKIM_PORTABLE;
}

size_t skim(const skimmer *s)
{
#ifdef HAVE_X86_VECTORS
    if (s->path == SKIM_AVX2)
        return skim_avx2(s);
#endif
    return s->path == SKIM_PLAIN ? skim_plain(s) : skim_portable(s);
}

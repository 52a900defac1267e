/* Finding the lines that another language would read as constants. Tokens are looked at only in a
 * file where a first glance at the lines finds one. */
#include "frontend/ori/stray.h"

#include "frontend/ori/parser.h"

#define FOREIGN_WORDS "const static var val final constexpr readonly define export public private"

static slice word_at(slice line, size_t at)
{
    size_t end = at;
    while (is_word(slice_at(line, end)))
        end++;
    return slice_range(line, at, end);
}

static bool is_foreign_binding(slice line)
{
    if (slice_starts_with(line, "pub "))
        line = slice_trim(slice_from(line, 4));
    slice word = word_at(line, slice_starts_with(line, "#define"));
    slice rest = slice_trim(slice_from(line, word.size));
    if (slice_is_among(word, FOREIGN_WORDS) && word.size > 0)
        return slice_is(word, "define") ||
               (slice_find(line, "=") < line.size && slice_at(rest, 0) != '(');
    return word.size > 0 && !is_digit(word.start[0]) &&
           !slice_is_among(word, "let type impl def for loop") &&
           is_one_of(slice_at(rest, 0), "=:") && !is_one_of(slice_at(rest, 1), "=:");
}

/* Takes a line that starts where an item could. */
static bool classify(slice line, stray_kind *kind)
{
    if (slice_starts_with(line, "/*"))
        *kind = STRAY_COMMENT;
    else if (is_one_of(slice_at(line, 0), "+-*/%|&^") && !slice_starts_with(line, "//"))
        *kind = STRAY_OPERATOR;
    else if (slice_is_among(word_at(line, 0), "assert assert_eq static_assert") && line.size > 0)
        *kind = STRAY_ASSERTION;
    else
        *kind = STRAY_FOREIGN;
    return *kind != STRAY_FOREIGN || is_foreign_binding(line);
}

static bool may_have_strays(const ori_module *m)
{
    slice text = m->lexer.text;
    stray_kind kind;
    bool follows_end = true;
    for (uint32_t at = 0; at < text.size;) {
        uint32_t end = line_end(text, at);
        slice line = slice_trim(slice_range(text, at, end));
        bool is_at_margin = line.start == text.start + at;
        bool is_usual = slice_starts_with(line, "let ") || slice_starts_with(line, "pub let ");
        if (line.size > 0 && !is_usual && classify(line, &kind) &&
            (is_at_margin || (follows_end && kind != STRAY_ASSERTION)))
            return true;
        follows_end = line.size == 0 || slice_starts_with(line, "//") ? follows_end : is_at_margin;
        at = next_line(text, end);
    }
    return false;
}

static void note(parser *p, stray_kind kind, strays *found)
{
    slice text = p->lexer->text;
    span where = {p->token.span.start, line_end(text, p->token.span.start)};
    if (kind == STRAY_COMMENT) {
        size_t size = 2 + slice_find(slice_from(text, where.start + 2), "*/") + 2;
        where.end = (uint32_t)(where.start + size < text.size ? where.start + size : text.size);
        start_at(p, where.end);
    } else {
        skip_token(p);
    }
    if (kind != STRAY_COMMENT || slice_find(spanned(text, where), "=") < where.end - where.start)
        PUSH(p->arena, *found, (stray){kind, where});
}

strays find_strays(arena *a, const ori_module *m)
{
    strays found = {0};
    if (m->lexer.is_damaged || !may_have_strays(m))
        return found;
    slice text = m->lexer.text;
    const binding *b = m->bindings.items;
    const binding *end = b ? b + m->bindings.count : NULL;
    for (parser *p = new_quiet_parser(a, m, (span){0, (uint32_t)text.size});
         p->token.kind != TOKEN_END && !p->has_failed;) {
        while (b != end && b->end < p->previous.span.end)
            b++;
        bool follows_binding =
            b != end && b->end == p->previous.span.end && b->kind == BINDING_CONSTANT;
        bool follows_item = follows_binding || p->previous.kind == TOKEN_END ||
                            token_is(p->lexer, p->previous, ";") ||
                            token_is(p->lexer, p->previous, "}");
        stray_kind kind;
        if ((p->token.starts_line || p->previous.kind == TOKEN_END) &&
            classify(slice_range(text, p->token.span.start, line_end(text, p->token.span.start)),
                     &kind) &&
            (kind == STRAY_COMMENT ||
             (kind == STRAY_OPERATOR
                  ? token_is(p->lexer, p->previous, ";")
                  : follows_item || slice_is_among(text_of(p, p->token), FOREIGN_WORDS " pub"))))
            note(p, kind, &found);
        else
            skip_token(p);
    }
    return found;
}

/* The Ori lexer, one token at a time. */
#include "frontend/ori/lexer.h"

#include "frontend/ori/literal.h"
#include "support/unicode.h"

#include <exlit/scan.h>

static int byte_at(const lexer *l, size_t offset)
{
    return slice_at(l->text, offset);
}

static bool is_first_sight(const lexer *l, uint32_t offset)
{
    return offset >= l->seen;
}

void pass_comment(lexer *l, span comment)
{
    l->last_comment = comment;
    uint32_t start = comment.start + 2;
    while (is_blank(byte_at(l, start)))
        start++;
    if (byte_at(l, start) != 'e' || !l->directives.read || comment.start < l->directives_end ||
        !slice_starts_with(slice_from(l->text, start), "exlit:"))
        return;
    l->directives_end = comment.end;
    l->directives.read(l->directives.user, (span){start, comment.end});
}

/* Returns whether it passed a line end. */
static bool skip_space(lexer *l)
{
    bool starts_line = l->at == 0;
    for (;;) {
        int c = byte_at(l, l->at);
        if (is_blank(c) || is_line_end(c) || c == '\f') {
            starts_line |= is_line_end(c);
            l->at++;
        } else if (c == '/' && byte_at(l, l->at + 1) == '/') {
            pass_comment(l, (span){l->at, line_end(l->text, l->at)});
            l->at = l->last_comment.end;
        } else if (c >= 0x80 && is_wide_space(character_at(l->text, l->at).code)) {
            l->at += character_at(l->text, l->at).size;
        } else {
            return starts_line;
        }
    }
}

bool pass_text(lexer *l, uint32_t end)
{
    uint32_t at = l->at;
    l->at = end;
    while (at < end) {
        character c = byte_at(l, at) < 0x80 ? (character){0, 1} : character_at(l->text, at);
        if (c.code == INVALID_CHARACTER) {
            if (is_first_sight(l, at))
                report_stray_character(l->sink, at);
            return false;
        }
        at += c.size;
    }
    return true;
}

/* string = '"' { character | escape } '"', and a char likewise; both on one line. */
static token_kind lex_quoted(lexer *l, uint32_t start)
{
    int quote = byte_at(l, l->at);
    uint32_t end = l->at + 1;
    while (end < l->text.size && byte_at(l, end) != quote && !is_line_end(byte_at(l, end)))
        end += byte_at(l, end) == '\\' && is_one_of(byte_at(l, end + 1), "\\\"'") ? 2 : 1;
    if (byte_at(l, end) == quote) {
        if (!pass_text(l, end + 1))
            return TOKEN_ERROR;
        return quote == '"' ? TOKEN_STRING : TOKEN_CHAR;
    }
    l->at = end;
    l->is_damaged = true;
    if (is_first_sight(l, start)) {
        diagnostic *d =
            report(l->sink, quote == '"' ? CODE_UNTERMINATED_STRING : CODE_UNTERMINATED_CHAR,
                   (span){start, end}, "unterminated %s", quote == '"' ? "string" : "char");
        set_help(d, "close it with `%c` on the same line", quote);
    }
    return TOKEN_ERROR;
}

/* The offset of a unary minus directly before an offset, or else that offset. */
static uint32_t with_unary_minus(const lexer *l, uint32_t offset)
{
    uint32_t end = offset;
    while (end > 0 && is_blank(byte_at(l, end - 1)))
        end--;
    if (end == 0 || byte_at(l, end - 1) != '-')
        return offset;
    return follows_operand(l, end - 1) ? offset : end - 1;
}

static void record(lexer *l, token t)
{
    if (t.kind == TOKEN_QUANTITY || t.value == INT64_MIN)
        t.span.start = with_unary_minus(l, t.span.start);
    if (t.kind == TOKEN_QUANTITY || l->records_bare_literals)
        PUSH(l->sink->arena, l->literals, (ori_literal){t.kind, l->binding, t.span, t.value});
}

/* `-9223372036854775808ns` is in range, unless a method takes the literal before the minus does. */
static bool is_least_duration(const lexer *l, exlit_literal scanned, span where)
{
    return scanned.value == INT64_MIN && with_unary_minus(l, where.start) != where.start &&
           !(byte_at(l, where.end) == '.' && is_letter(byte_at(l, where.end + 1)));
}

static token_kind lex_number(lexer *l, token *t)
{
    exlit_literal scanned;
    slice rest = slice_from(l->text, l->at);
    exlit_scan_status status = exlit_scan_literal(rest.start, rest.size, &scanned);
    t->span.end = l->at += (uint32_t)scanned.length;
    if (status == EXLIT_SCAN_NOT_A_LITERAL)
        return TOKEN_NUMBER;
    if (status != EXLIT_SCAN_OK && !is_least_duration(l, scanned, t->span)) {
        if (is_first_sight(l, t->span.start))
            report_bare_literal(l->sink, status, t->span);
        return TOKEN_ERROR;
    }
    t->value = scanned.value;
    t->kind = scanned.kind == EXLIT_DURATION ? TOKEN_DURATION : TOKEN_SIZE;
    if (is_first_sight(l, t->span.start))
        record(l, *t);
    return t->kind;
}

/* Returns TOKEN_END where no quantity starts. */
static token_kind lex_quantity(lexer *l, token *t)
{
    quantity_syntax q;
    if (!split_quantity(l->text, l->at, l->words, &q))
        return TOKEN_END;
    t->span.end = l->at = q.end;
    t->kind = q.flaw == QUANTITY_WELL_FORMED ? TOKEN_QUANTITY : TOKEN_ERROR;
    if (is_first_sight(l, t->span.start) && t->kind == TOKEN_ERROR)
        report_quantity(l->sink, &q, t->span);
    else if (is_first_sight(l, t->span.start))
        record(l, *t);
    return t->kind;
}

static void take_name(lexer *l)
{
    for (;;) {
        while (is_word(byte_at(l, l->at)))
            l->at++;
        character c = character_at(l->text, l->at);
        if (c.code < 0x80 || !continues_identifier(c.code))
            return;
        l->at += c.size;
    }
}

static token_kind lex_word(lexer *l, token *t)
{
    if (byte_at(l, l->at) == 'b' && byte_at(l, l->at + 1) == '\'') {
        l->at++;
        return lex_quoted(l, t->span.start);
    }
    token_kind money = is_upper(byte_at(l, l->at)) ? lex_quantity(l, t) : TOKEN_END;
    if (money != TOKEN_END)
        return money;
    take_name(l);
    return TOKEN_NAME;
}

static bool starts_literal(const lexer *l, uint32_t offset)
{
    exlit_literal scanned;
    slice rest = slice_from(l->text, offset);
    return exlit_scan_literal(rest.start, rest.size, &scanned) != EXLIT_SCAN_NOT_A_LITERAL;
}

static token_kind lex_beyond_ascii(lexer *l, token *t)
{
    character c = character_at(l->text, l->at);
    if (starts_identifier(c.code))
        return lex_word(l, t);
    token_kind money = lex_quantity(l, t);
    if (money != TOKEN_END)
        return money;
    uint32_t start = l->at;
    l->at += c.size;
    while (c.code == INVALID_CHARACTER && character_at(l->text, l->at).code == INVALID_CHARACTER)
        l->at++;
    bool signs_literal =
        c.code == MINUS_SIGN && (byte_at(l, l->at) == '#' || starts_literal(l, l->at));
    if (c.code != INVALID_CHARACTER && !signs_literal)
        return TOKEN_STRAY;
    if (is_first_sight(l, start))
        report_stray_character(l->sink, start);
    return TOKEN_ERROR;
}

static token_kind lex_punctuation(lexer *l)
{
    static const char pairs[][3] = {"**", "<<", ">>", "<=", ">=", "==", "!=", "&&",
                                    "||", "->", "=>", "..", "??", "|>", "::"};
    int first = byte_at(l, l->at++);
    int second = byte_at(l, l->at);
    for (size_t i = 0; second > ' ' && i < COUNT_OF(pairs); i++) {
        if (pairs[i][0] == first && pairs[i][1] == second) {
            l->at += first == '.' && is_one_of(byte_at(l, l->at + 1), ".=") ? 2 : 1;
            break;
        }
    }
    return first > ' ' && first < 0x7F ? TOKEN_PUNCTUATION : TOKEN_STRAY;
}

static token_kind lex(lexer *l, token *t)
{
    int c = byte_at(l, l->at);
    if (l->at >= l->text.size)
        return TOKEN_END;
    if (is_digit(c))
        return lex_number(l, t);
    if (is_word(c))
        return lex_word(l, t);
    switch (c) {
    case '"':
    case '\'':
        return lex_quoted(l, l->at);
    case '`':
        l->at++;
        return TOKEN_BACKTICK;
    case '(':
    case '[':
    case '{':
        l->at++;
        return TOKEN_OPEN;
    case ')':
    case ']':
    case '}':
        l->at++;
        return TOKEN_CLOSE;
    case '.': /* `.5s` is a malformed literal, and `.5` a tuple's field */
        return is_digit(byte_at(l, l->at + 1)) && starts_literal(l, l->at) ? lex_number(l, t)
                                                                           : lex_punctuation(l);
    case '$':
        if (starts_identifier(character_at(l->text, l->at + 1).code)) {
            l->at++;
            take_name(l);
            return TOKEN_SIGIL_NAME;
        }
        /* fall through */
    case '#': {
        token_kind kind = lex_quantity(l, t);
        return kind != TOKEN_END ? kind : lex_punctuation(l);
    }
    default:
        return c < 0x80 ? lex_punctuation(l) : lex_beyond_ascii(l, t);
    }
}

token next_token(lexer *l)
{
    token t = {.starts_line = skip_space(l)};
    t.span.start = l->at;
    t.kind = lex(l, &t);
    t.span.end = l->at;
    if (l->seen < l->at)
        l->seen = l->at;
    return t;
}

/* Where the code of a line ends: at the comment that fills or ends it, if there is one. */
static uint32_t end_of_code(const lexer *l, uint32_t end)
{
    if (l->last_comment.end == end && end > 0)
        return l->last_comment.start;
    uint32_t start = end;
    while (start > 0 && !is_line_end(byte_at(l, start - 1)))
        start--;
    bool in_string = false;
    for (uint32_t at = start; at < end; at++) {
        if (byte_at(l, at) == '\\')
            at++;
        else if (byte_at(l, at) == '"' || byte_at(l, at) == '`')
            in_string = !in_string;
        else if (!in_string && byte_at(l, at) == '/' && byte_at(l, at + 1) == '/')
            return at;
    }
    return end;
}

uint32_t previous_token_end(const lexer *l, uint32_t offset)
{
    while (offset > 0) {
        character c = character_before(l->text, offset);
        if (is_line_end(c.code))
            offset = end_of_code(l, offset - 1);
        else if (is_blank(c.code) || is_wide_space(c.code))
            offset -= c.size;
        else
            break;
    }
    return offset;
}

bool follows_operand(const lexer *l, uint32_t offset)
{
    uint32_t end = previous_token_end(l, offset);
    uint32_t start = end;
    while (start > 0 && is_word(byte_at(l, start - 1)))
        start--;
    int before = byte_at(l, (size_t)start - 1);
    if (start == end)
        return is_one_of(before, ")]}\"'`#?")
                   ? byte_at(l, (size_t)start - 2) != '?' || before != '?'
                   : before >= 0x80;
    return is_one_of(before, "$.") ||
           !slice_is_among(slice_range(l->text, start, end),
                           "if then else do yield in by div match while break continue");
}

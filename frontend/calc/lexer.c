/* The calc lexer, a line at a time. */
#include "frontend/calc/lexer.h"

#include "support/unicode.h"

enum { SUPERSCRIPT_MINUS = 0x207B };

static const struct {
    int32_t code;
    const char *ascii;
} typographic_symbols[] = {
    {0xD7, "*"},       {MIDDLE_DOT, "*"}, {0x22C5, "*"},  {0xF7, "/"},
    {MINUS_SIGN, "-"}, {0x2192, "->"},    {0x279E, "->"}, {0x2264, "<="},
    {0x2265, ">="},    {0x2260, "!="},    {0x2019, "'"},  {0x201D, "\""},
};

static size_t skip_digits(slice line, size_t at)
{
    while (is_digit(slice_at(line, at)) || slice_at(line, at) == '_')
        at++;
    return at;
}

/* number = "0" ( "x" | "o" | "b" ) digits [ "." digits ]
 *        | [ digits ] [ "." digits ] [ "e" [ sign ] digits ] */
static size_t number_end(slice line, size_t at)
{
    int prefix = slice_at(line, at) == '0' ? slice_at(line, at + 1) : 0;
    int bound = prefix == 'x' ? 16 : 10;
    if (is_one_of(prefix, "xob") && digit_value(slice_at(line, at + 2)) < bound) {
        while (is_word(slice_at(line, at)) ||
               (slice_at(line, at) == '.' && digit_value(slice_at(line, at + 1)) < bound))
            at++;
        return at;
    }
    at = skip_digits(line, at);
    if (slice_at(line, at) == '.' && is_digit(slice_at(line, at + 1)))
        at = skip_digits(line, at + 1);
    size_t exponent = at + 1 + is_one_of(slice_at(line, at + 1), "+-");
    bool has_exponent = (slice_at(line, at) | 0x20) == 'e' && is_digit(slice_at(line, exponent));
    return has_exponent ? skip_digits(line, exponent) : at;
}

/* word = ( identifier start | "°" ) { identifier character } [ currency sign ] */
static size_t word_end(slice line, size_t at)
{
    character c = character_at(line, at);
    int next = slice_at(line, at + c.size);
    if (c.code == DEGREE_SIGN && !is_letter(next) && next != '_')
        return at + c.size;
    do {
        at += c.size;
        while (is_word(slice_at(line, at)))
            at++;
        c = character_at(line, at);
    } while (c.code >= 0x80 && continues_identifier(c.code));
    return is_currency_sign(c.code) ? at + c.size : at;
}

static size_t superscript_end(slice line, size_t start)
{
    character c = character_at(line, start);
    size_t digits = start + (c.code == SUPERSCRIPT_MINUS ? c.size : 0);
    size_t at = digits;
    while (c = character_at(line, at), superscript_value(c.code) >= 0)
        at += c.size;
    return at > digits ? at : start;
}

static size_t string_end(slice line, size_t start)
{
    for (size_t at = start + 1; at < line.size; at += line.start[at] == '\\' ? 2 : 1)
        if (line.start[at] == '"')
            return at + 1;
    return start;
}

static size_t symbol_size(slice rest)
{
    static const char pairs[][3] = {
        "**", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "::"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i][0] == rest.start[0] && pairs[i][1] == slice_at(rest, 1))
            return 2;
    return 1;
}

static calc_token token_of(calc_token_kind kind, slice line, size_t start, size_t end)
{
    return (calc_token){
        kind, false, {(uint32_t)start, (uint32_t)end}, slice_range(line, start, end)};
}

static calc_token lex_beyond_ascii(slice line, size_t at, character c)
{
    for (size_t i = 0; i < COUNT_OF(typographic_symbols); i++) {
        if (typographic_symbols[i].code == c.code) {
            calc_token t = token_of(CALC_SYMBOL, line, at, at + c.size);
            t.text = slice_of(typographic_symbols[i].ascii);
            return t;
        }
    }
    size_t end = superscript_end(line, at);
    if (end > at)
        return token_of(CALC_SUPERSCRIPT, line, at, end);
    bool is_name = is_currency_sign(c.code) || is_symbol(c.code);
    return token_of(is_name ? CALC_WORD : CALC_STRAY, line, at, at + c.size);
}

static calc_token lex(slice line, size_t at, bool takes_strings)
{
    character c = character_at(line, at);
    if (is_digit(c.code) || (c.code == '.' && is_digit(slice_at(line, at + 1))))
        return token_of(CALC_NUMBER, line, at, number_end(line, at));
    if (starts_identifier(c.code) || c.code == DEGREE_SIGN)
        return token_of(CALC_WORD, line, at, word_end(line, at));
    if (c.code == '"' && takes_strings && string_end(line, at) > at)
        return token_of(CALC_STRING, line, at, string_end(line, at));
    if (c.code == '$')
        return token_of(CALC_WORD, line, at, at + 1);
    if (c.code > ' ' && c.code < 0x7F)
        return token_of(CALC_SYMBOL, line, at, at + symbol_size(slice_from(line, at)));
    return lex_beyond_ascii(line, at, c);
}

uint32_t lex_calc_line(arena *a, slice text, uint32_t start, calc_tokens *tokens)
{
    slice line = slice_range(text, 0, line_end(text, start));
    size_t first = tokens->count;
    bool is_spaced = true;
    for (size_t at = start; at < line.size && line.start[at] != '#';) {
        int byte = slice_at(line, at);
        if (is_blank(byte) || (byte >= 0x80 && is_wide_space(character_at(line, at).code))) {
            at += character_at(line, at).size;
            is_spaced = true;
            continue;
        }
        calc_token t =
            lex(line, at, tokens->count > first && tokens->items[first].text.start[0] == '@');
        t.is_spaced = is_spaced;
        PUSH(a, *tokens, t);
        at = t.span.end;
        is_spaced = false;
    }
    return (uint32_t)line.size;
}

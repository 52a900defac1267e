/* The calc lexer, a line at a time. */
#include "frontend/calc/lexer.h"

#include "support/unicode.h"

enum { SUPERSCRIPT_MINUS = 0x207B, LONGEST_STRING = 4096 };

static const struct {
    int32_t code;
    const char *ascii;
} typographic_symbols[] = {
    {0xD7, "*"},       {MIDDLE_DOT, "*"}, {0x22C5, "*"},  {0xF7, "/"},
    {MINUS_SIGN, "-"}, {0x2192, "->"},    {0x279E, "->"}, {0x2264, "<="},
    {0x2265, ">="},    {0x2260, "!="},    {0x2019, "'"},  {0x201D, "\""},
};

static size_t skip_digits(slice text, size_t at)
{
    while (is_digit(slice_at(text, at)) || slice_at(text, at) == '_')
        at++;
    return at;
}

/* number = "0" ( "x" | "o" | "b" ) digits [ "." digits ]
 *        | [ digits ] [ "." digits ] [ "e" [ sign ] digits ] */
static size_t number_end(slice text, size_t at)
{
    int prefix = slice_at(text, at) == '0' ? slice_at(text, at + 1) : 0;
    int bound = prefix == 'x' ? 16 : 10;
    if (is_one_of(prefix, "xob") && digit_value(slice_at(text, at + 2)) < bound) {
        while (is_word(slice_at(text, at)) ||
               (slice_at(text, at) == '.' && digit_value(slice_at(text, at + 1)) < bound))
            at++;
        return at;
    }
    at = skip_digits(text, at);
    if (slice_at(text, at) == '.' && is_digit(slice_at(text, at + 1)))
        at = skip_digits(text, at + 1);
    size_t exponent = at + 1 + is_one_of(slice_at(text, at + 1), "+-");
    bool has_exponent = (slice_at(text, at) | 0x20) == 'e' && is_digit(slice_at(text, exponent));
    return has_exponent ? skip_digits(text, exponent) : at;
}

/* word = ( identifier start | "°" ) { identifier character } [ currency sign ] */
static size_t word_end(slice text, size_t at)
{
    character c = character_at(text, at);
    int next = slice_at(text, at + c.size);
    if (c.code == DEGREE_SIGN && !is_letter(next) && next != '_')
        return at + c.size;
    if (slice_starts_with(slice_from(text, at), "Δ°"))
        c.size = sizeof "Δ°" - 1;
    do {
        at += c.size;
        while (is_word(slice_at(text, at)))
            at++;
        c = character_at(text, at);
    } while (c.code >= 0x80 && continues_identifier(c.code));
    return is_currency_sign(c.code) ? at + c.size : at;
}

static size_t superscript_end(slice text, size_t start)
{
    character c = character_at(text, start);
    size_t digits = start + (c.code == SUPERSCRIPT_MINUS ? c.size : 0);
    size_t at = digits;
    while (c = character_at(text, at), superscript_value(c.code) >= 0)
        at += c.size;
    return at > digits ? at : start;
}

/* Only a decorator's argument runs over lines. Returns `start` for a string with no end. */
static size_t string_end(slice text, size_t start, bool is_in_decorator)
{
    bool has_lines = false;
    size_t braces = 0;
    for (size_t at = start + 1; at < text.size; at += text.start[at] == '\\' ? 2 : 1) {
        char c = text.start[at];
        has_lines |= is_line_end(c);
        if ((has_lines && !is_in_decorator) ||
            ((has_lines || !is_in_decorator) && at > start + LONGEST_STRING))
            break;
        if (c == '"' && braces == 0)
            return !has_lines || is_one_of(slice_at(text, at + 1), "),") ? at + 1 : start;
        braces = is_in_decorator ? 0 : braces + (c == '{') - (c == '}' && braces > 0);
    }
    return start;
}

/* Elsewhere a `"` is the inch. */
static size_t end_of_string_after(const calc_tokens *before, slice text, size_t at)
{
    if (before->count == 0)
        return at;
    bool is_in_decorator = slice_is(before->items[0].text, "@");
    bool may_be_string = is_in_decorator || (slice_is_among(before->items[0].text, "let fn unit") &&
                                             slice_is_among(before->items[before->count - 1].text,
                                                            "( [ , : = == != + then else"));
    return may_be_string ? string_end(text, at, is_in_decorator) : at;
}

static size_t symbol_size(slice rest)
{
    static const char pairs[][3] = {
        "**", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "::", "|>"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (pairs[i][0] == rest.start[0] && pairs[i][1] == slice_at(rest, 1))
            return 2;
    return 1;
}

static calc_token token_of(calc_token_kind kind, slice text, size_t start, size_t end)
{
    return (calc_token){
        kind, false, false, {(uint32_t)start, (uint32_t)end}, slice_range(text, start, end)};
}

/* `in` is left out, since it is also the inch. */
static bool spells_keyword(slice word)
{
    static const char *const by_size[] = {
        "", "", "to as or if", "per mod xor and not ago", "then else from unix true", "false"};
    return word.size < COUNT_OF(by_size) && slice_is_among(word, by_size[word.size]);
}

static calc_token lex_beyond_ascii(slice text, size_t at, character c)
{
    for (size_t i = 0; i < COUNT_OF(typographic_symbols); i++) {
        if (typographic_symbols[i].code == c.code) {
            calc_token t = token_of(CALC_SYMBOL, text, at, at + c.size);
            t.text = slice_of(typographic_symbols[i].ascii);
            return t;
        }
    }
    size_t end = superscript_end(text, at);
    if (end > at)
        return token_of(CALC_SUPERSCRIPT, text, at, end);
    bool is_sign = is_currency_sign(c.code) || is_symbol(c.code);
    return token_of(is_sign ? CALC_WORD : CALC_STRAY, text, at, at + c.size);
}

static calc_token lex(slice text, size_t at, const calc_tokens *before)
{
    character c = character_at(text, at);
    if (is_digit(c.code) || (c.code == '.' && is_digit(slice_at(text, at + 1))))
        return token_of(CALC_NUMBER, text, at, number_end(text, at));
    if (starts_identifier(c.code) || c.code == DEGREE_SIGN)
        return token_of(CALC_WORD, text, at, word_end(text, at));
    if (c.code == '"' && end_of_string_after(before, text, at) > at)
        return token_of(CALC_STRING, text, at, end_of_string_after(before, text, at));
    if (c.code == '$')
        return token_of(CALC_WORD, text, at, at + 1);
    if (c.code > ' ' && c.code < 0x7F)
        return token_of(CALC_SYMBOL, text, at, at + symbol_size(slice_from(text, at)));
    return lex_beyond_ascii(text, at, c);
}

static bool is_name(const vocabulary *words, slice word)
{
    return words->is_unit(words->user, word) || words->is_variable(words->user, word);
}

/* The `lunch` of `1h30 lunch`. */
static bool starts_with_plain_word(slice rest, const vocabulary *words)
{
    size_t at = 0;
    while (is_blank(slice_at(rest, at)))
        at++;
    if (!is_letter(slice_at(rest, at)))
        return false;
    slice word = slice_range(rest, at, word_end(rest, at));
    return !spells_keyword(word) && !is_name(words, word);
}

/* Straight after a number, `h30min` is the unit `h`, and then more of a composite. */
static calc_token first_unit_of(calc_token word, slice text, const calc_tokens *before,
                                const vocabulary *words)
{
    size_t size = 0;
    while (size < word.text.size && !is_digit(word.text.start[size]))
        size++;
    if (size == word.text.size || is_name(words, word.text) ||
        !words->is_unit(words->user, slice_range(word.text, 0, size)))
        return word;
    slice rest = slice_from(text, word.span.end);
    bool ends_in_digit = is_digit(word.text.start[word.text.size - 1]);
    bool may_be_parameter = ends_in_digit && slice_is(before->items[0].text, "fn");
    bool is_in_radix = slice_starts_with(rest, " hex") || slice_starts_with(rest, " base ");
    return may_be_parameter || is_in_radix || (ends_in_digit && starts_with_plain_word(rest, words))
               ? word
               : token_of(CALC_WORD, text, word.span.start, word.span.start + size);
}

/* `per mille` is one word, unless the user has a `mille`. */
static bool joins_per(calc_token word, calc_token *last, const vocabulary *words)
{
    if (!slice_is(last->text, "per") || !slice_is_among(word.text, "mille cent") ||
        is_name(words, word.text))
        return false;
    last->text = slice_of(slice_is(word.text, "cent") ? "percent" : "permille");
    last->span.end = word.span.end;
    last->is_keyword = false;
    return true;
}

uint32_t lex_calc_line(arena *a, slice text, uint32_t start, const vocabulary *words,
                       calc_tokens *tokens)
{
    bool is_spaced = true;
    for (size_t at = start;;) {
        int byte = slice_at(text, at);
        if (at >= text.size || is_line_end(byte) || byte == '#')
            return byte == '#' ? line_end(text, (uint32_t)at) : (uint32_t)at;
        if (byte == ';' && tokens->count > 0)
            return (uint32_t)at;
        if (is_blank(byte) || (byte >= 0x80 && is_wide_space(character_at(text, at).code))) {
            at += character_at(text, at).size;
            is_spaced = true;
            continue;
        }
        calc_token t = lex(text, at, tokens);
        bool follows = words && t.kind == CALC_WORD && tokens->count > 0;
        if (follows && !is_spaced && tokens->items[tokens->count - 1].kind == CALC_NUMBER)
            t = first_unit_of(t, text, tokens, words);
        t.is_spaced = is_spaced;
        t.is_keyword = t.kind == CALC_WORD && spells_keyword(t.text);
        if (!follows || !joins_per(t, &tokens->items[tokens->count - 1], words))
            PUSH(a, *tokens, t);
        at = t.span.end;
        is_spaced = false;
    }
}

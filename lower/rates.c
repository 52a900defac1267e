/* Rate files. json-c judges the syntax and decodes strings. Its tree would keep only the last of a
 * repeated key and clamp a long integer, so members are taken from the text. */
#include "lower/number/digits.h"
#include "lower/world.h"
#include "support/escape.h"
#include "support/source.h"

#include <json-c/json.h>

static const char *check_syntax(arena *a, source *s)
{
    const char *text = arena_string(a, s->text);
    json_tokener *tokener = json_tokener_new();
    if (!tokener)
        out_of_memory(a);
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
    json_object_put(json_tokener_parse_ex(tokener, text, (int)s->text.size + 1));
    enum json_tokener_error error = json_tokener_get_error(tokener);
    size_t stop = json_tokener_get_parse_end(tokener);
    json_tokener_free(tokener);
    if (error == json_tokener_success)
        return NULL;
    return arena_format(a, "it is not JSON: %s on line %u", json_tokener_error_desc(error),
                        line_of(s, (uint32_t)(stop < s->text.size ? stop : s->text.size)));
}

static slice trimmed(slice text)
{
    while (text.size > 0 && slice_at(text, 0) <= ' ')
        text = slice_from(text, 1);
    while (text.size > 0 && slice_at(text, text.size - 1) <= ' ')
        text.size--;
    return text;
}

/* json-c takes single quotes around a key. */
static bool is_quote(int c)
{
    return c == '"' || c == '\'';
}

/* Takes the punctuation that a sound text starts with, and the key or value after it. */
static slice take_item(slice *text)
{
    size_t end = 1;
    for (int depth = 0, quote = 0; end < text->size; end++) {
        int c = slice_at(*text, end);
        if (!quote && depth == 0 && is_one_of(c, ":,}"))
            break;
        if (quote && c == '\\')
            end++;
        else if (quote ? c == quote : is_quote(c))
            quote ^= c;
        else if (!quote)
            depth += is_one_of(c, "{[") - is_one_of(c, "}]");
    }
    slice item = trimmed(slice_range(*text, 1, end));
    *text = slice_from(*text, end);
    return item;
}

/* A string's contents, or anything else as it is written. */
static slice unquoted(arena *a, slice item)
{
    if (!is_quote(slice_at(item, 0)))
        return item;
    char *text = (char *)arena_string(a, item);
    json_object *string = json_tokener_parse(text);
    if (!string)
        out_of_memory(a);
    size_t size = (size_t)json_object_get_string_len(string); /* less than its spelling's */
    memcpy(text, json_object_get_string(string), size);
    json_object_put(string);
    return (slice){text, size};
}

typedef struct member {
    slice key, value; /* the value is as written */
} member;

/* Takes the next member off an object, or off what is left of one. */
static bool take_member(arena *a, slice *object, member *m)
{
    slice key = is_one_of(slice_at(*object, 0), "{,") ? take_item(object) : slice_of("");
    if (key.size > 0)
        *m = (member){unquoted(a, key), take_item(object)};
    return key.size > 0;
}

/* Counts the members that have a key, and gives the last one's value. */
static size_t find_member(arena *a, slice object, const char *key, slice *value)
{
    size_t count = 0;
    *value = slice_of("");
    for (member m; take_member(a, &object, &m);) {
        count += slice_is(m.key, key);
        *value = slice_is(m.key, key) ? m.value : *value;
    }
    return count;
}

static bool has_three(slice text, bool (*is_wanted)(int c))
{
    return text.size == 3 && is_wanted(text.start[0]) && is_wanted(text.start[1]) &&
           is_wanted(text.start[2]);
}

/* `usd` is USD. Mixed case is left alone, since markets write `GBp` for pence. */
static slice code_of(arena *a, slice name)
{
    if (!has_three(name, is_lower))
        return name;
    char code[] = {to_upper(name.start[0]), to_upper(name.start[1]), to_upper(name.start[2])};
    return (slice){arena_copy(a, code, sizeof code), sizeof code};
}

static size_t skip_digits(slice text, size_t at)
{
    while (is_digit(slice_at(text, at)))
        at++;
    return at;
}

/* decimal = digits [ "." digits ] [ ( "e" | "E" ) [ sign ] digits ] */
static bool is_decimal(slice text)
{
    size_t at = skip_digits(text, 0);
    if (slice_at(text, at) == '.')
        at = skip_digits(text, at + 1);
    if (is_one_of(slice_at(text, at), "eE"))
        at = skip_digits(text, at + 1 + is_one_of(slice_at(text, at + 1), "+-"));
    return at == text.size && is_digit(slice_at(text, 0)) && is_digit(slice_at(text, at - 1));
}

static const char *add_rate(world *w, table *rates, slice base, member m)
{
    arena *a = &w->arena;
    slice code = code_of(a, m.key);
    if (table_get(rates, code))
        return arena_format(a, "it gives the rate of `%s` twice", excerpt(a, code));
    slice digits = unquoted(a, m.value);
    number value = is_decimal(digits) ? number_parse(&w->math, digits, 10) : number_of(0);
    if (number_compare(&w->math, value, number_of(0)) != ORDER_GREATER)
        return arena_format(a, "the rate of `%s` is `%s`, and must be a positive number%s",
                            excerpt(a, code), excerpt(a, m.value),
                            fault_of(value) ? " of a sensible size" : ", such as 0.858");
    if (slice_equal(code, base) && !number_is(value, 1))
        return arena_format(a, "the rate of `%s` must be 1, since it is the base",
                            excerpt(a, code));
    table_set(rates, a, code, arena_copy(a, &value, sizeof value));
    return NULL;
}

static const char *read_rates(world *w, slice root)
{
    arena *a = &w->arena;
    slice base;
    slice all;
    if (find_member(a, root, "base", &base) > 1)
        return "it gives \"base\" twice";
    if (find_member(a, root, "rates", &all) > 1)
        return "it gives \"rates\" twice";
    if (!is_quote(slice_at(base, 0)) || !has_three(base = code_of(a, unquoted(a, base)), is_upper))
        return "it needs a \"base\" that is an ISO 4217 code, such as \"USD\"";
    if (slice_at(all, 0) != '{')
        return "it needs \"rates\", an object such as {\"EUR\": 0.858}";
    table rates = {0};
    for (member m; take_member(a, &all, &m);) {
        const char *problem = add_rate(w, &rates, base, m);
        if (problem)
            return problem;
    }
    table_set(&rates, a, base, NEW(a, number, 1, {1}));
    w->rates = rates;
    return NULL;
}

const char *load_rates(world *w, const exlit_source *rates)
{
    source *s = open_source(&w->arena, rates->name, (slice){rates->text, rates->size});
    if (s->flaw != SOURCE_READABLE || memchr(s->text.start, 0, s->text.size))
        return "it is not a text file in UTF-8 or UTF-16";
    const char *problem = check_syntax(&w->arena, s);
    if (!problem)
        problem = read_rates(w, trimmed(s->text));
    if (!problem)
        w->rates_name = s->name;
    return problem;
}

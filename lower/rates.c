/* Rate files. json-c keeps each number's digits, so a rate is read exactly. */
#include "lower/number/digits.h"
#include "lower/world.h"
#include "support/escape.h"
#include "support/source.h"

#include <json-c/json.h>

static bool is_code(slice text)
{
    return text.size == 3 && is_upper(text.start[0]) && is_upper(text.start[1]) &&
           is_upper(text.start[2]);
}

/* Digits, perhaps with a point and an exponent. json-c also takes NaN and Infinity. */
static bool is_decimal(slice text)
{
    return is_digit(slice_at(text, 0)) && is_digit(slice_at(text, text.size - 1)) &&
           strspn(text.start, "0123456789.eE+-") == text.size;
}

static const char *add_rate(world *w, table *rates, const char *code, json_object *rate)
{
    arena *a = &w->arena;
    bool is_integer = json_object_is_type(rate, json_type_int);
    const char *shown = excerpt(a, slice_of(code));
    if (!is_integer && !json_object_is_type(rate, json_type_double))
        return arena_format(a, "the rate of `%s` is not a number", shown);
    const char *digits = json_object_get_string(rate);
    if (!digits)
        out_of_memory(a);
    if (is_integer && json_object_get_uint64(rate) == UINT64_MAX) /* json-c has clamped it */
        return arena_format(a, "the rate of `%s` is too large to read exactly; end it with `.0`",
                            shown);
    number value =
        is_decimal(slice_of(digits)) ? number_parse(&w->math, slice_of(digits), 10) : number_of(0);
    if (number_compare(&w->math, value, number_of(0)) != ORDER_GREATER)
        return arena_format(a, "the rate of `%s` is %s, and must be a positive number%s", shown,
                            excerpt(a, slice_of(digits)),
                            fault_of(value) ? " of a sensible size" : "");
    const number *known = table_get(rates, slice_of(code));
    if (known && !number_is(value, 1))
        return arena_format(a, "the rate of `%s` must be 1, since it is the base", shown);
    table_set(rates, a, slice_of(arena_string(a, slice_of(code))),
              arena_copy(a, &value, sizeof value));
    return NULL;
}

static const char *read_rates(world *w, json_object *root)
{
    json_object *currency = NULL;
    json_object *all = NULL;
    if (!json_object_object_get_ex(root, "base", &currency) ||
        !json_object_is_type(currency, json_type_string) ||
        !is_code(slice_of(json_object_get_string(currency))))
        return "it needs a \"base\" that is an ISO 4217 code, such as \"USD\"";
    if (!json_object_object_get_ex(root, "rates", &all) ||
        !json_object_is_type(all, json_type_object))
        return "it needs \"rates\", an object such as {\"EUR\": 0.858}";
    table rates = {0};
    table_set(&rates, &w->arena,
              slice_of(arena_string(&w->arena, slice_of(json_object_get_string(currency)))),
              NEW(&w->arena, number, 1, {1}));
    struct json_object_iterator end = json_object_iter_end(all);
    for (struct json_object_iterator i = json_object_iter_begin(all);
         !json_object_iter_equal(&i, &end); json_object_iter_next(&i)) {
        const char *problem =
            add_rate(w, &rates, json_object_iter_peek_name(&i), json_object_iter_peek_value(&i));
        if (problem)
            return problem;
    }
    w->rates = rates;
    return NULL;
}

/* json-c's tree is not in an arena, so a failed allocation must pass through here to free it. */
static const char *read_and_release(world *w, json_object *root)
{
    jmp_buf *outer = w->arena.heap->escape;
    jmp_buf escape;
    w->arena.heap->escape = &escape;
    if (setjmp(escape)) {
        json_object_put(root);
        w->arena.heap->escape = outer;
        out_of_memory(&w->arena);
    }
    const char *problem = read_rates(w, root);
    json_object_put(root);
    w->arena.heap->escape = outer;
    return problem;
}

const char *load_rates(world *w, const exlit_source *rates)
{
    source *s = open_source(&w->arena, rates->name, (slice){rates->text, rates->size});
    if (s->flaw != SOURCE_READABLE)
        return "it is not a text file in UTF-8 or UTF-16";
    const char *text = arena_string(&w->arena, s->text);
    json_tokener *tokener = json_tokener_new();
    if (!tokener)
        out_of_memory(&w->arena);
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
    json_object *root = json_tokener_parse_ex(tokener, text, (int)s->text.size + 1);
    enum json_tokener_error error = json_tokener_get_error(tokener);
    size_t stop = json_tokener_get_parse_end(tokener);
    json_tokener_free(tokener);
    if (error != json_tokener_success)
        return arena_format(&w->arena, "it is not JSON: %s on line %u",
                            json_tokener_error_desc(error),
                            line_of(s, (uint32_t)(stop < s->text.size ? stop : s->text.size)));
    const char *problem = read_and_release(w, root);
    if (!problem)
        w->rates_name = s->name;
    return problem;
}

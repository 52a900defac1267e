/* Wording what an inspection finds. */
#include "lower/inspect/describe.h"

#include "lower/print/print.h"
#include "lower/units/notation.h"
#include "lower/value/storage.h"

#include <inttypes.h>

enum { LONGEST_TEXT = 1000, MOST_ITEMS = 16, MOST_FRACTION_WORDS = 8 };

const char *shortened(evaluator *e, slice text)
{
    if (text.size <= LONGEST_TEXT)
        return arena_string(arena_of(e), text);
    int size = LONGEST_TEXT;
    while (size > 0 && (text.start[size] & 0xC0) == 0x80)
        size--;
    return arena_format(arena_of(e), "%.*s…", size, text.start);
}

const char *one_line_of(evaluator *e, span where)
{
    slice text = slice_trim(spanned(e->sink->source->text, where));
    buffer line = {.arena = e->scratch};
    for (size_t i = 0; i < text.size && line.size <= LONGEST_TEXT; i++) {
        bool is_gap = is_blank(text.start[i]) || is_line_end(text.start[i]);
        if (!is_gap || (line.size > 0 && line.bytes[line.size - 1] != ' '))
            put_char(&line, (char)(is_gap ? ' ' : text.start[i]));
    }
    return shortened(e, slice_trim(buffer_slice(&line)));
}

/* `1/3 s ≈ 0.333333 s` */
static const char *with_fraction(evaluator *e, value v, const char *rounded)
{
    buffer text = {.arena = arena_of(e)};
    put(&text, number_is_negative(e->math, v.magnitude) ? "-" : "");
    put_mixed_number(&text, e->math, v.magnitude, 0);
    if (v.unit) {
        put_char(&text, ' ');
        put_unit(&text, e->scope, e->math, v.unit, NOTATION_PROSE);
    }
    put_format(&text, " %s", rounded);
    return buffer_string(&text);
}

const char *exact_text(evaluator *e, value v)
{
    if (!is_known(v))
        return NULL;
    const char *text = meaning_text(e, v);
    if (v.kind == VALUE_QUANTITY && slice_starts_with(slice_of(text), APPROXIMATELY) &&
        number_is_rational(v.magnitude) && number_words(v.magnitude) <= MOST_FRACTION_WORDS)
        text = with_fraction(e, v, text);
    return shortened(e, slice_of(text));
}

static void put_count(buffer *b, evaluator *e, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_FLOAT)
        put_ori_float(b, e->math, item.real);
    else if (c->storage == EXLIT_STORAGE_U64)
        put_format(b, "%" PRIu64, item.natural);
    else
        put_integer(b, item.integer);
}

const char *stored_text(evaluator *e, const exlit_constant *c)
{
    if (c->type != EXLIT_TYPE_INT && c->type != EXLIT_TYPE_FLOAT)
        return NULL;
    buffer text = {.arena = arena_of(e)};
    put(&text, c->is_list ? "[" : "");
    for (size_t i = 0; i < c->count && i < MOST_ITEMS; i++) {
        put(&text, i > 0 ? ", " : "");
        put_count(&text, e, c, c->values[i]);
    }
    put(&text, c->count > MOST_ITEMS ? ", …" : "");
    put(&text, c->is_list ? "] as [" : " as ");
    put(&text, c->storage ? storage_name(c->storage) : c->type == EXLIT_TYPE_INT ? "i64" : "f64");
    if (c->base)
        put_format(&text, "<%s>", c->base);
    put(&text, c->is_list ? "]" : "");
    return shortened(e, buffer_slice(&text));
}

static void put_plain_number(buffer *b, evaluator *e, number x)
{
    put(b, number_is_negative(e->math, x) ? "-" : "");
    if (number_is_rational(x))
        put_mixed_number(b, e->math, x, 0);
    else
        put(b, value_text(e, quantity(number_abs(e->math, x), NULL)));
}

const char *unit_summary(evaluator *e, slice name, const unit *u)
{
    const unit_definition *definition = u->definition;
    if (definition->is_poisoned)
        return NULL;
    number multiple = number_divide(e->math, u->factor, definition->names.items[0]->factor);
    buffer text = {.arena = arena_of(e)};
    put_format(&text, "%.*s: %s", (int)name.size, name.start,
               u->dimension.count > 0 ? dimension_name(e->scope, arena_of(e), u->dimension)
                                      : "Scalar");
    if (!slice_is(name, definition->name)) {
        put(&text, " = ");
        put_plain_number(&text, e, multiple);
        put_format(&text, " %s", definition->name);
    }
    if (number_is(multiple, 1) && definition->text.size > 0) {
        put(&text, " = ");
        put_slice(&text, definition->text);
    }
    if (!number_is(definition->zero, 0))
        put_format(&text, ", from a zero at %s K", exact_text(e, quantity(definition->zero, NULL)));
    put(&text, definition->description.size > 0 ? "\n" : "");
    put_slice(&text, definition->description);
    return shortened(e, buffer_slice(&text));
}

const char *builtin_summary(evaluator *e, slice name, const builtin *b)
{
    enum { ANY_NUMBER = 100 };
    const char *more = b->most >= ANY_NUMBER ? " or more" : "";
    if (b->most > b->least && !more[0])
        more = arena_format(arena_of(e), " %s %zu", b->most > b->least + 1 ? "to" : "or", b->most);
    return arena_format(arena_of(e), "%.*s: a built-in function of %zu%s argument%s",
                        (int)name.size, name.start, b->least, more,
                        b->least == 1 && !more[0] ? "" : "s");
}

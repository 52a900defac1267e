/* `--emit json`. Integers are strings, since many readers would round them as numbers. */
#include "lower/emit/constant.h"
#include "lower/emit/emit.h"
#include "lower/print/print.h"
#include "support/escape.h"

static void put_field(buffer *out, const char *key, const char *text)
{
    put(out, key);
    if (text)
        put_json_string(out, slice_of(text));
    else
        put(out, "null");
}

/* An f32 has all the digits of its value, since readers take a number as a double. */
static void put_item(buffer *out, math *m, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_INT) {
        put_char(out, '"');
        put_whole(out, machine_type_of(c), item);
        put_char(out, '"');
    } else if (c->type == EXLIT_TYPE_FLOAT) {
        put_ori_float(out, m, item.real);
    } else if (c->type == EXLIT_TYPE_BOOL) {
        put(out, item.boolean ? "true" : "false");
    } else {
        put_json_string(out, (slice){item.string.bytes, item.string.size});
    }
}

static void put_constant(buffer *out, math *m, const exlit_constant *c)
{
    put_field(out, "\n    {\"name\": ", c->name);
    put_field(out, ", \"type\": ", c->type_name);
    put(out, c->is_list ? ", \"value\": [" : ", \"value\": ");
    for (size_t i = 0; i < c->count; i++) {
        put(out, i > 0 ? ", " : "");
        put_item(out, m, c, c->values[i]);
    }
    put_field(out, c->is_list ? "], \"base\": " : ", \"base\": ", c->base);
    put(out, ", \"line\": ");
    put_integer(out, c->line);
    put_field(
        out, ", \"storage\": ", c->storage == EXLIT_STORAGE_NONE ? NULL : machine_type_of(c)->name);
    put_char(out, '}');
}

static void put_literal(buffer *out, const exlit_lowered_literal *literal)
{
    put_field(out, "\n    {\"text\": ", literal->text);
    put(out, ", \"value\": \"");
    put_integer(out, literal->value);
    put_field(out, "\", \"base\": ", literal->base);
    put_format(out, ", \"line\": %u, \"column\": %u}", literal->span.line, literal->span.column);
}

void emit_json(buffer *out, math *m, const program *p)
{
    put(out, "{\n  \"version\": 1,\n  \"constants\": [");
    EACH (const exlit_constant, c, p->constants) {
        put(out, c > p->constants.items ? "," : "");
        put_constant(out, m, c);
    }
    put(out, p->constants.count > 0 ? "\n  ],\n  \"literals\": [" : "],\n  \"literals\": [");
    EACH (const exlit_lowered_literal, literal, p->literals) {
        put(out, literal > p->literals.items ? "," : "");
        put_literal(out, literal);
    }
    put(out, p->literals.count > 0 ? "\n  ]\n}\n" : "]\n}\n");
}

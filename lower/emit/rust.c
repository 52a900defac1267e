/* `--emit rust`: a typed `pub const` for each constant, to `include!` in any crate or module. */
#include "lower/emit/constant.h"
#include "lower/emit/emit.h"
#include "support/escape.h"
#include "support/unicode.h"

/* Nothing in it can end the line, or be a link or a tag to rustdoc. */
static void put_comment_text(buffer *out, slice text)
{
    for (size_t at = 0; at < text.size;) {
        shown_character shown = show_character(text, at);
        put(out, is_one_of(shown.bytes[0], "[]<*`") ? "\\" : "");
        put_slice(out, (slice){shown.bytes, shown.size});
        at += shown.taken;
    }
}

static void put_rust_string(buffer *out, slice text)
{
    put_char(out, '"');
    for (size_t at = 0; at < text.size;) {
        character c = character_at(text, at);
        if (c.code >= ' ' && c.code < 0x7F)
            put_format(out, is_one_of(c.code, "\"\\") ? "\\%c" : "%c", c.code);
        else
            put_format(out, "\\u{%x}", c.code == INVALID_CHARACTER ? 0xFFFD : (unsigned)c.code);
        at += c.size;
    }
    put_char(out, '"');
}

static void put_item(buffer *out, math *m, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_BOOL)
        put(out, item.boolean ? "true" : "false");
    else if (c->type == EXLIT_TYPE_STRING)
        put_rust_string(out, (slice){item.string.bytes, item.string.size});
    else if (c->type == EXLIT_TYPE_FLOAT)
        put_real(out, m, machine_type_of(c), item);
    else
        put_whole(out, machine_type_of(c), item);
}

static const char *item_type(const exlit_constant *c)
{
    if (c->type == EXLIT_TYPE_STRING)
        return "&str";
    return c->type == EXLIT_TYPE_BOOL ? "bool" : machine_type_of(c)->name;
}

/* An included file can have no inner attribute, so each item allows for itself. */
static void put_constant(buffer *out, math *m, const exlit_constant *c)
{
    put(out, "\n/// ");
    put_description(out, c, put_comment_text);
    put(out, "\n#[allow(dead_code");
    put(out, c->type == EXLIT_TYPE_FLOAT ? ", clippy::approx_constant" : "");
    put(out, ")]\npub const ");
    put_macro_name(out, c);
    if (c->is_list)
        put_format(out, ": [%s; %zu] = [", item_type(c), c->count);
    else
        put_format(out, ": %s = ", item_type(c));
    for (size_t i = 0; i < c->count; i++) {
        put(out, i > 0 ? ", " : "");
        put_item(out, m, c, c->values[i]);
    }
    put(out, c->is_list ? "];\n" : ";\n");
}

void emit_rust(buffer *out, math *m, const program *p)
{
    put(out, "// ");
    put_notice(out, p, put_comment_text);
    put_char(out, '\n');
    EACH (const exlit_constant, c, p->constants)
        put_constant(out, m, c);
}

/* `--emit header` and `--emit c`: declarations and macros, and the definitions, for C and C++. */
#include "lower/emit/constant.h"
#include "lower/emit/emit.h"
#include "support/escape.h"

#include <inttypes.h>
#include <math.h>

static const char opening[] = "#include <stdbool.h>\n#include <stdint.h>\n\n"
                              "#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
static const char closing[] = "\n#ifdef __cplusplus\n}\n#endif\n";

/* Nothing in it can end the comment, open another, or join two lines. */
static void put_comment_text(buffer *out, slice text)
{
    for (size_t at = 0; at < text.size;) {
        shown_character shown = show_character(text, at);
        bool meets_slash = slice_at(text, at - 1) == '/' || slice_at(text, at + 1) == '/';
        bool is_safe = !is_one_of(shown.bytes[0], "\\?") && !(shown.bytes[0] == '*' && meets_slash);
        put_slice(out, is_safe ? (slice){shown.bytes, shown.size} : slice_of("_"));
        at += shown.taken;
    }
}

static void put_c_string(buffer *out, slice text)
{
    put_char(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        int c = slice_at(text, i);
        if (c < ' ' || c >= 0x7F)
            put_format(out, "\\%03o", (unsigned)c);
        else
            put_format(out, is_one_of(c, "\"\\?") ? "\\%c" : "%c", c);
    }
    put_char(out, '"');
}

/* With no cast, so that `#if` can read it. The least value has no literal of its own type. */
static void put_c_integer(buffer *out, const machine_type *type, exlit_value item)
{
    bool is_negative = !type->is_unsigned && item.integer < 0;
    uint64_t magnitude = is_negative ? 0 - item.natural : item.natural;
    if (!is_negative)
        put_format(out, "%sINT%u_C(%" PRIu64 ")", type->is_unsigned ? "U" : "", type->bits,
                   magnitude);
    else if (magnitude >> (type->bits - 1))
        put_format(out, "INT%u_MIN", type->bits);
    else
        put_format(out, "(-INT%u_C(%" PRIu64 "))", type->bits, magnitude);
}

static void put_c_real(buffer *out, math *m, const machine_type *type, exlit_value item)
{
    put(out, signbit(item.real) ? "(" : "");
    put_real(out, m, type, item);
    put(out, type->bits == 32 ? "f" : "");
    put(out, signbit(item.real) ? ")" : "");
}

static void put_item(buffer *out, math *m, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_BOOL)
        put(out, item.boolean ? "true" : "false");
    else if (c->type == EXLIT_TYPE_STRING)
        put_c_string(out, (slice){item.string.bytes, item.string.size});
    else if (c->type == EXLIT_TYPE_FLOAT)
        put_c_real(out, m, machine_type_of(c), item);
    else
        put_c_integer(out, machine_type_of(c), item);
}

static void put_initializer(buffer *out, math *m, const exlit_constant *c)
{
    put(out, c->is_list ? "{" : "");
    for (size_t i = 0; i < c->count; i++) {
        put(out, i > 0 ? ", " : "");
        put_item(out, m, c, c->values[i]);
    }
    put(out, c->is_list ? "}" : "");
}

/* An empty list is an array of unknown length, since C has none of length 0. */
static void put_typed_name(buffer *out, const exlit_constant *c)
{
    put(out, "const ");
    if (c->type == EXLIT_TYPE_STRING)
        put(out, c->is_list ? "char *const" : "char");
    else
        put(out, c->type == EXLIT_TYPE_BOOL ? "bool" : machine_type_of(c)->c_name);
    put_char(out, ' ');
    put(out, c->symbol);
    if (c->is_list && c->count == 0)
        put(out, "[]");
    else if (c->is_list || c->type == EXLIT_TYPE_STRING)
        put_format(out, "[%zu]", c->is_list ? c->count : c->values[0].string.size + 1);
}

static void put_declaration(buffer *out, const exlit_constant *c)
{
    put(out, "\n/* ");
    put_description(out, c, put_comment_text);
    put(out, " */\nextern ");
    put_typed_name(out, c);
    put(out, ";\n");
}

static bool needs_wide_double(const exlit_constant *c)
{
    bool is_needed = c->storage == EXLIT_STORAGE_F64;
    for (size_t i = 0; i < c->count && c->storage == EXLIT_STORAGE_NONE; i++)
        is_needed |= c->values[i].real != 0 && !isnormal((float)c->values[i].real);
    return is_needed;
}

/* On AVR and its like, `double` is only a `float`. That will do for a plain `float` in its range.
 */
static void put_double_guard(buffer *out, const program *p)
{
    EACH (const exlit_constant, c, p->constants) {
        if (c->type != EXLIT_TYPE_FLOAT || !needs_wide_double(c))
            continue;
        put_format(out,
                   "\n#if defined __SIZEOF_DOUBLE__ && __SIZEOF_DOUBLE__ < 8\n"
                   "#error \"`%s` needs a 64-bit double, which this compiler lacks; store it as "
                   "`f32`\"\n#endif\n",
                   c->name);
        return;
    }
}

void emit_header(buffer *out, math *m, const program *p)
{
    /* The guard has lower case in it, so it is no constant's macro. */
    uint64_t hash = slice_hash(slice_of(p->prefix));
    EACH (const exlit_constant, c, p->constants)
        hash = hash * 31 + slice_hash(slice_of(c->name));
    put(out, "/* ");
    put_notice(out, p, put_comment_text);
    put_format(out,
               " */\n#ifndef EXLIT_header_%016" PRIx64 "\n#define EXLIT_header_%016" PRIx64 "\n\n",
               hash, hash);
    put(out, opening);
    put_double_guard(out, p);
    EACH (const exlit_constant, c, p->constants) {
        put_declaration(out, c);
        put(out, "#define ");
        put_macro_name(out, c);
        put_char(out, ' ');
        put_initializer(out, m, c);
        put_char(out, '\n');
    }
    put(out, closing);
    put(out, "\n#endif\n");
}

/* It stands without the header. As in an object, a shared library exports the symbols, and the
 * declaration before each definition gives it external linkage in C++ too. */
void emit_c(buffer *out, math *m, const program *p)
{
    static const char if_gnu[] = "\n#if defined __GNUC__ && (defined __ELF__ || defined __APPLE__)";
    put(out, "/* ");
    put_notice(out, p, put_comment_text);
    put_format(out, " */\n%s", opening);
    put_double_guard(out, p);
    put_format(out, "%s\n#pragma GCC visibility push(default)\n#endif\n", if_gnu);
    EACH (const exlit_constant, c, p->constants) {
        put_declaration(out, c);
        put_typed_name(out, c);
        put(out, " = ");
        if (c->count > 0)
            put_initializer(out, m, c);
        else
            put(out, "{0}");
        put(out, ";\n");
    }
    put_format(out, "%s\n#pragma GCC visibility pop\n#endif\n%s", if_gnu, closing);
}

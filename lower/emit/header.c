/* `--emit header`: each constant as an `extern const` and as a macro, for C and C++. */
#include "lower/emit/emit.h"
#include "lower/print/print.h"
#include "support/escape.h"
#include "support/file.h"
#include "support/table.h"

#include <inttypes.h>

static const char keywords[] =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t "
    "char32_t char8_t class co_await co_return co_yield compl concept const const_cast consteval "
    "constexpr constinit continue decltype default delete do double dynamic_cast else enum "
    "explicit export extern false float for friend goto if inline int linux long main mutable "
    "namespace new noexcept not not_eq nullptr operator or or_eq private protected ptrdiff_t "
    "public register reinterpret_cast requires restrict return short signed size_t sizeof static "
    "static_assert static_cast struct switch template this thread_local throw true try typedef "
    "typeid typename typeof union unix unsigned using virtual void volatile wchar_t while xor "
    "xor_eq _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert "
    "_Thread_local";

/* The names of <stdint.h>, which the header includes, in upper case. */
static bool belongs_to_stdint(slice macro)
{
    static const char *const endings[] = {"_MAX", "_MIN", "_WIDTH", "_C", "_T"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (!slice_ends_with(macro, endings[i]))
            continue;
        slice stem = slice_range(macro, macro.start[0] == 'U', macro.size - strlen(endings[i]));
        while (stem.size > 0 && is_digit(stem.start[stem.size - 1]))
            stem.size--;
        bool has_width = is_digit(slice_at(macro, macro.size - strlen(endings[i]) - 1));
        return slice_is_among(stem, has_width ? "INT INT_LEAST INT_FAST" : "INTPTR INTMAX") ||
               (i < 3 && slice_is_among(stem, "SIZE PTRDIFF WCHAR WINT SIG_ATOMIC") && !has_width &&
                macro.start[0] != 'U');
    }
    return false;
}

static slice macro_of(arena *a, const char *symbol)
{
    char *macro = arena_copy(a, symbol, strlen(symbol) + 1);
    for (char *c = macro; *c; c++)
        *c = to_upper(*c);
    return slice_of(macro);
}

static const char *flaw_of(slice symbol, slice macro)
{
    for (size_t i = 0; i < symbol.size; i++)
        if (!is_word(symbol.start[i]))
            return "a C name has only ASCII letters, digits and `_`";
    if (slice_is_among(symbol, keywords) || slice_is(macro, "NULL") ||
        slice_starts_with(symbol, "__"))
        return "C or C++ reserves it";
    return belongs_to_stdint(macro) ? "it, or its macro, belongs to <stdint.h>" : NULL;
}

void check_c_names(program *p)
{
    table macros = {0};
    EACH (exlit_constant, c, p->constants) {
        span where = p->constant_names.items[c - p->constants.items];
        slice macro = macro_of(&p->arena, c->symbol);
        const char *flaw = flaw_of(slice_of(c->symbol), macro);
        const exlit_constant *twin = table_get(&macros, macro);
        if (flaw) {
            diagnostic *d =
                report(&p->sink, CODE_INVALID_CHARACTER, where, "`%s` cannot be a C identifier",
                       excerpt(&p->arena, slice_of(c->symbol)));
            set_label(d, "%s", flaw);
            set_help(d, "rename the constant, or choose another `--prefix`");
        } else if (twin) {
            set_help(report(&p->sink, CODE_DUPLICATE, where, "`%s` and `%s` make one macro, `%s`",
                            excerpt(&p->arena, slice_of(twin->name)), quote(&p->sink, where),
                            excerpt(&p->arena, macro)),
                     "rename one of them");
        } else {
            table_set(&macros, &p->arena, macro, c);
        }
    }
}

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

static void put_item(buffer *out, math *m, exlit_type type, exlit_value item)
{
    if (type == EXLIT_TYPE_BOOL) {
        put(out, item.boolean ? "true" : "false");
    } else if (type == EXLIT_TYPE_STRING) {
        put_c_string(out, (slice){item.string.bytes, item.string.size});
    } else if (type == EXLIT_TYPE_FLOAT) {
        put(out, __builtin_signbit(item.real) ? "(" : "");
        put_ori_float(out, m, item.real);
        put(out, __builtin_signbit(item.real) ? ")" : "");
    } else if (item.integer == INT64_MIN) {
        put(out, "INT64_MIN");
    } else {
        put_format(out, item.integer < 0 ? "(-INT64_C(%" PRId64 "))" : "INT64_C(%" PRId64 ")",
                   item.integer < 0 ? -item.integer : item.integer);
    }
}

static void put_declaration(buffer *out, const exlit_constant *c)
{
    static const char *const types[] = {"int64_t", "double", "bool", "char"};
    bool is_string = c->type == EXLIT_TYPE_STRING;
    put_format(out, "extern const %s %s%s", types[c->type],
               is_string && c->is_list ? "*const " : "", c->symbol);
    size_t length = c->is_list ? c->count : 0;
    if (is_string && !c->is_list)
        length = c->values[0].string.size + 1;
    if (length > 0)
        put_format(out, "[%zu]", length);
    put(out, c->is_list && length == 0 ? "[];\n" : ";\n");
}

static void put_constant(buffer *out, math *m, const exlit_constant *c)
{
    put(out, "\n/* ");
    put_comment_text(out, slice_of(c->type_name));
    if (c->base) {
        put(out, ", in ");
        put_comment_text(out, slice_of(c->base));
    }
    put(out, " */\n");
    put_declaration(out, c);
    put(out, "#define ");
    for (const char *letter = c->symbol; *letter; letter++)
        put_char(out, to_upper(*letter));
    put(out, c->is_list ? " {" : " ");
    for (size_t i = 0; i < c->count; i++) {
        put(out, i > 0 ? ", " : "");
        put_item(out, m, c->type, c->values[i]);
    }
    put(out, c->is_list ? "}\n" : "\n");
}

void emit_header(buffer *out, math *m, const program *p)
{
    /* The guard has lower case in it, so it is no constant's macro. */
    uint64_t hash = slice_hash(slice_of(p->prefix));
    EACH (const exlit_constant, c, p->constants)
        hash = hash * 31 + slice_hash(slice_of(c->name));
    put(out, "/* Generated by exlit from ");
    put_comment_text(out, file_name_of(p->source->name));
    put_format(out,
               ". Do not edit. */\n#ifndef EXLIT_header_%016" PRIx64
               "\n#define EXLIT_header_%016" PRIx64 "\n\n",
               hash, hash);
    put(out, "#include <stdbool.h>\n#include <stdint.h>\n\n");
    put(out, "#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    EACH (const exlit_constant, c, p->constants)
        put_constant(out, m, c);
    put(out, "\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n");
}

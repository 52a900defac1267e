/* The exported names that C or Rust cannot take, or that would clash with the C library's. */
#include "lower/emit/emit.h"
#include "lower/emit/libc.h"
#include "support/escape.h"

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

static bool is_ascii_name(slice symbol)
{
    for (size_t i = 0; i < symbol.size; i++)
        if (!is_word(symbol.start[i]))
            return false;
    return true;
}

static const char *flaw_in_c(slice symbol, slice macro)
{
    if (!is_ascii_name(symbol))
        return "a C name has only ASCII letters, digits and `_`";
    if (slice_is_among(symbol, keywords) || slice_is(macro, "NULL") ||
        slice_starts_with(symbol, "__"))
        return "C or C++ reserves it";
    return belongs_to_stdint(macro) ? "it, or its macro, belongs to <stdint.h>" : NULL;
}

/* No keyword of Rust is in upper case. */
static const char *flaw_in_rust(slice symbol, slice macro)
{
    if (!is_ascii_name(symbol))
        return "only ASCII letters, digits and `_` can be put in upper case";
    return slice_is(macro, "_") ? "Rust reserves it" : NULL;
}

typedef struct language {
    const char *name;
    const char *macro; /* what it calls the name in upper case */
    const char *(*flaw_of)(slice symbol, slice macro);
} language;

static const language c_language = {"C", "macro", flaw_in_c};
static const language rust_language = {"Rust", "constant", flaw_in_rust};

static slice macro_of(arena *a, const exlit_constant *c)
{
    size_t size = strlen(c->symbol);
    char *macro = arena_copy(a, c->symbol, size + 1);
    for (size_t i = 0; i < size; i++)
        macro[i] = to_upper(macro[i]);
    return (slice){macro, size};
}

static void check_against_libc(program *p, const table *libc, span where, slice symbol, slice macro)
{
    slice name = table_get(libc, symbol) ? symbol : macro;
    const libc_header *header = table_get(libc, name);
    if (!header)
        return;
    diagnostic *d = report(&p->sink, CODE_LIBC_NAME, where, "the C library already has `%s`",
                           excerpt(&p->arena, name));
    set_label(d, "its %s clashes with <%s>", name.start == macro.start ? "macro" : "symbol",
              header->name);
    set_help(d, "rename the constant, or choose another `--prefix`");
}

static void check_names(program *p, const language *l, const table *libc)
{
    table macros = {0};
    EACH (exlit_constant, c, p->constants) {
        span where = p->constant_names.items[c - p->constants.items];
        slice symbol = slice_of(c->symbol);
        slice macro = macro_of(&p->arena, c);
        const char *flaw = l->flaw_of(symbol, macro);
        const exlit_constant *twin = table_get(&macros, macro);
        if (flaw) {
            diagnostic *d =
                report(&p->sink, CODE_INVALID_CHARACTER, where, "`%s` cannot be a %s identifier",
                       excerpt(&p->arena, symbol), l->name);
            set_label(d, "%s", flaw);
            set_help(d, "rename the constant, or choose another `--prefix`");
        } else if (twin) {
            set_help(report(&p->sink, CODE_DUPLICATE, where, "`%s` and `%s` make one %s, `%s`",
                            excerpt(&p->arena, slice_of(twin->name)), quote(&p->sink, where),
                            l->macro, excerpt(&p->arena, macro)),
                     "rename one of them");
        } else {
            table_set(&macros, &p->arena, macro, c);
            check_against_libc(p, libc, where, symbol, macro);
        }
    }
}

void check_exported_names(program *p)
{
    table libc = {0};
    if (p->goal == EXLIT_GOAL_HEADER) {
        add_libc_names(&libc, &p->arena);
        check_names(p, &c_language, &libc);
    } else if (p->goal == EXLIT_GOAL_RUST) {
        check_names(p, &rust_language, &libc);
    }
}

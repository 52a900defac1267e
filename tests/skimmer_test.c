/* The skimmer: sources made of pieces whose literals and items are known, at every offset in a
 * block, and sources made of anything. */
#include "frontend/ori/module.h"
#include "tests/properties.h"

static const struct piece {
    const char *text;
    size_t literals;
} pieces[] = {
    {"1.5s", 1},
    {"0b", 1},
    {"1s..5s", 2},
    {"1.5s.seconds()", 1},
    {"`{1.5s}`", 1},
    {"`a {`b {2kb}`} 3s`", 1},
    {"#3/8in", 1},
    {"$19.99", 1},
    {"EUR#5", 1},
    {"£1", 1},
    {"f(a: 250ms)", 1},
    {"[1kb,2kb]", 2},
    {"{ let $t = 1h }", 1},
    {"`{x:08b}`", 0},
    {"`{x:010.2f}`", 0},
    {"`{{1.5ns}}`", 0},
    {"xs[#-1]", 0},
    {"0x1b", 0},
    {"0b1010", 0},
    {"t.0.1", 0},
    {"1.compare(other: 2)", 0},
    {"3.14.hash()", 0},
    {"0..n", 0},
    {"x5s", 0},
    {"é5s", 0},
    {"1e3", 0},
    {"2.5e-3", 0},
    {"'\"'", 0},
    {"b'\\''", 0},
    {"'('", 0},
    {"\"1.5ns // \\\" (\"", 0},
    {"\"é 5min\"", 0},
    {"// it's 1.5ns (\n", 0},
    {"a / b", 0},
    {"\"a string that is longer than a whole block of the skimmer, with 1.5ns in it\"", 0},
};

static void check_literals(void)
{
    exlit_context *context = new_test_context();
    uint64_t seed = 2;
    for (int round = 0; round < 4000; round++) {
        text source = {0};
        size_t wanted = 1;
        append_text(&source, "@f () = [");
        for (size_t count = random_below(&seed, 12); count > 0; count--) {
            const struct piece *piece = &RANDOM_ITEM(&seed, pieces);
            append_text(&source, "%*s%s,", (int)random_below(&seed, 70), "", piece->text);
            wanted += piece->literals;
        }
        append_text(&source, "];\n%*slet $last = 1ms", (int)random_below(&seed, 70), "");
        text exact = exact_copy(source.bytes, source.size);
        exlit_result *result = compile_text(context, exact, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
        EXPECT(exlit_constant_at(result, 0) && exlit_literal_at(result, wanted - 1) &&
                   !exlit_literal_at(result, wanted),
               "%s", source.bytes);
        exlit_result_free(result);
        check_skimmers(exact);
        exact.bytes[random_below(&seed, exact.size)] = (char)random_below(&seed, 256);
        check_skimmers(exact);
        free(exact.bytes);
        free(source.bytes);
    }
    exlit_context_free(context);
}

static const struct {
    const char *source, *items;
} outlines[] = {
    {"@f () = 1;\npub type A = int;\ntrait B { @g (self); }\nlet $c = 1;", "@f A B $c "},
    {"let $a = 1;\n@f () = { let $b = 2; type T }\nlet $c = 1;\n@g tests @f", "@f @g @f $a $c "},
    {"@f () = 1;\n@schema S { a: int }\n@schemas () = 2;", "@f @schema @schemas S $a "},
    {"@schema S { a: int }\nimpl S {\nlet $b = 1;\n}\nlet $c = 1;", "@schema S $a $c "},
    {"// @f\n@g () = \"@h\" + `@i {x}` + '@';", "@g "},
    {"#cfg(debug) type A = int;\n@f () = x type B", "@f A "},
    {"@use () = 1;\n@let () = 2;\n@type x", "@use @let @type "},
    {"@f () = g(x));\n@h () = {\nlet $a = 1;\n}\nlet $b = 1;", "@f @h $b "},
    {")))) ((((( ))))) [[[[[ let $a = 1; ]]]]];\nlet $b = 1;", "$b "},
    {"@f () = g(\"open);\n@h () = {\n  @i\n}\ntype A\nlet $b = 1;", "@f @h A $b "},
    {"type A = int;\n@f () = {\n@g () = 1;\nlet $a = 1;", "@f A open: @f () = {"},
    {"@f () = 1;\nlet $a = 1;\nimpl A {\n", "@f $a open: let $a = 1;"},
};

static text items_of(slice source, skim_path path)
{
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    sink s = {.arena = &a, .source = open_source(&a, "test", source)};
    ori_module *m = parse_ori(&a, &s, (ori_options){.path = path});
    list_passed_items(&a, m);
    text items = {0};
    EACH (const uint32_t, offset, m->functions) {
        slice name = function_name_at(m, *offset);
        append_text(&items, "@%.*s ", (int)name.size, name.start);
    }
    EACH (const span, name, m->declared)
        append_text(&items, "%.*s ", (int)(name->end - name->start), source.start + name->start);
    EACH (const binding, b, m->bindings)
        append_text(&items, "$%.*s ", (int)b->name.size, b->name.start);
    slice open = spanned(source, m->unclosed_item);
    append_text(&items, "%s%.*s", open.size > 0 ? "open: " : "", (int)open.size, open.start);
    arena_free(&a);
    return items;
}

static void check_items(void)
{
    for (size_t i = 0; i < COUNT_OF(outlines) * 130; i++) {
        text source = {0};
        append_text(&source, "%*s\n%s", (int)(i % 130), "", outlines[i / 130].source);
        for (int path = SKIM_PLAIN; path <= (int)best_skim_path(); path++) {
            text items = items_of((slice){source.bytes, source.size}, (skim_path)path);
            EXPECT(strcmp(items.bytes, outlines[i / 130].items) == 0, "path %d finds `%s` in `%s`",
                   path, items.bytes, source.bytes);
            free(items.bytes);
        }
        free(source.bytes);
    }
}

static void check_unasked_items_take_no_memory(void)
{
    text source = {0};
    append_text(&source, "let $a = 1s;\n");
    for (int i = 0; i < 10000; i++)
        append_text(&source, "type T%d = int;\n@f%d () = 2kb; // two\n", i, i);
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    sink s = {.arena = &a, .source = open_source(&a, "test", (slice){source.bytes, source.size})};
    ori_module *m = parse_ori(&a, &s, (ori_options){.path = best_skim_path()});
    EXPECT(a.used < 10000, "%zu bytes", a.used);
    list_passed_items(&a, m);
    EXPECT(m->functions.count == 10000 && m->declared.count == 10000, "the lists");
    arena_free(&a);
    free(source.bytes);
}

static const char *const jumble_parts[] = {"(",
                                           ")",
                                           "[",
                                           "]",
                                           "{",
                                           "}",
                                           "((((",
                                           "))))",
                                           ")",
                                           "}",
                                           " ",
                                           "                ",
                                           "\n",
                                           "\n",
                                           "\r",
                                           ";",
                                           ";\n",
                                           "\"",
                                           "\"a\"",
                                           "'",
                                           "'('",
                                           "`",
                                           "`{x}`",
                                           "\\",
                                           "/",
                                           "//",
                                           "// exlit: a\n",
                                           "//exlit: b\n",
                                           "//\t exlit: c\n",
                                           "@",
                                           "@f",
                                           "@schema",
                                           "@schema S { a: int = 1 }",
                                           "let ",
                                           "let $a = 1",
                                           "$b",
                                           "$",
                                           "=",
                                           "pub ",
                                           "use ",
                                           "type ",
                                           "trait ",
                                           "A",
                                           "x",
                                           "#",
                                           "#cfg(debug)",
                                           "#[a]",
                                           "#!",
                                           "#-",
                                           "EUR",
                                           "-",
                                           ".",
                                           "5",
                                           "1.5",
                                           "_",
                                           "ns",
                                           "s",
                                           "é",
                                           "£",
                                           "\xC2\xA0",
                                           "\xFF"};

static void check_jumbles(void)
{
    uint64_t seed = 3;
    for (int round = 0; round < 20000; round++) {
        text source = {0};
        for (size_t count = 1 + random_below(&seed, 90); count > 0; count--) {
            const char *part = RANDOM_ITEM(&seed, jumble_parts);
            bool would_damage = round % 4 > 0 && part[1] == '\0' && is_one_of(part[0], "\"'`");
            append_text(&source, "%s", would_damage ? " " : part);
        }
        text exact = exact_copy(source.bytes, source.size);
        check_skimmers(exact);
        free(exact.bytes);
        free(source.bytes);
    }
}

int main(void)
{
    check_literals();
    check_items();
    check_unasked_items_take_no_memory();
    check_jumbles();
    return 0;
}

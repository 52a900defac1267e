/* The skimmer: sources made of pieces whose literals are known, at every offset in a block. */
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

int main(void)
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
    return 0;
}

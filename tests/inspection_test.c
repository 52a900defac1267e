/* Mentions and names, as a host that serves an editor uses them. */
#include "tests/harness.h"

#include <errno.h>

static const char *const modules[][2] = {
    {"config.ori", "// exlit: units broken.calc\npub let $step = 0.25s;"},
    {"broken.calc", "unit tick = 1 s + 1 m"},
};

static int load_module(void *user, const char *path, const char **bytes, size_t *size)
{
    (void)user;
    for (size_t i = 0; i < sizeof modules / sizeof modules[0]; i++) {
        if (strstr(path, modules[i][0])) {
            *bytes = modules[i][1];
            *size = strlen(*bytes);
            return 0;
        }
    }
    return ENOENT;
}

static exlit_result *compile(exlit_context *context, const char *source, size_t size,
                             exlit_dialect dialect, exlit_goal goal)
{
    return compile_text(context, (text){(char *)source, size}, dialect, goal);
}

static void test_a_mention_outlives_its_call(exlit_context *context)
{
    static const char source[] = "use \"./config\" { $step };\n@f () = $step;";
    exlit_result *result =
        compile(context, source, strlen(source), EXLIT_DIALECT_ORI, EXLIT_GOAL_INSPECT);
    exlit_result_free(compile(context, "1 m", 3, EXLIT_DIALECT_CALC, EXLIT_GOAL_INSPECT));
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_mention_at(result, i)) && m->span.offset != 34;)
        i++;
    EXPECT(m && m->kind == EXLIT_MENTION_CONSTANT && m->span.size == 5, "the use of `$step`");
    EXPECT(strcmp(m->name, "$step") == 0 && strcmp(m->value, "250ms") == 0, "%s", m->value);
    EXPECT(strstr(m->path, "config.ori") && m->declaration.line == 2, "%s", m->path);
    EXPECT(!exlit_diagnostic_at(result, 0), "a module that only the inspection reads is quiet");
    exlit_result_free(result);
}

static void check_same_outcome(exlit_context *context, exlit_result *a, exlit_result *b)
{
    text reports[] = {rendered(context, a, EXLIT_FORMAT_SHORT),
                      rendered(context, b, EXLIT_FORMAT_SHORT)};
    EXPECT(same_text(reports[0], reports[1]), "%s\nand\n%s", reports[0].bytes, reports[1].bytes);
    free(reports[0].bytes);
    free(reports[1].bytes);
    for (size_t i = 0; exlit_constant_at(a, i) || exlit_constant_at(b, i); i++) {
        const exlit_constant *left = exlit_constant_at(a, i);
        const exlit_constant *right = exlit_constant_at(b, i);
        EXPECT(left && right && left->values[0].integer == right->values[0].integer, "%zu", i);
    }
}

/* At every stage of typing the source, from its first `pub` on. */
static void test_inspecting_changes_nothing(exlit_context *context, exlit_dialect dialect,
                                            const char *source)
{
    for (size_t size = strcspn(source, "\n"); size <= strlen(source); size++) {
        exlit_result *built = compile(context, source, size, dialect, EXLIT_GOAL_BUILD);
        exlit_result *inspected = compile(context, source, size, dialect, EXLIT_GOAL_INSPECT);
        check_same_outcome(context, built, inspected);
        EXPECT(exlit_mention_at(inspected, 0) && exlit_name_at(inspected, 0), "at %zu", size);
        EXPECT(!exlit_mention_at(built, 0) && !exlit_name_at(built, 0), "only INSPECT has them");
        const exlit_mention *m;
        for (size_t i = 0; (m = exlit_mention_at(inspected, i)); i++)
            EXPECT(m->span.size > 0 && m->span.offset + m->span.size <= size, "%.*s", (int)size,
                   source);
        exlit_result_free(built);
        exlit_result_free(inspected);
    }
}

static void test_editing_a_notebook_gives_only_diagnostics(exlit_context *context)
{
    static const char source[] = "third = 1 m / 3\nthird + 1 s\nassert(third > 1 m)";
    exlit_result *edited =
        compile(context, source, strlen(source), EXLIT_DIALECT_CALC, EXLIT_GOAL_EDIT);
    exlit_result *evaluated =
        compile(context, source, strlen(source), EXLIT_DIALECT_CALC, EXLIT_GOAL_NOTEBOOK);
    text reports[] = {rendered(context, edited, EXLIT_FORMAT_SHORT),
                      rendered(context, evaluated, EXLIT_FORMAT_SHORT)};
    EXPECT(strstr(reports[0].bytes, "E6050") && same_text(reports[0], reports[1]), "%s",
           reports[0].bytes);
    EXPECT(exlit_emit(edited, EXLIT_OUTPUT_VALUES, (exlit_writer){0}) == EXLIT_ERROR_USAGE,
           "values");
    free(reports[0].bytes);
    free(reports[1].bytes);
    exlit_result_free(edited);
    exlit_result_free(evaluated);
}

int main(void)
{
    exlit_context *context = new_test_context();
    exlit_set_loader(context, (exlit_loader){load_module, NULL});
    test_a_mention_outlives_its_call(context);
    test_editing_a_notebook_gives_only_diagnostics(context);
    test_inspecting_changes_nothing(context, EXLIT_DIALECT_ORI,
                                    "pub let $a: u8<ms> = 0.1s;\n"
                                    "$f (n: int) -> int = n * 2;\n"
                                    "pub let $b = $f(n: 2) * #3km/h;\n"
                                    "@g () = `{$a}`.len() + 1.5ns;");
    test_inspecting_changes_nothing(context, EXLIT_DIALECT_CALC,
                                    "pub a: u8<ms> = 0.1 s\n"
                                    "fn f(t: Time) = t / 3\n"
                                    "pub b = f(a)");
    exlit_context_free(context);
    return 0;
}

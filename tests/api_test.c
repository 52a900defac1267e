/* exlit.h as a host uses it. */
#include "tests/harness.h"

#include <errno.h>
#include <gmp.h>
#include <locale.h>
#include <mpfr.h>

#define SOURCE(name, text) (&(exlit_source){name, text, sizeof(text) - 1})

static bool is(const char *text, const char *wanted)
{
    return text && strcmp(text, wanted) == 0;
}

static void test_constants_and_literals(exlit_context *context)
{
    exlit_result *result;
    EXPECT(exlit_compile(context,
                         SOURCE("dir/my-app.ori",
                                "let $t = 1.5s;\nlet $cuts = [#1in, #3/8in];\nlet $s = \"é\";"),
                         EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, &result) == EXLIT_OK,
           "a clean source");
    const exlit_constant *t = exlit_constant_at(result, 0);
    const exlit_constant *cuts = exlit_constant_at(result, 1);
    EXPECT(is(t->symbol, "my_app_t") && is(t->type_name, "Duration") && is(t->base, "ns") &&
               t->values[0].integer == 1500000000,
           "%s", t->symbol);
    EXPECT(cuts->is_list && cuts->count == 2 && cuts->values[1].integer == 7560 && cuts->line == 2,
           "%s", cuts->name);
    EXPECT(is(exlit_constant_at(result, 2)->values[0].string.bytes, "é") &&
               !exlit_constant_at(result, 3),
           "the string");
    const exlit_lowered_literal *last = exlit_literal_at(result, 2);
    EXPECT(is(last->text, "#3/8in") && last->span.line == 2 && last->span.column == 20 &&
               !exlit_literal_at(result, 3),
           "%s", last->text);
    text out = {0};
    EXPECT(exlit_emit(result, EXLIT_OUTPUT_LOWERED, writer_to(&out)) == EXLIT_ERROR_USAGE &&
               out.size == 0,
           "the wrong goal");
    free(out.bytes);
    exlit_result_free(result);
}

static bool refuse(void *user, const char *bytes, size_t size)
{
    (void)user, (void)bytes, (void)size;
    return false;
}

static void test_diagnostics(exlit_context *context)
{
    exlit_result *result;
    EXPECT(exlit_compile(context, SOURCE("a.ori", "let $ok = 1s;\nlet $é = 5min;"),
                         EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, &result) == EXLIT_ERROR_SOURCE,
           "an error");
    const exlit_diagnostic *d = exlit_diagnostic_at(result, 0);
    EXPECT(is(d->code, "E0913") && d->span.offset == 24 && d->span.size == 4 && d->span.line == 2 &&
               d->span.column == 10,
           "%s", d->message);
    EXPECT(is(d->fix, "5m") && d->fix_is_safe && !exlit_constant_at(result, 0), "%s", d->fix);
    EXPECT(exlit_emit(result, EXLIT_OUTPUT_FIXED, (exlit_writer){refuse, NULL}) ==
               EXLIT_ERROR_WRITE,
           "a refusal");
    exlit_result_free(result);
}

static void test_one_literal(exlit_context *context)
{
    const exlit_source *host = SOURCE("host.x", "wait(1.5s, -#6C, $19.99, 0.5b, name)");
    static const struct {
        size_t offset, size;
        int64_t value;
    } wanted[] = {{5, 4, 1500000000}, {11, 4, 240435}, {17, 6, 1999}};
    exlit_result *result;
    for (size_t i = 0; i < 3; i++) {
        EXPECT(exlit_lower_literal(context, host, wanted[i].offset, &result) == EXLIT_OK, "%zu", i);
        const exlit_lowered_literal *literal = exlit_literal_at(result, 0);
        EXPECT(literal->value == wanted[i].value && literal->span.size == wanted[i].size, "%s",
               literal->text);
        exlit_result_free(result);
    }
    EXPECT(exlit_lower_literal(context, host, 25, &result) == EXLIT_ERROR_SOURCE &&
               is(exlit_diagnostic_at(result, 0)->code, "E0911") &&
               exlit_diagnostic_at(result, 0)->span.column == 26,
           "0.5b");
    exlit_result_free(result);
    EXPECT(exlit_lower_literal(context, host, 31, &result) == EXLIT_ERROR_USAGE && !result,
           "a name");
    EXPECT(exlit_lower_literal(context, host, 999, &result) == EXLIT_ERROR_USAGE, "past the end");
}

static void expect_error_at(exlit_context *context, const exlit_source *host, size_t offset,
                            uint32_t line, uint32_t column)
{
    exlit_result *result;
    EXPECT(exlit_lower_literal(context, host, offset, &result) == EXLIT_ERROR_SOURCE, "%zu",
           offset);
    exlit_span place = exlit_diagnostic_at(result, 0)->span;
    EXPECT(place.offset == offset && place.line == line && place.column == column,
           "%u:%u, not %u:%u", place.line, place.column, line, column);
    exlit_result_free(result);
}

static void test_lines_of_one_literal(exlit_context *context)
{
    enum { LINES = 5000, WIDTH = sizeof "é = 1.5ns;\n" - 1, LAST = (LINES - 1) * WIDTH + 5 };
    text file = {0};
    for (int i = 0; i < LINES; i++)
        append_text(&file, "é = 1.5ns;\n");
    exlit_source host = {"host.x", file.bytes, file.size};
    for (uint32_t i = 0, line = 0; i < 200; i++, line = (line + 1777) % LINES)
        expect_error_at(context, &host, line * WIDTH + 5, line + 1, 5);

    for (size_t end = WIDTH - 1; end < file.size; end += 2 * (size_t)WIDTH)
        file.bytes[end] = ' ';
    expect_error_at(context, &host, LAST, LINES / 2, 16);
    file.bytes[WIDTH - 1] = '\n';
    exlit_result_free(compile_text(context, (text){0}, EXLIT_DIALECT_ORI, EXLIT_GOAL_CHECK));
    expect_error_at(context, &host, LAST, LINES / 2 + 1, 16);
    free(file.bytes);
}

static int load_ticks(void *user, const char *path, const char **bytes, size_t *size)
{
    *bytes = "unit tick = 1 ms / 8";
    *size = strlen(*bytes);
    *(int *)user += is(path, "lib/board/clock.calc");
    if (strstr(path, "locked"))
        return EACCES;
    return is(path, "lib/board/clock.calc") ? 0 : ENOENT;
}

static void test_units_load_once(void)
{
    exlit_context *context = exlit_context_new(NULL);
    int loads = 0;
    exlit_result *result;
    exlit_set_loader(context, (exlit_loader){load_ticks, &loads});
    EXPECT(exlit_set_option(context, "include", "lib") == EXLIT_OK, "an option");
    EXPECT(exlit_set_option(context, "colour", "red") == EXLIT_ERROR_USAGE &&
               strstr(exlit_last_error(context), "colour"),
           "no such option");
    text units = exact_copy("use board::clock", 16);
    result = compile_text(context, units, EXLIT_DIALECT_CALC, EXLIT_GOAL_UNITS);
    EXPECT(is(exlit_input_at(result, 1), "lib/board/clock.calc"), "the module is an input");
    exlit_result_free(result);
    free(units.bytes);
    for (int i = 1; i <= 3; i++) {
        text value = evaluated(context, EXLIT_DIALECT_ORI, "#%dtick == %dus", i, 125 * i);
        EXPECT(is(value.bytes, "true") && loads == 1, "%d", loads);
        free(value.bytes);
    }
    EXPECT(exlit_set_option(context, "precision", "9") == EXLIT_ERROR_USAGE, "too late");
    exlit_compile(context, SOURCE("a.calc", "use locked"), EXLIT_DIALECT_CALC, EXLIT_GOAL_CHECK,
                  &result);
    EXPECT(strstr(exlit_diagnostic_at(result, 0)->message, strerror(EACCES)), "the loader's error");
    exlit_result_free(result);
    exlit_context_free(context);
}

static void test_what_is_kept(exlit_context *context)
{
    exlit_result *result;
    exlit_compile(context, SOURCE("a", "gone = 1"), EXLIT_DIALECT_CALC, EXLIT_GOAL_EVAL, &result);
    exlit_result_free(result);
    exlit_compile(context, SOURCE("a", "kept = 2^80 m/s"), EXLIT_DIALECT_CALC, EXLIT_GOAL_SESSION,
                  &result);
    exlit_result_free(result);
    text kept = evaluated(context, EXLIT_DIALECT_CALC, "kept / 2^79");
    EXPECT(is(kept.bytes, "2 m/s") && !evaluated(context, EXLIT_DIALECT_CALC, "gone").bytes, "%s",
           kept.bytes);
    text names = {0};
    EXPECT(exlit_complete(context, "kep", writer_to(&names)) == EXLIT_OK &&
               exlit_complete(context, "kilomete", writer_to(&names)) == EXLIT_OK &&
               is(names.bytes, "kept\nkilometer\n"),
           "%s", names.bytes);
    free(kept.bytes);
    free(names.bytes);
}

static void test_host_settings(exlit_context *context)
{
    void *(*before)(size_t);
    void *(*after)(size_t);
    mp_get_memory_functions(&before, NULL, NULL);
    mpfr_set_emax(100);
    mpfr_set_default_prec(20);
    mpfr_clear_flags();
    text value = evaluated(context, EXLIT_DIALECT_CALC, "exp(sqrt(2) * 100)");
    mp_get_memory_functions(&after, NULL, NULL);
    EXPECT(is(value.bytes, "≈ 2.62129e61"), "%s", value.bytes);
    EXPECT(before == after && mpfr_get_emax() == 100 && mpfr_get_default_prec() == 20 &&
               !mpfr_flags_save(),
           "GMP and MPFR as they were");
    EXPECT(is(setlocale(LC_ALL, NULL), "C"), "the locale as it was");
    free(value.bytes);
}

int main(void)
{
    exlit_context *context = new_test_context();
    test_constants_and_literals(context);
    test_diagnostics(context);
    test_one_literal(context);
    test_lines_of_one_literal(context);
    test_units_load_once();
    test_what_is_kept(context);
    test_host_settings(context);
    exlit_context_free(context);
    return 0;
}

/* A host of the first release, which calls each function and reads each field that it had. */
#include "../expect.h"

#include <errno.h>
#include <exlit/exlit.h>
#include <exlit/scan.h>
#include <string.h>

#define SOURCE(name, text) (&(exlit_source){name, text, sizeof(text) - 1})

static bool is(const char *text, const char *wanted)
{
    return text && strcmp(text, wanted) == 0;
}

typedef struct page {
    char text[1 << 16];
    size_t size;
} page;

static bool write_page(void *user, const char *bytes, size_t size)
{
    page *p = user;
    if (size >= sizeof p->text - p->size)
        return false;
    memcpy(p->text + p->size, bytes, size);
    p->text[p->size += size] = '\0';
    return true;
}

static exlit_writer writer_to(page *p)
{
    p->text[p->size = 0] = '\0';
    return (exlit_writer){write_page, p};
}

static page out;

static void test_the_scanner(void)
{
    static const struct {
        const char *text;
        exlit_scan_status status;
        size_t length;
    } cases[] = {{"42", EXLIT_SCAN_NOT_A_LITERAL, 2},      {"007s", EXLIT_SCAN_MALFORMED, 4},
                 {"5min", EXLIT_SCAN_UNKNOWN_SUFFIX, 4},   {"1.5ns", EXLIT_SCAN_NOT_WHOLE, 5},
                 {"2562048h", EXLIT_SCAN_OUT_OF_RANGE, 8}, {"0.25mb;", EXLIT_SCAN_OK, 6}};
    struct {
        exlit_literal literal;
        uint32_t next; /* what the host keeps after it */
    } slot = {.next = 7};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        EXPECT(exlit_scan_literal(cases[i].text, strlen(cases[i].text), &slot.literal) ==
                       cases[i].status &&
                   slot.literal.length == cases[i].length,
               "%s", cases[i].text);
    EXPECT(slot.literal.value == 250000 && slot.literal.kind == EXLIT_SIZE && slot.next == 7,
           "a size");
}

static exlit_result *compiled(exlit_context *context, const exlit_source *source,
                              exlit_dialect dialect, exlit_goal goal)
{
    exlit_result *result;
    EXPECT(exlit_compile(context, source, dialect, goal, &result) == EXLIT_OK, "%s", source->text);
    return result;
}

static void expect_output(const exlit_result *result, exlit_output output, const char *part)
{
    EXPECT(exlit_emit(result, output, writer_to(&out)) == EXLIT_OK && strstr(out.text, part),
           "`%s` in %s", part, out.text);
}

static void test_constants(exlit_context *context)
{
    exlit_result *result = compiled(context,
                                    SOURCE("app.ori", "let $waits = [1.5s, #2tick];\n"
                                                      "let $ratio = 0.25;\n"
                                                      "let $is_on = true;\n"
                                                      "let $names = [\"a\", \"bc\"];"),
                                    EXLIT_DIALECT_ORI, EXLIT_GOAL_HEADER);
    const exlit_constant *c = exlit_constant_at(result, 0);
    EXPECT(is(c->name, "waits") && is(c->symbol, "my_waits") && is(c->type_name, "[Duration]") &&
               is(c->base, "ms") && c->type == EXLIT_TYPE_INT && c->is_list && c->count == 2 &&
               c->values[0].integer == 1500 && c->values[1].integer == 20 && c->line == 1,
           "a list");
    c = exlit_constant_at(result, 1);
    EXPECT(c->type == EXLIT_TYPE_FLOAT && c->values[0].real == 0.25 && !c->base, "a float");
    c = exlit_constant_at(result, 2);
    EXPECT(c->type == EXLIT_TYPE_BOOL && c->values[0].boolean && c->line == 3, "a bool");
    c = exlit_constant_at(result, 3);
    EXPECT(c->type == EXLIT_TYPE_STRING && is(c->values[1].string.bytes, "bc") &&
               c->values[1].string.size == 2 && !exlit_constant_at(result, 4),
           "strings");
    const exlit_lowered_literal *l = exlit_literal_at(result, 0);
    EXPECT(is(l->text, "1.5s") && is(l->base, "ns") && l->value == 1500000000 &&
               l->span.offset == 14 && l->span.column == 15,
           "a literal");
    expect_output(result, EXLIT_OUTPUT_JSON, "[\"1500\", \"20\"]");
    expect_output(result, EXLIT_OUTPUT_HEADER, "my_waits[2]");
    EXPECT(exlit_emit(result, EXLIT_OUTPUT_LOWERED, writer_to(&out)) == EXLIT_ERROR_USAGE, "goal");
    out.size = sizeof out.text - 1;
    EXPECT(exlit_emit(result, EXLIT_OUTPUT_JSON, (exlit_writer){write_page, &out}) ==
               EXLIT_ERROR_WRITE,
           "a full page");
    exlit_result_free(result);
}

static void test_reports(exlit_context *context, const exlit_result *result)
{
    static const char *const parts[] = {[EXLIT_FORMAT_HUMAN] = "--> bad.ori:2:10",
                                        [EXLIT_FORMAT_SHORT] = "bad.ori:2:10: error[E0913]: ",
                                        [EXLIT_FORMAT_JSON] = "\"line_start\":2",
                                        [EXLIT_FORMAT_SARIF] = "\"ruleId\":\"E0913\"",
                                        [EXLIT_FORMAT_GITHUB] = "::error file=bad.ori,line=2,"};
    for (exlit_format format = EXLIT_FORMAT_HUMAN; format <= EXLIT_FORMAT_GITHUB; format++) {
        exlit_report *report = exlit_report_new(context, format, false, 0, writer_to(&out));
        EXPECT(exlit_report_add(report, result) == EXLIT_OK &&
                   exlit_report_finish(report) == EXLIT_OK && strstr(out.text, parts[format]),
               "%s", out.text);
    }
}

static void test_diagnostics(exlit_context *context)
{
    const exlit_source *source = SOURCE("bad.ori", "\nlet $a = 5min + 1.5ns;");
    exlit_result *result;
    EXPECT(exlit_compile(context, source, EXLIT_DIALECT_ORI, EXLIT_GOAL_CHECK, &result) ==
               EXLIT_ERROR_SOURCE,
           "errors");
    const exlit_diagnostic *d = exlit_diagnostic_at(result, 0);
    EXPECT(is(d->code, "E0913") && d->is_error && is(d->path, "bad.ori") &&
               strstr(d->message, "min") && strstr(d->help, "5m") && is(d->fix, "5m") &&
               d->fix_is_safe,
           "%s", d->message);
    exlit_span wanted = {10, 4, 2, 10, 2, 14};
    EXPECT(memcmp(&d->span, &wanted, sizeof wanted) == 0 &&
               memcmp(&d->fix_span, &wanted, sizeof wanted) == 0,
           "its place");
    d = exlit_diagnostic_at(result, 1);
    EXPECT(is(d->code, "E0911") && strstr(d->label, "1.5") && d->note_count == 1 &&
               strstr(d->notes[0], "2ns"),
           "%s", d->message);
    expect_output(result, EXLIT_OUTPUT_FIXED, "5m + 1.5ns");
    test_reports(context, result);
    exlit_result_free(result);

    EXPECT(exlit_lower_literal(context, source, 17, &result) == EXLIT_ERROR_SOURCE &&
               exlit_diagnostic_at(result, 0)->span.line == 2 &&
               exlit_diagnostic_at(result, 0)->span.column == 17,
           "one literal");
    exlit_result_free(result);
}

static void test_the_other_goals(exlit_context *context)
{
    static const struct {
        exlit_dialect dialect;
        exlit_goal goal;
        exlit_output output;
        const char *text, *part;
    } runs[] = {
        {EXLIT_DIALECT_ORI, EXLIT_GOAL_LOWER, EXLIT_OUTPUT_LOWERED, "let $a = 0.5kb;", "= 500b;"},
        {EXLIT_DIALECT_CALC, EXLIT_GOAL_BUILD, EXLIT_OUTPUT_JSON, "a = 3 tick", "\"30\""},
        {EXLIT_DIALECT_CALC, EXLIT_GOAL_EVAL, EXLIT_OUTPUT_VALUES, "2 USD to EUR", "1.00 EUR\n"},
        {EXLIT_DIALECT_CALC, EXLIT_GOAL_NOTEBOOK, EXLIT_OUTPUT_NOTEBOOK, "So, here:\n6 * 7", "42"},
        {EXLIT_DIALECT_CALC, EXLIT_GOAL_SESSION, EXLIT_OUTPUT_NOTEBOOK_JSON, "kept = 4", "\"4\""},
        {EXLIT_DIALECT_CALC, EXLIT_GOAL_EVAL, EXLIT_OUTPUT_VALUES, "kept * 2", "8\n"}};
    for (size_t i = 0; i < sizeof runs / sizeof runs[0]; i++) {
        exlit_source source = {"run", runs[i].text, strlen(runs[i].text)};
        exlit_result *result = compiled(context, &source, runs[i].dialect, runs[i].goal);
        expect_output(result, runs[i].output, runs[i].part);
        exlit_result_free(result);
    }
}

static void test_look_up(exlit_context *context)
{
    EXPECT(exlit_explain(context, "E0911", writer_to(&out)) == EXLIT_OK &&
               strstr(out.text, "E0911"),
           "%s", out.text);
    EXPECT(exlit_describe_units(context, "furlong", writer_to(&out)) == EXLIT_OK &&
               strstr(out.text, "220 yd"),
           "%s", out.text);
    EXPECT(exlit_complete(context, "furl", writer_to(&out)) == EXLIT_OK &&
               strstr(out.text, "furlong\n"),
           "%s", out.text);
    EXPECT(exlit_write_escaped("a\033b", writer_to(&out)) == EXLIT_OK && out.text[0] == 'a' &&
               !strchr(out.text, '\033'),
           "%s", out.text);
    EXPECT(strchr(exlit_version(), '.'), "a version");
}

static int load_clock(void *user, const char *path, const char **text, size_t *size)
{
    *text = user;
    *size = strlen(user);
    return is(path, "lib/clock.calc") ? 0 : ENOENT;
}

static void set_up(exlit_context *context)
{
    static const char *const options[][2] = {
        {"base", "Time=ms"}, {"include", "lib"}, {"prefix", "my_"},
        {"precision", "8"},  {"angle", "deg"},   {"locale", "en-US"},
        {"imperial", "uk"},  {"now", "86400"},   {"deny-warnings", NULL}};
    for (size_t i = 0; i < sizeof options / sizeof options[0]; i++)
        EXPECT(exlit_set_option(context, options[i][0], options[i][1]) == EXLIT_OK, "%s",
               exlit_last_error(context));
    EXPECT(exlit_set_option(context, "angle", "gon") == EXLIT_ERROR_USAGE &&
               strstr(exlit_last_error(context), "gon"),
           "a wrong value");
    EXPECT(exlit_set_rates(context,
                           SOURCE("rates", "{\"base\": \"USD\", \"rates\": {\"EUR\": 0.5}}")) ==
               EXLIT_OK,
           "%s", exlit_last_error(context));
    exlit_set_loader(context, (exlit_loader){load_clock, "unit tick = 10 ms"});
    exlit_result *units =
        compiled(context, SOURCE("board.calc", "use clock"), EXLIT_DIALECT_CALC, EXLIT_GOAL_UNITS);
    EXPECT(is(exlit_input_at(units, 1), "lib/clock.calc") && !exlit_input_at(units, 2), "inputs");
    exlit_result_free(units);
}

static void *resize_counted(void *user, void *block, size_t size)
{
    *(int *)user += (!block && size > 0) - (block && size == 0);
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

int main(void)
{
    test_the_scanner();
    int blocks = 0;
    exlit_context *context = exlit_context_new(&(exlit_allocator){resize_counted, &blocks});
    EXPECT(context && blocks > 0, "the host's allocator");
    set_up(context);
    test_constants(context);
    test_diagnostics(context);
    test_the_other_goals(context);
    test_look_up(context);
    exlit_context_free(context);
    EXPECT(blocks == 0, "%d blocks are left", blocks);
    return 0;
}

/* Short ways to call the public API. */
#include "tests/harness.h"

#include <errno.h>
#include <stdarg.h>

static bool write_text(void *user, const char *bytes, size_t size)
{
    text *t = user;
    t->bytes = realloc(t->bytes, t->size + size + 1);
    EXPECT(t->bytes, "memory");
    memcpy(t->bytes + t->size, bytes, size);
    t->size += size;
    t->bytes[t->size] = '\0';
    return true;
}

exlit_writer writer_to(text *t)
{
    write_text(t, "", 0);
    return (exlit_writer){write_text, t};
}

static void append_list(text *t, const char *format, va_list arguments)
{
    char *part;
    int size = vasprintf(&part, format, arguments);
    EXPECT(size >= 0, "memory");
    write_text(t, part, (size_t)size);
    free(part);
}

void append_text(text *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_list(t, format, arguments);
    va_end(arguments);
}

bool same_text(text a, text b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.bytes, b.bytes, a.size) == 0);
}

text exact_copy(const void *bytes, size_t size)
{
    text copy = {malloc(size > 0 ? size : 1), size};
    EXPECT(copy.bytes, "memory");
    if (size > 0)
        memcpy(copy.bytes, bytes, size);
    return copy;
}

static int load_nothing(void *user, const char *path, const char **bytes, size_t *size)
{
    (void)user, (void)path;
    *bytes = NULL;
    *size = 0;
    return ENOENT;
}

exlit_context *new_test_context(void)
{
    static const char rates[] = "{\"base\": \"USD\", \"rates\": {\"EUR\": 0.858, \"JPY\": 150}}";
    exlit_context *context = exlit_context_new(NULL);
    EXPECT(context, "memory");
    exlit_set_loader(context, (exlit_loader){load_nothing, NULL});
    EXPECT(exlit_set_option(context, "now", "2027-01-15T12:00:00Z") == EXLIT_OK &&
               exlit_set_rates(context, &(exlit_source){"rates", rates, strlen(rates)}) == EXLIT_OK,
           "%s", exlit_last_error(context));
    return context;
}

void set_option(exlit_context *context, const char *name, const char *value)
{
    EXPECT(exlit_set_option(context, name, value) == EXLIT_OK, "%s", exlit_last_error(context));
}

exlit_result *compile_text(exlit_context *context, text source, exlit_dialect dialect,
                           exlit_goal goal)
{
    exlit_result *result;
    exlit_compile(context, &(exlit_source){TEST_SOURCE_NAME, source.bytes, source.size}, dialect,
                  goal, &result);
    EXPECT(result, "%s", exlit_last_error(context));
    return result;
}

bool has_errors(const exlit_result *result)
{
    const exlit_diagnostic *d;
    for (size_t i = 0; (d = exlit_diagnostic_at(result, i)); i++)
        if (d->is_error)
            return true;
    return false;
}

text emitted(const exlit_result *result, exlit_output output)
{
    text out = {0};
    EXPECT(exlit_emit(result, output, writer_to(&out)) == EXLIT_OK, "output %d", output);
    return out;
}

text rendered(exlit_context *context, const exlit_result *result, exlit_format format)
{
    text out = {0};
    exlit_report *report = exlit_report_new(context, format, false, 0, writer_to(&out));
    EXPECT(report && exlit_report_add(report, result) == EXLIT_OK &&
               exlit_report_finish(report) == EXLIT_OK,
           "format %d", format);
    return out;
}

text evaluated(exlit_context *context, exlit_dialect dialect, const char *format, ...)
{
    text source = {0};
    va_list arguments;
    va_start(arguments, format);
    append_list(&source, format, arguments);
    va_end(arguments);
    exlit_result *result = compile_text(context, source, dialect, EXLIT_GOAL_EVAL);
    text values = has_errors(result) ? (text){0} : emitted(result, EXLIT_OUTPUT_VALUES);
    if (values.size > 0)
        values.bytes[--values.size] = '\0';
    exlit_result_free(result);
    free(source.bytes);
    return values;
}

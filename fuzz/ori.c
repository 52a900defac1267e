/* The whole ori pipeline, through every output and every renderer, with imports and conditions. */
#include "fuzz/fuzz.h"

#include <ctype.h>
#include <errno.h>

static int load_module(void *user, const char *path, const char **bytes, size_t *size)
{
    static const char *const modules[][2] = {
        {"config.ori", "pub let $timeout = 1.5s; let $secret = 2kb; pub let $span = #3m;\n"
                       "pub $twice (d: Duration) -> Duration = d * 2;"},
        {"net/mod.ori", "pub use \"../config\" { $timeout as $wait }; pub let $bad = 1s / 0;"},
        {"cycle.ori", "use \"./cycle\" { $round as $about }; pub let $round = $about;"},
        {"board.calc", "unit tick = 1 s / 32768\nbase Time = 1 ns"},
    };
    const text *input = user;
    if (strstr(path, "input.ori") && input->bytes) {
        *bytes = input->bytes;
        *size = input->size;
        return 0;
    }
    for (size_t i = 0; i < sizeof modules / sizeof modules[0]; i++) {
        if (strstr(path, modules[i][0])) {
            *bytes = modules[i][1];
            *size = strlen(*bytes);
            return 0;
        }
    }
    return ENOENT;
}

/* What `input.ori` holds, while there is such a module. */
static text imported;

/* One context knows its target and its configuration, and the other does not. */
static exlit_context *context_for(text source)
{
    static const char *const conditions[][2] = {
        {"target", "x86_64-linux-gnu"}, {"cfg", "debug"}, {"cfg", "feature=tls"}};
    static exlit_context *contexts[2];
    size_t chosen = choice_of(source, 2);
    if (!contexts[chosen]) {
        contexts[chosen] = new_test_context();
        exlit_set_loader(contexts[chosen], (exlit_loader){load_module, &imported});
        for (size_t i = 0; chosen == 1 && i < sizeof conditions / sizeof conditions[0]; i++)
            set_option(contexts[chosen], conditions[i][0], conditions[i][1]);
    }
    return contexts[chosen];
}

static void built(text source)
{
    check_building(context_for(source), source, EXLIT_DIALECT_ORI);
}

static void lowered(text source)
{
    check_lowering(context_for(source), source);
}

static void as_notebook(text source)
{
    check_evaluating(context_for(source), source, EXLIT_DIALECT_ORI, EXLIT_GOAL_NOTEBOOK);
}

static void inspected(text source)
{
    check_inspecting(context_for(source), source, EXLIT_DIALECT_ORI);
}

/* check_reports knows the size of the main source alone. */
static void check_spans_in_module(const exlit_result *result, text input)
{
    const exlit_diagnostic *d;
    for (size_t i = 0; (d = exlit_diagnostic_at(result, i)); i++)
        if (strstr(d->path, "input.ori"))
            check_spans(d, input.size);
}

/* Imports the last `$` name that the input has. */
static void as_module(text input)
{
    const char *name = memrchr(input.bytes, '$', input.size);
    int size = 1;
    while (name && name + size < input.bytes + input.size && isalnum((unsigned char)name[size]))
        size++;
    if (size == 1)
        return;
    text source = {0};
    append_text(&source, "use \"./input\" { ::%.*s as $it };\nlet $a = $it; let $b = $it(n: 2);",
                size, name);
    imported = input;
    exlit_context *context = context_for(input);
    exlit_result *result = compile_text(context, source, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
    check_reports(context, result, source);
    check_spans_in_module(result, input);
    exlit_result_free(result);
    imported = (text){0};
    free(source.bytes);
}

FUZZ_PROPERTIES(check_skimmers, built, built, built, lowered, lowered, lowered, as_notebook,
                inspected, as_module)

/* What a fuzz target defines, and what the targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "tests/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reading the catalogue for every input would take most of the time. */
static inline exlit_context *shared_context(void)
{
    static exlit_context *context;
    if (!context)
        context = new_test_context();
    return context;
}

typedef void property(text input);

static inline int check_properties(property *const *all, size_t count, const uint8_t *data,
                                   size_t size)
{
    text input = {(char *)data, size};
    for (size_t i = 0; i < count; i++)
        if (is_chosen(input, i, count))
            all[i](input);
    return 0;
}

/* Defines the target. A property that is listed twice is chosen twice as often. */
#define FUZZ_PROPERTIES(...)                                                                       \
    int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)                                   \
    {                                                                                              \
        static property *const all[] = {__VA_ARGS__};                                              \
        return check_properties(all, sizeof all / sizeof all[0], data, size);                      \
    }

/* Evaluates a source, and writes it in the ways that `eval` can. */
static inline void check_evaluating(exlit_context *context, text source, exlit_dialect dialect,
                                    exlit_goal goal)
{
    exlit_result *result = compile_text(context, source, dialect, goal);
    check_reports(context, result, source);
    for (exlit_output output = EXLIT_OUTPUT_VALUES; output <= EXLIT_OUTPUT_NOTEBOOK_JSON;
         output++) {
        text out = emitted(result, output);
        check_harmless(out);
        free(out.bytes);
    }
    exlit_result_free(result);
}

static inline void check_mention(const exlit_mention *m, text source)
{
    EXPECT(m->span.offset <= source.size && m->span.size <= source.size - m->span.offset,
           "a mention of `%s`", m->name ? m->name : "");
    EXPECT(!m->value || strlen(m->value) < 2000, "a value is cut short for an editor: %s",
           m->value);
}

/* Asks of a source what an editor does. That lists every unit, which takes as long as a hundred
 * inputs, so most get a context with no catalogue. */
static inline void check_inspecting(exlit_context *context, text source, exlit_dialect dialect)
{
    static exlit_context *bare;
    if (!bare) {
        bare = new_test_context();
        set_option(bare, "no-prelude", NULL);
    }
    context = is_chosen(source, 0, 47) ? context : bare;
    exlit_result *result = compile_text(context, source, dialect, EXLIT_GOAL_INSPECT);
    check_reports(context, result, source);
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_mention_at(result, i)); i++)
        check_mention(m, source);
    for (size_t i = 0; (m = exlit_name_at(result, i)); i++)
        check_mention(m, source);
    exlit_result_free(result);
}

/* Takes the last line as an expression that must parse back. */
static inline void check_last_line(exlit_context *context, text source, exlit_dialect dialect)
{
    size_t start = source.size;
    while (start > 0 && source.bytes[start - 1] != '\n' && source.bytes[start - 1] != '\r')
        start--;
    char *line = strndup(source.bytes + start, source.size - start);
    size_t open = 0;
    for (const char *c = line; *c && open != SIZE_MAX; c++)
        open = open + (*c == '(') - (*c == ')');
    if (open == 0 && !strstr(line, dialect == EXLIT_DIALECT_ORI ? "//" : "#"))
        check_printing(context, dialect, line);
    free(line);
}

#endif

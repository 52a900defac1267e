/* What a fuzz target defines, and what the targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "tests/properties.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Loading the catalogue for every input would take most of the time. */
static inline exlit_context *shared_context(void)
{
    static exlit_context *context;
    if (!context)
        context = new_test_context();
    return context;
}

/* Evaluates a source, and writes it in each of the ways that `eval` can. */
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

/* Short ways to call the public API, for the tests and the fuzzers. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "tests/expect.h"

#include <exlit/exlit.h>
#include <string.h>

/* Text on the heap, with a terminator. A zeroed one is ready to be written to. */
typedef struct text {
    char *bytes;
    size_t size;
} text;

exlit_writer writer_to(text *t);
void append_text(text *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool same_text(text a, text b);

/* A copy with no terminator, so that ASan sees any read past its end. */
text exact_copy(const void *bytes, size_t size);

/* A context with a fixed time and a few exchange rates, which reads no module from a file. */
exlit_context *new_test_context(void);

void set_option(exlit_context *context, const char *name, const char *value);

#define TEST_SOURCE_NAME "test"

/* The result, with or without errors. */
exlit_result *compile_text(exlit_context *context, text source, exlit_dialect dialect,
                           exlit_goal goal);
bool has_errors(const exlit_result *result);
text emitted(const exlit_result *result, exlit_output output);
text rendered(exlit_context *context, const exlit_result *result, exlit_format format);

/* What `eval -e` prints, less its last line end; or no bytes where there is an error. */
text evaluated(exlit_context *context, exlit_dialect dialect, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif

/* What is behind the public handles, and the one door that every call goes through. */
#ifndef DRIVER_HANDLES_H
#define DRIVER_HANDLES_H

#include "lower/program.h"
#include "lower/world.h"

struct exlit_context {
    heap heap;
    world world;
    line_memory lines; /* of the text that exlit_lower_literal was last given */
    bool has_sources;
    bool is_spoiled; /* memory ran out halfway through a source that it was to keep */
    char last_error[512];
};

struct exlit_result {
    heap heap;
    program program;
    bool has_errors;
};

typedef exlit_status guarded_function(void *arguments);

/* Runs a function that allocates from up to two heaps, and turns a failed allocation into a
 * status. */
exlit_status run_guarded(heap *first, heap *second, guarded_function *function, void *arguments);

/* As run_guarded on the context's heap, and then lets go of what a call uses only while it runs. */
exlit_status run_in_context(exlit_context *context, heap *other, guarded_function *function,
                            void *arguments);

exlit_status usage_error(exlit_context *context, const char *format, ...) PRINTF_LIKE(2);

static inline exlit_status finish_stream(buffer *out)
{
    return buffer_flush(out) ? EXLIT_OK : EXLIT_ERROR_WRITE;
}

#endif

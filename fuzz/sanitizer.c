/* ASan's settings for the fuzzers. */
#include <sanitizer/asan_interface.h>

/* Nothing outlives its input, so a small quarantine catches as much. The usual 256 MB would make
 * each allocation miss the cache. */
const char *__asan_default_options(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return "quarantine_size_mb=4:malloc_context_size=8";
}

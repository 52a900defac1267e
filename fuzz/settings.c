/* The settings of ASan and libFuzzer that keep the fuzzers quick, however they are started. */
#include "tests/expect.h"

#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier) */
const char *__asan_default_options(void);
int LLVMFuzzerInitialize(int *count, char ***arguments);

/* Little outlives its input, so a small quarantine catches as much. The usual 256 MB would make
 * each allocation miss the cache. */
const char *__asan_default_options(void)
{
    return "quarantine_size_mb=4:malloc_context_size=8";
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Quick inputs are favoured, and few rare features are tracked: all of them would take half of the
 * time. These go before the caller's flags, which so override them. */
int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    static char *const defaults[] = {"-entropic_scale_per_exec_time=1",
                                     "-entropic_feature_frequency_threshold=1",
                                     "-entropic_number_of_rarest_features=30"};
    enum { ADDED = sizeof defaults / sizeof defaults[0] };
    static char **all;
    all = malloc(sizeof defaults + ((size_t)*count + 1) * sizeof *all);
    EXPECT(all, "memory");
    all[0] = (*arguments)[0];
    memcpy(all + 1, defaults, sizeof defaults);
    memcpy(all + 1 + ADDED, *arguments + 1, (size_t)*count * sizeof *all);
    *count += ADDED;
    *arguments = all;
    return 0;
}

/* The literal scanner: every path against the plain one and GMP. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_scanner((const char *)data, size);
    return 0;
}

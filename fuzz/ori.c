/* The whole ori pipeline, through every output and every renderer. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    text source = {(char *)data, size};
    check_skimmers(source);
    check_building(shared_context(), source, EXLIT_DIALECT_ORI);
    check_lowering(shared_context(), source);
    check_evaluating(shared_context(), source, EXLIT_DIALECT_ORI, EXLIT_GOAL_NOTEBOOK);
    return 0;
}

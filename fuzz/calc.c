/* The calc dialect, with its dates and money: as a notebook, as expressions, and compiled. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exlit_context *context = shared_context();
    text source = {(char *)data, size};
    check_evaluating(context, source, EXLIT_DIALECT_CALC,
                     size % 2 ? EXLIT_GOAL_EVAL : EXLIT_GOAL_NOTEBOOK);
    check_building(context, source, EXLIT_DIALECT_CALC);
    check_last_line(context, source, EXLIT_DIALECT_CALC);
    return 0;
}

/* The calc dialect, with its dates and money: as a notebook, as expressions, and compiled. */
#include "fuzz/fuzz.h"

static void as_notebook(text source)
{
    check_evaluating(shared_context(), source, EXLIT_DIALECT_CALC, EXLIT_GOAL_NOTEBOOK);
}

static void as_expressions(text source)
{
    check_evaluating(shared_context(), source, EXLIT_DIALECT_CALC, EXLIT_GOAL_EVAL);
}

static void built(text source)
{
    check_building(shared_context(), source, EXLIT_DIALECT_CALC);
}

static void printed(text source)
{
    check_last_line(shared_context(), source, EXLIT_DIALECT_CALC);
}

static void inspected(text source)
{
    check_inspecting(shared_context(), source, EXLIT_DIALECT_CALC);
}

FUZZ_PROPERTIES(as_notebook, as_expressions, built, built, printed, printed, inspected)

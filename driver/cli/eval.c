/* `exlit eval`. */
#include "driver/cli/cli.h"

#include <string.h>
#include <unistd.h>

static outcome evaluate(session *s, const exlit_source *source, exlit_goal goal,
                        exlit_output output)
{
    exlit_result *result;
    if (s->arguments->format == EXLIT_FORMAT_JSON)
        output = EXLIT_OUTPUT_NOTEBOOK_JSON;
    outcome status = compile(s, source, dialect_of(s->arguments, source->name), goal, &result);
    if (result)
        status = worse(
            status, outcome_of(s->context, exlit_emit(result, output, writer_to_stream(stdout))));
    exlit_result_free(result);
    return status;
}

outcome run_eval(session *s)
{
    const arguments *a = s->arguments;
    if (a->expression)
        return evaluate(s, &(exlit_source){"<expression>", a->expression, strlen(a->expression)},
                        EXLIT_GOAL_EVAL, EXLIT_OUTPUT_VALUES);
    if (a->operands.count == 0 && isatty(STDIN_FILENO))
        return run_repl(s);
    file f;
    if (read_or_complain(a->operands.count > 0 ? a->operands.items[0] : "-", &f) != SUCCESS)
        return TROUBLE;
    outcome status = evaluate(s, &f.source, EXLIT_GOAL_NOTEBOOK, EXLIT_OUTPUT_NOTEBOOK);
    release(&f);
    return status;
}

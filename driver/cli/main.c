/* The `exlit` command. */
#include "driver/cli/cli.h"

#include <signal.h>

static outcome run(session *s)
{
    const strings *operands = &s->arguments->operands;
    const char *word = operands->count > 0 ? operands->items[0] : NULL;
    switch (s->arguments->command) {
    case CHECK:
        return run_check(s);
    case BUILD:
        return run_build(s);
    case LOWER:
        return run_lower(s);
    case EVAL:
        return run_eval(s);
    case LSP:
        return run_lsp(s);
    case UNITS:
        return outcome_of(s->context,
                          exlit_describe_units(s->context, word, writer_to_stream(stdout)));
    default:
        return outcome_of(s->context, exlit_explain(s->context, word, writer_to_stream(stdout)));
    }
}

int main(int count, char **words)
{
    /* A closed pipe or a file-size limit is a failed write, which is reported and cleaned up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    arguments a;
    outcome status;
    if (parse_arguments(count, words, &a, &status)) {
        session s;
        status = open_session(&s, &a);
        /* An error in a unit file must not hide those of the sources from `check`, and an editor
         * is where it gets mended. */
        if (status == SOURCE_ERRORS && a.command == LSP)
            status = SUCCESS;
        if (status == SUCCESS || (status == SOURCE_ERRORS && a.command == CHECK))
            status = worse(status, run(&s));
        status = close_session(&s, status);
    }
    free_arguments(&a);
    if (status != TROUBLE && fflush(stdout) != 0)
        status = outcome_of(NULL, EXLIT_ERROR_WRITE);
    return (int)status;
}

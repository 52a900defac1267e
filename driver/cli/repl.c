/* The REPL. */
#include "driver/cli/editor.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

typedef struct repl {
    session *session;
    exlit_dialect dialect;
    bytes pending;  /* calc: decorators that wait for their declaration; ori: the bindings so far */
    editor *editor; /* or NULL, and then lines are read into `plain` */
    char *plain;
    size_t plain_capacity;
} repl;

static void show_diagnostics(const repl *r, const exlit_result *result)
{
    exlit_report *report = new_report(r->session);
    exlit_report_add(report, result);
    exlit_report_finish(report);
}

static bool is_decorator_alone(const char *line)
{
    return line[strspn(line, " \t")] == '@' && !strstr(line, "unit ") && !strstr(line, "let ") &&
           !strstr(line, "fn ");
}

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; (text = strchr(text, '\n')); text++)
        count++;
    return count;
}

/* A calc session remembers its own names. For ori, the bindings are given again with each line. */
static void run_line(repl *r, const char *line, size_t *earlier_values)
{
    size_t kept = r->pending.size;
    writer_to_bytes(&r->pending).write(&r->pending, line, strlen(line));
    bool is_calc = r->dialect == EXLIT_DIALECT_CALC;
    if (is_calc && is_decorator_alone(line))
        return;
    exlit_context *context = r->session->context;
    exlit_result *result;
    outcome status = outcome_of(
        context,
        exlit_compile(context, &(exlit_source){"<input>", r->pending.data, r->pending.size},
                      r->dialect, EXLIT_GOAL_SESSION, &result));
    bytes values = {0};
    exlit_writer writer = writer_to_bytes(&values);
    if (result) {
        show_diagnostics(r, result);
        exlit_emit(result, EXLIT_OUTPUT_VALUES, writer);
    }
    const char *fresh = values.data;
    for (size_t i = 0; i < *earlier_values && strchr(fresh, '\n'); i++)
        fresh = strchr(fresh, '\n') + 1;
    fputs(fresh, stdout);
    bool is_binding = !is_calc && status == SUCCESS && strchr(line, '=') &&
                      (strstr(line, "let ") || line[0] == '$');
    *earlier_values += is_binding ? count_lines(fresh) : 0;
    if (!is_binding)
        r->pending.size = is_calc ? 0 : kept;
    exlit_result_free(result);
    free(values.data);
}

static void interrupt(int signal_number)
{
    (void)signal_number;
}

static const char *read_plainly(repl *r, const char *prompt)
{
    fputs(prompt, stdout);
    fflush(stdout);
    clearerr(stdin);
    return getline(&r->plain, &r->plain_capacity, stdin) < 0 ? NULL : r->plain;
}

/* Ctrl-C drops the line being typed. While a line runs, it ends the command as usual. */
static const char *read_line(repl *r)
{
    const char *prompt = r->dialect == EXLIT_DIALECT_CALC && r->pending.size > 0 ? ". " : "> ";
    const char *line;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt}, NULL);
    do {
        errno = 0;
        line = r->editor ? edit_line(r->editor, prompt) : read_plainly(r, prompt);
    } while (!line && errno == EINTR && putchar('\n') != EOF);
    signal(SIGINT, SIG_DFL);
    return line;
}

outcome run_repl(session *s)
{
    const char *why_not = NULL;
    repl r = {s, dialect_of(s->arguments, ""), .editor = open_editor(s->context, &why_not)};
    if (r.editor)
        printf("exlit %s. Tab completes a name, and Ctrl-D leaves.\n", exlit_version());
    else
        printf("exlit %s, with no line editing: %s. Ctrl-D leaves.\n", exlit_version(), why_not);
    size_t earlier_values = 0;
    const char *line;
    while ((line = read_line(&r)) && !is_farewell(line))
        run_line(&r, line, &earlier_values);
    if (!line)
        putchar('\n');
    close_editor(r.editor);
    free(r.plain);
    free(r.pending.data);
    return SUCCESS;
}

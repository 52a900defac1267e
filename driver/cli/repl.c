/* The REPL, on libedit. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { HISTORY_SIZE = 1000, MOST_LISTED = 60, LIST_WIDTH = 78 };

typedef struct repl {
    session *session;
    exlit_dialect dialect;
    bytes pending; /* calc: decorators that wait for their declaration; ori: the bindings so far */
} repl;

static repl *repl_of(EditLine *editor)
{
    void *r;
    el_get(editor, EL_CLIENTDATA, &r);
    return r;
}

static char *prompt(EditLine *editor)
{
    const repl *r = repl_of(editor);
    return r->dialect == EXLIT_DIALECT_CALC && r->pending.size > 0 ? ". " : "> ";
}

static bool is_name_byte(char c)
{
    return c == '_' || (c & 0x80) || (c >= '0' && c <= '9') ||
           ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/* The size of what all the lines of a sorted list start with. */
static size_t shared_size(const char *names, size_t *count)
{
    size_t shared = strcspn(names, "\n");
    *count = 0;
    for (const char *name = names; *name; name += strcspn(name, "\n") + 1, ++*count)
        while (strncmp(names, name, shared) != 0 || (names[shared] & 0xC0) == 0x80)
            shared--;
    return shared;
}

static void list_names(const char *names, size_t count)
{
    size_t column = LIST_WIDTH;
    for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
        size_t size = strcspn(names, "\n");
        bool wraps = column + size + 2 > LIST_WIDTH;
        printf("%s%.*s  ", wraps ? "\n" : "", (int)size, names);
        column = (wraps ? 0 : column) + size + 2;
        names += size + 1;
    }
    puts(count > MOST_LISTED ? "…" : "");
}

static unsigned char complete(EditLine *editor, int key)
{
    (void)key;
    const LineInfo *line = el_line(editor);
    const char *start = line->cursor;
    while (start > line->buffer && is_name_byte(start[-1]))
        start--;
    while (start < line->cursor && *start >= '0' && *start <= '9')
        start++;
    char *word = formatted("%.*s", (int)(line->cursor - start), start);
    bytes names = {0};
    exlit_complete(repl_of(editor)->session->context, word, writer_to_bytes(&names));
    size_t count;
    size_t shared = shared_size(names.data, &count);
    if (shared > strlen(word)) {
        names.data[shared] = '\0';
        el_insertstr(editor, names.data + strlen(word));
    } else if (count > 1) {
        list_names(names.data, count);
    }
    free(names.data);
    free(word);
    return count > 0 ? CC_REDISPLAY : CC_ERROR;
}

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

/* In the XDG state folder, which is made if it is missing. NULL where there is no home. */
static char *history_path(void)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (!(state && state[0]) && !home)
        return NULL;
    char *path = state && state[0] ? formatted("%s/exlit/history", state)
                                   : formatted("%s/.local/state/exlit/history", home);
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    return path;
}

static void interrupt(int signal_number)
{
    (void)signal_number;
}

/* Ctrl-C drops the line being typed. While a line runs, it ends the command as usual. */
static const char *read_line(EditLine *editor)
{
    const char *line;
    int size;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt}, NULL);
    while (errno = 0, !(line = el_gets(editor, &size)) && errno == EINTR)
        putchar('\n');
    signal(SIGINT, SIG_DFL);
    return line;
}

static EditLine *open_editor(repl *r, History *past)
{
    EditLine *editor = checked(el_init("exlit", stdin, stdout, stderr));
    el_set(editor, EL_CLIENTDATA, r);
    el_set(editor, EL_PROMPT, prompt);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, past);
    el_wset(editor, EL_ADDFN, L"complete", L"Complete a name", complete); /* el_set leaks these */
    el_set(editor, EL_BIND, "^I", "complete", NULL);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_source(editor, NULL);
    return editor;
}

outcome run_repl(session *s)
{
    /* Sources are UTF-8 whatever the locale, and libedit reads characters by LC_CTYPE. */
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "");
    repl r = {s, dialect_of(s->arguments, ""), {0}};
    History *past = checked(history_init());
    char *path = history_path();
    HistEvent event;
    history(past, &event, H_SETSIZE, HISTORY_SIZE);
    history(past, &event, H_SETUNIQUE, 1);
    if (path)
        history(past, &event, H_LOAD, path);
    EditLine *editor = open_editor(&r, past);
    printf("exlit %s. Tab completes a name, and Ctrl-D leaves.\n", exlit_version());
    size_t earlier_values = 0;
    const char *line;
    while ((line = read_line(editor)) && strcmp(line, "exit\n") != 0 &&
           strcmp(line, "quit\n") != 0) {
        if (line[strspn(line, " \t\n")])
            history(past, &event, H_ENTER, line);
        run_line(&r, line, &earlier_values);
    }
    if (!line)
        putchar('\n');
    if (path)
        history(past, &event, H_SAVE, path);
    el_end(editor);
    history_end(past);
    free(path);
    free(r.pending.data);
    return SUCCESS;
}

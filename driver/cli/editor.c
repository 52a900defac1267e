/* Line editing, completion and history, on libedit. */
#include "driver/cli/editor.h"

#ifdef EXLIT_EDIT_LIBRARY

#include <dlfcn.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { HISTORY_SIZE = 1000, MOST_LISTED = 60, LIST_WIDTH = 78 };

/* clang-format off */
#define EDIT_FUNCTIONS(X)                                                                          \
    X(el_init) X(el_set) X(el_wset) X(el_source) X(el_gets) X(el_line) X(el_insertstr) X(el_end)   \
    X(history_init) X(history) X(history_end)
/* clang-format on */
#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define LOOK_UP(name) is_whole &= (*(void **)&e->name = dlsym(library, #name)) != NULL;

struct editor {
    EDIT_FUNCTIONS(DECLARE)
    exlit_context *context;
    EditLine *state;
    History *past;
    char *history_path; /* or NULL */
    const char *prompt;
};

/* libedit gives a callback its own state alone, and reaching ours from that takes libedit too. */
static const editor *current;

static bool load_libedit(editor *e)
{
    void *library = dlopen(EXLIT_EDIT_LIBRARY, RTLD_LAZY);
    if (!library)
        return false;
    bool is_whole = true;
    EDIT_FUNCTIONS(LOOK_UP)
    return is_whole;
}

static const char *current_prompt(EditLine *state)
{
    (void)state;
    return current->prompt;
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

static unsigned char complete(EditLine *state, int key)
{
    (void)key;
    const editor *e = current;
    const LineInfo *line = e->el_line(state);
    const char *start = line->cursor;
    while (start > line->buffer && is_name_byte(start[-1]))
        start--;
    while (start < line->cursor && *start >= '0' && *start <= '9')
        start++;
    char *word = formatted("%.*s", (int)(line->cursor - start), start);
    bytes names = {0};
    exlit_complete(e->context, word, writer_to_bytes(&names));
    size_t count;
    size_t shared = shared_size(names.data, &count);
    if (shared > strlen(word)) {
        names.data[shared] = '\0';
        e->el_insertstr(state, names.data + strlen(word));
    } else if (count > 1) {
        list_names(names.data, count);
    }
    free(names.data);
    free(word);
    return count > 0 ? CC_REDISPLAY : CC_ERROR;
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

static void load_history(editor *e)
{
    HistEvent event;
    e->past = checked(e->history_init());
    e->history_path = history_path();
    e->history(e->past, &event, H_SETSIZE, HISTORY_SIZE);
    e->history(e->past, &event, H_SETUNIQUE, 1);
    if (e->history_path)
        e->history(e->past, &event, H_LOAD, e->history_path);
}

editor *open_editor(exlit_context *context, const char **why_not)
{
    editor *e = checked(calloc(1, sizeof *e));
    if (!load_libedit(e)) {
        *why_not = "`" EXLIT_EDIT_LIBRARY "` cannot be loaded";
        free(e);
        return NULL;
    }
    /* Sources are UTF-8 whatever the locale, and libedit reads characters by LC_CTYPE. */
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "");
    current = e;
    e->context = context;
    load_history(e);
    EditLine *state = e->state = checked(e->el_init("exlit", stdin, stdout, stderr));
    e->el_set(state, EL_PROMPT, current_prompt);
    e->el_set(state, EL_EDITOR, "emacs");
    e->el_set(state, EL_SIGNAL, 1);
    e->el_set(state, EL_HIST, e->history, e->past);
    /* el_set would leak these two texts. */
    e->el_wset(state, EL_ADDFN, L"complete", L"Complete a name", complete);
    e->el_set(state, EL_BIND, "^I", "complete", NULL);
    e->el_set(state, EL_BIND, "^R", "em-inc-search-prev", NULL);
    e->el_source(state, NULL);
    return e;
}

const char *edit_line(editor *e, const char *prompt)
{
    int size;
    e->prompt = prompt;
    const char *line = e->el_gets(e->state, &size);
    if (line && line[strspn(line, " \t\n")] && !is_farewell(line))
        e->history(e->past, &(HistEvent){0}, H_ENTER, line);
    return line;
}

void close_editor(editor *e)
{
    if (!e)
        return;
    if (e->history_path)
        e->history(e->past, &(HistEvent){0}, H_SAVE, e->history_path);
    e->el_end(e->state);
    e->history_end(e->past);
    free(e->history_path);
    free(e);
}

#else

editor *open_editor(exlit_context *context, const char **why_not)
{
    (void)context;
    *why_not = "this is a static build";
    return NULL;
}

const char *edit_line(editor *e, const char *prompt)
{
    (void)e, (void)prompt;
    return NULL;
}

void close_editor(editor *e)
{
    (void)e;
}

#endif

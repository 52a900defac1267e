/* The REPL's lines: edited with libedit, which is opened for them, or else read plainly. */
#ifndef DRIVER_CLI_EDITOR_H
#define DRIVER_CLI_EDITOR_H

#include "driver/cli/cli.h"

#include <string.h>

typedef struct editor editor;

/* Tab completes the context's names. Returns NULL, and says why, where there is no libedit. */
editor *open_editor(exlit_context *context, const char **why_not);

/* The next line, with its end, valid until the next call; or NULL, with errno as the read left it.
 */
const char *edit_line(editor *e, const char *prompt);

/* A line that ends the REPL, and so is left out of the history. */
static inline bool is_farewell(const char *line)
{
    return strcmp(line, "exit\n") == 0 || strcmp(line, "quit\n") == 0;
}

/* Saves the history. Takes NULL. */
void close_editor(editor *e);

#endif

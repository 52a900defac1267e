/* What the server can tell of a document. Each function gives the protocol's result. */
#ifndef DRIVER_CLI_LSP_FEATURES_H
#define DRIVER_CLI_LSP_FEATURES_H

#include "driver/cli/lsp/document.h"

/* What the editor said that it can do. */
typedef struct abilities {
    bool prefers_markdown, takes_actions, refreshes_hints;
} abilities;

typedef struct question {
    document *document;
    const analysis *analysis; /* which has a result */
    extent where;             /* empty, for a position */
    json *params;
    const abilities *editor;
} question;

/* diagnostics.c. The list is of the document's `checked`; a limit of 0 is none. */
json *list_diagnostics(document *d, size_t limit);
json *list_quick_fixes(const question *q);

/* mentions.c */
json *describe_mention(const question *q);
json *find_definition(const question *q);
json *list_hints(const question *q);

/* completion.c */
json *list_completions(const question *q);

#endif

/* The documents that the editor has open, and what the library makes of each. */
#ifndef DRIVER_CLI_LSP_DOCUMENT_H
#define DRIVER_CLI_LSP_DOCUMENT_H

#include "driver/cli/lsp/text.h"

typedef struct analysis analysis;

typedef struct document {
    struct document *next;
    char *uri;
    char *path;      /* the URI itself, for a document that is no file */
    char *real_path; /* by which other sources find it */
    exlit_dialect dialect;
    text_buffer text;
    int64_t version;               /* the editor's */
    uint64_t revision;             /* ours, which no other text in the workspace ever has */
    analysis *checked, *inspected; /* NULL until they are needed, and after a change */
} document;

typedef struct workspace {
    const arguments *arguments;
    code_unit unit;
    document *documents; /* in the order of their opening */
    uint64_t latest_revision;
} workspace;

/* A file that a compilation asked for, whether or not it was there. */
typedef struct dependency {
    struct dependency *next;
    char *path, *real_path;
    int error;
    text_buffer text;
    uint64_t revision; /* of the open document that gave the text; or 0, and the disk did */
    edition edition;
} dependency;

/* Each has a context of its own, so nothing that the library keeps can go stale or pile up. */
struct analysis {
    const workspace *workspace;
    exlit_context *context;
    exlit_result **results;     /* of the unit files and then the document, and NULL */
    const exlit_result *result; /* the document's; NULL with a problem */
    char *problem;
    dependency *dependencies;
};

/* document.c */
document *find_document(const workspace *w, const char *uri);
document *open_document(workspace *w, const char *uri, const char *language);
bool edit_document(workspace *w, document *d, extent old, const char *data, size_t size);
void close_document(workspace *w, document *d);
void forget_analyses(document *d);

/* analysis.c. An analysis borrows its document's text. Unsaved text wins over the disk. */
analysis *analyse(const workspace *w, const document *d, exlit_goal goal);
void free_analysis(analysis *a);

/* Whether a file that it asked for would now give something else. */
bool is_outdated(const analysis *a);

/* The protocol's Location of a span in the document or in a file that it uses; or NULL. */
json *new_location(const analysis *a, document *d, const char *path, exlit_span span);

#endif

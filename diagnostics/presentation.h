/* The parts of a diagnostic that several formats show alike. */
#ifndef DIAGNOSTICS_PRESENTATION_H
#define DIAGNOSTICS_PRESENTATION_H

#include "diagnostics/sink.h"

/* The line where a span starts or, of a long line, the part around it. */
typedef struct snippet {
    slice before, marked, after;
    bool is_cut_before, is_cut_after;
} snippet;

snippet snippet_of(const source *s, span where);

/* The message with its label, help and notes, for formats that have one text. */
slice full_message(arena *a, const exlit_diagnostic *d, const char *separator);

/* A path without the `./` that `check .` gives it. */
slice bare_path(const char *path);

const char *level_of(const exlit_diagnostic *d);

#endif

/* A report in progress, and the renderers that write it. */
#ifndef DIAGNOSTICS_RENDER_H
#define DIAGNOSTICS_RENDER_H

#include "diagnostics/sink.h"

typedef struct tally {
    size_t errors, warnings;
} tally;

typedef struct renderer {
    exlit_format format;
    bool color;
    size_t limit; /* on errors, and on warnings; 0 is none */
    const char *version;
    buffer out;
    arena *scratch; /* reset for each diagnostic */
    tally seen, shown;
    size_t source_count; /* of those with diagnostics */
    bool has_begun;
} renderer;

void render_diagnostics(renderer *r, const sink *s);
void render_end(renderer *r);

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

void put_human(buffer *out, const diagnostic *d, bool color);
void put_count(renderer *r);
void put_short(buffer *out, const diagnostic *d, bool color);
void put_github(renderer *r, const diagnostic *d);
void put_rustc_json(renderer *r, const diagnostic *d);

struct table;
void begin_sarif(renderer *r);
void put_sarif_result(renderer *r, const diagnostic *d, struct table *fingerprints);
void end_sarif(renderer *r);

#endif

/* Where diagnostics collect while a source is compiled. */
#ifndef DIAGNOSTICS_SINK_H
#define DIAGNOSTICS_SINK_H

#include "diagnostics/code.h"
#include "support/source.h"

enum { MAX_NESTING = 256 };

typedef struct diagnostic {
    exlit_diagnostic data; /* its spans are filled in by finish_diagnostics */
    code code;
    uint32_t source_rank, sequence;
    span where, fix_where;
    source *source;
    arena *arena;
} diagnostic;

typedef struct sink {
    arena *arena;
    source *source; /* what spans refer to now */
    VECTOR(diagnostic *) all;
    VECTOR(source *) sources; /* those with diagnostics, in order of their first */
} sink;

/* Formats must be string literals. Pass users' text through `excerpt` or `quote`. */
diagnostic *report(sink *s, code c, span where, const char *format, ...) PRINTF_LIKE(4);
diagnostic *vreport(sink *s, code c, span where, const char *format, va_list arguments);

/* These take NULL, for a diagnostic that was left out. */
void set_label(diagnostic *d, const char *format, ...) PRINTF_LIKE(2);
void set_help(diagnostic *d, const char *format, ...) PRINTF_LIKE(2);
void add_note(diagnostic *d, const char *format, ...) PRINTF_LIKE(2);

/* A fix is safe when it surely keeps the value that the user meant. */
typedef enum fix_safety { FIX_GUESS, FIX_SAFE } fix_safety;
void set_fix(diagnostic *d, span where, const char *replacement, fix_safety safety);

/* The source's text in a span, for a message. */
const char *quote(sink *s, span where);

/* Whether a diagnostic with a code came after the first `count`. */
bool reported_since(const sink *s, size_t count, code c);
/* The first error after the first `count` diagnostics; or NULL. */
const diagnostic *first_error_since(const sink *s, size_t count);

/* Reports what keeps the sink's source from being read, if anything does. */
bool check_readable(sink *s);

/* Reports the character at an offset as one that does not belong there, and returns its size. */
uint32_t report_stray_character(sink *s, uint32_t offset);
void report_deep_nesting(sink *s, span where);

/* Sorts, drops repeats and allowed warnings, and works out lines and columns. */
void finish_diagnostics(sink *s);

#endif

/* A report in progress, and what each format writes into it. */
#ifndef DIAGNOSTICS_FORMAT_H
#define DIAGNOSTICS_FORMAT_H

#include "diagnostics/fingerprint.h"
#include "diagnostics/presentation.h"

typedef struct tally {
    size_t errors, warnings;
} tally;

typedef struct renderer {
    exlit_format format;
    bool color;
    size_t limit; /* on errors, and on warnings; 0 is none */
    const char *version;
    buffer out;
    arena *result_scratch; /* reset for each result */
    arena *scratch;        /* reset for each diagnostic */
    tally seen, shown;
    size_t source_count; /* of those with diagnostics */
    fingerprinter fingerprinter;
    VECTOR(const char *) failures;
    bool has_begun, has_failed;
} renderer;

/* human.c */
void put_human(renderer *r, const diagnostic *d);
void put_count(renderer *r);
void put_short(renderer *r, const diagnostic *d);
void put_excerpted(buffer *out, const diagnostic *d, bool color); /* `human`, with no blank line */

/* json.c */
void put_rustc_json(renderer *r, const diagnostic *d);

/* sarif.c */
void begin_sarif(renderer *r);
void put_sarif_result(renderer *r, const diagnostic *d);
void end_sarif(renderer *r);

/* github.c */
void put_github(renderer *r, const diagnostic *d);

#endif

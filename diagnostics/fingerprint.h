/* Fingerprints: what lets a service know a diagnostic again after its lines have moved. */
#ifndef DIAGNOSTICS_FINGERPRINT_H
#define DIAGNOSTICS_FINGERPRINT_H

#include "diagnostics/sink.h"
#include "support/table.h"

/* A hash, and a count from 1 that tells equal ones apart. */
typedef struct fingerprint {
    uint64_t hash;
    size_t count;
} fingerprint;

/* Serves one sink's diagnostics, in their order. It starts as zeros, but for its first fields. */
typedef struct fingerprinter {
    arena *arena;
    const sink *sink;
    table counts;         /* of the hashes of diagnostics */
    const source *source; /* whose lines these are */
    VECTOR(struct hashed_line) lines;
    size_t next_line;
} fingerprinter;

/* Of the path, the code, and the text of the line. */
fingerprint fingerprint_diagnostic(fingerprinter *f, const diagnostic *d);

/* Of the text from the line's start on, as GitHub's code scanning works it out. */
fingerprint fingerprint_line(fingerprinter *f, const diagnostic *d);

#endif

/* A source as the lexers see it, UTF-8 without a byte-order mark, and the way back to the file. */
#ifndef SUPPORT_SOURCE_H
#define SUPPORT_SOURCE_H

#include "support/buffer.h"

enum { MAX_SOURCE_SIZE = 256 << 20 };

/* Offsets into a source's text. */
typedef struct span {
    uint32_t start, end;
} span;

typedef enum encoding { ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding;

/* What keeps a file from being read at all. */
typedef enum source_flaw {
    SOURCE_READABLE,
    SOURCE_TOO_LARGE,
    SOURCE_BINARY,
    SOURCE_UTF32,
    SOURCE_CUT_UTF16
} source_flaw;

typedef struct position {
    uint32_t offset, line, column;
    uint32_t utf16_units;
} position;

/* Positions at even steps through a text, as far as anyone has asked. */
typedef struct line_index {
    arena *arena;
    VECTOR(position) checkpoints;
} line_index;

typedef struct source {
    const char *name;
    slice file; /* the bytes as given */
    slice text;
    encoding encoding;
    uint32_t mark_size;
    source_flaw flaw;
    arena *arena;
    line_index *lines;
    position latest;
} source;

/* The source borrows the file's bytes. */
source *open_source(arena *a, const char *name, slice file);

exlit_span locate(source *s, span where);
uint32_t line_of(source *s, uint32_t offset);

/* One text's lines, kept from call to call for a host that opens it once for each literal. */
typedef struct line_memory {
    arena arena;
    line_index lines;
    uint64_t fingerprint;
} line_memory;

/* Has a source count its lines in the memory, which starts afresh if it holds another text's. Texts
 * are told apart in constant time: by name, address, size, and a sample of their bytes. */
void remember_lines(line_memory *memory, source *s);
void forget_lines(line_memory *memory);

/* Writes the byte-order mark, if the file has one. */
void put_source_mark(buffer *b, const source *s);

/* Writes text in the file's encoding. */
void put_encoded(buffer *b, const source *s, slice text);

/* The end of the line that holds an offset, and the start of the next. */
uint32_t line_end(slice text, uint32_t offset);
uint32_t next_line(slice text, uint32_t end);

static inline slice spanned(slice text, span where)
{
    return slice_range(text, where.start, where.end);
}

static inline span span_between(span first, span last)
{
    return (span){first.start, last.end};
}

#endif

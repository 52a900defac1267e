/* Text under construction. With a writer, it is a stream that passes its text on as it fills. */
#ifndef SUPPORT_BUFFER_H
#define SUPPORT_BUFFER_H

#include "support/arena.h"

typedef struct buffer {
    arena *arena;
    char *bytes;
    size_t size, capacity;
    exlit_writer writer;
    bool refused; /* the writer failed, and is not called again */
} buffer;

void put(buffer *b, const char *string);
void put_slice(buffer *b, slice text);
void put_char(buffer *b, char c);
void put_repeated(buffer *b, char c, size_t count);
void put_integer(buffer *b, int64_t value);
void put_format(buffer *b, const char *format, ...) PRINTF_LIKE(2);

slice buffer_slice(const buffer *b);
const char *buffer_string(buffer *b);

/* Passes a stream's text on. Returns whether the writer has taken everything so far. */
bool buffer_flush(buffer *b);

#endif

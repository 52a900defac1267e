/* A text that can be edited, and the protocol's positions in it. */
#ifndef DRIVER_CLI_LSP_TEXT_H
#define DRIVER_CLI_LSP_TEXT_H

#include "driver/cli/cli.h"
#include "driver/cli/lsp/json.h"

/* What a position's `character` counts. */
typedef enum code_unit { UTF16_UNITS, UTF8_UNITS } code_unit;

/* Both count from 0. A line ends in LF, CRLF or CR. */
typedef struct position {
    size_t line, character;
} position;

typedef struct extent {
    size_t start, end; /* in bytes */
} extent;

/* There is no index of lines to keep up. A cursor stays at the last place that was asked for, since
 * the next is mostly near. */
typedef struct text_buffer {
    bytes bytes;
    code_unit unit;
    size_t cursor;
    position cursor_position;
} text_buffer;

/* The size of the UTF-8 character that some bytes start with. An invalid byte is one of its own. */
size_t character_size(const char *text, size_t left);

/* Returns false, and changes nothing, if the text would be larger than a source may be. */
bool replace_text(text_buffer *t, extent old, const char *data, size_t size);

position position_at(text_buffer *t, size_t offset);
size_t end_of_line(const text_buffer *t, size_t offset);

/* A character past its line's end means that end. A line past the text's end means that end too,
 * and the result is how many lines past it is. */
size_t find_position(text_buffer *t, position wanted, size_t *offset);

static inline extent extent_of(exlit_span span)
{
    return (extent){span.offset, (size_t)span.offset + span.size};
}

/* Reads the protocol's Position at a path in an object. */
bool read_position(json *object, const char *path, position *p);
json *new_position(text_buffer *t, size_t offset);
json *new_range(text_buffer *t, extent where);

#endif

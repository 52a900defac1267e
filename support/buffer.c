/* Appending to a buffer or a stream. */
#include "support/buffer.h"

#include <stdio.h>

enum { STREAM_CHUNK = 1 << 16 };

bool buffer_flush(buffer *b)
{
    if (b->size > 0 && !b->refused)
        b->refused = !b->writer.write(b->writer.user, b->bytes, b->size);
    b->size = 0;
    return !b->refused;
}

static void make_room(buffer *b, size_t size)
{
    if (b->writer.write && b->capacity >= STREAM_CHUNK)
        buffer_flush(b);
    if (size < b->capacity - b->size)
        return;
    size_t capacity = 2 * b->capacity + size + 24;
    b->bytes = arena_resize(b->arena, b->bytes, b->capacity, capacity);
    b->capacity = capacity;
}

/* Keeps one byte spare, for a terminator. */
static char *extend(buffer *b, size_t size)
{
    if (size >= b->capacity - b->size)
        make_room(b, size);
    b->size += size;
    return b->bytes + b->size - size;
}

void put_slice(buffer *b, slice text)
{
    if (text.size > 0)
        memcpy(extend(b, text.size), text.start, text.size);
}

void put(buffer *b, const char *string)
{
    put_slice(b, slice_of(string));
}

void put_char(buffer *b, char c)
{
    *extend(b, 1) = c;
}

void put_repeated(buffer *b, char c, size_t count)
{
    memset(extend(b, count), c, count);
}

void put_integer(buffer *b, int64_t value)
{
    char digits[20];
    size_t start = sizeof digits;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        put_char(b, '-');
    put_slice(b, (slice){digits + start, sizeof digits - start});
}

void put_format(buffer *b, const char *format, ...)
{
    char usual[256];
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(usual, sizeof usual, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    bool fits = size >= 0 && (size_t)size < sizeof usual;
    put(b, fits ? usual : arena_vformat(b->arena, format, arguments));
    va_end(arguments);
}

slice buffer_slice(const buffer *b)
{
    return (slice){b->bytes ? b->bytes : "", b->size};
}

const char *buffer_string(buffer *b)
{
    *extend(b, 0) = '\0';
    return b->bytes;
}

/* Borrowed text as a pointer and a length, and the ASCII classes that every lexer asks about. It
 * needs no C library, so the scanner can use it on any machine. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct slice {
    const char *start;
    size_t size;
} slice;

static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_upper(int c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(int c)
{
    return c >= 'a' && c <= 'z';
}

static inline bool is_letter(int c)
{
    return is_lower(c | 0x20);
}

static inline bool is_word(int c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline slice slice_range(slice text, size_t start, size_t end)
{
    return (slice){text.start + start, end - start};
}

static inline slice slice_from(slice text, size_t start)
{
    return slice_range(text, start, text.size);
}

/* The byte at an offset, or 0 outside the text. */
static inline int slice_at(slice text, size_t offset)
{
    return offset < text.size ? (unsigned char)text.start[offset] : 0;
}

#endif

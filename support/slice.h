/* Comparing and searching slices, and the classes of characters that only the library needs. */
#ifndef SUPPORT_SLICE_H
#define SUPPORT_SLICE_H

#include "support/text.h"

#include <string.h>

static inline bool is_blank(int c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_line_end(int c)
{
    return c == '\n' || c == '\r';
}

static inline bool is_one_of(int c, const char *set)
{
    return c > 0 && strchr(set, c) != NULL;
}

static inline char to_lower(char c)
{
    return (char)(is_upper(c) ? c + ('a' - 'A') : c);
}

static inline char to_upper(char c)
{
    return (char)(is_lower(c) ? c - ('a' - 'A') : c);
}

/* A digit's value in bases up to 36, or 36 for anything else. */
static inline int digit_value(int c)
{
    if (is_digit(c))
        return c - '0';
    return is_letter(c) ? (c | 0x20) - 'a' + 10 : 36;
}

static inline slice slice_of(const char *string)
{
    return (slice){string, strlen(string)};
}

static inline bool slice_equal(slice a, slice b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.start, b.start, a.size) == 0);
}

static inline bool slice_is(slice text, const char *string)
{
    return slice_at(text, 0) == (unsigned char)string[0] && slice_equal(text, slice_of(string));
}

static inline bool slice_starts_with(slice text, const char *beginning)
{
    size_t size = strlen(beginning);
    return text.size >= size && (size == 0 || memcmp(text.start, beginning, size) == 0);
}

static inline bool slice_ends_with(slice text, const char *ending)
{
    size_t size = strlen(ending);
    return text.size >= size && slice_starts_with(slice_from(text, text.size - size), ending);
}

bool slice_equal_ignoring_case(slice a, slice b);

/* Whether a word is in a list of words that single spaces separate. */
bool slice_is_among(slice word, const char *words);

/* The offset of the first match, or the text's size. */
size_t slice_find(slice text, const char *wanted);

slice slice_trim(slice text);
uint64_t slice_hash(slice text);

/* How many edits make one word the other, where a change of case is half an edit, doubled. */
unsigned spelling_distance(slice a, slice b);

#endif

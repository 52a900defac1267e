/* Reading the small tables that are built in as text: lines of fields. */
#ifndef SUPPORT_FIELDS_H
#define SUPPORT_FIELDS_H

#include "support/slice.h"

/* Takes what comes before the next separator, and the separator, off a text. */
static inline slice take_until(slice *text, char separator)
{
    const char *end = memchr(text->start, separator, text->size);
    slice field = {text->start, end ? (size_t)(end - text->start) : text->size};
    *text = slice_from(*text, field.size + (end != NULL));
    return field;
}

/* The rest of the first line that has a key before its first tab; or nothing. */
static inline slice value_of_key(const char *lines, slice key)
{
    for (slice rest = slice_of(lines); rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        if (slice_equal(take_until(&line, '\t'), key))
            return line;
    }
    return slice_of("");
}

#endif

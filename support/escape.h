/* Users' text, made harmless for where it goes. */
#ifndef SUPPORT_ESCAPE_H
#define SUPPORT_ESCAPE_H

#include "support/buffer.h"

enum { LONGEST_SHOWN_CHARACTER = 12 };

/* How one character looks in a terminal or a CI log. */
typedef struct shown_character {
    char bytes[LONGEST_SHOWN_CHARACTER];
    unsigned size, width;
    unsigned taken; /* bytes of the text */
} shown_character;

shown_character show_character(slice text, size_t offset);

/* Writes text for a terminal or a CI log, and returns its width. */
size_t put_shown(buffer *b, slice text);
size_t shown_width(slice text);

/* Writes a JSON string, quotes included. Invalid UTF-8 becomes U+FFFD. */
void put_json_string(buffer *b, slice text);

/* A copy to quote in a message, with the middle of a long text left out. */
const char *excerpt(arena *a, slice text);

#endif

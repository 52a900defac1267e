/* UTF-8, and what the lexers and renderers need to know of a code point. */
#ifndef SUPPORT_UNICODE_H
#define SUPPORT_UNICODE_H

#include "support/buffer.h"

enum { INVALID_CHARACTER = -1, MINUS_SIGN = 0x2212, DEGREE_SIGN = 0xB0, MIDDLE_DOT = 0xB7 };

typedef struct character {
    int32_t code; /* INVALID_CHARACTER for a byte that starts no sequence; 0 past the end */
    uint32_t size;
} character;

character character_at(slice text, size_t offset);
character character_before(slice text, size_t offset);

/* Surrogates are encoded too, so that a damaged UTF-16 file survives a round trip. */
void put_character(buffer *b, int32_t code);

/* The start of the character that holds an offset. */
size_t character_start(slice text, size_t offset);

bool starts_identifier(int32_t code);
bool continues_identifier(int32_t code);
bool is_alphanumeric(int32_t code);
int32_t lowercase_of(int32_t code);
bool is_currency_sign(int32_t code);
bool is_symbol(int32_t code);

/* Blanks beyond ASCII, such as the no-break space. */
bool is_wide_space(int32_t code);

/* Controls, bidirectional marks and other characters that act on a display instead of showing. */
bool is_unprintable(int32_t code);

/* Columns on a terminal. */
unsigned character_width(int32_t code);

/* 0 to 9 for ⁰ to ⁹, otherwise -1. */
int superscript_value(int32_t code);
void put_superscript(buffer *b, int value);

/* Such as "U+2212 MINUS SIGN". */
const char *character_name(arena *a, int32_t code);

#endif

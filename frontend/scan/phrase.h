/* Building a message in an array, with no allocation and no C library. */
#ifndef FRONTEND_SCAN_PHRASE_H
#define FRONTEND_SCAN_PHRASE_H

#include "support/text.h"

/* Appends to the text in an array. The format's only directive is %s. */
#define SAY(array, ...) exlit_scan_say(array, sizeof(array), __VA_ARGS__)
#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
void exlit_scan_say(char *array, size_t capacity, const char *format, ...);

/* A quotation keeps so many bytes of each end, as those of the other diagnostics do. */
enum { QUOTED_HEAD = 44, QUOTED_TAIL = 16, LONGEST_QUOTATION = QUOTED_HEAD + QUOTED_TAIL + 4 };

typedef struct phrase {
    char text[LONGEST_QUOTATION + 1];
} phrase;

static inline phrase digits_of(uint64_t number)
{
    phrase digits = {""};
    size_t count = 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        count++;
    for (; count > 0; number /= 10)
        digits.text[--count] = (char)('0' + number % 10);
    return digits;
}

/* A literal or a part of one, with the middle of a long one left out. */
phrase exlit_scan_quote(slice text);

#endif

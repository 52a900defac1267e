/* The little of snprintf that the scanner's messages need, and their quotations. */
#include "frontend/scan/phrase.h"

#include <stdarg.h>

void exlit_scan_say(char *array, size_t capacity, const char *format, ...)
{
    size_t size = 0;
    while (size < capacity - 1 && array[size] != '\0')
        size++;
    va_list arguments;
    va_start(arguments, format);
    for (; *format != '\0'; format += *format == '%' ? 2 : 1) {
        const char character[] = {*format, '\0'};
        const char *piece = *format == '%' ? va_arg(arguments, const char *) : character;
        while (size < capacity - 1 && *piece != '\0')
            array[size++] = *piece++;
    }
    va_end(arguments);
    array[size] = '\0';
}

/* No character of a literal has more than two bytes. */
static size_t character_start(slice text, size_t offset)
{
    return offset - ((slice_at(text, offset) & 0xC0) == 0x80);
}

static char *copy(char *to, slice text)
{
    for (size_t i = 0; i < text.size; i++)
        *to++ = text.start[i];
    return to;
}

phrase exlit_scan_quote(slice text)
{
    phrase quotation = {""};
    char *end = quotation.text;
    if (text.size > LONGEST_QUOTATION) {
        end = copy(end, slice_range(text, 0, character_start(text, QUOTED_HEAD)));
        end = copy(end, (slice){"…", sizeof "…" - 1});
        text = slice_from(text, character_start(text, text.size - QUOTED_TAIL));
    }
    copy(end, text);
    return quotation;
}

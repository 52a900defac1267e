/* Memory, lists, writers and messages for the command. */
#include "driver/cli/cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

void *checked(void *allocated)
{
    if (!allocated) {
        fputs("exlit: out of memory\n", stderr);
        _exit(TROUBLE);
    }
    return allocated;
}

static char *vformatted(const char *format, va_list list)
{
    char *text = NULL;
    return checked(vasprintf(&text, format, list) < 0 ? NULL : text);
}

char *formatted(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    char *text = vformatted(format, list);
    va_end(list);
    return text;
}

void append(strings *list, const char *item)
{
    if ((list->count & (list->count - 1)) == 0) /* full at each power of two */
        list->items = checked(realloc(list->items, (2 * list->count + 1) * sizeof *list->items));
    list->items[list->count++] = item;
}

void free_strings(strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free((void *)list->items[i]);
    free(list->items);
    *list = (strings){0};
}

bool ends_with(const char *text, const char *ending)
{
    size_t size = strlen(text);
    return size >= strlen(ending) && strcasecmp(text + size - strlen(ending), ending) == 0;
}

static exlit_report *troubled_report;

void copy_troubles_to(exlit_report *report)
{
    troubled_report = report;
}

outcome trouble(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    char *message = vformatted(format, list);
    va_end(list);
    fputs("exlit: ", stderr);
    exlit_write_escaped(message, writer_to_stream(stderr));
    fputc('\n', stderr);
    if (troubled_report)
        checked(exlit_report_fail(troubled_report, message) == EXLIT_OK ? message : NULL);
    free(message);
    return TROUBLE;
}

void append_bytes(bytes *b, const char *data, size_t size)
{
    if (size >= b->capacity - b->size) {
        b->capacity = 2 * b->capacity + size + 1;
        b->data = checked(realloc(b->data, b->capacity));
    }
    memcpy(b->data + b->size, data, size);
    b->size += size;
    b->data[b->size] = '\0';
}

void append_string(bytes *b, const char *text)
{
    append_bytes(b, text, strlen(text));
}

static bool write_to_bytes(void *user, const char *data, size_t size)
{
    append_bytes(user, data, size);
    return true;
}

exlit_writer writer_to_bytes(bytes *b)
{
    append_string(b, "");
    return (exlit_writer){write_to_bytes, b};
}

static bool write_to_stream(void *user, const char *data, size_t size)
{
    return fwrite(data, 1, size, user) == size && fflush(user) == 0;
}

exlit_writer writer_to_stream(FILE *stream)
{
    return (exlit_writer){write_to_stream, stream};
}

/* Escapes for terminals, CI logs and JSON. */
#include "support/escape.h"

#include "support/unicode.h"

#include <stdio.h>

/* CI runners obey `##[command]` and `##vso[command]` anywhere in a line of their log. */
static bool starts_log_command(slice text, size_t offset)
{
    slice rest = slice_from(text, offset);
    return slice_starts_with(rest, "##[") || slice_starts_with(rest, "##vso[");
}

static bool is_plain(char c)
{
    return c >= ' ' && c < 0x7F && c != '#';
}

shown_character show_character(slice text, size_t offset)
{
    character c = character_at(text, offset);
    shown_character shown = {.taken = c.size};
    int size;
    if (c.code == '\t') {
        size = snprintf(shown.bytes, sizeof shown.bytes, "    ");
    } else if (c.code == INVALID_CHARACTER) {
        size = snprintf(shown.bytes, sizeof shown.bytes, "\\x%02X", slice_at(text, offset));
    } else if (is_unprintable(c.code) || starts_log_command(text, offset)) {
        size = snprintf(shown.bytes, sizeof shown.bytes, "\\u{%x}", (unsigned)c.code);
    } else {
        memcpy(shown.bytes, text.start + offset, c.size);
        shown.size = c.size;
        shown.width = character_width(c.code);
        return shown;
    }
    shown.size = shown.width = (unsigned)size;
    return shown;
}

size_t put_shown(buffer *b, slice text)
{
    size_t width = 0;
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        while (at < text.size && is_plain(text.start[at]))
            at++;
        shown_character shown = at < text.size ? show_character(text, at) : (shown_character){0};
        if (b) {
            put_slice(b, slice_range(text, start, at));
            put_slice(b, (slice){shown.bytes, shown.size});
        }
        width += at - start + shown.width;
        at += shown.taken;
    }
    return width;
}

size_t shown_width(slice text)
{
    return put_shown(NULL, text);
}

static void put_json_character(buffer *b, slice text, size_t offset, character c)
{
    if (c.code == '"' || c.code == '\\')
        put(b, c.code == '"' ? "\\\"" : "\\\\");
    else if (c.code == '\n' || c.code == '\t')
        put(b, c.code == '\n' ? "\\n" : "\\t");
    else if (c.code == INVALID_CHARACTER)
        put(b, "\\ufffd");
    else if (!is_unprintable(c.code) && !starts_log_command(text, offset))
        put_slice(b, slice_range(text, offset, offset + c.size));
    else if (c.code <= 0xFFFF)
        put_format(b, "\\u%04x", (unsigned)c.code);
    else
        put_format(b, "\\u%04x\\u%04x", 0xD7C0 + ((unsigned)c.code >> 10),
                   0xDC00 + ((unsigned)c.code & 0x3FF));
}

void put_json_string(buffer *b, slice text)
{
    put_char(b, '"');
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        while (at < text.size && is_plain(text.start[at]) && text.start[at] != '"' &&
               text.start[at] != '\\')
            at++;
        put_slice(b, slice_range(text, start, at));
        character c = character_at(text, at);
        if (c.size > 0)
            put_json_character(b, text, at, c);
        at += c.size;
    }
    put_char(b, '"');
}

const char *excerpt(arena *a, slice text)
{
    enum { HEAD = 44, TAIL = 16 };
    if (text.size <= HEAD + TAIL + 4)
        return arena_string(a, text);
    slice tail = slice_from(text, character_start(text, text.size - TAIL));
    return arena_format(a, "%.*s…%.*s", (int)character_start(text, HEAD), text.start,
                        (int)tail.size, tail.start);
}

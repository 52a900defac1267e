/* Moving a cursor between byte offsets and lines and characters. */
#include "driver/cli/lsp/text.h"

#include <string.h>

size_t character_size(const char *text, size_t left)
{
    const unsigned char *c = (const unsigned char *)text;
    if (c[0] < 0xC2 || c[0] > 0xF4)
        return 1;
    size_t size = c[0] < 0xE0 ? 2 : c[0] < 0xF0 ? 3 : 4;
    /* The second byte rules out overlong forms, surrogates, and what is past U+10FFFF. */
    int least = c[0] == 0xE0 ? 0xA0 : c[0] == 0xF0 ? 0x90 : 0x80;
    int most = c[0] == 0xED ? 0x9F : c[0] == 0xF4 ? 0x8F : 0xBF;
    if (left < size || c[1] < least || c[1] > most)
        return 1;
    for (size_t i = 2; i < size; i++)
        if ((c[i] & 0xC0) != 0x80)
            return 1;
    return size;
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

size_t end_of_line(const text_buffer *t, size_t offset)
{
    while (offset < t->bytes.size && !is_line_end(t->bytes.data[offset]))
        offset++;
    return offset;
}

static size_t size_at(const text_buffer *t, size_t offset)
{
    return character_size(t->bytes.data + offset, t->bytes.size - offset);
}

static size_t units_of(const text_buffer *t, size_t size)
{
    return t->unit == UTF8_UNITS ? size : size == 4 ? 2 : 1;
}

/* To the start of the cursor's line or, from there, to that of the line before. */
static void step_back(text_buffer *t)
{
    const char *data = t->bytes.data;
    if (t->cursor_position.character == 0) {
        t->cursor -= t->cursor > 1 && memcmp(data + t->cursor - 2, "\r\n", 2) == 0 ? 2 : 1;
        t->cursor_position.line--;
    }
    while (t->cursor > 0 && !is_line_end(data[t->cursor - 1]))
        t->cursor--;
    t->cursor_position.character = 0;
}

/* Returns false where the cursor's line goes on past the limit, or is the last. */
static bool step_to_next_line(text_buffer *t, size_t limit)
{
    const char *data = t->bytes.data;
    size_t end = t->cursor;
    while (end < limit && !is_line_end(data[end]))
        end++;
    size_t next = end + (data[end] == '\r' && data[end + 1] == '\n' ? 2 : 1);
    if (next > limit)
        return false;
    t->cursor = next;
    t->cursor_position = (position){t->cursor_position.line + 1, 0};
    return true;
}

/* As far as both limits allow. A limit inside a character stops the cursor before it. */
static void step_along_line(text_buffer *t, size_t last_offset, size_t last_character)
{
    while (t->cursor < last_offset && !is_line_end(t->bytes.data[t->cursor])) {
        size_t size = size_at(t, t->cursor);
        size_t character = t->cursor_position.character + units_of(t, size);
        if (t->cursor + size > last_offset || character > last_character)
            return;
        t->cursor += size;
        t->cursor_position.character = character;
    }
}

/* This keeps many spans on one long line from each costing its whole length. */
static void try_stepping_back_to(text_buffer *t, size_t offset)
{
    size_t units = 0;
    if ((t->bytes.data[offset] & 0xC0) == 0x80)
        return;
    for (size_t at = offset; at < t->cursor; at += size_at(t, at)) {
        if (is_line_end(t->bytes.data[at]))
            return;
        units += units_of(t, size_at(t, at));
    }
    t->cursor = offset;
    t->cursor_position.character -= units;
}

position position_at(text_buffer *t, size_t offset)
{
    offset = offset < t->bytes.size ? offset : t->bytes.size;
    if (offset < t->cursor)
        try_stepping_back_to(t, offset);
    while (offset < t->cursor)
        step_back(t);
    while (step_to_next_line(t, offset))
        continue;
    step_along_line(t, offset, SIZE_MAX);
    return t->cursor_position;
}

size_t find_position(text_buffer *t, position wanted, size_t *offset)
{
    const position *at = &t->cursor_position;
    while (at->line > wanted.line || (at->line == wanted.line && at->character > wanted.character))
        step_back(t);
    while (at->line < wanted.line && step_to_next_line(t, t->bytes.size))
        continue;
    step_along_line(t, t->bytes.size, at->line == wanted.line ? wanted.character : SIZE_MAX);
    *offset = t->cursor;
    return wanted.line - at->line;
}

bool replace_text(text_buffer *t, extent old, const char *data, size_t size)
{
    bytes *b = &t->bytes;
    size_t tail = b->size - old.end;
    if (old.start + size + tail > LARGEST_SOURCE)
        return false;
    /* The edit may join a CR to an LF, or bytes to a character; an earlier line start is safe. */
    while (t->cursor > 0 && (t->cursor >= old.start || t->cursor_position.character > 0))
        step_back(t);
    size_t removed = old.end - old.start;
    append_bytes(b, data, size > removed ? size - removed : 0); /* makes room */
    memmove(b->data + old.start + size, b->data + old.end, tail);
    memcpy(b->data + old.start, data, size);
    b->size = old.start + size + tail;
    b->data[b->size] = '\0';
    return true;
}

static bool read_count(json *object, const char *key, size_t *count)
{
    json *number = member(object, key, json_type_int);
    int64_t value = number ? json_object_get_int64(number) : -1;
    *count = value > INT32_MAX ? INT32_MAX : (size_t)value;
    return value >= 0;
}

bool read_position(json *object, const char *path, position *p)
{
    json *found = member(object, path, json_type_object);
    return read_count(found, "line", &p->line) && read_count(found, "character", &p->character);
}

json *new_position(text_buffer *t, size_t offset)
{
    position p = position_at(t, offset);
    return new_object("line", new_integer((int64_t)p.line), "character",
                      new_integer((int64_t)p.character), NULL);
}

json *new_range(text_buffer *t, extent where)
{
    json *start = new_position(t, where.start);
    return new_object("start", start, "end", new_position(t, where.end), NULL);
}

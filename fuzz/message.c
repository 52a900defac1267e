/* The language server's input: its message reader, and the edits and URIs that messages hold. */
#include "driver/cli/lsp/message.h"
#include "driver/cli/lsp/path.h"
#include "driver/cli/lsp/text.h"
#include "tests/expect.h"

#include <string.h>
#include <unicode/utf8.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The plain twin of position_at, which counts from the start and leaves decoding to ICU. */
static position count_to(const text_buffer *t, size_t offset)
{
    position p = {0, 0};
    const uint8_t *data = (const uint8_t *)t->bytes.data;
    for (int32_t at = 0; at < (int32_t)offset;) {
        int32_t start = at;
        UChar32 c;
        U8_NEXT(data, at, (int32_t)t->bytes.size, c);
        at = c < 0 ? start + 1 : at + (c == '\r' && data[at] == '\n');
        if (at > (int32_t)offset)
            break;
        p.character += t->unit == UTF8_UNITS ? (size_t)(at - start) : 1 + (c > 0xFFFF);
        if (c == '\r' || c == '\n')
            p = (position){p.line + 1, 0};
    }
    return p;
}

static bool is_same_position(position a, position b)
{
    return a.line == b.line && a.character == b.character;
}

/* The input is the text, and its bytes also choose where to look and what to edit. */
static void check_positions(const char *data, size_t size)
{
    text_buffer t = {.unit = size % 2 ? UTF8_UNITS : UTF16_UNITS};
    replace_text(&t, (extent){0, 0}, data, size);
    for (size_t i = 0; i + 1 < size && i < 32; i++) {
        size_t offset = (i * 131 + (uint8_t)data[size - 1 - i]) % (t.bytes.size + 1);
        position p = position_at(&t, offset);
        EXPECT(is_same_position(p, count_to(&t, offset)), "offset %zu", offset);
        position_at(&t, (uint8_t)data[i]);
        size_t found;
        EXPECT(find_position(&t, p, &found) == 0 && found <= offset && offset - found < 4 &&
                   is_same_position(p, count_to(&t, found)),
               "offset %zu, found at %zu", offset, found);
        size_t end = offset + i % 3 < t.bytes.size ? offset + i % 3 : t.bytes.size;
        replace_text(&t, (extent){offset, end}, data + size - 1 - i, i % 2 + (i % 4 == 3));
    }
    free(t.bytes.data);
}

static void check_uri(const char *uri)
{
    char *path = uri ? path_of_uri(uri) : NULL;
    if (!path)
        return;
    char *written = uri_of_path(path);
    char *again = path_of_uri(written);
    EXPECT(again && strcmp(again, path) == 0, "%s", written);
    free(again);
    free(written);
    free(path);
}

/* An answer is UTF-8, and one whole message, whatever it quotes. */
static void check_answer(const message *m, bytes *log)
{
    bytes out = {0};
    write_message(writer_to_bytes(&out), new_object("id", json_object_get(m->id), "result",
                                                    new_string(m->method ? m->method : ""), NULL));
    UChar32 c = 0;
    for (int32_t at = 0; c >= 0 && at < (int32_t)out.size;)
        U8_NEXT((const uint8_t *)out.data, at, (int32_t)out.size, c);
    message_reader reader = {0};
    message back;
    feed_reader(&reader, out.data, out.size);
    EXPECT(c >= 0 && next_message(&reader, &back) && !back.fault.reason &&
               !is_inside_message(&reader),
           "%s", out.data);
    append_string(log, out.data);
    json_object_put(back.whole);
    free(reader.input.data);
    free(out.data);
}

static char *read_in_pieces(const char *data, size_t size, size_t piece)
{
    bytes log = {0};
    message_reader reader = {0};
    append_string(&log, "");
    for (size_t at = 0; at < size; at += piece) {
        feed_reader(&reader, data + at, size - at < piece ? size - at : piece);
        for (message m; next_message(&reader, &m); json_object_put(m.whole)) {
            EXPECT(m.fault.reason ? !m.method : m.method || !m.id, "%s", m.method);
            append_string(&log, m.fault.reason ? m.fault.reason : "");
            check_answer(&m, &log);
            check_uri(string_member(m.params, "textDocument.uri"));
        }
    }
    free(reader.input.data);
    return log.data;
}

static void check_stream(const char *data, size_t size)
{
    char *whole = read_in_pieces(data, size, size);
    char *pieces = read_in_pieces(data, size, 1 + size % 7);
    EXPECT(strcmp(whole, pieces) == 0, "%s\nbut in pieces\n%s", whole, pieces);
    free(whole);
    free(pieces);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *input = size > 0 ? (const char *)data : "";
    check_stream(input, size);
    /* A change to a content seldom keeps its length right, so the input is tried as one too. */
    bytes framed = {0};
    framed.data = formatted("Content-Length: %zu\r\n\r\n", size);
    framed.capacity = (framed.size = strlen(framed.data)) + 1;
    append_bytes(&framed, input, size);
    check_stream(framed.data, framed.size);
    free(framed.data);
    check_positions(input, size);
    return 0;
}

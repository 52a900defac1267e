/* Cutting a stream into messages, whatever it holds, and framing the answers. */
#include "driver/cli/lsp/message.h"

#include "driver/cli/lsp/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* json-c takes some hundred bytes for each value, so their number has a limit of its own. */
enum { LONGEST_FIELD = 256, MOST_NESTING = 256, MOST_VALUES = 2 << 20, KEPT_CAPACITY = 1 << 20 };

static size_t unread_size(const message_reader *r)
{
    return r->input.size - r->start;
}

void feed_reader(message_reader *r, const char *data, size_t size)
{
    size_t left = unread_size(r);
    if (r->start > 0) {
        memmove(r->input.data, r->input.data + r->start, left);
        r->input.size = left;
        r->start = 0;
        if (r->input.capacity > KEPT_CAPACITY && left < KEPT_CAPACITY)
            r->input.data = checked(realloc(r->input.data, r->input.capacity = KEPT_CAPACITY));
    }
    append_bytes(&r->input, data, size);
}

bool is_inside_message(const message_reader *r)
{
    return unread_size(r) > 0 || r->has_header || r->is_at_content;
}

/* ---- The header ---- */

/* After a wrong length, the rest of that content stands before the next field on its line. */
static const char *field_value(const char *line, const char *name)
{
    const char *found = strcasestr(line, name);
    if (!found || (found > line && found[-1] == '-'))
        return NULL;
    found += strlen(name);
    return found + strspn(found, " \t");
}

static bool is_utf8(const char *charset)
{
    charset += *charset == '"';
    size_t size = strcspn(charset, "\"; \t");
    return (size == 5 && strncasecmp(charset, "utf-8", size) == 0) ||
           (size == 4 && strncasecmp(charset, "utf8", size) == 0);
}

static void read_field(message_reader *r, const char *start, size_t size)
{
    char line[LONGEST_FIELD + 1];
    size_t kept = size < LONGEST_FIELD ? size : LONGEST_FIELD;
    for (size_t i = 0; i < kept; i++)
        line[i] = (char)(start[size - kept + i] ? start[size - kept + i] : '?');
    line[kept] = '\0';
    const char *length = field_value(line, "Content-Length:");
    const char *type = field_value(line, "Content-Type:");
    if (length) {
        char *end;
        r->length = strtoul(length, &end, 10);
        r->has_length = *length >= '0' && *length <= '9' && !end[strspn(end, " \t")];
    } else if (type) {
        const char *charset = field_value(type, "charset=");
        r->has_other_charset = charset && !is_utf8(charset);
    }
    r->has_header = true;
}

/* Returns whether the blank line that ends a header has come. */
static bool read_header(message_reader *r)
{
    while (unread_size(r) > 0) {
        const char *line = r->input.data + r->start;
        const char *end = memchr(line, '\n', unread_size(r));
        if (!end) {
            if (unread_size(r) > LONGEST_FIELD + 1) /* only its end matters, and a CR */
                r->start = r->input.size - (LONGEST_FIELD + 1);
            return false;
        }
        r->start += (size_t)(end + 1 - line);
        size_t size = (size_t)(end - line) - (end > line && end[-1] == '\r');
        if (size > 0)
            read_field(r, line, size);
        else if (r->has_header)
            return true;
    }
    return false;
}

static fault judge_header(const message_reader *r)
{
    if (!r->has_length)
        return (fault){PARSE_ERROR, "the header has no valid Content-Length"};
    if (r->length > LARGEST_SOURCE)
        return (fault){INVALID_REQUEST, "the message is larger than 256 MiB, a source's limit"};
    if (r->has_other_charset)
        return (fault){PARSE_ERROR, "the only charset is utf-8"};
    return (fault){0};
}

/* ---- The content ---- */

static size_t count_values(const char *content, size_t size)
{
    size_t count = 0;
    bool is_in_string = false;
    for (size_t i = 0; i < size; i++) {
        char c = content[i];
        count += !is_in_string && (c == ',' || c == '[' || c == '{');
        is_in_string ^= c == '"';
        i += c == '\\';
    }
    return count;
}

static fault parse(const char *content, size_t size, json **value)
{
    if (size > MOST_VALUES && count_values(content, size) > MOST_VALUES)
        return (fault){INVALID_REQUEST, "the message holds too many values"};
    json_tokener *tokener = checked(json_tokener_new_ex(MOST_NESTING));
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
    *value = json_tokener_parse_ex(tokener, content, (int)size);
    bool is_all_read = json_tokener_get_parse_end(tokener) == size;
    if (json_tokener_get_error(tokener) == json_tokener_continue) /* a number could go on */
        *value = json_tokener_parse_ex(tokener, "", 1);
    bool is_valid = is_all_read && json_tokener_get_error(tokener) == json_tokener_success;
    json_tokener_free(tokener);
    return is_valid ? (fault){0} : (fault){PARSE_ERROR, "the content is not valid JSON"};
}

static bool has_key(json *object, const char *key)
{
    return json_object_object_get_ex(object, key, NULL);
}

static fault take_apart(message *m)
{
    if (!json_object_is_type(m->whole, json_type_object))
        return (fault){INVALID_REQUEST, "a message is a JSON object"};
    if (!has_key(m->whole, "method") && (has_key(m->whole, "result") || has_key(m->whole, "error")))
        return (fault){0};
    m->id = member(m->whole, "id", json_type_int);
    m->id = m->id ? m->id : member(m->whole, "id", json_type_string);
    if (!m->id && has_key(m->whole, "id"))
        return (fault){INVALID_REQUEST, "`id` must be an integer or a string"};
    const char *version = string_member(m->whole, "jsonrpc");
    if (!version || strcmp(version, "2.0") != 0)
        return (fault){INVALID_REQUEST, "`jsonrpc` must be \"2.0\""};
    m->method = string_member(m->whole, "method");
    m->params = member(m->whole, "params", json_type_object);
    return m->method ? (fault){0} : (fault){INVALID_REQUEST, "`method` must be a string"};
}

static void end_message(message_reader *r, size_t to_skip)
{
    *r = (message_reader){.input = r->input, .start = r->start, .to_skip = to_skip};
}

bool next_message(message_reader *r, message *m)
{
    *m = (message){0};
    size_t skipped = r->to_skip < unread_size(r) ? r->to_skip : unread_size(r);
    r->to_skip -= skipped;
    r->start += skipped;
    if (!r->is_at_content && !read_header(r))
        return false;
    r->is_at_content = true;
    m->fault = judge_header(r);
    if (m->fault.reason) {
        end_message(r, r->has_length ? r->length : 0);
        return true;
    }
    if (unread_size(r) < r->length)
        return false;
    m->fault = parse(r->input.data + r->start, r->length, &m->whole);
    if (!m->fault.reason)
        m->fault = take_apart(m);
    r->start += r->length;
    end_message(r, 0);
    return true;
}

/* ---- Writing ---- */

/* A source or a path may hold any bytes, and a message only UTF-8. */
static void append_valid(bytes *out, const char *text, size_t size)
{
    static const char replacement[] = "\xEF\xBF\xBD";
    size_t copied = 0;
    for (size_t at = 0, taken; at < size; at += taken) {
        taken = character_size(text + at, size - at);
        if (taken > 1 || !(text[at] & 0x80))
            continue;
        append_bytes(out, text + copied, at - copied);
        append_bytes(out, replacement, strlen(replacement));
        copied = at + 1;
    }
    append_bytes(out, text + copied, size - copied);
}

bool write_message(exlit_writer out, json *object)
{
    set_member(object, "jsonrpc", new_string("2.0"));
    size_t size;
    const char *text = json_object_to_json_string_length(
        object, JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE, &size);
    bytes content = {0};
    append_valid(&content, checked((void *)text), size);
    char *whole = formatted("Content-Length: %zu\r\n\r\n%s", content.size, content.data);
    bool is_written = out.write(out.user, whole, strlen(whole));
    free(whole);
    free(content.data);
    json_object_put(object);
    return is_written;
}

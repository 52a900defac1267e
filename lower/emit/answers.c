/* What `exlit eval` prints: values alone, beside their lines, or as a record for each line. */
#include "lower/emit/emit.h"
#include "lower/print/print.h"
#include "support/escape.h"

enum { WIDEST_ALIGNED = 72 };

void emit_values(buffer *out, const program *p)
{
    EACH (const answer, a, p->answers) {
        if (a->text) {
            put(out, a->text);
            put_char(out, '\n');
        }
    }
}

typedef struct line {
    slice text;
    uint32_t number, next;
    const answer *answers;
    size_t answer_count; /* more than one only in ori */
} line;

static bool read_line(const program *p, line *l)
{
    slice text = p->source->text;
    if (l->next >= text.size)
        return false;
    uint32_t end = line_end(text, l->next);
    size_t first =
        l->number > 0 && l->answers ? (size_t)(l->answers - p->answers.items) + l->answer_count : 0;
    size_t count = 0;
    while (first + count < p->answers.count && p->answers.items[first + count].end <= end)
        count++;
    *l = (line){slice_range(text, l->next, end), l->number + 1, next_line(text, end),
                p->answers.items ? p->answers.items + first : NULL, count};
    return true;
}

static const char *shown_text(const answer *a)
{
    return a->kind == ANSWER_ERROR ? "error" : a->text;
}

/* A line of prose that starts with `::` would be a command to a CI runner. */
static size_t put_line(buffer *out, slice text)
{
    size_t colons = slice_find(text, "::");
    for (size_t i = 0; colons < text.size && i < colons; i++)
        if (slice_at(text, i) > ' ' && slice_at(text, i) < 0x80)
            colons = text.size;
    if (colons == text.size)
        return put_shown(out, text);
    size_t width = put_shown(out, slice_range(text, 0, colons));
    put(out, "\\u{3a}");
    return width + strlen("\\u{3a}") + put_shown(out, slice_from(text, colons + 1));
}

void emit_notebook(buffer *out, const program *p)
{
    size_t column = 0;
    for (line l = {0}; read_line(p, &l);) {
        size_t width = l.answer_count > 0 && shown_text(l.answers) ? shown_width(l.text) : 0;
        column = width > column && width <= WIDEST_ALIGNED ? width : column;
    }
    for (line l = {0}; read_line(p, &l);) {
        size_t width = put_line(out, l.text);
        for (size_t i = 0; i < l.answer_count && shown_text(&l.answers[i]); i++) {
            put_repeated(out, ' ', i == 0 && width < column ? column - width : 0);
            put(out, i == 0 ? "  │ " : "; ");
            put(out, shown_text(&l.answers[i]));
        }
        put_char(out, '\n');
    }
}

static void put_record(buffer *out, line l, const answer *a)
{
    static const char *const kinds[] = {"expression", "definition", "declaration", "error"};
    put_format(out, "{\"line\":%u,\"text\":", l.number);
    put_json_string(out, l.text);
    put_format(out, ",\"kind\":\"%s\"", a ? kinds[a->kind] : "text");
    if (a && a->name) {
        put(out, ",\"name\":");
        put_json_string(out, slice_of(a->name));
    }
    if (a && a->text) {
        put(out, ",\"value\":");
        put_json_string(out, slice_of(a->text));
        put_format(out, ",\"exact\":%s",
                   slice_starts_with(slice_of(a->text), APPROXIMATELY) ? "false" : "true");
    }
    put(out, "}\n");
}

void emit_notebook_json(buffer *out, const program *p)
{
    for (line l = {0}; read_line(p, &l);)
        put_record(out, l, l.answer_count > 0 ? &l.answers[l.answer_count - 1] : NULL);
}

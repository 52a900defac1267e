/* What the library knows of each literal, name and statement: hovers, definitions and inlay hints.
 */
#include "driver/cli/lsp/features.h"

#include <stdlib.h>
#include <string.h>

/* Whether the cursor is on a mention or, less well, just after it. */
typedef enum nearness { AWAY, JUST_AFTER, INSIDE } nearness;

static nearness nearness_to(const exlit_mention *m, size_t offset)
{
    extent where = extent_of(m->span);
    return offset < where.start || offset > where.end ? AWAY
           : offset == where.end                      ? JUST_AFTER
                                                      : INSIDE;
}

/* The innermost mention at the cursor that passes a test; or NULL. */
static const exlit_mention *mention_at(const question *q, bool (*suits)(const exlit_mention *))
{
    const exlit_mention *best = NULL;
    nearness best_nearness = AWAY;
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_mention_at(q->analysis->result, i)); i++) {
        nearness near = suits(m) ? nearness_to(m, q->where.start) : AWAY;
        if (near > best_nearness ||
            (best && near == best_nearness && m->span.size < best->span.size)) {
            best = m;
            best_nearness = near;
        }
    }
    return best;
}

static bool is_literal(const exlit_mention *m)
{
    return m->kind == EXLIT_MENTION_LITERAL;
}

static bool is_name(const exlit_mention *m)
{
    return m->kind != EXLIT_MENTION_LITERAL && m->kind != EXLIT_MENTION_STATEMENT &&
           (m->value || m->note);
}

static bool is_declared_by_user(const exlit_mention *m)
{
    return m->path && m->kind != EXLIT_MENTION_STATEMENT;
}

/* The statement on the cursor's line, also where the cursor is in a comment after it. */
static const exlit_mention *statement_at(const question *q)
{
    size_t line = position_at(&q->document->text, q->where.start).line + 1;
    const exlit_mention *found = NULL;
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_mention_at(q->analysis->result, i)); i++)
        if (m->kind == EXLIT_MENTION_STATEMENT && m->span.line <= line &&
            line <= m->span.end_line && (!found || m->span.offset <= q->where.start))
            found = m;
    return found;
}

static void append_part(bytes *text, const char *sign, const char *part)
{
    if (!part)
        return;
    append_string(text, text->size > 0 ? " " : "");
    /* An approximate value brings its own sign. */
    append_string(text, strncmp(part, "≈", strlen("≈")) == 0 ? "" : sign);
    exlit_write_escaped(part, writer_to_bytes(text));
}

static bool differ_only_in_spaces(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* A literal is not told to equal itself. */
static void describe(bytes *text, const document *d, const exlit_mention *m)
{
    append_string(text, text->size > 0 ? "\n" : "");
    if (is_name(m) && m->kind != EXLIT_MENTION_CONSTANT) {
        append_string(text, m->value);
        return;
    }
    char *subject = is_literal(m)
                        ? formatted("%.*s", (int)m->span.size, d->text.bytes.data + m->span.offset)
                        : formatted("%s", m->name ? m->name : "this line");
    append_string(text, subject);
    append_part(text, "= ", m->value && differ_only_in_spaces(subject, m->value) ? NULL : m->value);
    append_part(text, "has no value here: ", m->note);
    append_part(text, "→ ", m->stored);
    free(subject);
}

static bool is_declared_by(const exlit_mention *name, const exlit_mention *statement)
{
    return name && statement->path && name->path == statement->path &&
           name->declaration.offset == statement->declaration.offset;
}

json *describe_mention(const question *q)
{
    const exlit_mention *found[] = {mention_at(q, is_literal), mention_at(q, is_name),
                                    statement_at(q)};
    if (found[2] && is_declared_by(found[1], found[2]))
        found[2] = NULL;
    bytes text = {0};
    const exlit_mention *first = NULL;
    for (size_t i = 0; i < COUNT_OF(found); i++) {
        first = first ? first : found[i];
        if (found[i])
            describe(&text, q->document, found[i]);
    }
    if (!first)
        return NULL;
    bool is_markdown = q->editor->prefers_markdown;
    json *contents = new_object(
        "kind", new_string(is_markdown ? "markdown" : "plaintext"), "value",
        take_string(formatted(is_markdown ? "```text\n%s\n```" : "%s", text.data)), NULL);
    free(text.data);
    return new_object("contents", contents, "range",
                      new_range(&q->document->text, extent_of(first->span)), NULL);
}

json *find_definition(const question *q)
{
    const exlit_mention *m = mention_at(q, is_declared_by_user);
    return m ? new_location(q->analysis, q->document, m->path, m->declaration) : NULL;
}

/* A hint stands at the end of its line, so that it does not push the source about. */
json *list_hints(const question *q)
{
    json *hints = new_array();
    bool shows_values = q->document->dialect == EXLIT_DIALECT_CALC;
    extent rest = {1, 0}; /* of the last line that was looked at, which may have many statements */
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_mention_at(q->analysis->result, i)); i++) {
        if (m->kind != EXLIT_MENTION_STATEMENT || !(shows_values || m->stored))
            continue;
        size_t end = extent_of(m->span).end;
        if (end < rest.start || end > rest.end)
            rest = (extent){end, end_of_line(&q->document->text, end)};
        if (rest.end < q->where.start || end > q->where.end)
            continue;
        bytes label = {0};
        append_part(&label, "= ", shows_values ? m->value : NULL);
        append_part(&label, "→ ", m->stored);
        push(hints, new_object("position", new_position(&q->document->text, rest.end), "label",
                               take_string(label.data), "paddingLeft", new_boolean(true), NULL));
    }
    return hints;
}

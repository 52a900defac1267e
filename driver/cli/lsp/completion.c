/* Completion: the word before the cursor, and the names that may go on from it. */
#include "driver/cli/lsp/features.h"

#include <ctype.h>
#include <string.h>

enum { MOST_OFFERS = 1000 };

/* The protocol's kinds of item, from the first 18, which every editor must take. */
static const int item_kinds[] = {[EXLIT_MENTION_CONSTANT] = 6,
                                 [EXLIT_MENTION_FUNCTION] = 3,
                                 [EXLIT_MENTION_UNIT] = 11,
                                 [EXLIT_MENTION_DIMENSION] = 7};

/* What may stand at the cursor. */
typedef enum fit { NOTHING_FITS, SUFFIXES_FIT, UNITS_FIT, OTHER_NAMES_FIT, ALL_NAMES_FIT } fit;

static bool is_digit(char c)
{
    return isdigit((unsigned char)c);
}

/* The size of the character before an offset, if a name may hold it; or 0. Beyond ASCII that is
 * any but the signs of Latin-1 and the blocks of punctuation and operators; `°`, `µ` and `Ω` may.
 */
static size_t name_character_before(const char *data, size_t end)
{
    size_t size = 1;
    while (size < 4 && size < end && (data[end - size] & 0xC0) == 0x80)
        size++;
    const unsigned char *c = (const unsigned char *)data + end - size;
    if (c[0] < 0x80)
        return size == 1 && (c[0] == '_' || isalnum(c[0]));
    bool is_sign = (c[0] == 0xC2 && c[1] != 0xB0 && c[1] != 0xB5) ||
                   (c[0] == 0xC3 && (c[1] == 0x97 || c[1] == 0xB7)) ||
                   (c[0] == 0xE2 && c[1] != 0x84);
    return is_sign ? 0 : size;
}

/* Passes back over the characters of names and numbers, and some others. */
static size_t start_of_run(const char *data, size_t end, const char *others)
{
    for (size_t size; end > 0; end -= size ? size : 1)
        if (!(size = name_character_before(data, end)) &&
            (data[end - 1] == '\0' || !strchr(others, data[end - 1])))
            break;
    return end;
}

static size_t start_of_word(const char *data, size_t cursor)
{
    size_t start = start_of_run(data, cursor, "");
    if (is_digit(data[start]))
        while (start < cursor && (is_digit(data[start]) || data[start] == '_'))
            start++;
    return start;
}

static bool is_in_comment_or_string(const document *d, size_t offset)
{
    const char *data = d->text.bytes.data;
    bool is_calc = d->dialect == EXLIT_DIALECT_CALC;
    bool is_in_string = false;
    size_t at = offset;
    while (at > 0 && data[at - 1] != '\n' && data[at - 1] != '\r')
        at--;
    for (; at < offset; at++) {
        is_in_string ^= !is_calc && data[at] == '"'; /* in calc it may be the inch */
        at += is_in_string && data[at] == '\\';
        if (!is_in_string && (is_calc ? data[at] == '#' : strncmp(data + at, "//", 2) == 0))
            return true;
    }
    return is_in_string;
}

/* As in `u16<`. */
static bool opens_storage(const char *data, size_t end)
{
    size_t type = start_of_run(data, end - 1, "");
    return data[end - 1] == '<' && strchr("iuf", data[type]) && is_digit(data[type + 1]);
}

static fit what_fits(const document *d, size_t start)
{
    const char *data = d->text.bytes.data;
    const char *before = start > 0 ? data + start - 1 : " ";
    if (is_in_comment_or_string(d, start))
        return NOTHING_FITS;
    if (d->dialect == EXLIT_DIALECT_CALC)
        return *before == '$' ? NOTHING_FITS : ALL_NAMES_FIT;
    if (*before == '.')
        return NOTHING_FITS;
    size_t run = start_of_run(data, start, "./-+^");
    if (data[start] != '$' && run > 0 && data[run - 1] == '#')
        return is_digit(data[run + (data[run] == '-')]) ? UNITS_FIT : NOTHING_FITS;
    if (run > 0 && opens_storage(data, run))
        return UNITS_FIT;
    return is_digit(*before) ? SUFFIXES_FIT : OTHER_NAMES_FIT;
}

/* A name is found without its `$` too. */
static void offer(const question *q, extent word, json *items, const exlit_mention *m)
{
    const char *typed = q->document->text.bytes.data + word.start;
    const char *matched = m->name + (m->name[0] == '$' && m->name[1] && typed[0] != '$');
    if (strncmp(matched, typed, word.end - word.start) != 0 || length_of(items) == MOST_OFFERS)
        return;
    json *edit = new_object("range", new_range(&q->document->text, word), "newText",
                            new_string(m->name), NULL);
    json *item = new_object("label", new_string(m->name), "kind", new_integer(item_kinds[m->kind]),
                            "textEdit", edit, NULL);
    if (matched != m->name)
        set_member(item, "filterText", new_string(matched));
    if (m->value)
        set_member(item, "detail",
                   take_string(formatted("%.*s", (int)strcspn(m->value, "\n"), m->value)));
    push(items, item);
}

json *list_completions(const question *q)
{
    static const char *const suffixes[] = {"ns", "us", "ms", "s",  "m", "h",
                                           "b",  "kb", "mb", "gb", "tb"};
    const document *d = q->document;
    extent word = {start_of_word(d->text.bytes.data, q->where.start), q->where.start};
    word.start -= d->dialect == EXLIT_DIALECT_ORI && word.start > 0 &&
                  d->text.bytes.data[word.start - 1] == '$';
    fit fitting = what_fits(d, word.start);
    json *items = new_array();
    const exlit_mention *m;
    for (size_t i = 0; (m = exlit_name_at(q->analysis->result, i)); i++)
        if (fitting == ALL_NAMES_FIT ||
            fitting == (m->kind == EXLIT_MENTION_UNIT ? UNITS_FIT : OTHER_NAMES_FIT))
            offer(q, word, items, m);
    for (size_t i = 0; fitting == SUFFIXES_FIT && i < COUNT_OF(suffixes); i++)
        offer(q, word, items, &(exlit_mention){.kind = EXLIT_MENTION_UNIT, .name = suffixes[i]});
    return new_object("isIncomplete", new_boolean(length_of(items) == MOST_OFFERS), "items", items,
                      NULL);
}

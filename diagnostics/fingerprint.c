/* Two fingerprints for SARIF: exlit's own, and the one that GitHub reads. */
#include "diagnostics/fingerprint.h"

#include "diagnostics/presentation.h"
#include "support/unicode.h"

static size_t *find_count(const table *counts, uint64_t hash)
{
    return table_get(counts, (slice){(const char *)&hash, sizeof hash});
}

static size_t *need_count(table *counts, arena *a, uint64_t hash)
{
    size_t *count = find_count(counts, hash);
    if (!count) {
        count = NEW(a, size_t, 0);
        table_set(counts, a, (slice){arena_copy(a, &hash, sizeof hash), sizeof hash}, count);
    }
    return count;
}

fingerprint fingerprint_diagnostic(fingerprinter *f, const diagnostic *d)
{
    snippet part = snippet_of(d->source, d->where);
    slice parts[] = {bare_path(d->data.path), slice_of(d->data.code), slice_trim(part.before),
                     part.marked, slice_trim(part.after)};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        hash = hash * 31 + slice_hash(parts[i]);
    return (fingerprint){hash, ++*need_count(&f->counts, f->arena, hash)};
}

/* GitHub's upload step hashes the 100 UTF-16 units from a line's start, as the digits of a number
 * in base 37. It leaves out blanks, reads any line end as LF, and ends the text with 0xFFFF and
 * zeros. It warns of a log that disagrees, and alerts would not carry over. */
enum { HASHED_UNITS = 100, HASH_BASE = 37, END_UNIT = 0xFFFF, REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct unit_reader {
    slice text;
    size_t at;
    uint32_t low_surrogate; /* the next unit, if it is not 0 */
} unit_reader;

static uint32_t next_unit(unit_reader *r)
{
    uint32_t waiting = r->low_surrogate;
    r->low_surrogate = 0;
    if (waiting)
        return waiting;
    while (slice_at(r->text, r->at) == ' ' || slice_at(r->text, r->at) == '\t')
        r->at++;
    if (r->at >= r->text.size)
        return r->at++ == r->text.size ? END_UNIT : 0;
    int byte = slice_at(r->text, r->at);
    if (byte < 0x80) {
        r->at += byte == '\r' && slice_at(r->text, r->at + 1) == '\n' ? 2 : 1;
        return byte == '\r' ? '\n' : (uint32_t)byte;
    }
    character c = character_at(r->text, r->at);
    uint32_t point = c.code == INVALID_CHARACTER ? REPLACEMENT_CHARACTER : (uint32_t)c.code;
    r->at += c.size;
    r->low_surrogate = point > 0xFFFF ? 0xDC00 + (point & 0x3FF) : 0;
    return point > 0xFFFF ? 0xD7C0 + (point >> 10) : point;
}

static uint64_t hash_units(unit_reader *r)
{
    uint64_t hash = 0;
    for (int i = 0; i < HASHED_UNITS; i++)
        hash = hash * HASH_BASE + next_unit(r);
    return hash;
}

/* The byte-order mark of a UTF-8 file counts as text. */
static slice hashed_text(const source *s)
{
    return s->flaw == SOURCE_READABLE && s->encoding == ENCODING_UTF8 ? s->file : s->text;
}

typedef struct hashed_line {
    uint32_t number;
    fingerprint print;
} hashed_line;

static uint64_t hash_line_of(const diagnostic *d)
{
    slice text = hashed_text(d->source);
    size_t start = text.size - d->source->text.size + d->where.start;
    start -= slice_at(text, start) == '\n' && slice_at(text, start - 1) == '\r';
    while (start > 0 && !is_line_end(text.start[start - 1]))
        start--;
    return hash_units(&(unit_reader){text, start, 0});
}

/* Every earlier line with the same hash counts, so a window rolls over them all. */
static void count_lines(fingerprinter *f, const table *counts)
{
    unit_reader head = {hashed_text(f->source), 0, 0};
    unit_reader tail = head;
    uint64_t hash = hash_units(&head);
    uint64_t past_window = 1;
    for (int i = 0; i < HASHED_UNITS; i++)
        past_window *= HASH_BASE;
    for (size_t number = 1, done = 0; done < f->lines.count; number++) {
        size_t *count = find_count(counts, hash);
        if (count)
            ++*count;
        if (f->lines.items[done].number == number)
            f->lines.items[done++].print = (fingerprint){hash, count ? *count : 1};
        for (uint32_t dropped = 0; dropped != '\n' && tail.at <= tail.text.size;) {
            dropped = next_unit(&tail);
            hash = hash * HASH_BASE + next_unit(&head) - dropped * past_window;
        }
    }
}

static void hash_lines(fingerprinter *f, const source *s)
{
    table counts = {0};
    f->source = s;
    f->lines.count = f->next_line = 0;
    EACH (diagnostic *, each, f->sink->all) {
        uint32_t number = (*each)->data.span.line;
        if ((*each)->source != s ||
            (f->lines.count > 0 && f->lines.items[f->lines.count - 1].number >= number))
            continue;
        need_count(&counts, f->arena, hash_line_of(*each));
        PUSH(f->arena, f->lines, (hashed_line){.number = number});
    }
    count_lines(f, &counts);
}

fingerprint fingerprint_line(fingerprinter *f, const diagnostic *d)
{
    if (f->source != d->source)
        hash_lines(f, d->source);
    while (f->lines.items[f->next_line].number < d->data.span.line)
        f->next_line++;
    return f->lines.items[f->next_line].print;
}

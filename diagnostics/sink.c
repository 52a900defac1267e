/* Building diagnostics, and putting them in order. */
#include "diagnostics/sink.h"

#include "support/escape.h"

#include <stdlib.h>

static uint32_t rank_of_source(sink *s)
{
    for (size_t i = s->sources.count; i-- > 0;)
        if (s->sources.items[i] == s->source)
            return (uint32_t)i;
    PUSH(s->arena, s->sources, s->source);
    return (uint32_t)s->sources.count - 1;
}

diagnostic *vreport(sink *s, code c, span where, const char *format, va_list arguments)
{
    exlit_diagnostic data = {.code = code_text(c),
                             .is_error = code_text(c)[0] == 'E',
                             .path = s->source->name,
                             .message = arena_vformat(s->arena, format, arguments)};
    diagnostic *d = NEW(s->arena, diagnostic, .data = data, .code = c, .where = where,
                        .source_rank = rank_of_source(s), .sequence = (uint32_t)s->all.count,
                        .source = s->source, .arena = s->arena);
    PUSH(s->arena, s->all, d);
    return d;
}

diagnostic *report(sink *s, code c, span where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic *d = vreport(s, c, where, format, arguments);
    va_end(arguments);
    return d;
}

void set_label(diagnostic *d, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (d)
        d->data.label = arena_vformat(d->arena, format, arguments);
    va_end(arguments);
}

void set_help(diagnostic *d, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (d)
        d->data.help = arena_vformat(d->arena, format, arguments);
    va_end(arguments);
}

void add_note(diagnostic *d, const char *format, ...)
{
    if (!d)
        return;
    size_t count = d->data.note_count;
    const char **notes = NEW_ARRAY(d->arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++)
        notes[i] = d->data.notes[i];
    va_list arguments;
    va_start(arguments, format);
    notes[count] = arena_vformat(d->arena, format, arguments);
    va_end(arguments);
    d->data.notes = notes;
    d->data.note_count++;
}

void set_fix(diagnostic *d, span where, const char *replacement, fix_safety safety)
{
    if (!d)
        return;
    d->fix_where = where;
    d->data.fix = replacement ? arena_string(d->arena, slice_of(replacement)) : NULL;
    d->data.fix_is_safe = safety == FIX_SAFE;
}

const char *quote(sink *s, span where)
{
    return excerpt(s->arena, spanned(s->source->text, where));
}

bool reported_since(const sink *s, size_t count, code c)
{
    for (size_t i = count; i < s->all.count; i++)
        if (s->all.items[i]->code == c)
            return true;
    return false;
}

const diagnostic *first_error_since(const sink *s, size_t count)
{
    for (size_t i = count; i < s->all.count; i++)
        if (s->all.items[i]->data.is_error)
            return s->all.items[i];
    return NULL;
}

static int compare_places(const void *left, const void *right)
{
    const diagnostic *a = *(const diagnostic *const *)left;
    const diagnostic *b = *(const diagnostic *const *)right;
    if (a->source_rank != b->source_rank)
        return a->source_rank < b->source_rank ? -1 : 1;
    if (a->where.start != b->where.start)
        return a->where.start < b->where.start ? -1 : 1;
    return a->sequence < b->sequence ? -1 : 1;
}

static bool repeats(const diagnostic *d, const diagnostic *before)
{
    return d->source == before->source && d->code == before->code &&
           d->where.start == before->where.start && d->where.end == before->where.end;
}

/* The codes that a comment allows on one line. */
typedef struct allowance {
    const source *source;
    uint32_t line_end;
    slice codes;
} allowance;

/* allow = ( "//" | "#" ) "exlit: allow" code { [ "," ] code } */
static allowance read_allowance(const diagnostic *d)
{
    static const char marker[] = "exlit: allow ";
    uint32_t end = line_end(d->source->text, d->where.start);
    slice rest = slice_range(d->source->text, d->where.start, end);
    size_t at = slice_find(rest, marker);
    slice before = slice_trim(slice_range(rest, 0, at));
    bool is_comment = slice_ends_with(before, "//") || slice_ends_with(before, "#");
    size_t codes = at < rest.size && is_comment ? at + strlen(marker) : rest.size;
    return (allowance){d->source, end, slice_from(rest, codes)};
}

static bool is_allowed(const diagnostic *d, allowance *line)
{
    if (d->data.is_error)
        return false;
    if (!line->source || line->source != d->source || d->where.start > line->line_end)
        *line = read_allowance(d);
    return slice_find(line->codes, d->data.code) < line->codes.size;
}

void finish_diagnostics(sink *s)
{
    if (s->all.count == 0)
        return;
    qsort(s->all.items, s->all.count, sizeof(diagnostic *), compare_places);
    allowance line = {0};
    size_t kept = 0;
    for (size_t i = 0; i < s->all.count; i++) {
        diagnostic *d = s->all.items[i];
        if (is_allowed(d, &line) || (kept > 0 && repeats(d, s->all.items[kept - 1])))
            continue;
        d->data.span = locate(d->source, d->where);
        if (d->data.fix)
            d->data.fix_span = locate(d->source, d->fix_where);
        s->all.items[kept++] = d;
    }
    s->all.count = kept;
}

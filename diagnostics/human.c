/* The formats for people: `human`, with the source line and carets, and the one-line `short`. */
#include "diagnostics/format.h"

#include "support/escape.h"

#include <stdio.h>

typedef struct palette {
    const char *level, *frame, *bold, *plain;
} palette;

static palette palette_for(bool is_error, bool color)
{
    if (!color)
        return (palette){"", "", "", ""};
    return (palette){is_error ? "\x1b[1;31m" : "\x1b[1;33m", "\x1b[1;34m", "\x1b[1m", "\x1b[0m"};
}

static void put_painted(buffer *out, const char *paint, const char *text, palette colors)
{
    put(out, paint);
    put_shown(out, slice_of(text));
    put(out, colors.plain);
}

/* A log line that starts with `::`, even after blanks, is a command to a CI runner. */
static void put_place(buffer *out, const exlit_diagnostic *d)
{
    if (d->path[0] != '/' && d->path[0] != '.' && strchr(d->path, ':'))
        put(out, "./");
    put_shown(out, slice_of(d->path));
    put_char(out, ':');
    put_integer(out, d->span.line);
    put_char(out, ':');
    put_integer(out, d->span.column);
}

static void put_headline(buffer *out, const exlit_diagnostic *d, palette colors)
{
    put_format(out, "%s%s[%s]%s%s: ", colors.level, level_of(d), d->code, colors.plain,
               colors.bold);
    put_painted(out, "", d->message, colors);
}

static void put_margin(buffer *out, size_t width, const char *mark, palette colors)
{
    put_repeated(out, ' ', width);
    put_painted(out, colors.frame, mark, colors);
}

static void put_snippet(buffer *out, const diagnostic *d, const char *number, palette colors)
{
    snippet part = snippet_of(d->source, d->where);
    size_t margin = strlen(number) + 1;
    put_margin(out, margin, "|", colors);
    put_format(out, "\n%s%s |%s %s", colors.frame, number, colors.plain,
               part.is_cut_before ? "…" : "");
    /* Shown as one text, so that nothing harmful is put together from two harmless parts. */
    slice line = {part.before.start, part.before.size + part.marked.size + part.after.size};
    put_shown(out, line);
    put(out, part.is_cut_after ? "…\n" : "\n");

    size_t before = shown_width(part.before);
    size_t marked = shown_width(part.marked);
    put_margin(out, margin, "|", colors);
    put_repeated(out, ' ', 1 + part.is_cut_before + before);
    put(out, colors.level);
    put_repeated(out, '^', marked > 0 ? marked : 1);
    put(out, d->data.label ? " " : "");
    put_painted(out, "", d->data.label ? d->data.label : "", colors);
    put_char(out, '\n');
}

static void put_remark(buffer *out, size_t margin, const char *kind, const char *text,
                       palette colors)
{
    put_margin(out, margin, "= ", colors);
    put_painted(out, colors.bold, kind, colors);
    put(out, ": ");
    put_shown(out, slice_of(text));
    put_char(out, '\n');
}

void put_excerpted(buffer *out, const diagnostic *d, bool color)
{
    palette colors = palette_for(d->data.is_error, color);
    char number[16];
    size_t digits = (size_t)snprintf(number, sizeof number, "%u", d->data.span.line);
    put_headline(out, &d->data, colors);
    put_char(out, '\n');
    put_margin(out, digits, "--> ", colors);
    put_place(out, &d->data);
    put_char(out, '\n');
    if (d->source->flaw == SOURCE_READABLE)
        put_snippet(out, d, number, colors);
    if (d->data.help || d->data.note_count > 0) {
        put_margin(out, digits + 1, "|", colors);
        put_char(out, '\n');
    }
    if (d->data.help)
        put_remark(out, digits + 1, "help", d->data.help, colors);
    for (size_t i = 0; i < d->data.note_count; i++)
        put_remark(out, digits + 1, "note", d->data.notes[i], colors);
}

void put_human(renderer *r, const diagnostic *d)
{
    put_excerpted(&r->out, d, r->color);
    put_char(&r->out, '\n');
}

void put_short(renderer *r, const diagnostic *d)
{
    buffer *out = &r->out;
    put_place(out, &d->data);
    put(out, ": ");
    put_headline(out, &d->data, palette_for(d->data.is_error, r->color));
    if (d->data.label) {
        put(out, ": ");
        put_shown(out, slice_of(d->data.label));
    }
    if (d->data.help) {
        put(out, "; ");
        put_shown(out, slice_of(d->data.help));
    }
    put_char(out, '\n');
}

static void put_counted(buffer *out, const char *before, size_t count, const char *noun)
{
    put_format(out, "%s%zu %s%s", before, count, noun, count == 1 ? "" : "s");
}

void put_count(renderer *r)
{
    tally seen = r->seen;
    if (seen.errors + seen.warnings == 0)
        return;
    palette colors = palette_for(seen.errors > 0, r->color);
    put(&r->out, colors.level);
    if (seen.errors > 0)
        put_counted(&r->out, "", seen.errors, "error");
    if (seen.warnings > 0)
        put_counted(&r->out, seen.errors > 0 ? " and " : "", seen.warnings, "warning");
    put(&r->out, colors.plain);
    if (r->source_count > 1)
        put_counted(&r->out, " in ", r->source_count, "file");
    size_t hidden = seen.errors + seen.warnings - r->shown.errors - r->shown.warnings;
    if (hidden > 0)
        put_format(&r->out, " (%zu not shown; `--max-errors 0` shows all)", hidden);
    put_char(&r->out, '\n');
}

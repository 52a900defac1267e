/* Diagnostics about the input itself, which both dialects give alike. */
#include "diagnostics/sink.h"

#include "support/unicode.h"

bool check_readable(sink *s)
{
    static const struct {
        code code;
        const char *message, *help;
    } flaws[] = {
        [SOURCE_TOO_LARGE] = {CODE_PAST_LIMIT, "the source is larger than 256 MiB",
                              "split it into several files"},
        [SOURCE_BINARY] = {CODE_INVALID_CHARACTER, "this is a binary file: it holds NUL bytes",
                           "a source is text, in UTF-8 or UTF-16"},
        [SOURCE_UTF32] = {CODE_INVALID_CHARACTER, "this file is in UTF-32", "save it as UTF-8"},
        [SOURCE_CUT_UTF16] = {CODE_INVALID_CHARACTER,
                              "this UTF-16 file ends in the middle of a character",
                              "it may be cut short, or have UTF-8 appended; save it as UTF-8"},
    };
    source_flaw flaw = s->source->flaw;
    if (flaw != SOURCE_READABLE)
        set_help(report(s, flaws[flaw].code, (span){0, 0}, "%s", flaws[flaw].message), "%s",
                 flaws[flaw].help);
    return flaw == SOURCE_READABLE;
}

static void report_invalid_byte(sink *s, span where)
{
    int byte = slice_at(s->source->text, where.start);
    if (s->source->encoding != ENCODING_UTF8) {
        report(s, CODE_INVALID_CHARACTER, where, "invalid UTF-16: half of a surrogate pair");
        return;
    }
    diagnostic *d = report(s, CODE_INVALID_CHARACTER, where, "invalid UTF-8: byte 0x%02X", byte);
    if (byte >= 0xA0)
        set_label(d, "in Latin-1 this is %s", character_name(s->arena, byte));
    set_help(d, "the file seems to be in %s; save it as UTF-8",
             byte >= 0xA0 ? "Latin-1 or Windows-1252" : "Windows-1252");
}

/* What documents put in place of what programs use. */
static const struct lookalike {
    int32_t first, last;
    const char *name, *meant;
    fix_safety safety;
} lookalikes[] = {
    {MINUS_SIGN, MINUS_SIGN, "a typographic minus sign", "-", FIX_SAFE},
    {0x2010, 0x2015, "a dash", "-", FIX_GUESS},
    {0x2018, 0x2019, "a curly quote", "'", FIX_GUESS},
    {0x201C, 0x201E, "a curly quote", "\"", FIX_GUESS},
    {0xD7, 0xD7, "a multiplication sign", "*", FIX_SAFE},
    {0xF7, 0xF7, "a division sign", "/", FIX_GUESS},
};

/* A curly quote is replaced together with its partner, or the fix would leave a string open. */
static void offer_replacement(sink *s, diagnostic *d, span where, const struct lookalike *l)
{
    slice text = s->source->text;
    set_fix(d, where, l->meant, l->safety);
    uint32_t at = where.end;
    for (character c; is_one_of(l->meant[0], "'\"") && at < text.size; at += c.size) {
        c = character_at(text, at);
        if (c.code == l->meant[0] || c.code == INVALID_CHARACTER || is_line_end(text.start[at]))
            return;
        if (c.code >= l->first && c.code <= l->last) {
            set_fix(d, (span){where.start, at + c.size},
                    arena_format(s->arena, "%s%.*s%s", l->meant, (int)(at - where.end),
                                 text.start + where.end, l->meant),
                    l->safety);
            return;
        }
    }
}

uint32_t report_stray_character(sink *s, uint32_t offset)
{
    character c = character_at(s->source->text, offset);
    span where = {offset, offset + c.size};
    if (c.code == INVALID_CHARACTER) {
        while (character_at(s->source->text, where.end).code == INVALID_CHARACTER)
            where.end++;
        report_invalid_byte(s, where);
        return where.end - offset;
    }
    diagnostic *d = report(s, CODE_INVALID_CHARACTER, where, "unexpected character %s",
                           character_name(s->arena, c.code));
    for (const struct lookalike *l = lookalikes; l < lookalikes + COUNT_OF(lookalikes); l++) {
        if (c.code >= l->first && c.code <= l->last) {
            set_label(d, "%s", l->name);
            set_help(d, "write `%s`", l->meant);
            offer_replacement(s, d, where, l);
        }
    }
    return c.size;
}

void report_deep_nesting(sink *s, span where)
{
    set_help(report(s, CODE_PAST_LIMIT, where, "this is nested more than %d deep", MAX_NESTING),
             "give the inner parts names of their own");
}

/* Decoding a file, and turning offsets into lines and columns. */
#include "support/source.h"

#include "support/unicode.h"

enum { SAMPLE_SIZE = 8192, CHECKPOINT_SPACING = 256 };

static slice sample_of(slice bytes)
{
    return slice_range(bytes, 0, bytes.size < SAMPLE_SIZE ? bytes.size : SAMPLE_SIZE);
}

/* Without a mark, UTF-16 shows in the zero half of its ASCII characters. */
static encoding guess_encoding(slice sample)
{
    if (!memchr(sample.start, 0, sample.size))
        return ENCODING_UTF8;
    size_t ascii[2] = {0, 0};
    for (size_t i = 0; i < sample.size - sample.size % 2; i++) {
        int c = slice_at(sample, i);
        if (slice_at(sample, i ^ 1) == 0 && ((c >= ' ' && c < 0x7F) || is_one_of(c, "\t\r\n")))
            ascii[i % 2]++;
    }
    if (ascii[0] > sample.size / 4)
        return ENCODING_UTF16_LE;
    return ascii[1] > sample.size / 4 ? ENCODING_UTF16_BE : ENCODING_UTF8;
}

static void detect_encoding(source *s)
{
    if (slice_starts_with(s->file, "\xEF\xBB\xBF")) {
        s->mark_size = 3;
    } else if (slice_starts_with(s->file, "\xFF\xFE") || slice_starts_with(s->file, "\xFE\xFF")) {
        s->mark_size = 2;
        s->encoding = slice_at(s->file, 0) == 0xFF ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
    } else {
        s->encoding = guess_encoding(sample_of(s->file));
    }
}

static bool has_utf32_mark(slice file)
{
    return file.size >= 4 && (memcmp(file.start, "\xFF\xFE\0\0", 4) == 0 ||
                              memcmp(file.start, "\0\0\xFE\xFF", 4) == 0);
}

static int32_t utf16_unit(const source *s, size_t offset)
{
    int first = slice_at(s->file, offset);
    int second = slice_at(s->file, offset + 1);
    return s->encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static slice decode_utf16(const source *s)
{
    buffer text = {.arena = s->arena};
    for (size_t at = s->mark_size; at + 1 < s->file.size; at += 2) {
        int32_t code = utf16_unit(s, at);
        if (code >> 10 == 0x36 && utf16_unit(s, at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (utf16_unit(s, at) & 0x3FF));
        }
        put_character(&text, code);
    }
    return buffer_slice(&text);
}

static source_flaw decode(source *s)
{
    if (s->file.size > MAX_SOURCE_SIZE)
        return SOURCE_TOO_LARGE;
    if (has_utf32_mark(s->file))
        return SOURCE_UTF32;
    detect_encoding(s);
    bool is_utf8 = s->encoding == ENCODING_UTF8;
    slice text = is_utf8 ? slice_from(s->file, s->mark_size) : decode_utf16(s);
    if (memchr(text.start, 0, sample_of(text).size))
        return SOURCE_BINARY;
    if (!is_utf8 && s->file.size % 2 != 0)
        return SOURCE_CUT_UTF16;
    s->text = text;
    return SOURCE_READABLE;
}

source *open_source(arena *a, const char *name, slice file)
{
    source *s = NEW(a, source, .name = arena_string(a, slice_of(name)), .text = slice_of(""),
                    .file = file.size > 0 ? file : slice_of(""), .arena = a,
                    .lines = NEW(a, line_index, .arena = a), .latest = {.line = 1, .column = 1});
    s->flaw = decode(s);
    return s;
}

/* As character_at, and the three bytes that stand for a lone surrogate are one character. */
static character file_character(const source *s, slice text, size_t offset)
{
    character c = character_at(text, offset);
    if (c.code != INVALID_CHARACTER || s->encoding == ENCODING_UTF8)
        return c;
    int32_t low = (slice_at(text, offset + 1) & 0x3F) << 6 | (slice_at(text, offset + 2) & 0x3F);
    return (character){0xD000 | low, 3};
}

static void put_utf16_unit(buffer *b, const source *s, int32_t unit)
{
    bool little = s->encoding == ENCODING_UTF16_LE;
    put_char(b, (char)(little ? unit : unit >> 8));
    put_char(b, (char)(little ? unit >> 8 : unit));
}

void put_encoded(buffer *b, const source *s, slice text)
{
    if (s->encoding == ENCODING_UTF8) {
        put_slice(b, text);
        return;
    }
    for (size_t at = 0; at < text.size;) {
        character c = file_character(s, text, at);
        if (c.code > 0xFFFF)
            put_utf16_unit(b, s, 0xD7C0 + (c.code >> 10));
        put_utf16_unit(b, s, c.code > 0xFFFF ? 0xDC00 + (c.code & 0x3FF) : c.code);
        at += c.size;
    }
}

void put_source_mark(buffer *b, const source *s)
{
    put_slice(b, slice_range(s->file, 0, s->mark_size));
}

/* Whether eight bytes are all ASCII above the line ends. */
static bool is_plain_word(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return (((word - 0x0E0E0E0E0E0E0E0EU) | word) & 0x8080808080808080U) == 0;
}

static position advance(const source *s, position at, uint32_t offset)
{
    while (at.offset < offset) {
        if (offset - at.offset >= 8 && is_plain_word(s->text.start + at.offset)) {
            at = (position){at.offset + 8, at.line, at.column + 8, at.utf16_units + 8};
            continue;
        }
        int byte = slice_at(s->text, at.offset);
        character c = byte < 0x80 ? (character){byte, 1} : file_character(s, s->text, at.offset);
        at.offset += c.size;
        at.utf16_units += c.code > 0xFFFF ? 2 : 1;
        at.column++;
        if (byte == '\n' || (byte == '\r' && slice_at(s->text, at.offset) != '\n')) {
            at.line++;
            at.column = 1;
        }
    }
    return at;
}

static position position_of(source *s, uint32_t offset)
{
    if (offset < s->latest.offset || offset - s->latest.offset > CHECKPOINT_SPACING) {
        line_index *lines = s->lines;
        size_t wanted = offset / CHECKPOINT_SPACING;
        for (size_t i = lines->checkpoints.count; i <= wanted; i++) {
            position before =
                i ? lines->checkpoints.items[i - 1] : (position){.line = 1, .column = 1};
            PUSH(lines->arena, lines->checkpoints,
                 advance(s, before, (uint32_t)i * CHECKPOINT_SPACING));
        }
        s->latest = lines->checkpoints.items[wanted];
    }
    s->latest = advance(s, s->latest, offset);
    return s->latest;
}

static uint32_t file_offset(const source *s, position at)
{
    return s->mark_size + (s->encoding == ENCODING_UTF8 ? at.offset : 2 * at.utf16_units);
}

exlit_span locate(source *s, span where)
{
    position start = position_of(s, where.start);
    position end = position_of(s, where.end);
    s->latest = start; /* the next span starts here or later, but may start before this one ends */
    uint32_t offset = file_offset(s, start);
    return (exlit_span){offset,    file_offset(s, end) - offset, start.line, start.column, end.line,
                        end.column};
}

uint32_t line_of(source *s, uint32_t offset)
{
    return position_of(s, offset).line;
}

static uint64_t mixed(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static uint64_t fingerprint_of(const source *s)
{
    enum { SAMPLES = 64 };
    slice text = s->text;
    uint64_t hash = mixed(mixed(slice_hash(slice_of(s->name)), (uintptr_t)text.start), text.size);
    uint64_t word;
    for (size_t at = 0; at + sizeof word <= text.size; at += sizeof word + text.size / SAMPLES) {
        memcpy(&word, text.start + at, sizeof word);
        hash = mixed(hash, word);
    }
    return hash;
}

void forget_lines(line_memory *memory)
{
    arena_free(&memory->arena);
    memory->lines = (line_index){0};
}

void remember_lines(line_memory *memory, source *s)
{
    enum { QUICKLY_COUNTED = 1024 };
    if (s->text.size <= QUICKLY_COUNTED)
        return;
    uint64_t fingerprint = fingerprint_of(s);
    if (!memory->lines.arena || memory->fingerprint != fingerprint) {
        forget_lines(memory);
        memory->lines.arena = &memory->arena;
        memory->fingerprint = fingerprint;
    }
    s->lines = &memory->lines;
}

uint32_t line_end(slice text, uint32_t offset)
{
    while (offset + 8 <= text.size && is_plain_word(text.start + offset))
        offset += 8;
    while (offset < text.size && !is_line_end(text.start[offset]))
        offset++;
    return offset;
}

uint32_t next_line(slice text, uint32_t end)
{
    if (slice_at(text, end) == '\r' && slice_at(text, end + 1) == '\n')
        return end + 2;
    return end < text.size ? end + 1 : end;
}

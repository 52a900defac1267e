/* UTF-8 by hand, and the properties of code points from the tables that the build makes. */
#include "support/unicode.h"

#include "support/unicode_data.h"

#include <stdio.h>

/* The first code point that takes one, two, three and four bytes, and the first that is none. */
static const int32_t first_of_size[] = {0, 0x80, 0x800, 0x10000, 0x110000};

static const int32_t superscripts[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074,
                                       0x2075, 0x2076, 0x2077, 0x2078, 0x2079};

character character_at(slice text, size_t offset)
{
    int first = slice_at(text, offset);
    if (first < 0x80)
        return (character){first, offset < text.size};
    const character invalid = {INVALID_CHARACTER, 1};
    if (first < 0xC0 || first >= 0xF8)
        return invalid;
    uint32_t size = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    int32_t code = first & 0x7F >> size;
    for (uint32_t i = 1; i < size; i++) {
        int next = slice_at(text, offset + i);
        if (next >> 6 != 2)
            return invalid;
        code = code << 6 | (next & 0x3F);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    bool fits = code >= first_of_size[size - 1] && code < first_of_size[size];
    return fits && !is_surrogate ? (character){code, size} : invalid;
}

size_t character_start(slice text, size_t offset)
{
    for (size_t back = 1; back <= 3 && back <= offset; back++)
        if (character_at(text, offset - back).size > back)
            return offset - back;
    return offset;
}

character character_before(slice text, size_t offset)
{
    return offset > 0 ? character_at(text, character_start(text, offset - 1)) : (character){0, 0};
}

void put_character(buffer *b, int32_t code)
{
    static const int marks[] = {0, 0xC0, 0xE0, 0xF0};
    char bytes[4];
    size_t last = 0;
    while (last < 3 && code >= first_of_size[last + 1])
        last++;
    for (size_t i = last; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(marks[last] | code);
    put_slice(b, (slice){bytes, last + 1});
}

static code_run run_of(const code_run *runs, size_t count, int32_t code)
{
    for (; count > 1; count -= count / 2)
        runs += runs[count / 2].first <= code ? count / 2 : 0;
    return *runs;
}

static bool is_in(character_class wanted, int32_t code)
{
    return run_of(class_runs, class_run_count, code).value & (int32_t)wanted;
}

bool starts_identifier(int32_t code)
{
    if (code < 0x80)
        return code > 0 && (is_letter(code) || code == '_');
    return is_in(CLASS_IDENTIFIER_START, code);
}

/* Unicode lets `·` continue a name, but here it multiplies. */
bool continues_identifier(int32_t code)
{
    if (code < 0x80)
        return code > 0 && is_word(code);
    return code != MIDDLE_DOT && is_in(CLASS_IDENTIFIER_PART, code);
}

bool is_alphanumeric(int32_t code)
{
    return code < 0x80 ? code > 0 && (is_letter(code) || is_digit(code))
                       : is_in(CLASS_ALPHANUMERIC, code);
}

int32_t lowercase_of(int32_t code)
{
    return code < 0x80 ? to_lower((char)code)
                       : code + run_of(lowercase_runs, lowercase_run_count, code).value;
}

bool is_currency_sign(int32_t code)
{
    return code < 0x80 ? code == '$' : is_in(CLASS_CURRENCY, code);
}

bool is_symbol(int32_t code)
{
    bool is_sign = code >= 0x2030 && code <= 0x2034; /* ‰ ‱ ′ ″ ‴ */
    return code >= 0x80 && (is_sign || is_in(CLASS_SYMBOL, code));
}

bool is_wide_space(int32_t code)
{
    return code >= 0x80 && is_in(CLASS_SPACE, code);
}

bool is_unprintable(int32_t code)
{
    if (code < 0x80)
        return code < ' ' || code == 0x7F;
    if (code == 0x200C || code == 0x200D) /* joiners, which scripts and emoji need */
        return false;
    return is_in(CLASS_CONTROL, code);
}

unsigned character_width(int32_t code)
{
    if (code < 0x300)
        return 1;
    if (is_in(CLASS_ZERO_WIDTH, code))
        return 0;
    return is_in(CLASS_WIDE, code) ? 2 : 1;
}

int superscript_value(int32_t code)
{
    for (int digit = 0; code >= 0x80 && digit < 10; digit++)
        if (superscripts[digit] == code)
            return digit;
    return -1;
}

void put_superscript(buffer *b, int value)
{
    char digits[16];
    snprintf(digits, sizeof digits, "%d", value);
    for (const char *c = digits; *c; c++)
        put_character(b, *c == '-' ? 0x207B : superscripts[*c - '0']);
}

const char *character_name(arena *a, int32_t code)
{
    code_run run = run_of(name_runs, name_run_count, code);
    if (run.value == NO_NAME)
        return arena_format(a, "U+%04X", (unsigned)code);
    const char *entry = character_names + run.value;
    if (slice_ends_with(slice_of(entry + 1), "-"))
        return arena_format(a, "U+%04X %s%04X", (unsigned)code, entry + 1, (unsigned)code);
    char name[LONGEST_CHARACTER_NAME + 1] = "";
    for (int32_t at = run.first; at <= code; at++) {
        size_t size = strlen(entry + 1) + 1;
        memcpy(name + entry[0], entry + 1, size);
        entry += size + 1;
    }
    return arena_format(a, "U+%04X %s", (unsigned)code, name);
}

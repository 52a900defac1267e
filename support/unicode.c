/* Code points, with their properties from ICU. */
#include "support/unicode.h"

#include <stdio.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

static const int32_t superscripts[] = {0x2070, 0xB9,   0xB2,   0xB3,   0x2074,
                                       0x2075, 0x2076, 0x2077, 0x2078, 0x2079};

character character_at(slice text, size_t offset)
{
    int first = slice_at(text, offset);
    if (first < 0x80)
        return (character){first, offset < text.size};
    const uint8_t *bytes = (const uint8_t *)text.start + offset;
    int32_t available = text.size - offset < 4 ? (int32_t)(text.size - offset) : 4;
    int32_t size = 0;
    UChar32 code;
    U8_NEXT(bytes, size, available, code);
    return code < 0 ? (character){INVALID_CHARACTER, 1} : (character){code, (uint32_t)size};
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
    uint8_t bytes[U8_MAX_LENGTH];
    size_t size = 0;
    U8_APPEND_UNSAFE(bytes, size, (uint32_t)code);
    put_slice(b, (slice){(const char *)bytes, size});
}

bool starts_identifier(int32_t code)
{
    if (code < 0x80)
        return code > 0 && (is_letter(code) || code == '_');
    return u_hasBinaryProperty(code, UCHAR_XID_START);
}

/* Unicode lets `·` continue a name, but here it multiplies. */
bool continues_identifier(int32_t code)
{
    if (code < 0x80)
        return code > 0 && is_word(code);
    return code != MIDDLE_DOT && u_hasBinaryProperty(code, UCHAR_XID_CONTINUE);
}

bool is_currency_sign(int32_t code)
{
    return code < 0x80 ? code == '$' : u_charType(code) == U_CURRENCY_SYMBOL;
}

bool is_symbol(int32_t code)
{
    bool is_sign = code >= 0x2030 && code <= 0x2034; /* ‰ ‱ ′ ″ ‴ */
    return code >= 0x80 && (is_sign || (U_GET_GC_MASK(code) & (U_GC_SO_MASK | U_GC_NO_MASK)));
}

bool is_wide_space(int32_t code)
{
    return code >= 0x80 && u_charType(code) == U_SPACE_SEPARATOR;
}

bool is_unprintable(int32_t code)
{
    if (code < 0x80)
        return code < ' ' || code == 0x7F;
    if (code == 0x200C || code == 0x200D) /* joiners, which scripts and emoji need */
        return false;
    return U_GET_GC_MASK(code) & (U_GC_CC_MASK | U_GC_CF_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK);
}

unsigned character_width(int32_t code)
{
    if (code < 0x300)
        return 1;
    if (U_GET_GC_MASK(code) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK))
        return 0;
    int32_t width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
    return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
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
    char name[96];
    UErrorCode status = U_ZERO_ERROR;
    int32_t size = u_charName(code, U_UNICODE_CHAR_NAME, name, sizeof name, &status);
    if (U_FAILURE(status) || size == 0)
        return arena_format(a, "U+%04X", (unsigned)code);
    return arena_format(a, "U+%04X %.*s", (unsigned)code, (int)size, name);
}

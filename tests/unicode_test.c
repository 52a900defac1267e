/* What stands in for ICU at run time, against ICU: UTF-8, every code point, and en-US. */
#include "lower/number/locale.h"
#include "support/unicode.h"
#include "tests/expect.h"

#include <unicode/uchar.h>
#include <unicode/udat.h>
#include <unicode/unumberformatter.h>
#include <unicode/ustring.h>
#include <unicode/utf8.h>

enum { CAPACITY = 256 };

static void check_decoding(const uint8_t *bytes, int32_t available)
{
    int32_t size = 0;
    UChar32 code;
    U8_NEXT(bytes, size, available, code);
    character c = character_at((slice){(const char *)bytes, (size_t)available}, 0);
    EXPECT(c.code == (code < 0 ? INVALID_CHARACTER : code) && (int)c.size == (code < 0 ? 1 : size),
           "%02X %02X %02X %02X", bytes[0], bytes[1], bytes[2], bytes[3]);
}

/* Only the first two bytes have ranges of their own. */
static void test_malformed_sequences(void)
{
    static const uint8_t tails[] = {0x00, 0x7F, 0x80, 0xBF, 0xC0, 0xFF};
    for (unsigned head = 0; head < 0x10000; head++) {
        for (size_t i = 0; i < 36; i++) {
            uint8_t bytes[] = {head >> 8, head & 0xFF, tails[i / 6], tails[i % 6]};
            check_decoding(bytes, 4);
            check_decoding(bytes, 1 + (int32_t)i % 3);
        }
    }
}

static void check_encoding(arena *a, int32_t code)
{
    uint8_t bytes[4] = {0};
    size_t size = 0;
    U8_APPEND_UNSAFE(bytes, size, (uint32_t)code);
    buffer ours = {.arena = a};
    put_character(&ours, code);
    EXPECT(slice_equal(buffer_slice(&ours), (slice){(const char *)bytes, size}), "U+%04X", code);
    check_decoding(bytes, 4);
}

#define SAME(ours, theirs) EXPECT((ours) == (theirs), "U+%04X", code)
#define IS_IN(categories) ((U_GET_GC_MASK(code) & (categories)) != 0)

static void check_classes(int32_t code)
{
    int32_t width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
    bool is_invisible = code >= 0x300 && IS_IN(U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK);
    SAME(starts_identifier(code), u_hasBinaryProperty(code, UCHAR_XID_START) || code == '_');
    SAME(continues_identifier(code),
         u_hasBinaryProperty(code, UCHAR_XID_CONTINUE) && code != MIDDLE_DOT);
    SAME(is_alphanumeric(code), u_isalnum(code) != 0);
    SAME(lowercase_of(code), u_tolower(code));
    SAME(is_currency_sign(code), IS_IN(U_GC_SC_MASK));
    SAME(is_symbol(code), IS_IN(U_GC_SO_MASK | U_GC_NO_MASK) || (code >= 0x2030 && code <= 0x2034));
    SAME(is_wide_space(code), IS_IN(U_GC_ZS_MASK) && code != ' ');
    SAME(is_unprintable(code), IS_IN(U_GC_CC_MASK | U_GC_CF_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK) &&
                                   code != 0x200C && code != 0x200D);
    SAME(character_width(code), is_invisible                                    ? 0U
                                : width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2U
                                                                                : 1U);
}

static void check_name(arena *a, int32_t code)
{
    char name[CAPACITY] = " ";
    UErrorCode status = U_ZERO_ERROR;
    bool has_name = u_charName(code, U_UNICODE_CHAR_NAME, name + 1, CAPACITY - 1, &status) > 0;
    const char *ours = character_name(a, code);
    EXPECT(strcmp(ours, arena_format(a, "U+%04X%s", code, has_name ? name : "")) == 0, "%s", ours);
}

/* ICU has put a narrow space before AM and PM since version 72. */
static void expect_same_text(buffer *ours, UChar *theirs)
{
    for (UChar *c = theirs; *c; c++)
        *c = *c == ' ' && c[1] && c[2] == 'M' ? 0x202F : *c;
    char text[CAPACITY] = "";
    u_strToUTF8(text, CAPACITY, NULL, theirs, -1, &(UErrorCode){U_ZERO_ERROR});
    EXPECT(strcmp(buffer_string(ours), text) == 0, "%s, not %s", text, ours->bytes);
}

static void check_number(arena *a, uint64_t *seed, const char *currency)
{
    slice figures = {&"1234567890123456789012"[random_below(seed, 9)], 1 + random_below(seed, 13)};
    decimal d = {random_below(seed, 2), true, figures, (long)random_below(seed, 16) - 8};
    buffer digits = {.arena = a};
    put_positional(&digits, d);
    const char *skeleton =
        arena_format(a, ".%.*s%s%s", d.exponent < 0 ? (int)-d.exponent : 0, "00000000",
                     currency ? " currency/" : "", currency ? currency : "");
    UChar text[CAPACITY];
    UErrorCode status = U_ZERO_ERROR;
    UNumberFormatter *formatter =
        unumf_openForSkeletonAndLocale(u_uastrcpy(text, skeleton), -1, "en_US", &status);
    UFormattedNumber *result = unumf_openResult(&status);
    unumf_formatDecimal(formatter, digits.bytes, (int32_t)digits.size, result, &status);
    unumf_resultToString(result, text, CAPACITY, &status);
    unumf_closeResult(result);
    unumf_close(formatter);
    buffer ours = {.arena = a};
    put_localized(&ours, find_locale(a, slice_of("en-US")), d, currency);
    expect_same_text(&ours, text);
}

static void check_dates(arena *a, uint64_t *seed, bool has_date, bool has_time)
{
    UErrorCode status = U_ZERO_ERROR;
    UDateFormat *format =
        udat_open(has_time ? UDAT_MEDIUM : UDAT_NONE, has_date ? UDAT_MEDIUM : UDAT_NONE, "en_US",
                  u"UTC", -1, NULL, 0, &status);
    for (int i = 0; i < 1000; i++) { /* from 1600, since this formatter is Julian before 1582 */
        int64_t seconds = ((int64_t)random_below(seed, 3000000) - 135000) * 86400 +
                          (int64_t)random_below(seed, 86400);
        UChar text[CAPACITY];
        udat_format(format, 1000.0 * (double)seconds, text, CAPACITY, NULL, &status);
        buffer ours = {.arena = a};
        put_localized_date(&ours, find_locale(a, slice_of("en")), seconds, has_date, has_time);
        expect_same_text(&ours, text);
    }
    udat_close(format);
}

int main(void)
{
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    test_malformed_sequences();
    for (int32_t code = 0; code <= UCHAR_MAX_VALUE; code++, arena_reset(&a)) {
        check_encoding(&a, code);
        check_classes(code);
        check_name(&a, code);
    }
    uint64_t seed = 7;
    for (int i = 0; i < 26 * 26 * 26; i++, arena_reset(&a))
        check_number(
            &a, &seed,
            (char[]){(char)('A' + i / 676), (char)('A' + i / 26 % 26), (char)('A' + i % 26), 0});
    for (int i = 0; i < 1000; i++)
        check_number(&a, &seed, NULL);
    for (int parts = 1; parts <= 3; parts++)
        check_dates(&a, &seed, parts & 1, parts & 2);
    arena_free(&a);
    return 0;
}

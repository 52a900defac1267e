/* The portable tuned scanner: eight digits at a time in a machine word. */
#include "frontend/scan/tuned.h"
#include "support/slice.h"

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

static const uint32_t powers_of_ten[] = {1,      10,      100,      1000,     10000,
                                         100000, 1000000, 10000000, 100000000};

static ALWAYS_INLINE uint64_t load_four(const unsigned char *bytes)
{
    return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (uint32_t)bytes[3] << 24;
}

/* Up to eight bytes from an offset, the first one lowest, with zeros past the end. */
static ALWAYS_INLINE uint64_t load_word(slice text, size_t at)
{
    const unsigned char *bytes = (const unsigned char *)text.start + at;
    size_t size = text.size - at;
    if (size >= 8)
        return load_four(bytes) | load_four(bytes + 4) << 32;
    if (size >= 4)
        return load_four(bytes) | load_four(bytes + size - 4) << 8 * (size - 4);
    if (size == 0)
        return 0;
    return bytes[0] | (uint64_t)bytes[size / 2] << 8 * (size / 2) |
           (uint64_t)bytes[size - 1] << 8 * (size - 1);
}

/* Appends to *value the digits that a word starts with, and counts them. */
static ALWAYS_INLINE size_t take_digits(uint64_t word, uint64_t *value)
{
    word ^= EACH_BYTE('0');
    uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    uint64_t before_first = ((others - 1) & ~others) >> 7 & EACH_BYTE(1);
    size_t count = (size_t)((before_first * EACH_BYTE(1)) >> 56);
    word = word << (32 - 4 * count) << (32 - 4 * count);
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    *value = *value * powers_of_ten[count] + (uint32_t)(word * 10000 + (word >> 32));
    return count;
}

/* Counts up to 16 digits. A longer run leaves a digit where the suffix should be. */
static ALWAYS_INLINE size_t take_run(slice text, size_t at, uint64_t *value)
{
    size_t count = take_digits(load_word(text, at), value);
    return count < 8 ? count : count + take_digits(load_word(text, at + 8), value);
}

static ALWAYS_INLINE bool continues_suffix(uint32_t byte)
{
    return ((byte | 0x20) - 'a' < 26) | (byte - '0' < 10) | (byte == '_') | (byte >= 0x80);
}

exlit_scan_status exlit_scan_words(const char *text, size_t size, exlit_literal *out)
{
    slice all = {text, size};
    if (size < 2)
        return exlit_scan_plain(text, size, out);
    uint64_t digits = 0;
    size_t whole = take_run(all, 0, &digits);
    size_t decimals = slice_at(all, whole) == '.' ? take_run(all, whole + 1, &digits) : 0;
    size_t end = whole + (decimals > 0) + decimals;

    uint32_t rest = (uint32_t)load_word(all, end);
    bool has_second = continues_suffix(rest >> 8 & 0xFF);
    bool has_third = has_second & continues_suffix(rest >> 16 & 0xFF);
    uint32_t key = rest & (0xFFU | 0xFF00U * has_second);
    bool is_unusual = (whole == 0) | (whole + decimals > TUNED_DIGITS) | has_third | (key == 0) |
                      ((text[0] == '0') & (whole > 1));
    if (UNLIKELY(is_unusual || !finish_literal(digits, decimals, key, end + 1 + has_second, out)))
        return exlit_scan_plain(text, size, out);
    return EXLIT_SCAN_OK;
}

/* The portable tuned scanner: eight digits at a time in a machine word. */
#include "frontend/scan/tuned.h"
#include "support/text.h"

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

#define FOUR_POWERS(n)                                                                             \
    POWER_OF_TEN(n), POWER_OF_TEN((n) + 1), POWER_OF_TEN((n) + 2), POWER_OF_TEN((n) + 3)

static const uint64_t powers_of_ten[TUNED_DIGITS] = {FOUR_POWERS(0), FOUR_POWERS(4), FOUR_POWERS(8),
                                                     FOUR_POWERS(12)};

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

/* Of eight digits' values, a byte each, the first one lowest. */
static ALWAYS_INLINE uint64_t value_of_eight(uint64_t digits)
{
    uint64_t pairs = digits * (10 << 8 | 1) >> 8 & 0x00FF00FF00FF00FFU;
    uint64_t fours = pairs * (100 << 16 | 1) >> 16 & 0x0000FFFF0000FFFFU;
    return fours * (UINT64_C(10000) << 32 | 1) >> 32;
}

/* Appends to *value the digits that a word starts with, and counts them. */
static ALWAYS_INLINE size_t take_digits(uint64_t word, uint64_t *value)
{
    word ^= EACH_BYTE('0');
    uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    uint64_t before_first = ((others - 1) & ~others) >> 7 & EACH_BYTE(1);
    size_t count = (size_t)((before_first * EACH_BYTE(1)) >> 56);
    *value = *value * powers_of_ten[count] +
             value_of_eight(word << (32 - 4 * count) << (32 - 4 * count));
    return count;
}

/* Counts up to 16 digits. A longer run leaves a digit where the suffix should be. */
static ALWAYS_INLINE size_t take_run(slice text, size_t at, uint64_t *value)
{
    size_t count = take_digits(load_word(text, at), value);
    return count < 8 ? count : count + take_digits(load_word(text, at + 8), value);
}

exlit_scan_status exlit_scan_words(const char *text, size_t size, exlit_literal *out)
{
    slice all = {text, size};
    if (UNLIKELY(size == 0))
        return exlit_scan_plain(text, size, out);
    uint64_t digits = 0;
    size_t whole = take_run(all, 0, &digits);
    size_t decimals = slice_at(all, whole) == '.' ? take_run(all, whole + 1, &digits) : 0;
    size_t spare_places = TUNED_DIGITS - whole - decimals;
    if (UNLIKELY(spare_places >= TUNED_DIGITS))
        return exlit_scan_plain(text, size, out);
    numeral n = {digits * powers_of_ten[spare_places], whole, whole + (decimals > 0) + decimals};
    uint64_t rest = load_word(all, n.end);
    const uint8_t after[] = {(uint8_t)rest, (uint8_t)(rest >> 8), (uint8_t)(rest >> 16)};
    return finish_scan(text, size, n, after, out);
}

/* What the tuned scanners share: from up to 16 digits and a suffix to the exact value, with no
 * division and no branch that everyday literals take differently. */
#ifndef FRONTEND_SCAN_TUNED_H
#define FRONTEND_SCAN_TUNED_H

#include "frontend/scan/paths.h"
#include "frontend/scan/suffixes.h"

enum { TUNED_DIGITS = 16 };

/* A suffix's key is its bytes, the first one lowest. The hash is perfect: a collision would be an
 * overridden initialiser, which -Wextra reports. The key 0 has a taken slot, so it matches none. */
#define SUFFIX_SLOT(key) ((uint32_t)((key)*UINT32_C(0x6C50326F)) >> 28)
#define SUFFIX_KEY(first, second) ((uint32_t)(first) | (uint32_t)(second) << 8)
#define SLOT_ROW(first, second, kind, factor, power, name)                                         \
    [SUFFIX_SLOT(SUFFIX_KEY(first, second))] = {SUFFIX_KEY(first, second), kind, factor,           \
                                                (second) ? 2 : 1, (power) + TUNED_DIGITS - 1},

static const struct suffix_slot {
    uint32_t key;
    uint8_t kind, factor, size;
    uint8_t scale; /* the row of `scales` for a literal with no decimals */
} suffix_slots[16] = {ORI_SUFFIXES(SLOT_ROW)};

/* Scaling x by a power of ten is q = rotate_right(x * inverse, rotation), then q * multiplier.
 *
 * To divide by 10^n, inverse is that of 5^n modulo 2^64 and rotation is n. That maps the multiples
 * of 10^n onto their quotients, and all other x above them, so one comparison with the limit finds
 * an inexact quotient as well as an overflowing product. */
#define INVERSE_OF_FIVE UINT64_C(0xCCCCCCCCCCCCCCCD)
#define DIVIDE(n)                                                                                  \
    {                                                                                              \
        POWER_OF(INVERSE_OF_FIVE, n), n, UINT64_MAX / POWER_OF_TEN(n), 1                           \
    }
#define MULTIPLY(n)                                                                                \
    {                                                                                              \
        1, 0, INT64_MAX / POWER_OF_TEN(n), POWER_OF_TEN(n)                                         \
    }

static const struct scale {
    uint64_t inverse, rotation, limit, multiplier;
} scales[] = {
    DIVIDE(15),  DIVIDE(14),  DIVIDE(13),  DIVIDE(12),  DIVIDE(11),   DIVIDE(10),   DIVIDE(9),
    DIVIDE(8),   DIVIDE(7),   DIVIDE(6),   DIVIDE(5),   DIVIDE(4),    DIVIDE(3),    DIVIDE(2),
    DIVIDE(1),   MULTIPLY(0), MULTIPLY(1), MULTIPLY(2), MULTIPLY(3),  MULTIPLY(4),  MULTIPLY(5),
    MULTIPLY(6), MULTIPLY(7), MULTIPLY(8), MULTIPLY(9), MULTIPLY(10), MULTIPLY(11), MULTIPLY(12),
};

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

/* Of eight digits' values, a byte each, the first one lowest. */
static ALWAYS_INLINE uint64_t value_of_eight(uint64_t digits)
{
    uint64_t pairs = digits * (10 << 8 | 1) >> 8 & 0x00FF00FF00FF00FFU;
    uint64_t fours = pairs * (100 << 16 | 1) >> 16 & 0x0000FFFF0000FFFFU;
    return fours * (UINT64_C(10000) << 32 | 1) >> 32;
}

/* A table of a function of each byte. */
#define FOUR_OF(F, c) F(c), F((c) + 1), F((c) + 2), F((c) + 3)
#define SIXTEEN_OF(F, c)                                                                           \
    FOUR_OF(F, c), FOUR_OF(F, (c) + 4), FOUR_OF(F, (c) + 8), FOUR_OF(F, (c) + 12)
#define SIXTY_FOUR_OF(F, c)                                                                        \
    SIXTEEN_OF(F, c), SIXTEEN_OF(F, (c) + 16), SIXTEEN_OF(F, (c) + 32), SIXTEEN_OF(F, (c) + 48)
#define BYTE_TABLE(F)                                                                              \
    {                                                                                              \
        SIXTY_FOUR_OF(F, 0), SIXTY_FOUR_OF(F, 64), SIXTY_FOUR_OF(F, 128), SIXTY_FOUR_OF(F, 192)    \
    }

/* By a literal's first byte: there is no leading zero. */
#define MOST_WHOLE_DIGITS(c) ((c) == '0' ? 1 : TUNED_DIGITS)
static const uint8_t most_whole_digits[256] = BYTE_TABLE(MOST_WHOLE_DIGITS);

/* All ones for a byte that may be part of a suffix. */
#define MAY_CONTINUE(c)                                                                            \
    (-((c) >= 0x80 || (c) == '_' || ((c) >= '0' && (c) <= '9') ||                                  \
       (((c) | 0x20) >= 'a' && ((c) | 0x20) <= 'z')))
static const int8_t may_continue[256] = BYTE_TABLE(MAY_CONTINUE);

/* The key of the suffix that some bytes start with, the first one lowest. That of a word of three
 * or more letters is too large to match. */
static ALWAYS_INLINE uint32_t leading_key(uint64_t bytes)
{
    uint32_t second = (uint32_t)may_continue[bytes >> 8 & 0xFF];
    uint32_t third = (uint32_t)may_continue[bytes >> 16 & 0xFF];
    return ((uint16_t)bytes | third << 16) & (second | 0xFF);
}

/* Takes the digits as one number below 10^16, of which at most 15 are decimals; where they end; and
 * the key of what follows. Returns false for anything but a valid literal. */
static ALWAYS_INLINE bool finish_literal(uint64_t digits, size_t decimals, size_t end, uint32_t key,
                                         exlit_literal *out)
{
    const struct suffix_slot *suffix = &suffix_slots[SUFFIX_SLOT(key)];
    if (UNLIKELY(suffix->key != key))
        return false;
    const struct scale *scale = &scales[suffix->scale - decimals];
    uint64_t scaled = digits * suffix->factor * scale->inverse;
    scaled = scaled >> (scale->rotation & 63) | scaled << (-scale->rotation & 63);
    if (UNLIKELY(scaled > scale->limit))
        return false;
    out->value = (int64_t)(scaled * scale->multiplier);
    out->length = end + suffix->size;
    out->kind = (exlit_kind)suffix->kind;
    return true;
}

#endif

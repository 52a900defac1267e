/* The classes of 64 bytes as bit masks: in portable C, with SSE2, and with AVX2. */
#ifndef FRONTEND_ORI_SKIM_MASKS_H
#define FRONTEND_ORI_SKIM_MASKS_H

#include "support/cpu.h"
#include "support/slice.h"

enum { BLOCK_SIZE = 64 };

typedef struct code_masks {
    uint64_t openers, closers, quotes, slashes, digits, beyond_ascii;
    uint64_t letters;  /* and `_` */
    uint64_t sigils;   /* `#`, `$` and `@` */
    uint64_t numerals; /* what can follow the sigil of a literal: a digit, `-` or `.` */
    uint64_t initials; /* of `let`, `use`, `type` and `trait` */
} code_masks;

typedef code_masks classify_function(const char *block);

/* Where a comment ends, or where a string ends or needs a closer look. */
typedef uint64_t text_ends_function(const char *block, bool in_string);

/* The classes, said once for each kind of lane. IS and WITHIN compare `bytes`; `lowered` is
 * `bytes` with bit 5 set, which makes `[` and `{` one. */
#define CLASSIFY(ADD, IS, WITHIN, bytes, lowered)                                                  \
    ADD(openers, IS(bytes, '(') | IS(lowered, '{'));                                               \
    ADD(closers, IS(bytes, ')') | IS(lowered, '}'));                                               \
    ADD(quotes, IS(bytes, '"') | IS(bytes, '\'') | IS(bytes, '`'));                                \
    ADD(slashes, IS(bytes, '/'));                                                                  \
    ADD(digits, WITHIN(bytes, '0', '9'));                                                          \
    ADD(beyond_ascii, bytes);                                                                      \
    ADD(letters, WITHIN(lowered, 'a', 'z') | IS(bytes, '_'));                                      \
    ADD(sigils, WITHIN(bytes, '#', '$') | IS(bytes, '@'));                                         \
    ADD(numerals, WITHIN(bytes, '-', '9'));                                                        \
    ADD(initials, IS(bytes, 'l') | WITHIN(bytes, 't', 'u'))

#define LINE_ENDS(IS, bytes) (IS(bytes, '\n') | IS(bytes, '\r'))
#define STRING_ENDS(IS, bytes) (LINE_ENDS(IS, bytes) | IS(bytes, '"') | IS(bytes, '\\') | (bytes))

/* Portable lanes are the bytes of a word. Like a vector's, each answers in its top bit. */
#define WORD_OF(byte) (UINT64_C(0x0101010101010101) * (uint8_t)(byte))
#define WORD_AT_LEAST(word, c) (((word)&WORD_OF(0x7F)) + WORD_OF(0x80 - (c)))
#define WORD_WITHIN(word, low, high)                                                               \
    (WORD_AT_LEAST(word, low) & ~WORD_AT_LEAST(word, (high) + 1) & ~(word))
#define WORD_IS(word, c) WORD_WITHIN(word, c, c)
#define WORD_MASK(word) ((((word) >> 7 & WORD_OF(1)) * UINT64_C(0x0102040810204080)) >> 56)
#define WORD_ADD(field, word) m.field |= WORD_MASK(word) << at

static ALWAYS_INLINE uint64_t load_lanes(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

static ALWAYS_INLINE code_masks classify_portable(const char *block)
{
    code_masks m = {0};
    for (unsigned at = 0; at < BLOCK_SIZE; at += 8) {
        uint64_t bytes = load_lanes(block + at);
        CLASSIFY(WORD_ADD, WORD_IS, WORD_WITHIN, bytes, bytes | WORD_OF(0x20));
    }
    return m;
}

static ALWAYS_INLINE uint64_t text_ends_portable(const char *block, bool in_string)
{
    uint64_t ends = 0;
    for (unsigned at = 0; at < BLOCK_SIZE && !ends; at += 8) {
        uint64_t bytes = load_lanes(block + at);
        ends = WORD_MASK(in_string ? STRING_ENDS(WORD_IS, bytes) : LINE_ENDS(WORD_IS, bytes)) << at;
    }
    return ends;
}

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>

typedef signed char lanes16 __attribute__((vector_size(16)));
typedef signed char lanes32 __attribute__((vector_size(32)));

#define LANES_IS(bytes, c) ((bytes) == (c))
#define LANES_WITHIN(bytes, low, high) (((bytes) > (low)-1) & ((bytes) < (high) + 1))
#define SSE2_MASK(lanes) ((uint64_t)(uint32_t)_mm_movemask_epi8((__m128i)(lanes)))
#define AVX2_MASK(lanes) ((uint64_t)(uint32_t)_mm256_movemask_epi8((__m256i)(lanes)))
#define SSE2_ADD(field, lanes) m.field |= SSE2_MASK(lanes) << at
#define AVX2_ADD(field, lanes) m.field |= AVX2_MASK(lanes) << at

static ALWAYS_INLINE code_masks classify_sse2(const char *block)
{
    code_masks m = {0};
#pragma GCC unroll 4
    for (unsigned at = 0; at < BLOCK_SIZE; at += 16) {
        lanes16 bytes = (lanes16)_mm_loadu_si128((const __m128i *)(block + at));
        CLASSIFY(SSE2_ADD, LANES_IS, LANES_WITHIN, bytes, bytes | 0x20);
    }
    return m;
}

static ALWAYS_INLINE uint64_t text_ends_sse2(const char *block, bool in_string)
{
    uint64_t ends = 0;
#pragma GCC unroll 4
    for (unsigned at = 0; at < BLOCK_SIZE; at += 16) {
        lanes16 bytes = (lanes16)_mm_loadu_si128((const __m128i *)(block + at));
        ends |= SSE2_MASK(in_string ? STRING_ENDS(LANES_IS, bytes) : LINE_ENDS(LANES_IS, bytes))
                << at;
    }
    return ends;
}

WITH_AVX2 static ALWAYS_INLINE code_masks classify_avx2(const char *block)
{
    code_masks m = {0};
#pragma GCC unroll 2
    for (unsigned at = 0; at < BLOCK_SIZE; at += 32) {
        lanes32 bytes = (lanes32)_mm256_loadu_si256((const __m256i *)(block + at));
        CLASSIFY(AVX2_ADD, LANES_IS, LANES_WITHIN, bytes, bytes | 0x20);
    }
    return m;
}

WITH_AVX2 static ALWAYS_INLINE uint64_t text_ends_avx2(const char *block, bool in_string)
{
    uint64_t ends = 0;
#pragma GCC unroll 2
    for (unsigned at = 0; at < BLOCK_SIZE; at += 32) {
        lanes32 bytes = (lanes32)_mm256_loadu_si256((const __m256i *)(block + at));
        ends |= AVX2_MASK(in_string ? STRING_ENDS(LANES_IS, bytes) : LINE_ENDS(LANES_IS, bytes))
                << at;
    }
    return ends;
}
#endif

#endif

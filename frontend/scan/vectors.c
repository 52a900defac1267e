/* The vector scanners: one load, a mask to find the parts, a blend that drops the point, and
 * multiply-adds for the digits. Also the choice among all paths. */
#include "frontend/scan/tuned.h"

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>

#define FOUR_TIMES(c) c, c, c, c
#define SIXTEEN_TIMES(c) FOUR_TIMES(c), FOUR_TIMES(c), FOUR_TIMES(c), FOUR_TIMES(c)
#define LEAST_WITHOUT_LEADING_ZERO POWER_OF_TEN(TUNED_DIGITS - 1)

enum { AMPLE = 32 };

typedef struct constants {
    int8_t zeros[16], points[16], past_nine[16], tens[16];
    int16_t hundreds[8], myriads[8];
    int8_t ones_then_zeros[2 * AMPLE];
    /* By the count of whole digits. With none there is no number, and after 15 a point could hide
     * that digits follow it. */
    uint64_t least_digits[TUNED_DIGITS + 1];
} constants;

/* The pointer is hidden from GCC 12, which would spend three instructions on rebuilding each
 * vector of equal bytes. */
static ALWAYS_INLINE const constants *get_constants(void)
{
    static const _Alignas(64) constants all = {
        .zeros = {SIXTEEN_TIMES('0')},
        .points = {SIXTEEN_TIMES('.')},
        .past_nine = {SIXTEEN_TIMES(0x80 - 10)},
        .tens = {10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1},
        .hundreds = {100, 1, 100, 1, 100, 1, 100, 1},
        .myriads = {10000, 1, 10000, 1, 10000, 1, 10000, 1},
        .ones_then_zeros = {SIXTEEN_TIMES(-1), SIXTEEN_TIMES(-1)},
        .least_digits = {UINT64_MAX, 0, LEAST_WITHOUT_LEADING_ZERO,
                         FOUR_TIMES(LEAST_WITHOUT_LEADING_ZERO),
                         FOUR_TIMES(LEAST_WITHOUT_LEADING_ZERO),
                         FOUR_TIMES(LEAST_WITHOUT_LEADING_ZERO), UINT64_MAX, UINT64_MAX},
    };
    const constants *hidden = &all;
    __asm__("" : "+r"(hidden));
    return hidden;
}

WITH_AVX2 static ALWAYS_INLINE __m128i load(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* A mask of the first bytes of a vector. */
static ALWAYS_INLINE const void *first_bytes(const constants *c, size_t count)
{
    return c->ones_then_zeros + AMPLE - count;
}

/* Of sixteen digits' values, the first one highest. */
WITH_AVX2 static ALWAYS_INLINE uint64_t value_of_sixteen(const constants *c, __m128i digits)
{
    __m128i fours = _mm_madd_epi16(_mm_maddubs_epi16(digits, load(c->tens)), load(c->hundreds));
    __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), load(c->myriads));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    return (halves & UINT32_MAX) * 100000000 + (halves >> 32);
}

/* Takes the text's first 16 bytes, and AMPLE of them in memory. The digits stay at the left, as if
 * zeros followed them, so that their scale depends only on where the point is. */
WITH_AVX2 static ALWAYS_INLINE exlit_scan_status scan_vector(const constants *c, const char *text,
                                                             size_t size, __m128i bytes,
                                                             const void *padded, exlit_literal *out)
{
    __m128i values = _mm_sub_epi8(bytes, load(c->zeros));
    uint64_t others =
        (uint32_t)_mm_movemask_epi8(_mm_adds_epu8(values, load(c->past_nine))) | 1U << 16;
    uint64_t points = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, load(c->points)));
    uint64_t points_before_digits = points & ~(others >> 1);
    size_t whole = _tzcnt_u64(others);
    size_t end = _tzcnt_u64(_blsr_u64(others) | (others ^ points_before_digits));

    values = _mm_and_si128(values, load(first_bytes(c, end)));
    uint64_t digits = value_of_sixteen(
        c, _mm_blendv_epi8(_mm_srli_si128(values, 1), values, load(first_bytes(c, whole))));
    if (UNLIKELY(digits < c->least_digits[whole]))
        return exlit_scan_plain(text, size, out);
    return finish_scan(text, size, (numeral){digits, TUNED_DIGITS - whole, end},
                       (const uint8_t *)padded + end, out);
}

WITH_AVX2 static ALWAYS_INLINE exlit_scan_status scan_short(const constants *c, const char *text,
                                                            size_t size, __m256i bytes,
                                                            exlit_literal *out)
{
    uint8_t padded[AMPLE];
    _mm256_storeu_si256((__m256i *)padded, bytes);
    return scan_vector(c, text, size, _mm256_castsi256_si128(bytes), padded, out);
}

/* AVX2 can stop a load only at a multiple of four bytes, so up to three are fetched singly. */
WITH_AVX2 static ALWAYS_INLINE __m256i load_short(const constants *c, const char *text, size_t size)
{
    size_t last_four = (size - 1) & ~(size_t)3;
    __m128i rest = _mm_cvtsi32_si128((uint8_t)text[last_four]);
    rest = _mm_insert_epi8(rest, text[(last_four + size) / 2], 1);
    rest = _mm_insert_epi8(rest, text[size - 1], 2);
    __m256i present = _mm256_loadu_si256(first_bytes(c, size));
    __m256i fours = _mm256_maskload_epi32((const void *)text, present);
    return _mm256_or_si256(
        fours, _mm256_and_si256(_mm256_broadcastd_epi32(rest),
                                _mm256_andnot_si256(_mm256_srai_epi32(present, 31), present)));
}

WITH_AVX2 exlit_scan_status exlit_scan_avx2(const char *text, size_t size, exlit_literal *out)
{
    const constants *c = get_constants();
    if (size >= AMPLE)
        return scan_vector(c, text, size, load(text), text, out);
    if (UNLIKELY(size == 0))
        return exlit_scan_plain(text, size, out);
    return scan_short(c, text, size, load_short(c, text, size), out);
}

/* AVX-512 adds only a load that stops at any byte. */
WITH_AVX512 exlit_scan_status exlit_scan_avx512(const char *text, size_t size, exlit_literal *out)
{
    const constants *c = get_constants();
    if (size >= AMPLE)
        return scan_vector(c, text, size, load(text), text, out);
    return scan_short(c, text, size,
                      _mm256_maskz_loadu_epi8(_bzhi_u32(UINT32_MAX, (uint32_t)size), text), out);
}
#endif

exlit_scan_status exlit_scan_literal(const char *text, size_t size, exlit_literal *out)
{
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx512())
        return exlit_scan_avx512(text, size, out);
    if (cpu_has_avx2())
        return exlit_scan_avx2(text, size, out);
#endif
    return exlit_scan_words(text, size, out);
}

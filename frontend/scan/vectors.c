/* The vector scanner: one load, a mask to find the parts, a blend that drops the point, and
 * multiply-adds for the digits. Also the choice among all paths. */
#include "frontend/scan/tuned.h"

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>

#define SIXTEEN_TIMES(c) c, c, c, c, c, c, c, c, c, c, c, c, c, c, c, c

/* A text this long holds a vector and the bytes after it that tell the suffix. */
enum { AMPLE = 20 };

typedef struct constants {
    int8_t zeros[16], points[16], zero_to_lowest[16], past_nine[16], tens[16];
    int16_t hundreds[8], myriads[8];
    int8_t ones_then_zeros[64];
} constants;

/* The pointer is hidden from GCC 12, which would spend three instructions on rebuilding each
 * vector of equal bytes. */
static ALWAYS_INLINE const constants *get_constants(void)
{
    static const _Alignas(32) constants all = {
        .zeros = {SIXTEEN_TIMES('0')},
        .points = {SIXTEEN_TIMES('.')},
        .zero_to_lowest = {SIXTEEN_TIMES(0x80 - '0')},
        .past_nine = {SIXTEEN_TIMES(INT8_MIN + 10)},
        .tens = {10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1},
        .hundreds = {100, 1, 100, 1, 100, 1, 100, 1},
        .myriads = {10000, 1, 10000, 1, 10000, 1, 10000, 1},
        .ones_then_zeros = {SIXTEEN_TIMES(-1), SIXTEEN_TIMES(-1)},
    };
    const constants *hidden = &all;
    __asm__("" : "+r"(hidden));
    return hidden;
}

WITH_AVX2 static ALWAYS_INLINE __m128i load(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* Of the sixteen bytes from a start, a mask of those before an end. */
WITH_AVX2 static ALWAYS_INLINE __m128i before(const constants *c, size_t start, size_t end)
{
    return load(c->ones_then_zeros + 32 + start - end);
}

WITH_AVX2 static ALWAYS_INLINE uint64_t top_bits(__m128i bytes)
{
    return (uint32_t)_mm_movemask_epi8(bytes);
}

/* Of sixteen digits' values, the first one highest. */
WITH_AVX2 static ALWAYS_INLINE uint64_t value_of_sixteen(const constants *c, __m128i digits)
{
    __m128i fours = _mm_madd_epi16(_mm_maddubs_epi16(digits, load(c->tens)), load(c->hundreds));
    __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), load(c->myriads));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    return (halves & UINT32_MAX) * 100000000 + (halves >> 32);
}

/* The numeral that sixteen bytes start with. Bit i of each mask is about byte i. */
WITH_AVX2 static ALWAYS_INLINE numeral read_numeral(const constants *c, __m128i bytes)
{
    __m128i values = _mm_sub_epi8(bytes, load(c->zeros));
    __m128i digits_lowest = _mm_add_epi8(bytes, load(c->zero_to_lowest));
    uint64_t in_digits = top_bits(_mm_cmpgt_epi8(load(c->past_nine), digits_lowest));
    uint64_t points = top_bits(_mm_cmpeq_epi8(bytes, load(c->points))) & in_digits >> 1;
    uint64_t past_whole = in_digits + 1; /* the carry runs through the first digits */
    size_t whole = _tzcnt_u64(past_whole);
    size_t end = _tzcnt_u64((in_digits | (points & past_whole)) + 1);
    __m128i decimals = _mm_and_si128(_mm_srli_si128(values, 1), before(c, 1, end));
    __m128i digits = _mm_blendv_epi8(decimals, values, before(c, 0, whole));
    return (numeral){value_of_sixteen(c, digits), whole, end};
}

WITH_AVX2 static ALWAYS_INLINE exlit_scan_status scan_ample(const char *text, size_t size,
                                                            exlit_literal *out)
{
    numeral n = read_numeral(get_constants(), load(text));
    return finish_scan(text, size, n, (const uint8_t *)text + n.end, out);
}

/* A short text is padded with zeros. Fours of bytes are all that AVX2 can mask in a load, so up to
 * three more are fetched singly. */
WITH_AVX2 exlit_scan_status exlit_scan_avx2(const char *text, size_t size, exlit_literal *out)
{
    if (size >= AMPLE)
        return scan_ample(text, size, out);
    if (UNLIKELY(size == 0))
        return exlit_scan_plain(text, size, out);
    size_t last_four = (size - 1) & ~(size_t)3;
    __m128i rest = _mm_cvtsi32_si128((uint8_t)text[last_four]);
    rest = _mm_insert_epi8(rest, text[(last_four + size) / 2], 1);
    rest = _mm_insert_epi8(rest, text[size - 1], 2);
    rest = _mm_broadcastd_epi32(rest);

    const constants *c = get_constants();
    __m128i present = before(c, 0, size);
    __m128 fours = _mm_maskload_ps((const void *)text, present);
    __m128 low = _mm_blendv_ps(_mm_castsi128_ps(_mm_and_si128(rest, present)), fours,
                               _mm_castsi128_ps(present));
    const __m128i padded[] = {_mm_castps_si128(low), _mm_and_si128(rest, before(c, 16, size))};
    numeral n = read_numeral(c, padded[0]);
    return finish_scan(text, size, n, (const uint8_t *)padded + n.end, out);
}
#endif

exlit_scan_status exlit_scan_literal(const char *text, size_t size, exlit_literal *out)
{
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx2())
        return exlit_scan_avx2(text, size, out);
#endif
    return exlit_scan_words(text, size, out);
}

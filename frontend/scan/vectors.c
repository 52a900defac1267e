/* The vector scanners: one load, masks to find the parts, a shuffle that drops the point, and
 * multiply-adds for the digits. Also the choice among all paths. */
#include "frontend/scan/tuned.h"

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>

typedef struct layout {
    uint32_t whole, decimals; /* counts of digits */
    uint32_t end, suffix_size;
    bool is_unusual;
} layout;

/* Bit i of each mask is about byte i. A word is what a suffix runs on through. */
WITH_AVX2 static ALWAYS_INLINE layout find_layout(const char *text, uint32_t digits,
                                                  uint32_t points, uint32_t words)
{
    /* Adding one carries through the leading digits, to the bit of the byte after them. */
    uint32_t point = (digits + 1) & ~digits & points & digits >> 1;
    layout l = {.whole = _tzcnt_u32(~digits), .end = _tzcnt_u32(~(digits | point))};
    l.decimals = l.end - l.whole - (point != 0);
    l.suffix_size = _tzcnt_u32(~(uint32_t)((uint64_t)words >> l.end));
    l.is_unusual = (l.whole == 0) | (l.suffix_size - 1 > 1) | ((text[0] == '0') & (l.whole > 1));
    return l;
}

/* The indices that put the digits at the right of 16 bytes. They are negative left of them. */
WITH_AVX2 static ALWAYS_INLINE __m128i digit_indices(layout l)
{
    __m128i after_point = _mm_add_epi8(
        _mm_setr_epi8(-15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1, 0),
        _mm_set1_epi8((char)(l.whole + l.decimals)));
    __m128i is_whole = _mm_cmpgt_epi8(_mm_set1_epi8((char)(l.whole + 1)), after_point);
    return _mm_add_epi8(after_point, is_whole);
}

WITH_AVX2 static ALWAYS_INLINE uint64_t value_of_digits(__m128i digits)
{
    __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(1 << 8 | 10));
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    __m128i eights =
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    return (halves & UINT32_MAX) * 100000000 + (halves >> 32);
}

/* The key of a suffix of one or two bytes. */
static ALWAYS_INLINE uint32_t suffix_key(const char *text, layout l)
{
    const unsigned char *suffix = (const unsigned char *)text + l.end;
    return suffix[0] | (uint32_t)suffix[l.suffix_size - 1] << 8 * (l.suffix_size - 1);
}

/* AVX2 masks whole 32-bit lanes only, so the last bytes of a short text come one by one. */
WITH_AVX2 static ALWAYS_INLINE __m256i load_avx2(const char *text, size_t size)
{
    if (size >= 32)
        return _mm256_loadu_si256((const __m256i *)text);
    const unsigned char *end = (const unsigned char *)text + size;
    uint32_t last = (uint32_t)end[-1] << 16 | (uint32_t)end[-2] << 8 | end[-2 - (size > 2)];
    __m256i rest = _mm256_set1_epi32((int)(last >> 8 * (3 - size % 4)));
    __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    __m256i full = _mm256_set1_epi32((int)(size / 4));
    return _mm256_or_si256(
        _mm256_maskload_epi32((const int *)text, _mm256_cmpgt_epi32(full, lanes)),
        _mm256_and_si256(rest, _mm256_cmpeq_epi32(full, lanes)));
}

WITH_AVX2 static ALWAYS_INLINE __m256i at_most(__m256i bytes, char limit)
{
    return _mm256_cmpeq_epi8(_mm256_min_epu8(bytes, _mm256_set1_epi8(limit)), bytes);
}

WITH_AVX2 static ALWAYS_INLINE __m256i letter_values(__m256i bytes)
{
    return _mm256_sub_epi8(_mm256_or_si256(bytes, _mm256_set1_epi8(0x20)), _mm256_set1_epi8('a'));
}

WITH_AVX2 exlit_scan_status exlit_scan_avx2(const char *text, size_t size, exlit_literal *out)
{
    if (UNLIKELY(size < 2))
        return exlit_scan_plain(text, size, out);
    __m256i bytes = load_avx2(text, size);
    __m256i values = _mm256_sub_epi8(bytes, _mm256_set1_epi8('0'));
    __m256i digits = at_most(values, 9);
    __m256i words =
        _mm256_or_si256(_mm256_or_si256(digits, at_most(letter_values(bytes), 25)),
                        _mm256_or_si256(bytes, _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('_'))));
    __m256i points = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('.'));
    layout l =
        find_layout(text, (uint32_t)_mm256_movemask_epi8(digits),
                    (uint32_t)_mm256_movemask_epi8(points), (uint32_t)_mm256_movemask_epi8(words));
    if (UNLIKELY(l.is_unusual | (l.end > 16))) /* the shuffle reaches only 16 bytes */
        return exlit_scan_plain(text, size, out);
    __m128i aligned = _mm_shuffle_epi8(_mm256_castsi256_si128(values), digit_indices(l));
    if (UNLIKELY(!finish_literal(value_of_digits(aligned), l.decimals, suffix_key(text, l),
                                 l.end + l.suffix_size, out)))
        return exlit_scan_plain(text, size, out);
    return EXLIT_SCAN_OK;
}

WITH_AVX512 exlit_scan_status exlit_scan_avx512(const char *text, size_t size, exlit_literal *out)
{
    if (UNLIKELY(size < 2))
        return exlit_scan_plain(text, size, out);
    uint32_t present = _bzhi_u32(UINT32_MAX, size < 32 ? (uint32_t)size : 32);
    __m256i bytes = _mm256_maskz_loadu_epi8(present, text);
    __m256i values = _mm256_sub_epi8(bytes, _mm256_set1_epi8('0'));
    uint32_t digits = _mm256_cmple_epu8_mask(values, _mm256_set1_epi8(9));
    uint32_t words = digits | _mm256_cmple_epu8_mask(letter_values(bytes), _mm256_set1_epi8(25)) |
                     _mm256_cmpeq_epi8_mask(bytes, _mm256_set1_epi8('_')) |
                     _mm256_movepi8_mask(bytes);
    layout l =
        find_layout(text, digits, _mm256_cmpeq_epi8_mask(bytes, _mm256_set1_epi8('.')), words);
    if (UNLIKELY(l.is_unusual | (l.whole + l.decimals > TUNED_DIGITS)))
        return exlit_scan_plain(text, size, out);
    __m128i indices = digit_indices(l);
    __m128i aligned = _mm256_castsi256_si128(
        _mm256_maskz_permutexvar_epi8(_mm_cmpge_epi8_mask(indices, _mm_setzero_si128()),
                                      _mm256_castsi128_si256(indices), values));
    if (UNLIKELY(!finish_literal(value_of_digits(aligned), l.decimals, suffix_key(text, l),
                                 l.end + l.suffix_size, out)))
        return exlit_scan_plain(text, size, out);
    return EXLIT_SCAN_OK;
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

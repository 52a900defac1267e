/* The vector scanners: one load, a mask to find the parts, a shuffle that drops the point, and
 * multiply-adds for the digits. Also the choice among all paths. */
#include "frontend/scan/tuned.h"

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>
#include <string.h>

#define SAME(c) (c)
#define SIXTEEN_TIMES(c) c, c, c, c, c, c, c, c, c, c, c, c, c, c, c, c

typedef struct tables {
    int8_t zeros[16], points[16], past_nine[16], tens[16];
    int16_t hundreds[8], myriads[8];
    int8_t ramp[48];        /* from offset n: the indices of the 16 bytes before byte n - 1 */
    int8_t after_point[32]; /* from offset n: 0, but 1 for the last n */
    int8_t unfold[9][16];   /* by size: where scan_tiny's loads leave each byte */
} tables;

/* The pointer is hidden from GCC 12, which would spend three instructions on rebuilding each
 * vector of equal bytes. */
static ALWAYS_INLINE const tables *get_tables(void)
{
    static const tables all = {
        .zeros = {SIXTEEN_TIMES('0')},
        .points = {SIXTEEN_TIMES('.')},
        .past_nine = {SIXTEEN_TIMES(0x80 - 10)},
        .tens = {10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1},
        .hundreds = {100, 1, 100, 1, 100, 1, 100, 1},
        .myriads = {10000, 1, 10000, 1, 10000, 1, 10000, 1},
        .ramp = {SIXTEEN_OF(SAME, -17), SIXTEEN_OF(SAME, -1), SIXTEEN_OF(SAME, 15)},
        .after_point = {[16] = SIXTEEN_TIMES(1)},
        .unfold = {[2] = {6, 7},
                   [3] = {0, 6, 7},
                   [4] = {0, 1, 6, 7},
                   [5] = {0, 1, 2, 6, 7},
                   [6] = {0, 1, 2, 3, 6, 7},
                   [7] = {0, 1, 2, 3, 4, 6, 7},
                   [8] = {0, 1, 2, 3, 4, 5, 6, 7}},
    };
    const tables *hidden = &all;
    __asm__("" : "+r"(hidden));
    return hidden;
}

static ALWAYS_INLINE size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static ALWAYS_INLINE uint64_t load(const char *bytes, size_t count)
{
    uint64_t word = 0;
    memcpy(&word, bytes, count);
    return word;
}

WITH_AVX2 static ALWAYS_INLINE __m128i load_sixteen(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* The number that a literal starts with, as far as it lies in 16 bytes. */
typedef struct numeral {
    size_t end, decimals;
    uint64_t high_digits, low_digits; /* eight of each */
} numeral;

/* Bit i of each mask is about byte i. Returns false where the start is malformed. */
WITH_AVX2 static ALWAYS_INLINE bool read_numeral(const tables *t, __m128i bytes, char first,
                                                 numeral *n)
{
    __m128i values = _mm_sub_epi8(bytes, load_sixteen(t->zeros));
    uint64_t others =
        (uint32_t)_mm_movemask_epi8(_mm_adds_epu8(values, load_sixteen(t->past_nine))) | 1U << 16;
    uint64_t points = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, load_sixteen(t->points)));
    uint64_t stops = others ^ (points & ~(others >> 1));
    size_t whole = _tzcnt_u64(others);
    n->end = _tzcnt_u64(_blsr_u64(others) | stops);
    /* A whole number is taken to have a point after it. */
    size_t past_decimals = _tzcnt_u64(_blsr_u64(others) | stops << 1);
    n->decimals = past_decimals - whole - 1;
    __m128i places = _mm_add_epi8(load_sixteen(t->ramp + past_decimals),
                                  load_sixteen(t->after_point + n->decimals));
    __m128i pairs = _mm_maddubs_epi16(_mm_shuffle_epi8(values, places), load_sixteen(t->tens));
    __m128i fours = _mm_madd_epi16(pairs, load_sixteen(t->hundreds));
    __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), load_sixteen(t->myriads));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    n->high_digits = halves & UINT32_MAX;
    n->low_digits = halves >> 32;
    return whole - 1 < most_whole_digits[(uint8_t)first];
}

/* Takes the bytes after the numeral, the first one lowest. */
static ALWAYS_INLINE bool finish_numeral(numeral n, uint64_t rest, exlit_literal *out)
{
    return finish_literal(n.high_digits * 100000000 + n.low_digits, n.decimals, n.end,
                          leading_key(rest), out);
}

/* From 2 to 8 bytes, taken by four loads that may overlap. A text this short is nearly always the
 * literal alone, so the suffix is read from its end while the number is still being found. */
WITH_AVX2 static ALWAYS_INLINE bool scan_tiny(const char *text, size_t size, exlit_literal *out)
{
    const tables *t = get_tables();
    uint32_t last = (uint32_t)load(text + size - 2, 2);
    uint32_t key = last >> (~last >> 3 & 8); /* a letter has bit 6, and a digit has not */
    __m128i pairs = _mm_cvtsi32_si128((int)load(text, 2));
    pairs = _mm_insert_epi16(pairs, (short)load(text + least(2, size - 2), 2), 1);
    pairs = _mm_insert_epi16(pairs, (short)load(text + least(4, size - 2), 2), 2);
    pairs = _mm_insert_epi16(pairs, (short)last, 3);
    numeral n;
    return read_numeral(t, _mm_shuffle_epi8(pairs, load_sixteen(t->unfold[size])), text[0], &n) &&
           n.end + suffix_slots[SUFFIX_SLOT(key)].size == size &&
           finish_literal(n.low_digits, n.decimals, n.end, key, out);
}

/* From 9 bytes: two loads that may overlap. */
WITH_AVX2 static ALWAYS_INLINE bool scan_short(const char *text, size_t size, exlit_literal *out)
{
    size_t second = least(8, size - 8);
    __m128i bytes = _mm_set_epi64x((long long)(load(text + second, 8) >> (64 - 8 * second)),
                                   (long long)load(text, 8));
    numeral n;
    if (UNLIKELY(!read_numeral(get_tables(), bytes, text[0], &n)))
        return false;
    size_t at = least(n.end, size - 4);
    return finish_numeral(n, load(text + at, 4) >> 8 * (n.end - at), out);
}

WITH_AVX2 static ALWAYS_INLINE bool scan_ample(const char *text, exlit_literal *out)
{
    numeral n;
    return read_numeral(get_tables(), load_sixteen(text), text[0], &n) &&
           finish_numeral(n, load(text + n.end, 4), out);
}

WITH_AVX2 exlit_scan_status exlit_scan_avx2(const char *text, size_t size, exlit_literal *out)
{
    bool is_done;
    if (size <= 8)
        is_done = size >= 2 && scan_tiny(text, size, out);
    else
        is_done = size < 32 ? scan_short(text, size, out) : scan_ample(text, out);
    return UNLIKELY(!is_done) ? exlit_scan_plain(text, size, out) : EXLIT_SCAN_OK;
}

/* AVX-512 adds only a load that stops at any byte. */
WITH_AVX512 exlit_scan_status exlit_scan_avx512(const char *text, size_t size, exlit_literal *out)
{
    char padded[32];
    uint32_t present = _bzhi_u32(UINT32_MAX, (uint32_t)least(size, sizeof padded));
    _mm256_storeu_si256((__m256i *)padded, _mm256_maskz_loadu_epi8(present, text));
    return UNLIKELY(!scan_ample(padded, out)) ? exlit_scan_plain(text, size, out) : EXLIT_SCAN_OK;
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

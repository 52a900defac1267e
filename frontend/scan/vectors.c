/* The vector scanners: one load, a mask to find the parts, a shuffle that drops the point, and
 * multiply-adds for the digits. Also the choice among all paths. */
#include "frontend/scan/tuned.h"

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>
#include <string.h>

/* Sixteen bytes from offset n are the indices of the 16 bytes before byte n; negative for none. */
static const int8_t ramp[32] = {-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6,
                                -5,  -4,  -3,  -2,  -1,  0,   1,   2,  3,  4,  5,
                                6,   7,   8,   9,   10,  11,  12,  13, 14, 15};

/* Sixteen bytes from offset n are -1, but for the last n. */
static const int8_t before_point[32] = {-1, -1, -1, -1, -1, -1, -1, -1,
                                        -1, -1, -1, -1, -1, -1, -1, -1};

static ALWAYS_INLINE size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static ALWAYS_INLINE uint32_t load_four(const char *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

WITH_AVX2 static ALWAYS_INLINE __m128i load_sixteen(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* The number that a literal starts with, as far as it lies in 16 bytes. */
typedef struct numeral {
    size_t end, decimals;
    uint64_t digits;
} numeral;

WITH_AVX2 static ALWAYS_INLINE uint64_t value_of_digits(__m128i digits)
{
    __m128i pairs = _mm_maddubs_epi16(digits, _mm_set1_epi16(1 << 8 | 10));
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    __m128i eights =
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t halves = (uint64_t)_mm_cvtsi128_si64(eights);
    return (halves & UINT32_MAX) * 100000000 + (halves >> 32);
}

/* Bit i of each mask is about byte i. Returns false where the start is malformed. */
WITH_AVX2 static ALWAYS_INLINE bool read_numeral(__m128i bytes, char first, numeral *n)
{
    __m128i values = _mm_sub_epi8(bytes, _mm_set1_epi8('0'));
    uint32_t others =
        (uint32_t)_mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x80 - 10))) | 1U << 16;
    uint32_t points = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('.')));
    uint32_t point = _blsi_u32(others) & points & ~(others >> 1);
    size_t whole = _tzcnt_u32(others);
    n->end = _tzcnt_u32(others ^ point);
    n->decimals = n->end - whole - (point != 0);
    __m128i indices = _mm_add_epi8(load_sixteen(ramp + n->end),
                                   load_sixteen(before_point + least(n->end - whole - 1, 16)));
    n->digits = value_of_digits(_mm_shuffle_epi8(values, indices));
    return whole - 1 < most_whole_digits[(uint8_t)first];
}

static ALWAYS_INLINE uint64_t load_eight(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static ALWAYS_INLINE uint64_t pair_in_place(const char *text, size_t at)
{
    uint16_t pair;
    memcpy(&pair, text + at, sizeof pair);
    return (uint64_t)pair << 8 * at;
}

/* From 2 to 8 bytes, which need no vector. Four overlapping loads take them with no branch. */
WITH_AVX2 static ALWAYS_INLINE bool scan_tiny(const char *text, size_t size, exlit_literal *out)
{
    size_t last = size - 2;
    uint64_t word = pair_in_place(text, 0) | pair_in_place(text, 3 * last / 8) |
                    pair_in_place(text, 3 * last / 4) | pair_in_place(text, last);
    /* Of the bytes of a literal, only letters have bit 6, and only digits have bit 4 without it. */
    size_t end = _tzcnt_u64(word & EACH_BYTE(0x40)) / 8;
    uint64_t values = _bzhi_u64(word ^ EACH_BYTE('0'), 8 * (unsigned)end);
    uint64_t point = (values & EACH_BYTE(0x10)) >> 4;
    uint64_t before = point - 1;
    size_t whole = least(_tzcnt_u64(point) / 8, end);
    uint64_t digits = (values & before) | (values >> 8 & ~before);
    bool is_sound = ((((digits + EACH_BYTE(0x76)) | digits) & EACH_BYTE(0x80)) |
                     ((values ^ point * 0x1E) & point * 0xFF)) == 0;
    if (UNLIKELY(!is_sound || whole + 1 == end || whole - 1 >= most_whole_digits[word & 0xFF]))
        return false;
    return finish_literal(value_of_eight(digits), 8 - whole, end,
                          (uint32_t)(word >> (8 * end & 63)), out);
}

/* From 9 bytes: two loads that may overlap. */
WITH_AVX2 static ALWAYS_INLINE bool scan_short(const char *text, size_t size, exlit_literal *out)
{
    size_t second = least(8, size - 8);
    __m128i bytes = _mm_set_epi64x((long long)(load_eight(text + second) >> (64 - 8 * second)),
                                   (long long)load_eight(text));
    numeral n;
    if (UNLIKELY(!read_numeral(bytes, text[0], &n)))
        return false;
    size_t at = least(n.end, size - 4);
    return finish_literal(n.digits, n.decimals, n.end,
                          (uint32_t)((uint64_t)load_four(text + at) >> 8 * (n.end - at)), out);
}

WITH_AVX2 static ALWAYS_INLINE bool scan_ample(const char *text, exlit_literal *out)
{
    numeral n;
    return read_numeral(load_sixteen(text), text[0], &n) &&
           finish_literal(n.digits, n.decimals, n.end, load_four(text + n.end), out);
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

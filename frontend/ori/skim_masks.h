/* The classes of 64 bytes as bit masks: with the compiler's own vectors, and with AVX2. */
#ifndef FRONTEND_ORI_SKIM_MASKS_H
#define FRONTEND_ORI_SKIM_MASKS_H

#include "support/cpu.h"
#include "support/slice.h"

/* A byte's class depends on the two after it. */
enum { BLOCK_SIZE = 64, BLOCK_REACH = BLOCK_SIZE + 2 };

typedef enum byte_class {
    OPENERS,
    CLOSERS,
    STOPS,
    ITEMS,       /* where one may start */
    OTHER_ITEMS, /* for a skimmer that wants every item */
    LINE_ENDS,
    STRING_ENDS /* or what needs a closer look in one */
} byte_class;

typedef uint64_t classifier(const char *block, byte_class wanted);

/* The classes, said once for both kinds of vector. `a`, `b` and `c` hold each byte and the two
 * after it, and a lane answers in its top bit, which a byte beyond ASCII has. Setting bit 5 makes
 * `[` and `{` one. */
#define RETURN_CLASS(wanted, MASK, ALL, WITHIN, AMONG)                                             \
    switch (wanted) {                                                                              \
    case OPENERS:                                                                                  \
        return MASK((a == ALL('(')) | ((a | ALL(0x20)) == ALL('{')));                              \
    case CLOSERS:                                                                                  \
        return MASK((a == ALL(')')) | ((a | ALL(0x20)) == ALL('}')));                              \
    case STOPS:                                                                                    \
        return MASK(a | AMONG(a, "\"'`") | ((a == ALL('/')) & (b == ALL('/'))) |                   \
                    (WITHIN(a, '0', '9') & (WITHIN(b | ALL(0x20), 'a', 'z') | (b == ALL('_')))) |  \
                    (AMONG(a, "#$") & WITHIN(b, '-', '9')));                                       \
    case ITEMS:                                                                                    \
        return MASK(AMONG(a, "#$") | ((a == ALL('l')) & (b == ALL('e')) & (c == ALL('t'))) |       \
                    ((b == ALL('s')) & (((a == ALL('u')) & (c == ALL('e'))) |                      \
                                        ((a == ALL('@')) & (c == ALL('c'))))));                    \
    case OTHER_ITEMS:                                                                              \
        return MASK((a == ALL('@')) | ((a == ALL('t')) & AMONG(b, "yr") & AMONG(c, "pa")));        \
    case LINE_ENDS:                                                                                \
        return MASK(AMONG(a, "\n\r"));                                                             \
    default:                                                                                       \
        return MASK(a | AMONG(a, "\n\r\"\\"));                                                     \
    }

typedef signed char lanes16 __attribute__((vector_size(16), aligned(1), may_alias));

static ALWAYS_INLINE uint64_t top_bits_of_word(uint64_t word)
{
    word = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
    return (word & UINT64_C(0x8080808080808080)) * UINT64_C(0x0002040810204081) >> 56;
}

static ALWAYS_INLINE uint64_t top_bits(lanes16 lanes)
{
    uint64_t words[2];
    memcpy(words, &lanes, sizeof words);
    return top_bits_of_word(words[0]) | top_bits_of_word(words[1]) << 8;
}

/* A set has two to four characters. */
#define MEMBER(set, n) (set)[(n) % (sizeof(set) - 1)]
#define ALL_16(c) (c)
#define WITHIN_16(bytes, low, high) (((bytes) >= (low)) & ((bytes) <= (high)))
#define AMONG_16(bytes, set)                                                                       \
    (((bytes) == MEMBER(set, 0)) | ((bytes) == MEMBER(set, 1)) | ((bytes) == MEMBER(set, 2)) |     \
     ((bytes) == MEMBER(set, 3)))

static ALWAYS_INLINE uint64_t classify_16(const char *bytes, byte_class wanted)
{
    lanes16 a = *(const lanes16 *)bytes;
    lanes16 b = *(const lanes16 *)(bytes + 1);
    lanes16 c = *(const lanes16 *)(bytes + 2);
    RETURN_CLASS(wanted, top_bits, ALL_16, WITHIN_16, AMONG_16)
}

static ALWAYS_INLINE uint64_t classify_portable(const char *block, byte_class wanted)
{
    return classify_16(block, wanted) | classify_16(block + 16, wanted) << 16 |
           classify_16(block + 32, wanted) << 32 | classify_16(block + 48, wanted) << 48;
}

#ifdef HAVE_X86_VECTORS
#include <immintrin.h>

typedef signed char lanes32 __attribute__((vector_size(32), aligned(1), may_alias));

#define REPEATED(c)                                                                                \
    {                                                                                              \
        EIGHT_OF(c), EIGHT_OF(c), EIGHT_OF(c), EIGHT_OF(c)                                         \
    }
#define EIGHT_OF(c) c, c, c, c, c, c, c, c
#define FOUR_FROM(F, n, ...)                                                                       \
    F(n, __VA_ARGS__), F((n) + 1, __VA_ARGS__), F((n) + 2, __VA_ARGS__), F((n) + 3, __VA_ARGS__)
#define SIXTEEN_FROM(F, n, ...)                                                                    \
    FOUR_FROM(F, n, __VA_ARGS__), FOUR_FROM(F, (n) + 4, __VA_ARGS__),                              \
        FOUR_FROM(F, (n) + 8, __VA_ARGS__), FOUR_FROM(F, (n) + 12, __VA_ARGS__)
#define ROW(c, unused) REPEATED(c)

/* The table is hidden from GCC 12, which would spend three instructions on rebuilding each row. */
WITH_AVX2 static ALWAYS_INLINE lanes32 all_32(int c)
{
    static const _Alignas(32) lanes32 rows[128] = {
        SIXTEEN_FROM(ROW, 0, 0),  SIXTEEN_FROM(ROW, 16, 0), SIXTEEN_FROM(ROW, 32, 0),
        SIXTEEN_FROM(ROW, 48, 0), SIXTEEN_FROM(ROW, 64, 0), SIXTEEN_FROM(ROW, 80, 0),
        SIXTEEN_FROM(ROW, 96, 0), SIXTEEN_FROM(ROW, 112, 0)};
    const lanes32 *hidden = rows;
    __asm__("" : "+r"(hidden));
    return hidden[c];
}

WITH_AVX2 static ALWAYS_INLINE lanes32 within_32(lanes32 bytes, int low, int high)
{
    lanes32 raised = (lanes32)_mm256_add_epi8((__m256i)bytes, (__m256i)all_32(0x7F - high));
    return raised > all_32(0x7E - (high - low));
}

/* The members of a set differ in their low four bits, so one look-up finds the only candidate. */
#define IF_MEMBER(n, set, i) MEMBER(set, i) % 16 == (n) ? MEMBER(set, i)
#define CANDIDATE(n, set)                                                                          \
    (IF_MEMBER(n, set, 0) : IF_MEMBER(n, set, 1) : IF_MEMBER(n, set, 2) : IF_MEMBER(n, set, 3) : -1)
#define AMONG_32(bytes, set)                                                                       \
    ((bytes) == (lanes32)_mm256_shuffle_epi8((__m256i)(lanes32){SIXTEEN_FROM(CANDIDATE, 0, set),   \
                                                                SIXTEEN_FROM(CANDIDATE, 0, set)},  \
                                             (__m256i)(bytes)))

WITH_AVX2 static ALWAYS_INLINE uint64_t top_bits_32(lanes32 lanes)
{
    return (uint32_t)_mm256_movemask_epi8((__m256i)lanes);
}

WITH_AVX2 static ALWAYS_INLINE uint64_t classify_32(const char *bytes, byte_class wanted)
{
    lanes32 a = *(const lanes32 *)bytes;
    lanes32 b = *(const lanes32 *)(bytes + 1);
    lanes32 c = *(const lanes32 *)(bytes + 2);
    RETURN_CLASS(wanted, top_bits_32, all_32, within_32, AMONG_32)
}

WITH_AVX2 static ALWAYS_INLINE uint64_t classify_avx2(const char *block, byte_class wanted)
{
    return classify_32(block, wanted) | classify_32(block + 32, wanted) << 32;
}
#endif

#endif

/* Ori's suffixes. Each multiplier is a small factor times a power of ten. */
#ifndef FRONTEND_SCAN_SUFFIXES_H
#define FRONTEND_SCAN_SUFFIXES_H

#include <exlit/scan.h>

/* X(argument, constant, first letter, second letter or 0, kind, factor, power of ten, name), in
 * the order of exlit_suffix */
#define ORI_SUFFIXES(X, argument)                                                                  \
    X(argument, EXLIT_SUFFIX_NS, 'n', 's', EXLIT_DURATION, 1, 0, "nanoseconds")                    \
    X(argument, EXLIT_SUFFIX_US, 'u', 's', EXLIT_DURATION, 1, 3, "microseconds")                   \
    X(argument, EXLIT_SUFFIX_MS, 'm', 's', EXLIT_DURATION, 1, 6, "milliseconds")                   \
    X(argument, EXLIT_SUFFIX_S, 's', 0, EXLIT_DURATION, 1, 9, "seconds")                           \
    X(argument, EXLIT_SUFFIX_M, 'm', 0, EXLIT_DURATION, 6, 10, "minutes")                          \
    X(argument, EXLIT_SUFFIX_H, 'h', 0, EXLIT_DURATION, 36, 11, "hours")                           \
    X(argument, EXLIT_SUFFIX_B, 'b', 0, EXLIT_SIZE, 1, 0, "bytes")                                 \
    X(argument, EXLIT_SUFFIX_KB, 'k', 'b', EXLIT_SIZE, 1, 3, "kilobytes")                          \
    X(argument, EXLIT_SUFFIX_MB, 'm', 'b', EXLIT_SIZE, 1, 6, "megabytes")                          \
    X(argument, EXLIT_SUFFIX_GB, 'g', 'b', EXLIT_SIZE, 1, 9, "gigabytes")                          \
    X(argument, EXLIT_SUFFIX_TB, 't', 'b', EXLIT_SIZE, 1, 12, "terabytes")

/* base^n for n below 16, as a constant expression, modulo 2^64. */
#define SQUARED(x) ((x) * (x))
#define POWER_OF(base, n)                                                                          \
    (((n)&1 ? (base) : 1) * ((n)&2 ? SQUARED(base) : 1) * ((n)&4 ? SQUARED(SQUARED(base)) : 1) *   \
     ((n)&8 ? SQUARED(SQUARED(SQUARED(base))) : 1))
#define POWER_OF_TEN(n) POWER_OF(UINT64_C(10), n)

typedef struct ori_suffix {
    char text[3];
    exlit_kind kind;
    uint64_t multiplier;
    const char *name;
} ori_suffix;

#define SUFFIX_ROW(unused, constant, first, second, kind, factor, power, name)                     \
    [(constant)-1] = {{first, second, 0}, kind, (factor)*POWER_OF_TEN(power), name},

/* Each kind's suffixes rise in size. */
static const ori_suffix ori_suffixes[] = {ORI_SUFFIXES(SUFFIX_ROW, 0)};
enum { ORI_SUFFIX_COUNT = sizeof ori_suffixes / sizeof ori_suffixes[0] };

static inline const ori_suffix *find_ori_suffix(const char *text, size_t size)
{
    for (const ori_suffix *s = ori_suffixes; s < ori_suffixes + ORI_SUFFIX_COUNT; s++)
        if (size == (s->text[1] ? 2U : 1U) && text[0] == s->text[0] &&
            (size == 1 || text[1] == s->text[1]))
            return s;
    return NULL;
}

#endif

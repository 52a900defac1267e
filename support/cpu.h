/* Which vector instructions the compiler can emit, and which this processor runs. */
#ifndef SUPPORT_CPU_H
#define SUPPORT_CPU_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define ALWAYS_INLINE inline
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#endif

/* For data that another file defines, so that reaching it takes no indirection. */
#if defined(__GNUC__) && defined(__ELF__)
#define INTERNAL __attribute__((visibility("hidden")))
#else
#define INTERNAL
#endif

/* The index of the lowest bit that is set, of which there is one. */
static ALWAYS_INLINE unsigned lowest_set_bit(uint32_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzl(bits);
#else
    unsigned index = 0;
    for (; (bits & 1) == 0; bits >>= 1)
        index++;
    return index;
#endif
}

#if defined(__x86_64__) && defined(__GNUC__) && !defined(EXLIT_PORTABLE)
#define HAVE_X86_VECTORS
#define WITH_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

static ALWAYS_INLINE bool cpu_has_avx2(void)
{
    return LIKELY(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                  __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt"));
}
#endif

#endif

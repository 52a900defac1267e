/* The tests' one assertion, and a seeded generator for their inputs. */
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* It aborts, so that a fuzzer keeps the input. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: expected %s: ", __FILE__, __LINE__, #condition);               \
            fprintf(stderr, __VA_ARGS__);                                                          \
            fputc('\n', stderr);                                                                   \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

static inline size_t random_below(uint64_t *seed, size_t bound)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33) % bound;
}

#define RANDOM_ITEM(seed, array) ((array)[random_below(seed, sizeof(array) / sizeof((array)[0]))])

#endif

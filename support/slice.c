/* Searching, comparing and hashing borrowed text. */
#include "support/slice.h"

#include <limits.h>

bool slice_equal_ignoring_case(slice a, slice b)
{
    if (a.size != b.size)
        return false;
    for (size_t i = 0; i < a.size; i++)
        if (to_lower(a.start[i]) != to_lower(b.start[i]))
            return false;
    return true;
}

bool slice_is_among(slice word, const char *words)
{
    while (*words) {
        size_t size = 0;
        while (words[size] && words[size] != ' ')
            size++;
        if (slice_equal(word, (slice){words, size}))
            return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

size_t slice_find(slice text, const char *wanted)
{
    for (size_t at = 0; at < text.size; at++) {
        const char *first = memchr(text.start + at, wanted[0], text.size - at);
        if (!first)
            break;
        at = (size_t)(first - text.start);
        if (slice_starts_with(slice_from(text, at), wanted))
            return at;
    }
    return text.size;
}

slice slice_trim(slice text)
{
    while (text.size > 0 && is_blank(text.start[0]))
        text = slice_from(text, 1);
    while (text.size > 0 && is_blank(text.start[text.size - 1]))
        text.size--;
    return text;
}

/* FNV-1a. SARIF fingerprints are made of it, so it must not change. */
uint64_t slice_hash(slice text)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < text.size; i++)
        hash = (hash ^ (unsigned char)text.start[i]) * 0x100000001b3U;
    return hash;
}

static unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static unsigned change_cost(char a, char b)
{
    if (a == b)
        return 0;
    return to_lower(a) == to_lower(b) ? 1 : 2;
}

/* Damerau-Levenshtein, restricted to swaps of neighbours. */
unsigned spelling_distance(slice a, slice b)
{
    enum { LONGEST = 40 };
    if (a.size > LONGEST || b.size > LONGEST)
        return UINT_MAX;
    unsigned cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a.size; i++) {
        for (size_t j = 0; j <= b.size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (unsigned)(i + j);
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 2,
                               cost[i - 1][j - 1] + change_cost(a.start[i - 1], b.start[j - 1]));
            if (i > 1 && j > 1 && a.start[i - 1] == b.start[j - 2] &&
                a.start[i - 2] == b.start[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 2);
        }
    }
    return cost[a.size][b.size];
}

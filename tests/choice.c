/* Which checks an input gets. */
#include "support/slice.h"
#include "tests/properties.h"

size_t choice_of(text input, size_t count)
{
    uint64_t seed = slice_hash((slice){input.bytes, input.size}) + count * 0x9E3779B97F4A7C15U;
    seed ^= seed >> 29;
    return random_below(&seed, count);
}

bool is_chosen(text input, size_t index, size_t count)
{
    return !IS_FUZZING || choice_of(input, count) == index;
}

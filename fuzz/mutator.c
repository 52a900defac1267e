/* Mutations that keep a source well formed. Changing bytes mostly makes syntax errors, which never
 * reach the evaluator, so half of the mutations change whole tokens instead. */
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

static const char numbers[] = "0 1 2 3 7 12 60 0.5 0.1 19.99 1/3 1000000000 9223372036854775807";
static const char units[] = "m km in ft foot kg lb pound s ms h day month B kb bit Hz mph N W kWh "
                            "C F K deg rad sqm cup USD EUR percent million pm px trips";
static const char operators[] = "+ - * / * / % ** ^ div per mod < == to";

typedef struct piece {
    const char *start;
    size_t size;
} piece;

/* The run of bytes around an offset that are of one class. */
static piece run_at(const char *text, size_t size, size_t at, int (*is_inside)(int))
{
    size_t start = at;
    while (start > 0 && is_inside((unsigned char)text[start - 1]))
        start--;
    while (at < size && is_inside((unsigned char)text[at]))
        at++;
    return (piece){text + start, at - start};
}

static int is_in_word(int c)
{
    return c > ' ' && c != ';';
}

static int is_operator(int c)
{
    return c && strchr("+-*/%^<=", c);
}

static piece any_word(const char *text, size_t size, unsigned *seed)
{
    return run_at(text, size, (size_t)rand_r(seed) % size, is_in_word);
}

#define ANY_OF(words, seed) any_word(words, sizeof(words) - 1, seed)

static size_t replace(char *text, size_t size, size_t most, piece old, piece new)
{
    if (size - old.size + new.size > most)
        return size;
    size_t at = (size_t)(old.start - text);
    memmove(text + at + new.size, old.start + old.size, size - at - old.size);
    memcpy(text + at, new.start, new.size);
    return size - old.size + new.size;
}

/* Follows a word with an operator and another of the source's own words. */
static size_t extend(char *text, size_t size, size_t most, unsigned *seed)
{
    piece before = any_word(text, size, seed);
    piece op = ANY_OF(operators, seed);
    piece operand = any_word(text, size, seed);
    char added[64];
    snprintf(added, sizeof added, " %.*s %.*s", (int)op.size, op.start, (int)operand.size,
             operand.start);
    return replace(text, size, most, (piece){before.start + before.size, 0},
                   (piece){added, strlen(added)});
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    if (size == 0 || size > most || rand_r(&seed) % 2)
        return LLVMFuzzerMutate(data, size, most);
    char *text = (char *)data;
    size_t at = (size_t)rand_r(&seed) % size;
    if (isdigit(data[at]))
        return replace(text, size, most, run_at(text, size, at, isdigit), ANY_OF(numbers, &seed));
    if (is_operator(data[at]))
        return replace(text, size, most, run_at(text, size, at, is_operator),
                       ANY_OF(operators, &seed));
    if (isalpha(data[at]))
        return replace(text, size, most, run_at(text, size, at, isalpha), ANY_OF(units, &seed));
    return extend(text, size, most, &seed);
}

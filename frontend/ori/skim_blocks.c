/* The tuned skimmer. It classifies 64 bytes once, strikes each string and comment out of the masks,
 * and counts the brackets that are left. */
#include "frontend/ori/skim_masks.h"
#include "frontend/ori/skim_paths.h"

static ALWAYS_INLINE uint64_t below(size_t bit)
{
    return (UINT64_C(1) << bit) - 1;
}

static ALWAYS_INLINE size_t count_bits(uint64_t bits)
{
    return (size_t)__builtin_popcountll(bits);
}

/* A block at an offset; near the end, a copy padded with spaces. */
static ALWAYS_INLINE const char *block_at(slice text, size_t at, char *spare)
{
    if (UNLIKELY(text.size - at < BLOCK_REACH))
        return memcpy(memset(spare, ' ', BLOCK_REACH), text.start + at, text.size - at);
    return text.start + at;
}

typedef struct brackets {
    uint64_t openers, closers;
} brackets;

static ALWAYS_INLINE brackets brackets_in(brackets b, uint64_t part)
{
    return (brackets){b.openers & part, b.closers & part};
}

/* The carry from the first opener of each run reaches the next closer, and both are struck out. */
static ALWAYS_INLINE brackets without_pairs(brackets b)
{
    uint64_t sum = ~b.closers + b.openers;
    return (brackets){b.openers & sum, b.closers & ~sum};
}

/* A closer that has nothing to close counts for nothing. Three rounds seldom leave a doubt. */
static ALWAYS_INLINE size_t depth_after(size_t depth, brackets b)
{
    brackets left = without_pairs(without_pairs(without_pairs(b)));
    if (UNLIKELY(count_bits(left.closers) > depth)) {
        while (left.openers)
            left = without_pairs(left);
        depth = count_bits(left.closers) > depth ? count_bits(left.closers) : depth;
    }
    return depth + count_bits(b.openers) - count_bits(b.closers);
}

static ALWAYS_INLINE size_t find(classifier *classify, byte_class wanted, slice text, size_t at)
{
    char spare[BLOCK_REACH];
    for (; at < text.size; at += BLOCK_SIZE) {
        uint64_t found = classify(block_at(text, at, spare), wanted);
        if (LIKELY(found))
            return at + (size_t)__builtin_ctzll(found);
    }
    return text.size;
}

/* The lexer wants to hear only of a comment that starts with `exlit:`. */
static ALWAYS_INLINE bool may_be_directive(slice text, size_t comment)
{
    int first = slice_at(text, comment + 2 + (slice_at(text, comment + 2) == ' '));
    return first == 'e' || is_blank(first);
}

static ALWAYS_INLINE void pass_stop(lexer *l, slice text, size_t stop, classifier *classify)
{
    if (text.start[stop] == '/') {
        l->at = (uint32_t)find(classify, LINE_ENDS, text, stop);
        l->last_comment = (span){(uint32_t)stop, l->at};
        if (UNLIKELY(may_be_directive(text, stop)))
            pass_comment(l, l->last_comment);
        return;
    }
    size_t end = text.start[stop] == '"' ? find(classify, STRING_ENDS, text, stop + 1) : text.size;
    if (LIKELY(slice_at(text, end) == '"'))
        l->at = (uint32_t)end + 1;
    else
        lex_through(l, (uint32_t)stop);
}

static ALWAYS_INLINE size_t skim_blocks(const skimmer *s, classifier *classify)
{
    lexer *l = s->lexer;
    const slice text = l->text;
    char spare[BLOCK_REACH];
    size_t depth = 0;
    for (size_t start = l->at, next; start < s->end; start = next) {
        const char *block = block_at(text, start, spare);
        brackets b = {classify(block, OPENERS), classify(block, CLOSERS)};
        uint64_t stops = classify(block, STOPS);
        uint64_t pending = stops | classify(block, ITEMS);
        if (UNLIKELY(s->wants_every_item | l->is_damaged))
            pending |= classify(block, OTHER_ITEMS);
        for (next = start + BLOCK_SIZE; pending;) {
            size_t bit = (size_t)__builtin_ctzll(pending);
            uint64_t kept = below(bit);
            brackets before = brackets_in(b, kept);
            if (stops >> bit & 1) {
                pass_stop(l, text, start + bit, classify);
            } else if ((depth + count_bits(before.openers) <= count_bits(before.closers) ||
                        l->is_damaged) &&
                       take_item(s, (uint32_t)(start + bit), depth_after(depth, before))) {
                depth = kept = 0;
            } else {
                pending &= pending - 1;
                continue;
            }
            /* Damage brings more items than the masks have. */
            if (l->at >= next || UNLIKELY(l->is_damaged)) {
                b = brackets_in(b, kept);
                next = l->at;
                break;
            }
            uint64_t ahead = UINT64_MAX << (l->at - start);
            b = brackets_in(b, kept | ahead);
            pending &= ahead;
        }
        depth = depth_after(depth, b);
    }
    return depth;
}

size_t skim_portable(const skimmer *s)
{
    return skim_blocks(s, classify_portable);
}

#ifdef HAVE_X86_VECTORS
WITH_AVX2 size_t skim_avx2(const skimmer *s)
{
    return skim_blocks(s, classify_avx2);
}
#endif

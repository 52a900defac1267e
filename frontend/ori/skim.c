/* The skimmer. It classifies 64 bytes at a time, counts their brackets, and stops only where a
 * string, a comment, a literal or an item may start. The lexer deals with whatever is unusual. */
#include "frontend/ori/skim.h"

#include "frontend/ori/skim_masks.h"

/* The last byte of a block is only looked at as the neighbour of the one before. */
enum { STRIDE = BLOCK_SIZE - 1 };
#define IN_STRIDE (UINT64_MAX >> 1)

static ALWAYS_INLINE uint64_t below(unsigned bit)
{
    return (UINT64_C(1) << bit) - 1;
}

/* A block at an offset; near the end, a copy padded with spaces. */
static ALWAYS_INLINE const char *block_at(slice text, size_t at, char *spare)
{
    if (UNLIKELY(text.size - at < BLOCK_SIZE))
        return memcpy(memset(spare, ' ', BLOCK_SIZE), text.start + at, text.size - at);
    return text.start + at;
}

static ALWAYS_INLINE size_t depth_after(size_t depth, const code_masks *m, uint64_t part)
{
    size_t closed = (size_t)__builtin_popcountll(m->closers & part);
    depth += (size_t)__builtin_popcountll(m->openers & part);
    return depth > closed ? depth - closed : 0;
}

static ALWAYS_INLINE size_t find_text_end(text_ends_function *find, slice text, size_t at,
                                          bool in_string)
{
    char spare[BLOCK_SIZE];
    for (; at < text.size; at += BLOCK_SIZE) {
        uint64_t ends = find(block_at(text, at, spare), in_string);
        if (ends)
            return at + (size_t)__builtin_ctzll(ends);
    }
    return text.size;
}

static bool starts_item(slice text, size_t at)
{
    static const char *const keywords[] = {"let", "use", "type", "trait"};
    int c = slice_at(text, at);
    if (c == '#' && is_one_of(slice_at(text, at + 1), "!["))
        at++;
    if (c == '@' || c == '$' || c == '#')
        return is_letter(slice_at(text, at + 1)) || slice_at(text, at + 1) == '_' ||
               slice_at(text, at + 1) >= 0xC3;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (slice_starts_with(slice_from(text, at), keywords[i]))
            return !is_word(slice_at(text, at + strlen(keywords[i]))) &&
                   !is_word(slice_at(text, at - 1));
    return false;
}

/* After an unterminated string the count of brackets is in doubt, and the margin is trusted. */
static bool is_at_margin(const lexer *l, size_t at)
{
    if (at >= 4 && slice_starts_with(slice_from(l->text, at - 4), "pub "))
        at -= 4;
    return at == 0 || is_line_end(l->text.start[at - 1]);
}

/* Lexes the tokens through a stop, from the start of the run of word characters that holds it. */
static void lex_through(lexer *l, uint32_t stop)
{
    uint32_t start = stop;
    if (!is_one_of(l->text.start[stop], "\"`"))
        while (start > l->at &&
               (is_word(l->text.start[start - 1]) || is_one_of(l->text.start[start - 1], ".+-$")))
            start--;
    for (l->at = start; l->at <= stop;) {
        token t = next_token(l);
        if (t.span.start > stop) { /* the stop was a wide space, and this may be a bracket */
            l->at = t.span.start;
            return;
        }
        if (t.kind == TOKEN_BACKTICK)
            skip_template(l, t, 0);
    }
}

static ALWAYS_INLINE void pass_stop(lexer *l, uint32_t stop, text_ends_function *find)
{
    char c = l->text.start[stop];
    if (c == '/') {
        l->at = (uint32_t)find_text_end(find, l->text, stop, false);
        pass_comment(l, (span){stop, l->at});
        return;
    }
    size_t end = c == '"' ? find_text_end(find, l->text, stop + 1, true) : l->text.size;
    if (slice_at(l->text, end) == '"')
        l->at = (uint32_t)end + 1;
    else
        lex_through(l, stop);
}

static ALWAYS_INLINE bool skim(lexer *l, size_t *open, classify_function *classify,
                               text_ends_function *find)
{
    char spare[BLOCK_SIZE];
    size_t depth = *open;
    for (size_t at = l->at; at < l->text.size;) {
        code_masks m = classify(block_at(l->text, at, spare));
        uint64_t stops = m.quotes | m.beyond_ascii | (m.slashes & m.slashes >> 1) |
                         (m.digits & m.letters >> 1) | (m.sigils & m.numerals >> 1);
        unsigned first = (unsigned)__builtin_ctzll(stops | ~IN_STRIDE);
        uint64_t before = below(first);

        uint64_t items = (m.sigils | (m.initials & ~(m.letters << 1))) & before;
        if (depth > (size_t)__builtin_popcountll(m.closers & before) && !l->is_damaged)
            items = 0;
        for (; items; items &= items - 1) {
            unsigned bit = (unsigned)__builtin_ctzll(items);
            if ((depth_after(depth, &m, below(bit)) == 0 ||
                 (l->is_damaged && is_at_margin(l, at + bit))) &&
                starts_item(l->text, at + bit)) {
                l->at = (uint32_t)(at + bit);
                *open = 0;
                return true;
            }
        }
        depth = depth_after(depth, &m, before);
        at += first;
        if (first < STRIDE) {
            pass_stop(l, (uint32_t)at, find);
            at = l->at;
        }
    }
    l->at = (uint32_t)l->text.size;
    *open = depth;
    return false;
}

#ifdef HAVE_X86_VECTORS
WITH_AVX2 static bool skim_avx2(lexer *l, size_t *depth)
{
    return skim(l, depth, classify_avx2, text_ends_avx2);
}
#endif

skim_path best_skim_path(void)
{
#ifdef HAVE_X86_VECTORS
    return cpu_has_avx2() ? SKIM_AVX2 : SKIM_SSE2;
#else
    return SKIM_PORTABLE;
#endif
}

bool skim_to_item(lexer *l, skim_path path, size_t *depth)
{
#ifdef HAVE_X86_VECTORS
    if (path == SKIM_AVX2)
        return skim_avx2(l, depth);
    if (path == SKIM_SSE2)
        return skim(l, depth, classify_sse2, text_ends_sse2);
#endif
    (void)path;
    return skim(l, depth, classify_portable, text_ends_portable);
}

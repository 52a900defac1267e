/* What the tuned scanners share: from up to 16 digits and the bytes after them to the exact value,
 * with no division and no branch that literals and plain numbers take differently. */
#ifndef FRONTEND_SCAN_TUNED_H
#define FRONTEND_SCAN_TUNED_H

#include "frontend/scan/paths.h"
#include "frontend/scan/suffixes.h"

/* A numeral's digits stand at the left of TUNED_DIGITS places, as if zeros followed them, so that
 * their scale depends only on the suffix and on how many of them are whole. */
enum { TUNED_DIGITS = 16, SUFFIX_ROWS = ORI_SUFFIX_COUNT + 1 };

typedef struct numeral {
    uint64_t digits;
    size_t whole, end;
} numeral;

typedef struct tuned_tables {
    /* By the count of whole digits: the least digits that have no leading zero. */
    uint64_t least[TUNED_DIGITS + 1];

    /* For each of the three bytes after the numeral, the suffixes that it allows: a bit for each
     * exlit_suffix. No more than one is allowed by all three. */
    uint32_t allowed[3][256];

    /* By exlit_suffix. */
    size_t size[SUFFIX_ROWS];
    struct {
        exlit_kind kind;
        exlit_suffix suffix;
    } unit[SUFFIX_ROWS];

    /* By exlit_suffix and the count of whole digits: value = rotate_right(digits * factor,
     * rotation).
     *
     * To divide by 10^n, the factor holds the inverse of 5^n modulo 2^64, and the rotation is n.
     * That maps the multiples of 10^n onto their quotients, and all else above them, so one
     * comparison with the limit finds an inexact quotient as well as an overflowing product. */
    uint64_t factor[SUFFIX_ROWS * TUNED_DIGITS], limit[SUFFIX_ROWS * TUNED_DIGITS];
    uint8_t rotation[SUFFIX_ROWS * TUNED_DIGITS];
} tuned_tables;

extern INTERNAL const tuned_tables exlit_scan_tables;

/* Ends a scan, given the three bytes after the numeral, or hands the text to the plain path. */
static ALWAYS_INLINE exlit_scan_status finish_scan(const char *text, size_t size, numeral n,
                                                   const uint8_t *after, exlit_literal *out)
{
    const tuned_tables *t = &exlit_scan_tables;
    uint32_t allowed = t->allowed[0][after[0]] & t->allowed[1][after[1]] & t->allowed[2][after[2]];
    if (UNLIKELY(allowed == 0 || n.digits < t->least[n.whole]))
        return exlit_scan_plain(text, size, out);
    size_t suffix = lowest_set_bit(allowed);
    out->length = n.end + t->size[suffix];
    out->kind = t->unit[suffix].kind;
    out->suffix = t->unit[suffix].suffix;

    size_t scale = suffix * TUNED_DIGITS + n.whole;
    uint64_t value = n.digits * t->factor[scale];
    value = value >> (t->rotation[scale] & 63) | value << (-t->rotation[scale] & 63);
    if (UNLIKELY(value > t->limit[scale])) {
        out->value = 0;
        return t->rotation[scale] > 0 ? EXLIT_SCAN_NOT_WHOLE : exlit_scan_plain(text, size, out);
    }
    out->value = (int64_t)value;
    return allowed & 1U << EXLIT_SUFFIX_NONE ? EXLIT_SCAN_NOT_A_LITERAL : EXLIT_SCAN_OK;
}

#endif

/* What the tuned scanners share: from up to 16 digits and the bytes after them to the exact value,
 * with no division and no branch that literals and plain numbers take differently. */
#ifndef FRONTEND_SCAN_TUNED_H
#define FRONTEND_SCAN_TUNED_H

#include "frontend/scan/paths.h"
#include "frontend/scan/suffixes.h"

enum { TUNED_DIGITS = 16, MOST_DECIMALS = 15, SCALE_COUNT = 28 };

/* Scaling x by a power of ten is q = rotate_right(x * inverse, rotation), then q * multiplier.
 *
 * To divide by 10^n, inverse is that of 5^n modulo 2^64 and rotation is n. That maps the multiples
 * of 10^n onto their quotients, and all other x above them, so one comparison with the limit finds
 * an inexact quotient as well as an overflowing product. */
typedef struct tuned_tables {
    /* For each of the three bytes after the digits, the suffixes that it allows: a bit for each
     * exlit_suffix. No more than one is allowed by all three. */
    uint32_t allowed[3][256];
    /* By exlit_suffix. A plain number's factor is 0, as its value is. */
    uint64_t factor[ORI_SUFFIX_COUNT + 1];
    size_t power[ORI_SUFFIX_COUNT + 1], size[ORI_SUFFIX_COUNT + 1];
    exlit_kind kind[ORI_SUFFIX_COUNT + 1];
    /* By power of ten, from -MOST_DECIMALS. */
    uint64_t inverse[SCALE_COUNT], limit[SCALE_COUNT], multiplier[SCALE_COUNT];
    uint8_t rotation[SCALE_COUNT];
} tuned_tables;

extern INTERNAL const tuned_tables exlit_scan_tables;

/* The digits are one number below 10^16, of which at most MOST_DECIMALS are decimals. */
typedef struct numeral {
    uint64_t digits;
    size_t decimals, end;
} numeral;

/* Ends a scan, given the three bytes after the numeral, or hands the text to the plain path. */
static ALWAYS_INLINE exlit_scan_status finish_scan(const char *text, size_t size, numeral n,
                                                   const uint8_t *after, exlit_literal *out)
{
    const tuned_tables *t = &exlit_scan_tables;
    uint32_t allowed = t->allowed[0][after[0]] & t->allowed[1][after[1]] & t->allowed[2][after[2]];
    if (UNLIKELY(allowed == 0))
        return exlit_scan_plain(text, size, out);
    size_t suffix = lowest_set_bit(allowed);
    out->length = n.end + t->size[suffix];
    out->kind = t->kind[suffix];
    out->suffix = (exlit_suffix)suffix;

    size_t row = t->power[suffix] + MOST_DECIMALS - n.decimals;
    uint64_t scaled = n.digits * t->factor[suffix] * t->inverse[row];
    scaled = scaled >> (t->rotation[row] & 63) | scaled << (-t->rotation[row] & 63);
    if (UNLIKELY(scaled > t->limit[row])) {
        out->value = 0;
        return row < MOST_DECIMALS ? EXLIT_SCAN_NOT_WHOLE : exlit_scan_plain(text, size, out);
    }
    out->value = (int64_t)(scaled * t->multiplier[row]);
    return allowed & 1U << EXLIT_SUFFIX_NONE ? EXLIT_SCAN_NOT_A_LITERAL : EXLIT_SCAN_OK;
}

#endif

/* The plain scanner: digit by digit, for any number of digits. It defines what the others do. */
#include "frontend/scan/paths.h"
#include "frontend/scan/shape.h"
#include "frontend/scan/suffixes.h"

/* From the right, each step must divide by ten, or the product is not whole. The carry stays
 * below the multiplier, so any length fits. */
static bool scale_fraction(slice digits, uint64_t multiplier, uint64_t *product)
{
    uint64_t carry = 0;
    for (size_t i = digits.size; i-- > 0;) {
        if (digits.start[i] == '_')
            continue;
        carry += (uint64_t)(digits.start[i] - '0') * multiplier;
        if (carry % 10 != 0)
            return false;
        carry /= 10;
    }
    *product = carry;
    return true;
}

/* Gives some value above 2^63 for every product that is. */
static uint64_t scale_whole(slice digits, uint64_t multiplier)
{
    uint64_t product = 0;
    for (size_t i = 0; i < digits.size; i++) {
        if (digits.start[i] == '_')
            continue;
        if (product > INT64_MAX / 9)
            return (uint64_t)INT64_MAX + 2;
        product = product * 10 + (uint64_t)(digits.start[i] - '0') * multiplier;
    }
    return product;
}

exlit_scan_status exlit_scan_plain(const char *text, size_t size, exlit_literal *out)
{
    shape s = exlit_scan_shape((slice){text, size});
    *out = (exlit_literal){0, s.end, EXLIT_DURATION, EXLIT_SUFFIX_NONE};
    if (s.suffix.size == 0)
        return EXLIT_SCAN_NOT_A_LITERAL;
    const ori_suffix *suffix = find_ori_suffix(s.suffix.start, s.suffix.size);
    if (suffix) {
        out->kind = suffix->kind;
        out->suffix = (exlit_suffix)(suffix - ori_suffixes + 1);
    }
    if (s.flaw != FLAW_NONE)
        return EXLIT_SCAN_MALFORMED;
    if (!suffix)
        return EXLIT_SCAN_UNKNOWN_SUFFIX;

    uint64_t value;
    if (!scale_fraction(s.fraction, suffix->multiplier, &value))
        return EXLIT_SCAN_NOT_WHOLE;
    value += scale_whole(s.whole, suffix->multiplier);
    if (value <= INT64_MAX) {
        out->value = (int64_t)value;
        return EXLIT_SCAN_OK;
    }
    if (value - 1 == INT64_MAX && suffix->kind == EXLIT_DURATION)
        out->value = INT64_MIN;
    return EXLIT_SCAN_OUT_OF_RANGE;
}

const char *exlit_suffix_text(exlit_suffix suffix)
{
    size_t index = (size_t)suffix - 1;
    return index < ORI_SUFFIX_COUNT ? ori_suffixes[index].text : "";
}

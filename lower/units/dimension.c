/* Multiplying dimensions. */
#include "lower/units/dimension.h"

dimension dimension_of_base(arena *a, const base_dimension *base)
{
    return (dimension){NEW(a, power, base, 1), 1};
}

dimension dimension_product(arena *a, dimension left, dimension right, int64_t exponent)
{
    if (left.count == 0 && exponent == 1)
        return right;
    power *powers = NEW_ARRAY(a, power, left.count + right.count);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < left.count || j < right.count;) {
        uint64_t left_serial = i < left.count ? left.powers[i].base->serial : UINT64_MAX;
        uint64_t right_serial = j < right.count ? right.powers[j].base->serial : UINT64_MAX;
        power next = {NULL, 0};
        if (i < left.count && left_serial <= right_serial)
            next = left.powers[i++];
        if (j < right.count && right_serial <= left_serial) {
            next.base = right.powers[j].base;
            next.exponent += exponent * right.powers[j++].exponent;
        }
        if (next.exponent != 0)
            powers[count++] = next;
    }
    return (dimension){powers, count};
}

bool dimension_is_modest(dimension d)
{
    for (size_t i = 0; i < d.count; i++)
        if (d.powers[i].exponent > MAX_EXPONENT || d.powers[i].exponent < -MAX_EXPONENT)
            return false;
    return d.count <= MAX_FACTORS;
}

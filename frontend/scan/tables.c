/* The tuned scanners' tables, which the compiler works out from the list of suffixes. */
#include "frontend/scan/tuned.h"

#define FOUR_OF(F, c) F(c), F((c) + 1), F((c) + 2), F((c) + 3)
#define SIXTEEN_OF(F, c)                                                                           \
    FOUR_OF(F, c), FOUR_OF(F, (c) + 4), FOUR_OF(F, (c) + 8), FOUR_OF(F, (c) + 12)
#define SIXTY_FOUR_OF(F, c)                                                                        \
    SIXTEEN_OF(F, c), SIXTEEN_OF(F, (c) + 16), SIXTEEN_OF(F, (c) + 32), SIXTEEN_OF(F, (c) + 48)
#define EACH_BYTE(F)                                                                               \
    SIXTY_FOUR_OF(F, 0), SIXTY_FOUR_OF(F, 64), SIXTY_FOUR_OF(F, 128), SIXTY_FOUR_OF(F, 192)

/* The suffixes whose first or second letter is c, where 0 stands for none. */
#define IF_FIRST(c, constant, first, ...) | ((c) == (first)) << (constant)
#define IF_SECOND(c, constant, first, second, ...) | ((c) == (second)) << (constant)
#define WITH_FIRST(c) (0 ORI_SUFFIXES(IF_FIRST, c))
#define WITH_SECOND(c) (0 ORI_SUFFIXES(IF_SECOND, c))
enum {
    NO_LETTER = 1 << EXLIT_SUFFIX_NONE,
    ONE_LETTER = WITH_SECOND(0),
    ANY = (2 << ORI_SUFFIX_COUNT) - 1
};

/* A suffix is followed by a byte that cannot be part of one, and then by anything. */
#define MAY_CONTINUE(c)                                                                            \
    ((c) >= 0x80 || (c) == '_' || ((c) >= '0' && (c) <= '9') ||                                    \
     (((c) | 0x20) >= 'a' && ((c) | 0x20) <= 'z'))
#define AS_FIRST(c) (MAY_CONTINUE(c) ? WITH_FIRST(c) : NO_LETTER)
#define AS_SECOND(c) (NO_LETTER | (MAY_CONTINUE(c) ? WITH_SECOND(c) : ONE_LETTER))
#define AS_THIRD(c) (MAY_CONTINUE(c) ? NO_LETTER | ONE_LETTER : ANY)

#define SUFFIX(unused, constant, first, second, its_kind, its_factor, its_power, name)             \
    .factor[constant] = (its_factor), .power[constant] = (its_power),                              \
    .size[constant] = (second) ? 2 : 1, .kind[constant] = (its_kind),

#define INVERSE_OF_FIVE UINT64_C(0xCCCCCCCCCCCCCCCD)
#define SCALE(row, its_inverse, its_rotation, its_limit, its_multiplier)                           \
    .inverse[row] = (its_inverse), .rotation[row] = (its_rotation), .limit[row] = (its_limit),     \
    .multiplier[row] = (its_multiplier)
#define DIVIDE(n)                                                                                  \
    SCALE(MOST_DECIMALS - (n), POWER_OF(INVERSE_OF_FIVE, n), n, UINT64_MAX / POWER_OF_TEN(n), 1)
#define MULTIPLY(n) SCALE(MOST_DECIMALS + (n), 1, 0, INT64_MAX / POWER_OF_TEN(n), POWER_OF_TEN(n))

const tuned_tables exlit_scan_tables = {
    .allowed = {{EACH_BYTE(AS_FIRST)}, {EACH_BYTE(AS_SECOND)}, {EACH_BYTE(AS_THIRD)}},
    SIXTEEN_OF(DIVIDE, 0),
    FOUR_OF(MULTIPLY, 1),
    FOUR_OF(MULTIPLY, 5),
    FOUR_OF(MULTIPLY, 9),
    ORI_SUFFIXES(SUFFIX, 0)};

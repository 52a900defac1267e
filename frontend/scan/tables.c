/* The tuned scanners' tables, which the compiler works out from the list of suffixes. */
#include "frontend/scan/tuned.h"

/* F(n, …), F(n + 1, …), and so on. */
#define FOUR_OF(F, n, ...)                                                                         \
    F(n, __VA_ARGS__), F((n) + 1, __VA_ARGS__), F((n) + 2, __VA_ARGS__), F((n) + 3, __VA_ARGS__)
#define SIXTEEN_OF(F, n, ...)                                                                      \
    FOUR_OF(F, n, __VA_ARGS__), FOUR_OF(F, (n) + 4, __VA_ARGS__),                                  \
        FOUR_OF(F, (n) + 8, __VA_ARGS__), FOUR_OF(F, (n) + 12, __VA_ARGS__)
#define APPLY(n, F) F(n)
#define SIXTY_FOUR_OF(F, n)                                                                        \
    SIXTEEN_OF(APPLY, n, F), SIXTEEN_OF(APPLY, (n) + 16, F), SIXTEEN_OF(APPLY, (n) + 32, F),       \
        SIXTEEN_OF(APPLY, (n) + 48, F)
#define EACH_BYTE(F)                                                                               \
    SIXTY_FOUR_OF(F, 0), SIXTY_FOUR_OF(F, 64), SIXTY_FOUR_OF(F, 128), SIXTY_FOUR_OF(F, 192)

/* No digit is no number. After 15, the end of a vector could hide that digits follow a point. */
#define LEAST(whole)                                                                               \
    ((whole) == 0 || (whole) >= 15 ? UINT64_MAX : (whole) == 1 ? 0 : POWER_OF_TEN(TUNED_DIGITS - 1))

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

/* Digits are multiplied by f and by 10^(places - 16). Where the product might pass 64 bits, the
 * limit refuses them all. A plain number's rows are zeros, as its value is. */
#define INVERSE_OF_FIVE UINT64_C(0xCCCCCCCCCCCCCCCD)
#define DIVIDES(places) ((places) < TUNED_DIGITS)
#define DOWN(places) (DIVIDES(places) * (TUNED_DIGITS - (places)))
#define UP(places) (DIVIDES(places) ? 0 : (places)-TUNED_DIGITS)
#define FITS(places, f)                                                                            \
    ((f)*POWER_OF_TEN(UP(places)) <= UINT64_MAX / POWER_OF_TEN(TUNED_DIGITS - 1) / 10)
#define FACTOR(places, f)                                                                          \
    (FITS(places, f) ? (f)*POWER_OF_TEN(UP(places)) * POWER_OF(INVERSE_OF_FIVE, DOWN(places)) : 1)
#define ROTATION(places, f) DOWN(places)
#define LIMIT(places, f)                                                                           \
    (DIVIDES(places) ? UINT64_MAX / POWER_OF_TEN(DOWN(places)) : FITS(places, f) ? INT64_MAX : 0)

#define SIZE_ROW(unused, constant, first, second, ...) [constant] = (second) ? 2 : 1,
#define UNIT_ROW(unused, constant, first, second, kind, ...) [constant] = {kind, constant},
#define SCALE_ROW(F, constant, first, second, kind, f, power, name)                                \
    [(constant)*TUNED_DIGITS] = SIXTEEN_OF(F, power, f),

const tuned_tables exlit_scan_tables = {
    .least = {SIXTEEN_OF(APPLY, 0, LEAST), LEAST(16)},
    .allowed = {{EACH_BYTE(AS_FIRST)}, {EACH_BYTE(AS_SECOND)}, {EACH_BYTE(AS_THIRD)}},
    .size = {ORI_SUFFIXES(SIZE_ROW, 0)},
    .unit = {ORI_SUFFIXES(UNIT_ROW, 0)},
    .factor = {ORI_SUFFIXES(SCALE_ROW, FACTOR)},
    .limit = {ORI_SUFFIXES(SCALE_ROW, LIMIT)},
    .rotation = {ORI_SUFFIXES(SCALE_ROW, ROTATION)},
};

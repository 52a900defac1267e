/* The table of prefixes. Those below kilo are small: data takes none, so `dB` is no decibyte. */
#include "lower/units/prefix.h"

#include "frontend/calc/statement.h"

#define BOTH(name, symbol, kind, exponent)                                                         \
    {name, TAKES_LONG, kind, exponent},                                                            \
    {                                                                                              \
        symbol, TAKES_SHORT, kind, exponent                                                        \
    }

const prefix prefixes[] = {
    BOTH("kilo", "k", PREFIXES_LARGE, 3),
    BOTH("mega", "M", PREFIXES_LARGE, 6),
    BOTH("giga", "G", PREFIXES_LARGE, 9),
    BOTH("tera", "T", PREFIXES_LARGE, 12),
    BOTH("peta", "P", PREFIXES_LARGE, 15),
    BOTH("exa", "E", PREFIXES_LARGE, 18),
    BOTH("zetta", "Z", PREFIXES_LARGE, 21),
    BOTH("yotta", "Y", PREFIXES_LARGE, 24),
    BOTH("ronna", "R", PREFIXES_LARGE, 27),
    BOTH("quetta", "Q", PREFIXES_LARGE, 30),
    BOTH("milli", "m", PREFIXES_SMALL, -3),
    BOTH("micro", "u", PREFIXES_SMALL, -6),
    BOTH("nano", "n", PREFIXES_SMALL, -9),
    BOTH("pico", "p", PREFIXES_SMALL, -12),
    BOTH("femto", "f", PREFIXES_SMALL, -15),
    BOTH("atto", "a", PREFIXES_SMALL, -18),
    BOTH("zepto", "z", PREFIXES_SMALL, -21),
    BOTH("yocto", "y", PREFIXES_SMALL, -24),
    BOTH("ronto", "r", PREFIXES_SMALL, -27),
    BOTH("quecto", "q", PREFIXES_SMALL, -30),
    BOTH("hecto", "h", PREFIXES_SMALL, 2),
    BOTH("deca", "da", PREFIXES_SMALL, 1),
    BOTH("deci", "d", PREFIXES_SMALL, -1),
    BOTH("centi", "c", PREFIXES_SMALL, -2),
    {"deka", TAKES_LONG, PREFIXES_SMALL, 1},
    {"\u00B5", TAKES_SHORT, PREFIXES_SMALL, -6}, /* the micro sign */
    {"\u03BC", TAKES_SHORT, PREFIXES_SMALL, -6}, /* Greek mu */
    BOTH("kibi", "Ki", PREFIXES_BINARY, 10),
    BOTH("mebi", "Mi", PREFIXES_BINARY, 20),
    BOTH("gibi", "Gi", PREFIXES_BINARY, 30),
    BOTH("tebi", "Ti", PREFIXES_BINARY, 40),
    BOTH("pebi", "Pi", PREFIXES_BINARY, 50),
    BOTH("exbi", "Ei", PREFIXES_BINARY, 60),
    BOTH("zebi", "Zi", PREFIXES_BINARY, 70),
    BOTH("yobi", "Yi", PREFIXES_BINARY, 80),
    {NULL, 0, 0, 0},
};

number prefix_factor(math *m, const prefix *p)
{
    return number_power(m, number_of(p->kind == PREFIXES_BINARY ? 2 : 10), number_of(p->exponent));
}

/* The parts of `#` literals and money, and what is said of a literal that is wrong. */
#ifndef FRONTEND_ORI_LITERAL_H
#define FRONTEND_ORI_LITERAL_H

#include "diagnostics/sink.h"
#include "frontend/tree.h"

#include <exlit/scan.h>

typedef enum quantity_flaw {
    QUANTITY_WELL_FORMED,
    QUANTITY_BAD_DIGITS,
    QUANTITY_SPACED_FRACTION, /* `#92 5/8in` */
    QUANTITY_DECIMAL_FRACTION /* `#1.5/2in` */
} quantity_flaw;

/* The value is whole + numerator / denominator. Parts that are absent are empty. */
typedef struct quantity_syntax {
    bool is_negative, is_money;
    slice whole, numerator, denominator;
    slice unit;
    uint32_t end;
    quantity_flaw flaw;
} quantity_syntax;

/* Splits the quantity at an offset, or returns false if none starts there. The vocabulary tells
 * `#5km/h` from `#5km/count`; without one, both are units. */
bool split_quantity(slice text, uint32_t offset, const vocabulary *words, quantity_syntax *q);

/* The end of the unit's name that starts at an offset. */
size_t unit_name_end(slice text, size_t offset);

void report_quantity(sink *s, const quantity_syntax *q, span where);
void report_bare_literal(sink *s, exlit_scan_status status, span where);

/* Whether a word is a suffix, of Ori or of another language. */
bool resembles_suffix(slice word);

/* Helps with a literal from another language, and gives the fix where there is one. */
void suggest_spelling(diagnostic *d, slice literal, span where);

#endif

/* Advice on a bare literal that needs more of the language than the scanner knows. */
#ifndef FRONTEND_ORI_HABITS_H
#define FRONTEND_ORI_HABITS_H

#include "diagnostics/sink.h"

/* No suffix holds `1.2Gi`, and as `#1.2GiB` it is still no whole number of bytes. Where a literal
 * is of that kind, this advises rounding it, and returns true; and so for a suffix of C's. */
bool offer_rounded_literal(diagnostic *d, slice literal, span where);

#endif

/* Numbers as documents write them: `1,5`, `1,000` and `1 000`. */
#ifndef FRONTEND_PASTED_H
#define FRONTEND_PASTED_H

#include "diagnostics/sink.h"

/* If the digits at an offset continue a number before a comma or a space, reports that as the
 * cause of an error there, and returns true. */
bool report_split_number(sink *s, uint32_t offset);

/* Those of C's numbers that are no units. */
#define C_SUFFIXES "u U UL ULL LL ul ull ll f"

#endif

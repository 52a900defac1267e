/* Passing quickly through the Ori text that is not a constant. */
#ifndef FRONTEND_ORI_SKIM_H
#define FRONTEND_ORI_SKIM_H

#include "frontend/ori/lexer.h"

/* Every path gives the same answers. */
typedef enum skim_path { SKIM_PORTABLE, SKIM_SSE2, SKIM_AVX2 } skim_path;

skim_path best_skim_path(void);

/* Checks every literal from l->at on, until `let`, `use`, `type`, `trait`, `$name`, `@` or `#name`
 * stands outside all brackets. Returns true with l->at there, or false at the end of the text.
 * *depth counts the open brackets. */
bool skim_to_item(lexer *l, skim_path path, size_t *depth);

#endif

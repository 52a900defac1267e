/* What the skimmer's paths share. A stop is a byte where something other than plain code may start:
 * a quote, a comment, a letter after a digit, a sigil before a numeral, or a byte beyond ASCII. */
#ifndef FRONTEND_ORI_SKIM_PATHS_H
#define FRONTEND_ORI_SKIM_PATHS_H

#include "frontend/ori/skim.h"
#include "support/cpu.h"

/* Lexes the tokens through a stop, from the start of the run of word characters that holds it. */
void lex_through(lexer *l, uint32_t stop);

/* Reads the item at an offset, if one starts there. */
bool take_item(const skimmer *s, uint32_t at, size_t depth);

size_t skim_portable(const skimmer *s);
#ifdef HAVE_X86_VECTORS
size_t skim_avx2(const skimmer *s);
#endif

#endif

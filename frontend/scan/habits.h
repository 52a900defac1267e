/* What the scanner knows of other languages' literals. */
#ifndef FRONTEND_SCAN_HABITS_H
#define FRONTEND_SCAN_HABITS_H

#include <exlit/scan.h>

/* Whether a word is a suffix, of Ori or of another language. */
bool exlit_scan_resembles_suffix(const char *word, size_t size);

/* Gives an error the help and the fix that spell a literal as Ori does, where Ori can. Returns the
 * suffix that was meant where only the value stands in the way, as in `0.5nanos`. */
exlit_suffix exlit_scan_respell(const char *text, size_t size, exlit_scan_error *error);

#endif

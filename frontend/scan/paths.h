/* The scanner's paths. All give the same answers: a tuned path takes the valid, everyday literals
 * and hands everything else to the plain one. Only exlit_scan_literal is public. */
#ifndef FRONTEND_SCAN_PATHS_H
#define FRONTEND_SCAN_PATHS_H

#include "support/cpu.h"

#include <exlit/scan.h>

exlit_scan_status exlit_scan_plain(const char *text, size_t size, exlit_literal *out);
exlit_scan_status exlit_scan_words(const char *text, size_t size, exlit_literal *out);

#ifdef HAVE_X86_VECTORS
exlit_scan_status exlit_scan_avx2(const char *text, size_t size, exlit_literal *out);
#endif

#endif

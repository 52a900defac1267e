/* Texts that the build copies into the library: see cmake/Embed.cmake. */
#ifndef SUPPORT_EMBEDDED_H
#define SUPPORT_EMBEDDED_H

#include "support/slice.h"

typedef struct embedded_file {
    const char *name; /* NULL ends a list */
    slice text;
} embedded_file;

extern const embedded_file embedded_css[];
extern const embedded_file embedded_uk[];
extern const embedded_file embedded_cities[];      /* lower/time/cities.txt */
extern const embedded_file embedded_error_codes[]; /* spec/errors.md */

#endif

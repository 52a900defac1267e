/* What exlit needs of ICU's data. cmake/unicode_data.c copies it out at build time, so that only a
 * locale needs ICU itself. The tables hold no pointers, which the loader would have to relocate. */
#ifndef SUPPORT_UNICODE_DATA_H
#define SUPPORT_UNICODE_DATA_H

#include <stddef.h>
#include <stdint.h>

typedef enum character_class {
    CLASS_IDENTIFIER_START = 1 << 0, /* XID_Start */
    CLASS_IDENTIFIER_PART = 1 << 1,  /* XID_Continue */
    CLASS_ALPHANUMERIC = 1 << 2,     /* L and Nd */
    CLASS_CURRENCY = 1 << 3,         /* Sc */
    CLASS_SYMBOL = 1 << 4,           /* So and No */
    CLASS_SPACE = 1 << 5,            /* Zs */
    CLASS_CONTROL = 1 << 6,          /* Cc, Cf, Zl and Zp */
    CLASS_ZERO_WIDTH = 1 << 7,       /* Mn, Me and Cf */
    CLASS_WIDE = 1 << 8              /* East Asian W and F */
} character_class;

/* A value for the code points from `first` up to the next run's. */
typedef struct code_run {
    int32_t first, value;
} code_run;

/* Each list starts at code point 0. */
extern const code_run class_runs[];     /* a set of character_class */
extern const code_run lowercase_runs[]; /* what to add, for the lower case */
extern const code_run name_runs[];      /* an offset into character_names, or NO_NAME */
extern const size_t class_run_count, lowercase_run_count, name_run_count;

/* A run's names follow one another. Each is a byte that counts what it shares with the one before,
 * then the rest, terminated. A name that ends in `-` serves its whole run, and takes the code. */
extern const char character_names[];
enum { NO_NAME = -1, LONGEST_CHARACTER_NAME = 127 };

/* These are lines of a key, a tab and a value. */
extern const char exemplar_cities[];   /* a zone, and its city in one of six languages */
extern const char chief_zones[];       /* a zone, and the region that CLDR has it stand for */
extern const char currency_prefixes[]; /* an ISO 4217 code, and what en-US puts before an amount */

#endif

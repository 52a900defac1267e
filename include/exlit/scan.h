/* The Ori literal scanner: `1.5s` or `0.25mb` to an exact count of nanoseconds or bytes, and the
 * words for a literal that is wrong. It allocates nothing, uses no floating point, keeps no state
 * and needs no C library. Link exlit::scan. */
#ifndef EXLIT_SCAN_H
#define EXLIT_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum exlit_kind { EXLIT_DURATION, EXLIT_SIZE } exlit_kind;

typedef enum exlit_suffix {
    EXLIT_SUFFIX_NONE, /* a plain number, or a suffix that Ori does not have */
    EXLIT_SUFFIX_NS,
    EXLIT_SUFFIX_US,
    EXLIT_SUFFIX_MS,
    EXLIT_SUFFIX_S,
    EXLIT_SUFFIX_M,
    EXLIT_SUFFIX_H,
    EXLIT_SUFFIX_B,
    EXLIT_SUFFIX_KB,
    EXLIT_SUFFIX_MB,
    EXLIT_SUFFIX_GB,
    EXLIT_SUFFIX_TB
} exlit_suffix;

typedef enum exlit_scan_status {
    EXLIT_SCAN_OK,
    EXLIT_SCAN_NOT_A_LITERAL, /* no digit, or a plain number: 42, 1.5, 1e3, 0x1b, 0b1010 */
    EXLIT_SCAN_MALFORMED,     /* E0003 */
    EXLIT_SCAN_NOT_WHOLE,     /* E0911 */
    EXLIT_SCAN_OUT_OF_RANGE,  /* E0912 */
    EXLIT_SCAN_UNKNOWN_SUFFIX /* E0913 */
} exlit_scan_status;

typedef struct exlit_literal {
    int64_t value; /* nanoseconds or bytes */
    size_t length; /* bytes taken, on an error too */
    exlit_kind kind;
    exlit_suffix suffix; /* the one that was written, on an error too */
} exlit_literal;

/* Scans the literal at the start of text. Reads only text[0..size); needs no terminator.
 *
 * For a plain number, length is that number's. On an error value is 0, with one exception: a
 * duration of exactly 2^63 ns is out of range with the value INT64_MIN, so that a parser can
 * accept it after a unary minus. */
exlit_scan_status exlit_scan_literal(const char *text, size_t size, exlit_literal *out);

/* A suffix as it is written, such as "ms"; or "" for none. */
const char *exlit_suffix_text(exlit_suffix suffix);

/* Each text is UTF-8 with a terminator, and is empty where there is nothing to say. All of it fits:
 * a long literal is quoted with its middle left out. */
typedef struct exlit_scan_error {
    char code[8];     /* "E0911" */
    char message[96]; /* "duration literal cannot be represented exactly" */
    char label[112];  /* beside the literal: "1.5 nanoseconds is not a whole number" */
    char help[192];   /* "nanoseconds is the smallest unit; use an integer value" */
    char note[96];    /* "the nearest whole values are `1ns` and `2ns`" */
    char fix[40];     /* the text to put in the literal's place: "5m" for `5min` */
    bool fix_is_safe; /* it keeps the value that the user meant */
} exlit_scan_error;

/* Says why exlit_scan_literal refuses a text, in the words of the command's diagnostics. Returns
 * false, with every text empty, for a valid literal and for what is no literal. */
bool exlit_scan_explain(const char *text, size_t size, exlit_scan_error *out);

#ifdef __cplusplus
}
#endif

#endif

/* The Ori literal scanner: `1.5s` or `0.25mb` to an exact count of nanoseconds or bytes.
 * It allocates nothing, uses no floating point and keeps no state. Link exlit::scan. */
#ifndef EXLIT_SCAN_H
#define EXLIT_SCAN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum exlit_kind { EXLIT_DURATION, EXLIT_SIZE } exlit_kind;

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
} exlit_literal;

/* Scans the literal at the start of text. Reads only text[0..size); needs no terminator.
 *
 * For a plain number, length is that number's. On an error value is 0, with one exception: a
 * duration of exactly 2^63 ns is out of range with the value INT64_MIN, so that a parser can
 * accept it after a unary minus. */
exlit_scan_status exlit_scan_literal(const char *text, size_t size, exlit_literal *out);

#ifdef __cplusplus
}
#endif

#endif

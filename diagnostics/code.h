/* The diagnostic codes. spec/errors.md explains each, and a test holds the two lists equal. */
#ifndef DIAGNOSTICS_CODE_H
#define DIAGNOSTICS_CODE_H

#include "support/slice.h"

#define DIAGNOSTIC_CODES(X)                                                                        \
    X(UNTERMINATED_STRING, "E0001")                                                                \
    X(INVALID_CHARACTER, "E0002")                                                                  \
    X(MALFORMED_NUMBER, "E0003")                                                                   \
    X(UNTERMINATED_CHAR, "E0004")                                                                  \
    X(UNTERMINATED_TEMPLATE, "E0006")                                                              \
    X(NOT_WHOLE, "E0911")                                                                          \
    X(OUT_OF_RANGE, "E0912")                                                                       \
    X(UNKNOWN_UNIT, "E0913")                                                                       \
    X(PAST_LIMIT, "E0914")                                                                         \
    X(LOSES_MEANING, "E0915")                                                                      \
    X(UNEXPECTED_TOKEN, "E1001")                                                                   \
    X(MISMATCH, "E2001")                                                                           \
    X(UNKNOWN_NAME, "E2003")                                                                       \
    X(DUPLICATE, "E2006")                                                                          \
    X(CYCLE, "E2008")                                                                              \
    X(DIVISION_BY_ZERO, "E6001")                                                                   \
    X(OVERFLOW, "E6003")                                                                           \
    X(NEGATIVE_SIZE, "E6004")                                                                      \
    X(FAILED_ASSERTION, "E6050")                                                                   \
    X(TRUNCATION, "W0911")                                                                         \
    X(DOUBTFUL_TEMPERATURE, "W0912")                                                               \
    X(PASSED_OVER, "W0913")                                                                        \
    X(LOOKALIKE, "W0914")                                                                          \
    X(TWO_READINGS, "W0916")                                                                       \
    X(LIBC_NAME, "W0917")

#define CODE_CONSTANT(name, text) CODE_##name,
typedef enum code { DIAGNOSTIC_CODES(CODE_CONSTANT) CODE_COUNT } code;

const char *code_text(code c);

/* Finds a code in either case, or returns CODE_COUNT. */
code find_code(slice text);

/* A code's section of spec/errors.md. */
typedef struct explanation {
    slice title;   /* the heading, after the code */
    slice summary; /* the first paragraph */
    slice body;    /* all below the heading, as Markdown */
} explanation;

explanation explain_code(code c);

#endif

/* What must hold of any input. The seeded tests and the fuzzers both check these. */
#ifndef TESTS_PROPERTIES_H
#define TESTS_PROPERTIES_H

#include "tests/harness.h"

/* choice.c: a number below `count` that an input's bytes decide, so that a finding repeats. Choices
 * among different counts are independent. */
size_t choice_of(text input, size_t count);

/* Whether to make check `index` of `count`. A fuzzer makes one for each input, which lets it try
 * many more inputs. A test makes all. */
bool is_chosen(text input, size_t index, size_t count);

/* scan_properties.c: every path that this machine runs agrees with the plain one and with GMP. */
void check_scanner(const char *bytes, size_t size);

/* skim_properties.c: every path of the skimmer finds the same bindings, literals and errors. */
void check_skimmers(text source);

/* report_properties.c: spans lie in the source, and users' text stays text in every format. */
void check_reports(exlit_context *context, const exlit_result *result, text source);

/* A diagnostic and its fix lie within a file of this size. */
void check_spans(const exlit_diagnostic *d, size_t size);
void check_json(text document);
void check_harmless(text output);

/* source_properties.c */

/* Lowering twice changes nothing, keeps the Duration and Size constants, and passes `check`. */
void check_lowering(exlit_context *context, text source);

/* `build` and `check` agree on errors, and a clean build's counts fit their storage, and its
 * outputs are well formed. */
void check_building(exlit_context *context, text source, exlit_dialect dialect);

/* A number or a quantity that prints exactly parses back. Returns whether it prints so. */
bool check_printing(exlit_context *context, exlit_dialect dialect, const char *expression);

#endif

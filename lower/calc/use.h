/* Modules and the catalogue. */
#ifndef LOWER_CALC_USE_H
#define LOWER_CALC_USE_H

#include "frontend/calc/statement.h"
#include "lower/calc/state.h"

void use_module(evaluator *e, const statement *s);

/* Runs the files of an `exlit: units` comment as modules. */
void use_unit_files(evaluator *e, span directive);

/* Whether a text is loaded for the first time. It is then noted as loaded. */
bool is_first_load(evaluator *e, const source *s);

/* Takes an evaluator of any dialect. Call it through need_catalogue. */
scope *load_catalogue(evaluator *e);

/* Adds a file to those that the output depends on. */
void note_input(evaluator *e, const char *path);

/* Reads such a file through the host's loader. Returns 0 or an errno value. */
int load_input(evaluator *e, const char *path, slice *text);

#endif

/* Running a calc source, statement by statement. */
#ifndef LOWER_FOLD_NOTEBOOK_H
#define LOWER_FOLD_NOTEBOOK_H

#include "frontend/calc/statement.h"
#include "lower/fold/folder.h"

/* Runs the program's source, and fills in the program as its goal asks. */
void fold_calc(folder *f);

typedef enum source_role { ROLE_MAIN, ROLE_MODULE, ROLE_BUILTIN } source_role;

/* Runs a source in the folder's scope, which must not outlast its text. */
void run_source(folder *f, source *s, source_role role);

/* Sets the bases of `--base`, or the program's usage error. */
void apply_base_options(folder *f);

/* Notes what a statement gave: a name if it defines one, and NULL as the text after an error. */
void add_answer(folder *f, span where, slice name, const char *text);

/* module.c */
void use_module(folder *f, const statement *s);

/* Whether a text is loaded for the first time. It is then noted as loaded. */
bool is_first_load(folder *f, const source *s);

#endif

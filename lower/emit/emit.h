/* Writing a program out. LLVM's outputs are in llvm/, which is a library of its own. */
#ifndef LOWER_EMIT_EMIT_H
#define LOWER_EMIT_EMIT_H

#include "lower/number/number.h"
#include "lower/program.h"

/* Reports the exported names that the language of the program's goal cannot have. */
void check_exported_names(program *p);

void emit_json(buffer *out, math *m, const program *p);
void emit_header(buffer *out, math *m, const program *p);
void emit_c(buffer *out, math *m, const program *p);
void emit_rust(buffer *out, math *m, const program *p);

/* The source with the program's edits, or with its diagnostics' safe fixes. */
void emit_lowered(buffer *out, const program *p);
void emit_fixed(buffer *out, const program *p);

void emit_values(buffer *out, const program *p);
void emit_notebook(buffer *out, const program *p);
void emit_notebook_json(buffer *out, const program *p);

#endif

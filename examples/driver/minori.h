/* minori: a miniature compiler that embeds exlit. A program is Ori constants, which exlit folds,
 * and functions of no arguments, which minori compiles itself and runs with ORC. */
#ifndef MINORI_H
#define MINORI_H

#include <exlit/llvm.h>

typedef enum token_kind { END, INVALID, NAME, INTEGER, DURATION, SIZE, SYMBOL } token_kind;

typedef struct token {
    token_kind kind;
    size_t offset, size;
    int64_t value;
} token;

typedef struct compiler {
    exlit_source source; /* its text has a terminator */
    exlit_context *exlit;
    exlit_result *constants;
    bool has_constants;
    size_t reported; /* how many of their diagnostics are dealt with */
    token token;
    int errors;
    LLVMModuleRef module;
    LLVMBuilderRef builder;
} compiler;

/* lexer.c */
void advance(compiler *c);
bool at(const compiler *c, const char *text);
void report(compiler *c, size_t offset, const char *code, const char *message);
void report_from_exlit(compiler *c, const exlit_diagnostic *d);

/* compiler.c */
void compile_module(compiler *c);

#endif

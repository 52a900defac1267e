/* exlit's constants as LLVM values, globals and code. Link exlit::llvm.
 *
 * A count is an i64, a float a double, a bool an i8 that holds 0 or 1, a string an array of i8
 * with a terminator, and a list an array; a list of strings holds pointers to them.
 *
 * Where a function fails, *error is a message to free with LLVMDisposeMessage. */
#ifndef EXLIT_LLVM_H
#define EXLIT_LLVM_H

#include <exlit/exlit.h>
#include <llvm-c/Types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A constant to use inline. The module owns it, and gains private globals for a list of strings.
 * Returns NULL when memory runs out. */
EXLIT_API LLVMValueRef exlit_llvm_constant(LLVMModuleRef module, const exlit_constant *constant);

/* Adds a constant global for each constant of a result. If the module already has one of the
 * symbols, it adds none and returns false. */
EXLIT_API bool exlit_llvm_add_constants(LLVMModuleRef module, const exlit_result *result,
                                        char **error);

typedef enum exlit_llvm_output {
    EXLIT_LLVM_IR,
    EXLIT_LLVM_BITCODE,
    EXLIT_LLVM_ASSEMBLY,
    EXLIT_LLVM_OBJECT
} exlit_llvm_output;

/* Writes a verified, position-independent module of a result's constants, for a target triple or,
 * with NULL, for the host. It registers LLVM's targets, which LLVM does without a lock: let the
 * first call end before another starts. LLVM ends the process on a triple whose object format it
 * cannot write. *error stays NULL where it was the writer that refused. */
EXLIT_API bool exlit_llvm_emit(const exlit_result *result, exlit_llvm_output output,
                               const char *triple, exlit_writer writer, char **error);

#ifdef __cplusplus
}
#endif

#endif

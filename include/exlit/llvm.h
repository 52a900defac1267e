/* exlit's constants as LLVM values, globals and code. Link exlit::llvm.
 *
 * A number has the type of its storage, or else is an i64 or C's double, which on AVR is a float.
 * A bool is an i8 that holds 0 or 1, a string an array of i8 with a terminator, and a list an
 * array; a list of strings holds pointers to them.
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
 * Returns NULL when memory runs out, or for a float that the module's target cannot hold. */
EXLIT_API LLVMValueRef exlit_llvm_constant(LLVMModuleRef module, const exlit_constant *constant);

/* Adds a constant global for each constant of a result. If the module already has one of the
 * symbols, or its target cannot hold a float, it adds none and returns false. */
EXLIT_API bool exlit_llvm_add_constants(LLVMModuleRef module, const exlit_result *result,
                                        char **error);

typedef enum exlit_llvm_output {
    EXLIT_LLVM_IR,
    EXLIT_LLVM_BITCODE,
    EXLIT_LLVM_ASSEMBLY,
    EXLIT_LLVM_OBJECT
} exlit_llvm_output;

/* The machine to build for. NULL in a field is the host's triple, or the triple's default. */
typedef struct exlit_llvm_target {
    const char *triple;   /* "thumbv7em-none-eabihf" */
    const char *cpu;      /* "cortex-m4" */
    const char *features; /* "+vfp4d16sp,-dsp" */
} exlit_llvm_target;

/* Writes a verified module of a result's constants. It is position-independent, except where the
 * triple has no operating system; there each constant has a section of its own.
 *
 * It registers LLVM's targets, which LLVM does without a lock: let the first call end before
 * another starts. LLVM ends the process on a triple whose object format it cannot write, and may on
 * a processor that does not suit the triple. It passes over a processor or a feature that it does
 * not know, with a line on standard error. *error stays NULL where the writer refused. */
EXLIT_API bool exlit_llvm_emit_for(const exlit_result *result, exlit_llvm_output output,
                                   const exlit_llvm_target *target, exlit_writer writer,
                                   char **error);

/* The same, for a triple alone. */
EXLIT_API bool exlit_llvm_emit(const exlit_result *result, exlit_llvm_output output,
                               const char *triple, exlit_writer writer, char **error);

#ifdef __cplusplus
}
#endif

#endif

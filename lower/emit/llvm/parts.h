/* What the files of the LLVM library share. They see exlit only through its public headers. */
#ifndef LOWER_EMIT_LLVM_PARTS_H
#define LOWER_EMIT_LLVM_PARTS_H

#include <exlit/llvm.h>

#include <llvm-c/Core.h>
#include <llvm-c/TargetMachine.h>
#include <string.h>

static inline bool starts_with(const char *text, const char *beginning)
{
    return strncmp(text, beginning, strlen(beginning)) == 0;
}

/* Sets *error, and returns false. */
bool fail(char **error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* machine.c */
typedef enum family { FAMILY_OTHER, FAMILY_X86, FAMILY_ARM, FAMILY_AARCH64, FAMILY_RISCV } family;

typedef struct machine {
    LLVMTargetMachineRef llvm;
    char *triple; /* normalised */
    family family;
    bool is_bare; /* it has no operating system */
    bool is_elf;
    bool names_no_chip; /* neither the triple nor a processor says which ARM it is */
} machine;

bool open_machine(machine *m, const exlit_llvm_target *wanted, char **error);
void close_machine(machine *m);
LLVMModuleRef new_module(const machine *m, LLVMContextRef context, const char *name);

/* Returns NULL, with *error set, where LLVM cannot. */
LLVMMemoryBufferRef generate(const machine *m, LLVMModuleRef module, exlit_llvm_output output,
                             char **error);

/* constant.c. For a bare machine, each has its own section and no more alignment than it needs. */
bool add_constants(LLVMModuleRef module, const exlit_result *result, bool is_bare, char **error);

/* abi.c: what a linker reads of an object before it takes it. */
bool state_abi(const machine *m, LLVMModuleRef module, exlit_llvm_output output, char **error);
bool write_generated(const machine *m, LLVMModuleRef module, exlit_llvm_output output,
                     LLVMMemoryBufferRef generated, exlit_writer out);

#endif

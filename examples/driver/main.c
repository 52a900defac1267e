/* `minori FILE` compiles a program, runs its `@main`, and prints the value. */
#include "minori.h"

#include <inttypes.h>
#include <llvm-c/Core.h>
#include <llvm-c/LLJIT.h>
#include <llvm-c/Target.h>
#include <stdio.h>
#include <stdlib.h>

static void require(bool holds, const char *problem)
{
    if (!holds) {
        fprintf(stderr, "minori: %s\n", problem);
        exit(2);
    }
}

static void require_success(LLVMErrorRef error)
{
    require(!error, error ? LLVMGetErrorMessage(error) : "");
}

static exlit_source read_source(const char *path)
{
    static char text[1 << 16];
    FILE *file = fopen(path, "rb");
    require(file != NULL, "cannot open the program");
    size_t size = fread(text, 1, sizeof text - 1, file);
    require(feof(file), "cannot read the program, or it is longer than 64 KiB");
    fclose(file);
    return (exlit_source){path, text, size};
}

/* The JIT takes the module. */
static void run(LLVMOrcThreadSafeContextRef llvm, LLVMModuleRef module)
{
    LLVMOrcLLJITRef jit;
    LLVMOrcExecutorAddress address;
    LLVMInitializeNativeTarget();
    LLVMInitializeNativeAsmPrinter();
    require_success(LLVMOrcCreateLLJIT(&jit, NULL));
    require_success(LLVMOrcLLJITAddLLVMIRModule(jit, LLVMOrcLLJITGetMainJITDylib(jit),
                                                LLVMOrcCreateNewThreadSafeModule(module, llvm)));
    require_success(LLVMOrcLLJITLookup(jit, &address, "main"));
    printf("%" PRId64 "\n", ((int64_t(*)(void))address)()); /* NOLINT(performance-no-int-to-ptr) */
    require_success(LLVMOrcDisposeLLJIT(jit));
}

int main(int count, char **arguments)
{
    require(count == 2, "usage: minori FILE");
    compiler c = {.source = read_source(arguments[1]), .exlit = exlit_context_new(NULL)};
    require(c.exlit != NULL, "out of memory");
    c.has_constants = exlit_compile(c.exlit, &c.source, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD,
                                    &c.constants) == EXLIT_OK;
    require(c.constants != NULL, "out of memory");

    LLVMOrcThreadSafeContextRef llvm = LLVMOrcCreateNewThreadSafeContext();
    LLVMContextRef context = LLVMOrcThreadSafeContextGetContext(llvm);
    c.module = LLVMModuleCreateWithNameInContext(c.source.name, context);
    c.builder = LLVMCreateBuilderInContext(context);
    compile_module(&c);
    LLVMDisposeBuilder(c.builder);

    /* They become globals too, for other modules to link to. */
    char *error;
    if (!exlit_llvm_add_constants(c.module, c.constants, &error)) {
        report(&c, 0, "M003", error);
        LLVMDisposeMessage(error);
    }
    if (c.errors == 0)
        run(llvm, c.module);
    else
        LLVMDisposeModule(c.module);
    LLVMOrcDisposeThreadSafeContext(llvm);
    exlit_result_free(c.constants);
    exlit_context_free(c.exlit);
    return c.errors > 0;
}

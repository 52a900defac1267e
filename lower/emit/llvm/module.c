/* A module of a result's constants, as IR, bitcode, assembly or an object. */
#include "lower/emit/llvm/parts.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/BitWriter.h>
#include <stdarg.h>
#include <stdio.h>

bool fail(char **error, const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    *error = LLVMCreateMessage(message);
    return false;
}

/* Only the file's own name goes in, so that the output is the same from any folder. */
static LLVMModuleRef module_for(const machine *m, LLVMContextRef context, const char *path)
{
    const char *slash = strrchr(path, '/');
    char name[128];
    snprintf(name, sizeof name, "%s", slash ? slash + 1 : path);
    for (char *c = name; *c; c++)
        if (!strchr("+-._", *c) && !(*c >= '0' && *c <= '9') &&
            !((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z'))
            *c = '_';
    return new_module(m, context, name);
}

static bool verify(LLVMModuleRef module, char **error)
{
    char *problem = NULL;
    bool is_sound = !LLVMVerifyModule(module, LLVMReturnStatusAction, &problem) ||
                    fail(error, "LLVM refuses the module: %s", problem);
    LLVMDisposeMessage(problem);
    return is_sound;
}

static bool write_module(const machine *m, LLVMModuleRef module, exlit_llvm_output output,
                         exlit_writer writer, char **error)
{
    if (output == EXLIT_LLVM_IR) {
        char *text = LLVMPrintModuleToString(module);
        bool is_written = writer.write(writer.user, text, strlen(text));
        LLVMDisposeMessage(text);
        return is_written;
    }
    LLVMMemoryBufferRef bytes = output == EXLIT_LLVM_BITCODE
                                    ? LLVMWriteBitcodeToMemoryBuffer(module)
                                    : generate(m, module, output, error);
    bool is_written = bytes && write_generated(m, module, output, bytes, writer);
    LLVMDisposeMemoryBuffer(bytes);
    return is_written;
}

static bool emit(const machine *m, const exlit_result *result, exlit_llvm_output output,
                 exlit_writer writer, char **error)
{
    LLVMContextRef context = LLVMContextCreate();
    LLVMModuleRef module = module_for(m, context, exlit_input_at(result, 0));
    bool is_done = state_abi(m, module, output, error) &&
                   add_constants(module, result, m->is_bare && m->is_elf, error) &&
                   verify(module, error) && write_module(m, module, output, writer, error);
    LLVMDisposeModule(module);
    LLVMContextDispose(context);
    return is_done;
}

bool exlit_llvm_emit_for(const exlit_result *result, exlit_llvm_output output,
                         const exlit_llvm_target *target, exlit_writer writer, char **error)
{
    machine m;
    *error = NULL;
    bool is_done = open_machine(&m, target, error) && emit(&m, result, output, writer, error);
    close_machine(&m);
    return is_done;
}

bool exlit_llvm_emit(const exlit_result *result, exlit_llvm_output output, const char *triple,
                     exlit_writer writer, char **error)
{
    return exlit_llvm_emit_for(result, output, &(exlit_llvm_target){.triple = triple}, writer,
                               error);
}

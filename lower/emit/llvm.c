/* The constant table as LLVM globals, and a module of them as IR, bitcode, assembly or an object.
 * This is the only file that knows LLVM, and it sees exlit only through the public header. */
#include <exlit/llvm.h>

#include <llvm-c/Analysis.h>
#include <llvm-c/BitWriter.h>
#include <llvm-c/Core.h>
#include <llvm-c/Target.h>
#include <llvm-c/TargetMachine.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool fail(char **error, const char *format, const char *first, const char *second)
{
    char message[512];
    snprintf(message, sizeof message, format, first, second);
    *error = LLVMCreateMessage(message);
    return false;
}

static LLVMTypeRef item_type(LLVMContextRef context, exlit_type type)
{
    if (type == EXLIT_TYPE_INT)
        return LLVMInt64TypeInContext(context);
    if (type == EXLIT_TYPE_FLOAT)
        return LLVMDoubleTypeInContext(context);
    LLVMTypeRef byte = LLVMInt8TypeInContext(context);
    return type == EXLIT_TYPE_BOOL ? byte : LLVMPointerType(byte, 0);
}

static LLVMValueRef scalar(LLVMContextRef context, exlit_type type, exlit_value item)
{
    if (type == EXLIT_TYPE_STRING)
        return LLVMConstStringInContext(context, item.string.bytes, (unsigned)item.string.size,
                                        false);
    if (type == EXLIT_TYPE_FLOAT)
        return LLVMConstReal(item_type(context, type), item.real);
    return LLVMConstInt(item_type(context, type),
                        type == EXLIT_TYPE_BOOL ? item.boolean : (unsigned long long)item.integer,
                        true);
}

static LLVMValueRef add_global(LLVMModuleRef module, LLVMValueRef initializer, const char *name)
{
    LLVMValueRef global = LLVMAddGlobal(module, LLVMTypeOf(initializer), name);
    LLVMSetInitializer(global, initializer);
    LLVMSetGlobalConstant(global, true);
    return global;
}

static LLVMValueRef list_item(LLVMModuleRef module, exlit_type type, exlit_value item)
{
    LLVMContextRef context = LLVMGetModuleContext(module);
    if (type != EXLIT_TYPE_STRING)
        return scalar(context, type, item);
    LLVMValueRef text = add_global(module, scalar(context, type, item), "");
    LLVMSetLinkage(text, LLVMPrivateLinkage);
    LLVMSetUnnamedAddress(text, LLVMGlobalUnnamedAddr);
    return LLVMConstPointerCast(text, item_type(context, type)); /* LLVM 14's pointers have types */
}

LLVMValueRef exlit_llvm_constant(LLVMModuleRef module, const exlit_constant *constant)
{
    LLVMContextRef context = LLVMGetModuleContext(module);
    if (!constant->is_list)
        return scalar(context, constant->type, constant->values[0]);
    LLVMValueRef *items = calloc(constant->count + 1, sizeof(LLVMValueRef));
    if (!items)
        return NULL;
    for (size_t i = 0; i < constant->count; i++)
        items[i] = list_item(module, constant->type, constant->values[i]);
    LLVMValueRef list =
        LLVMConstArray(item_type(context, constant->type), items, (unsigned)constant->count);
    free(items);
    return list;
}

static bool has_symbol(LLVMModuleRef module, const char *name)
{
    size_t size = strlen(name);
    return LLVMGetNamedGlobal(module, name) || LLVMGetNamedFunction(module, name) ||
           LLVMGetNamedGlobalAlias(module, name, size) ||
           LLVMGetNamedGlobalIFunc(module, name, size);
}

static bool add_all(LLVMModuleRef module, const exlit_result *result, char **error)
{
    const exlit_constant *c;
    for (size_t i = 0; (c = exlit_constant_at(result, i)); i++) {
        LLVMValueRef value = exlit_llvm_constant(module, c);
        if (!value)
            return fail(error, "out of memory for `%s`%s", c->symbol, "");
        bool is_wide = c->type == EXLIT_TYPE_INT || c->type == EXLIT_TYPE_FLOAT;
        LLVMValueRef global = add_global(module, value, c->symbol);
        /* The x86-64 ABI promises 16 for an array of that size, and C compilers rely on it. */
        size_t size = c->type == EXLIT_TYPE_STRING && !c->is_list
                          ? c->values[0].string.size + 1
                          : c->count * (c->type == EXLIT_TYPE_BOOL ? 1 : 8);
        if (size >= 16 || is_wide)
            LLVMSetAlignment(global, size >= 16 ? 16 : 8);
    }
    return true;
}

bool exlit_llvm_add_constants(LLVMModuleRef module, const exlit_result *result, char **error)
{
    const exlit_constant *c;
    *error = NULL;
    for (size_t i = 0; (c = exlit_constant_at(result, i)); i++)
        if (has_symbol(module, c->symbol))
            return fail(error,
                        "the module already has a symbol `%s`; rename `%s`, or set another prefix",
                        c->symbol, c->name);
    return add_all(module, result, error);
}

static LLVMTargetMachineRef open_machine(const char *wanted, char **error)
{
    if (wanted) {
        LLVMInitializeAllTargetInfos();
        LLVMInitializeAllTargets();
        LLVMInitializeAllTargetMCs();
        LLVMInitializeAllAsmPrinters();
    } else {
        LLVMInitializeNativeTarget();
        LLVMInitializeNativeAsmPrinter();
    }
    char *triple = wanted ? LLVMNormalizeTargetTriple(wanted) : LLVMGetDefaultTargetTriple();
    LLVMTargetRef target = NULL;
    LLVMTargetMachineRef machine = NULL;
    char *problem = NULL;
    if (LLVMGetTargetFromTriple(triple, &target, &problem) || !LLVMTargetHasTargetMachine(target))
        fail(error, "LLVM has no target `%s`%s", wanted ? wanted : triple,
             "; write a triple such as `aarch64-linux-gnu`");
    else
        machine = LLVMCreateTargetMachine(target, triple, "", "", LLVMCodeGenLevelNone,
                                          LLVMRelocPIC, LLVMCodeModelDefault);
    LLVMDisposeMessage(problem);
    LLVMDisposeMessage(triple);
    return machine;
}

/* Only the file's own name goes in, so that the output is the same from any folder. */
static LLVMModuleRef new_module(LLVMContextRef context, LLVMTargetMachineRef machine,
                                const char *path)
{
    const char *slash = strrchr(path, '/');
    char name[128];
    snprintf(name, sizeof name, "%s", slash ? slash + 1 : path);
    for (char *c = name; *c; c++)
        if (!strchr("+-._", *c) && !(*c >= '0' && *c <= '9') &&
            !((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z'))
            *c = '_';
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext(name, context);
    char *triple = LLVMGetTargetMachineTriple(machine);
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
    LLVMSetTarget(module, triple);
    LLVMSetModuleDataLayout(module, layout);
    LLVMDisposeTargetData(layout);
    LLVMDisposeMessage(triple);
    return module;
}

static bool write_module(LLVMModuleRef module, LLVMTargetMachineRef machine,
                         exlit_llvm_output output, exlit_writer writer, char **error)
{
    if (output == EXLIT_LLVM_IR) {
        char *text = LLVMPrintModuleToString(module);
        bool is_written = writer.write(writer.user, text, strlen(text));
        LLVMDisposeMessage(text);
        return is_written;
    }
    LLVMMemoryBufferRef bytes = NULL; /* LLVM makes it even where it then fails */
    char *problem = NULL;
    bool is_made = true;
    if (output == EXLIT_LLVM_BITCODE)
        bytes = LLVMWriteBitcodeToMemoryBuffer(module);
    else if (LLVMTargetMachineEmitToMemoryBuffer(
                 machine, module, output == EXLIT_LLVM_OBJECT ? LLVMObjectFile : LLVMAssemblyFile,
                 &problem, &bytes))
        is_made = fail(error, "LLVM cannot write this output for `%s`: %s", LLVMGetTarget(module),
                       problem);
    bool is_written =
        is_made && writer.write(writer.user, LLVMGetBufferStart(bytes), LLVMGetBufferSize(bytes));
    LLVMDisposeMessage(problem);
    LLVMDisposeMemoryBuffer(bytes);
    return is_written;
}

static bool verify(LLVMModuleRef module, char **error)
{
    char *problem = NULL;
    bool is_sound = !LLVMVerifyModule(module, LLVMReturnStatusAction, &problem) ||
                    fail(error, "LLVM refuses the module: %s%s", problem, "");
    LLVMDisposeMessage(problem);
    return is_sound;
}

bool exlit_llvm_emit(const exlit_result *result, exlit_llvm_output output, const char *triple,
                     exlit_writer writer, char **error)
{
    *error = NULL;
    LLVMTargetMachineRef machine = open_machine(triple, error);
    if (!machine)
        return false;
    LLVMContextRef context = LLVMContextCreate();
    LLVMModuleRef module = new_module(context, machine, exlit_input_at(result, 0));
    bool is_done = add_all(module, result, error) && verify(module, error) &&
                   write_module(module, machine, output, writer, error);
    LLVMDisposeModule(module);
    LLVMContextDispose(context);
    LLVMDisposeTargetMachine(machine);
    return is_done;
}

/* From a triple, a processor and its features to LLVM's code generator for them. */
#include "lower/emit/llvm/parts.h"

#include <llvm-c/Target.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *beginning;
    family family;
} families[] = {
    {"x86_64", FAMILY_X86},    {"amd64", FAMILY_X86},       {"i386", FAMILY_X86},
    {"i486", FAMILY_X86},      {"i586", FAMILY_X86},        {"i686", FAMILY_X86},
    {"arm64", FAMILY_AARCH64}, {"aarch64", FAMILY_AARCH64}, {"arm", FAMILY_ARM},
    {"thumb", FAMILY_ARM},     {"riscv", FAMILY_RISCV},
};

static family family_of(const char *triple)
{
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (starts_with(triple, families[i].beginning))
            return families[i].family;
    return FAMILY_OTHER;
}

/* The third part of a normalised triple is its system. */
static bool has_no_system(const char *triple)
{
    const char *vendor = strchr(triple, '-');
    const char *system = vendor ? strchr(vendor + 1, '-') : NULL;
    return !system || starts_with(system, "-none") || starts_with(system, "-unknown");
}

/* The C API does not tell the object format, but the data layout tells its way with names. */
static bool writes_elf(const machine *m)
{
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(m->llvm);
    char *text = LLVMCopyStringRepOfTargetData(layout);
    const char *mangling = strstr(text, "m:");
    bool is_elf = mangling ? strchr("em", mangling[2]) && !starts_with(m->triple, "wasm")
                           : starts_with(m->triple, "avr");
    LLVMDisposeMessage(text);
    LLVMDisposeTargetData(layout);
    return is_elf;
}

/* LLVM would take a feature with no sign as one to turn off. */
static bool check_features(const char *features, char **error)
{
    for (const char *item = features; *item; item += *item == ',') {
        int size = (int)strcspn(item, ",");
        if (size > 0 && *item != '+' && *item != '-')
            return fail(error, "the feature `%.*s` needs a sign; write `+%.*s` to turn it on", size,
                        item, size, item);
        item += size;
    }
    return true;
}

/* LLVM takes the base instructions, where operating systems and C compilers take doubles too. */
static const char *default_features(const machine *m, const char *cpu)
{
    if (m->is_bare || *cpu)
        return "";
    if (m->family == FAMILY_RISCV)
        return "+m,+a,+f,+d,+c,";
    return starts_with(m->triple, "loongarch64") ? "+d," : "";
}

static void register_targets(bool is_cross)
{
    if (is_cross) {
        LLVMInitializeAllTargetInfos();
        LLVMInitializeAllTargets();
        LLVMInitializeAllTargetMCs();
        LLVMInitializeAllAsmParsers();
        LLVMInitializeAllAsmPrinters();
    } else {
        LLVMInitializeNativeTarget();
        LLVMInitializeNativeAsmParser();
        LLVMInitializeNativeAsmPrinter();
    }
}

static bool create(machine *m, LLVMTargetRef target, const char *cpu, const char *features,
                   char **error)
{
    const char *defaults = default_features(m, cpu);
    size_t size = strlen(defaults) + strlen(features) + 1;
    char *all = malloc(size);
    if (!all)
        return fail(error, "out of memory");
    snprintf(all, size, "%s%s", defaults, features);
    m->llvm =
        LLVMCreateTargetMachine(target, m->triple, cpu, all, LLVMCodeGenLevelNone,
                                m->is_bare ? LLVMRelocStatic : LLVMRelocPIC, LLVMCodeModelDefault);
    free(all);
    m->is_elf = writes_elf(m);
    return true;
}

bool open_machine(machine *m, const exlit_llvm_target *wanted, char **error)
{
    const char *cpu = wanted->cpu ? wanted->cpu : "";
    const char *features = wanted->features ? wanted->features : "";
    register_targets(wanted->triple != NULL);
    char *triple =
        wanted->triple ? LLVMNormalizeTargetTriple(wanted->triple) : LLVMGetDefaultTargetTriple();
    *m = (machine){.triple = triple, .family = family_of(triple), .is_bare = has_no_system(triple)};
    m->names_no_chip =
        m->family == FAMILY_ARM && !*cpu && strcspn(triple, "v") >= strcspn(triple, "-");
    LLVMTargetRef target = NULL;
    char *problem = NULL;
    bool is_known =
        !LLVMGetTargetFromTriple(triple, &target, &problem) && LLVMTargetHasTargetMachine(target);
    LLVMDisposeMessage(problem);
    if (!is_known)
        return fail(error, "LLVM has no target `%s`; write a triple such as `aarch64-linux-gnu`",
                    wanted->triple ? wanted->triple : triple);
    return check_features(features, error) && create(m, target, cpu, features, error);
}

void close_machine(machine *m)
{
    if (m->llvm)
        LLVMDisposeTargetMachine(m->llvm);
    LLVMDisposeMessage(m->triple);
}

LLVMModuleRef new_module(const machine *m, LLVMContextRef context, const char *name)
{
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext(name, context);
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(m->llvm);
    LLVMSetTarget(module, m->triple);
    LLVMSetModuleDataLayout(module, layout);
    LLVMDisposeTargetData(layout);
    return module;
}

LLVMMemoryBufferRef generate(const machine *m, LLVMModuleRef module, exlit_llvm_output output,
                             char **error)
{
    LLVMMemoryBufferRef bytes = NULL; /* LLVM makes it even where it then fails */
    char *problem = NULL;
    LLVMCodeGenFileType type = output == EXLIT_LLVM_OBJECT ? LLVMObjectFile : LLVMAssemblyFile;
    if (!LLVMTargetMachineEmitToMemoryBuffer(m->llvm, module, type, &problem, &bytes))
        return bytes;
    fail(error, "LLVM cannot write this output for `%s`: %s", m->triple, problem);
    LLVMDisposeMessage(problem);
    LLVMDisposeMemoryBuffer(bytes);
    return NULL;
}

/* What a linker reads of an object before it takes it. Ours hold no code, so they suit any calling
 * convention and any protection of branches, and must say so where the format lets them. */
#include "lower/emit/llvm/parts.h"

#include <llvm/Config/llvm-config.h>
#include <stdio.h>

/* How two modules' values of a flag are merged, as IR numbers it. The C API lacks the second. */
enum { MUST_AGREE = 1, TAKE_LEAST = 8 };

/* Before LLVM 15, these flags stop or misdescribe a link-time merge with a module that lacks the
 * protection. There they go only into what is already machine code. */
#define CAN_MERGE_PROTECTIONS (LLVM_VERSION_MAJOR >= 15)

/* Without the property note that these ask for, one object strips CET or BTI from a program. */
static const struct {
    family family;
    const char *flag;
} protections[] = {
    {FAMILY_X86, "cf-protection-branch"},          {FAMILY_X86, "cf-protection-return"},
    {FAMILY_AARCH64, "branch-target-enforcement"}, {FAMILY_AARCH64, "sign-return-address"},
    {FAMILY_AARCH64, "guarded-control-stack"},
};

enum { ELF_CLASS_AT = 4, ELF_CLASS_64 = 2, ELF_ORDER_AT = 5, ELF_BIG_ENDIAN = 2 };
enum { ELF32_SECTIONS_AT = 32, ELF32_FLAGS_AT = 36, ELF64_FLAGS_AT = 48 };
enum { ELF32_SECTION_SIZE = 40, SECTION_TYPE_AT = 4, SECTION_ARM_ATTRIBUTES = 0x70000003 };
enum { RISCV_SINGLE_FLOAT = 2, RISCV_DOUBLE_FLOAT = 4, RISCV_FLOAT_BITS = 6 };

static const char riscv_abi_flag[] = "target-abi";

static LLVMValueRef small_number(LLVMContextRef context, unsigned number)
{
    return LLVMConstInt(LLVMInt32TypeInContext(context), number, false);
}

static LLVMValueRef text_node(LLVMContextRef context, const char *text)
{
    return LLVMMDStringInContext(context, text, (unsigned)strlen(text));
}

static void add_flag(LLVMModuleRef module, unsigned merge, const char *name, LLVMValueRef value)
{
    LLVMContextRef context = LLVMGetModuleContext(module);
    LLVMValueRef parts[] = {small_number(context, merge), text_node(context, name), value};
    LLVMAddNamedMetadataOperand(module, "llvm.module.flags",
                                LLVMMDNodeInContext(context, parts, 3));
}

static void state_protections(const machine *m, LLVMModuleRef module)
{
    for (size_t i = 0; i < sizeof protections / sizeof *protections; i++)
        if (protections[i].family == m->family)
            add_flag(module, CAN_MERGE_PROTECTIONS ? TAKE_LEAST : MUST_AGREE, protections[i].flag,
                     small_number(LLVMGetModuleContext(module), 1));
}

/* The C API does not tell a processor's features, but an empty module's assembly lists them, as in
 * "rv32i2p0_f2p0". Floats go in the widest registers that there are. */
static bool state_riscv_abi(const machine *m, LLVMModuleRef module, char **error)
{
    LLVMContextRef context = LLVMGetModuleContext(module);
    LLVMModuleRef empty = new_module(m, context, "");
    LLVMMemoryBufferRef assembly = generate(m, empty, EXLIT_LLVM_ASSEMBLY, error);
    LLVMDisposeModule(empty);
    if (!assembly)
        return false;
    char text[1024];
    snprintf(text, sizeof text, "%.*s", (int)LLVMGetBufferSize(assembly),
             LLVMGetBufferStart(assembly));
    LLVMDisposeMemoryBuffer(assembly);
    const char *floats = strstr(text, "_d2p") ? "d" : strstr(text, "_f2p") ? "f" : "";
    char abi[8];
    snprintf(abi, sizeof abi, "%s%s", starts_with(m->triple, "riscv64") ? "lp64" : "ilp32",
             strstr(text, "\"rv32e") || strstr(text, "\"rv64e") ? "e" : floats);
    add_flag(module, MUST_AGREE, riscv_abi_flag, text_node(context, abi));
    return true;
}

bool state_abi(const machine *m, LLVMModuleRef module, exlit_llvm_output output, char **error)
{
    static const char takes_any_floats[] = ".eabi_attribute 28, 3"; /* Tag_ABI_VFP_args */
    bool is_machine_code = output == EXLIT_LLVM_ASSEMBLY || output == EXLIT_LLVM_OBJECT;
    if (!m->is_elf)
        return true;
    if (is_machine_code || CAN_MERGE_PROTECTIONS)
        state_protections(m, module);
    if (m->family == FAMILY_ARM && is_machine_code && !strstr(m->triple, "eabihf"))
        LLVMSetModuleInlineAsm2(module, takes_any_floats, strlen(takes_any_floats));
    return m->family != FAMILY_RISCV || state_riscv_abi(m, module, error);
}

/* ---- What the C API cannot state is changed on the way out ---- */

typedef struct bytes {
    const char *start;
    size_t size;
} bytes;

static bool write_patched(bytes whole, size_t offset, bytes patch, exlit_writer out)
{
    size_t end = offset + patch.size;
    return out.write(out.user, whole.start, offset) &&
           out.write(out.user, patch.start, patch.size) &&
           out.write(out.user, whole.start + end, whole.size - end);
}

/* LLVM 14 marks every RISC-V object as soft-float, whatever its module says. */
static bool write_with_riscv_abi(bytes object, LLVMModuleRef module, exlit_writer out)
{
    LLVMMetadataRef flag = LLVMGetModuleFlag(module, riscv_abi_flag, strlen(riscv_abi_flag));
    unsigned size;
    const char *abi =
        LLVMGetMDString(LLVMMetadataAsValue(LLVMGetModuleContext(module), flag), &size);
    int floats = abi[size - 1] == 'd'   ? RISCV_DOUBLE_FLOAT
                 : abi[size - 1] == 'f' ? RISCV_SINGLE_FLOAT
                                        : 0;
    size_t at = object.start[ELF_CLASS_AT] == ELF_CLASS_64 ? ELF64_FLAGS_AT : ELF32_FLAGS_AT;
    char flags = (char)((object.start[at] & ~RISCV_FLOAT_BITS) | floats);
    return write_patched(object, at, (bytes){&flags, 1}, out);
}

static uint32_t word_at(bytes object, size_t offset)
{
    bool is_big_endian = object.start[ELF_ORDER_AT] == ELF_BIG_ENDIAN;
    uint32_t word = 0;
    for (size_t i = 0; i < sizeof word; i++)
        word = word << 8 | (unsigned char)object.start[offset + (is_big_endian ? i : 3 - i)];
    return word;
}

/* With no chip named, LLVM claims ARMv4, which cannot join Cortex-M code. An object without
 * attributes joins any, so their section is made inactive. LLVM puts the sections' table last. */
static bool write_without_arm_section(bytes object, exlit_writer out)
{
    static const char inactive[ELF32_SECTION_SIZE];
    for (size_t at = word_at(object, ELF32_SECTIONS_AT); at + sizeof inactive <= object.size;
         at += sizeof inactive)
        if (word_at(object, at + SECTION_TYPE_AT) == SECTION_ARM_ATTRIBUTES)
            return write_patched(object, at, (bytes){inactive, sizeof inactive}, out);
    return out.write(out.user, object.start, object.size);
}

/* The same in assembly, where the assembler's own flags then decide. */
static bool write_without_arm_directives(bytes text, exlit_writer out)
{
    static const char directive[] = "\t.eabi_attribute";
    while (text.size > 0) {
        const char *end = memchr(text.start, '\n', text.size);
        size_t size = end ? (size_t)(end + 1 - text.start) : text.size;
        bool is_claim = size >= sizeof directive && starts_with(text.start, directive);
        if (!is_claim && !out.write(out.user, text.start, size))
            return false;
        text = (bytes){text.start + size, text.size - size};
    }
    return true;
}

bool write_generated(const machine *m, LLVMModuleRef module, exlit_llvm_output output,
                     LLVMMemoryBufferRef generated, exlit_writer out)
{
    bytes all = {LLVMGetBufferStart(generated), LLVMGetBufferSize(generated)};
    if (m->is_elf && m->family == FAMILY_RISCV && output == EXLIT_LLVM_OBJECT)
        return write_with_riscv_abi(all, module, out);
    if (m->is_elf && m->names_no_chip && output == EXLIT_LLVM_OBJECT)
        return write_without_arm_section(all, out);
    if (m->is_elf && m->names_no_chip && output == EXLIT_LLVM_ASSEMBLY)
        return write_without_arm_directives(all, out);
    return out.write(out.user, all.start, all.size);
}

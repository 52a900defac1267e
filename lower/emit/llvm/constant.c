/* The constant table as LLVM values and globals, laid out as the target's C compiler expects. */
#include "lower/emit/llvm/parts.h"

#include <llvm-c/Target.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A module that is being filled, and what its target means for that. */
typedef struct layout {
    LLVMModuleRef module;
    LLVMContextRef context;
    bool is_avr; /* where C's `double` has 32 bits, and nothing is aligned */
    bool is_bare;
    bool aligns_arrays;
} layout;

/* The x86-64 ABI promises this alignment for an array of this size, and compilers rely on it. */
enum { LARGE_ARRAY = 16 };

static layout layout_of(LLVMModuleRef module, bool is_bare)
{
    const char *triple = LLVMGetTarget(module);
    return (layout){module, LLVMGetModuleContext(module), starts_with(triple, "avr"), is_bare,
                    !is_bare || starts_with(triple, "x86_64") || starts_with(triple, "amd64")};
}

static unsigned number_size(const layout *l, const exlit_constant *c)
{
    static const unsigned char sizes[] = {
        [EXLIT_STORAGE_NONE] = 8, [EXLIT_STORAGE_I8] = 1,  [EXLIT_STORAGE_I16] = 2,
        [EXLIT_STORAGE_I32] = 4,  [EXLIT_STORAGE_I64] = 8, [EXLIT_STORAGE_U8] = 1,
        [EXLIT_STORAGE_U16] = 2,  [EXLIT_STORAGE_U32] = 4, [EXLIT_STORAGE_U64] = 8,
        [EXLIT_STORAGE_F32] = 4,  [EXLIT_STORAGE_F64] = 8};
    return c->type == EXLIT_TYPE_FLOAT && l->is_avr ? 4 : sizes[c->storage];
}

/* A plain `float` is the nearest that the target's `double` holds, if it is in that one's range. */
static bool fits_target(const layout *l, const exlit_constant *c)
{
    if (c->type != EXLIT_TYPE_FLOAT || !l->is_avr || c->storage == EXLIT_STORAGE_F32)
        return true;
    for (size_t i = 0; i < c->count; i++)
        if (c->values[i].real != 0 && !isnormal((float)c->values[i].real))
            return false;
    return c->storage == EXLIT_STORAGE_NONE;
}

static LLVMTypeRef item_type(const layout *l, const exlit_constant *c)
{
    if (c->type == EXLIT_TYPE_INT)
        return LLVMIntTypeInContext(l->context, 8 * number_size(l, c));
    if (c->type == EXLIT_TYPE_FLOAT)
        return (number_size(l, c) == 4 ? LLVMFloatTypeInContext
                                       : LLVMDoubleTypeInContext)(l->context);
    LLVMTypeRef byte = LLVMInt8TypeInContext(l->context);
    return c->type == EXLIT_TYPE_BOOL ? byte : LLVMPointerType(byte, 0);
}

static LLVMValueRef scalar(const layout *l, const exlit_constant *c, exlit_value item)
{
    if (c->type == EXLIT_TYPE_STRING)
        return LLVMConstStringInContext(l->context, item.string.bytes, (unsigned)item.string.size,
                                        false);
    if (c->type == EXLIT_TYPE_FLOAT)
        return LLVMConstReal(item_type(l, c), item.real);
    if (c->type == EXLIT_TYPE_BOOL)
        return LLVMConstInt(item_type(l, c), item.boolean, false);
    return LLVMConstInt(item_type(l, c), item.natural, item.integer < 0);
}

static LLVMValueRef add_global(const layout *l, LLVMValueRef initializer, const char *name)
{
    LLVMValueRef global = LLVMAddGlobal(l->module, LLVMTypeOf(initializer), name);
    LLVMSetInitializer(global, initializer);
    LLVMSetGlobalConstant(global, true);
    return global;
}

/* As `-fdata-sections` does, which the C API lacks. Returns false when memory runs out. */
static bool give_section(LLVMValueRef global, const char *symbol, const char *ending)
{
    size_t size = sizeof ".rodata." + strlen(symbol) + strlen(ending);
    char *name = malloc(size);
    if (!name)
        return false;
    snprintf(name, size, ".rodata.%s%s", symbol, ending);
    LLVMSetSection(global, name);
    free(name);
    return true;
}

static LLVMValueRef list_item(const layout *l, const exlit_constant *c, exlit_value item)
{
    if (c->type != EXLIT_TYPE_STRING)
        return scalar(l, c, item);
    LLVMValueRef text = add_global(l, scalar(l, c, item), "");
    LLVMSetLinkage(text, LLVMPrivateLinkage);
    if (!l->is_bare)
        LLVMSetUnnamedAddress(text, LLVMGlobalUnnamedAddr);
    else if (give_section(text, c->symbol, ".strings"))
        LLVMSetAlignment(text, 1);
    else
        return NULL;
    return LLVMConstPointerCast(text, item_type(l, c)); /* LLVM 14's pointers have types */
}

static LLVMValueRef value_of(const layout *l, const exlit_constant *c)
{
    if (!c->is_list)
        return scalar(l, c, c->values[0]);
    LLVMValueRef *items = calloc(c->count + 1, sizeof(LLVMValueRef));
    size_t made = 0;
    while (items && made < c->count && (items[made] = list_item(l, c, c->values[made])))
        made++;
    LLVMValueRef list =
        items && made == c->count ? LLVMConstArray(item_type(l, c), items, (unsigned)made) : NULL;
    free(items);
    return list;
}

/* Or 0, for LLVM to choose. */
static unsigned alignment_of(const layout *l, const exlit_constant *c)
{
    bool is_number = c->type == EXLIT_TYPE_INT || c->type == EXLIT_TYPE_FLOAT;
    bool is_text = c->type == EXLIT_TYPE_STRING && !c->is_list;
    unsigned item_size = is_number ? number_size(l, c) : 1;
    if (c->type == EXLIT_TYPE_STRING && c->is_list)
        item_size = LLVMPointerSize(LLVMGetModuleDataLayout(l->module));
    size_t size = is_text ? c->values[0].string.size + 1 : c->count * item_size;
    if (l->is_avr)
        return 1;
    if (size >= LARGE_ARRAY && l->aligns_arrays)
        return LARGE_ARRAY;
    if (item_size == 1 && starts_with(LLVMGetTarget(l->module), "s390x"))
        return 2; /* its instructions reach only even addresses */
    return is_number || l->is_bare ? item_size : 0;
}

static bool check_fit(const layout *l, const exlit_result *result, char **error)
{
    const exlit_constant *c;
    for (size_t i = 0; l->is_avr && (c = exlit_constant_at(result, i)); i++)
        if (!fits_target(l, c))
            return fail(error,
                        "`%s` needs a 64-bit double, which C on AVR lacks; store it as `f32`",
                        c->name);
    return true;
}

bool add_constants(LLVMModuleRef module, const exlit_result *result, bool is_bare, char **error)
{
    layout l = layout_of(module, is_bare);
    if (!check_fit(&l, result, error))
        return false;
    const exlit_constant *c;
    for (size_t i = 0; (c = exlit_constant_at(result, i)); i++) {
        LLVMValueRef value = value_of(&l, c);
        LLVMValueRef global = value ? add_global(&l, value, c->symbol) : NULL;
        if (!global || (is_bare && !give_section(global, c->symbol, "")))
            return fail(error, "out of memory for `%s`", c->symbol);
        LLVMSetAlignment(global, alignment_of(&l, c));
    }
    return true;
}

LLVMValueRef exlit_llvm_constant(LLVMModuleRef module, const exlit_constant *constant)
{
    layout l = layout_of(module, false);
    return fits_target(&l, constant) ? value_of(&l, constant) : NULL;
}

static bool has_symbol(LLVMModuleRef module, const char *name)
{
    size_t size = strlen(name);
    return LLVMGetNamedGlobal(module, name) || LLVMGetNamedFunction(module, name) ||
           LLVMGetNamedGlobalAlias(module, name, size) ||
           LLVMGetNamedGlobalIFunc(module, name, size);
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
    return add_constants(module, result, false, error);
}

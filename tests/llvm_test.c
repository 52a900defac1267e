/* llvm.h: constants in a host's own module. */
#include "tests/harness.h"

#include <exlit/llvm.h>
#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>

static void test_clash(LLVMContextRef llvm, const exlit_result *result, bool is_function)
{
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext("host", llvm);
    LLVMTypeRef integer = LLVMInt64TypeInContext(llvm);
    if (is_function)
        LLVMAddFunction(module, "test_names", LLVMFunctionType(integer, NULL, 0, false));
    else
        LLVMAddGlobal(module, integer, "test_names");
    char *error;
    EXPECT(!exlit_llvm_add_constants(module, result, &error) && strstr(error, "`test_names`"),
           "a clash");
    EXPECT(!LLVMGetNamedGlobal(module, "test_t"), "nothing is added");
    LLVMDisposeMessage(error);
    LLVMDisposeModule(module);
}

static void test_avr(exlit_context *context, LLVMContextRef llvm)
{
    char source[] = "let $plain = 0.25; let $wide: f64 = 0.25";
    exlit_result *result =
        compile_text(context, (text){source, strlen(source)}, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext("host", llvm);
    LLVMSetTarget(module, "avr");
    LLVMValueRef plain = exlit_llvm_constant(module, exlit_constant_at(result, 0));
    EXPECT(LLVMTypeOf(plain) == LLVMFloatTypeInContext(llvm), "C's double has 32 bits");
    EXPECT(!exlit_llvm_constant(module, exlit_constant_at(result, 1)), "so there is no f64");
    char *error;
    EXPECT(!exlit_llvm_add_constants(module, result, &error) && strstr(error, "`wide`") &&
               !LLVMGetFirstGlobal(module),
           "and nothing is added");
    LLVMDisposeMessage(error);
    LLVMDisposeModule(module);
    exlit_result_free(result);
}

static bool refuse(void *user, const char *bytes, size_t size)
{
    (void)bytes, (void)size;
    ++*(int *)user;
    return false;
}

static void test_refusing_writer(const exlit_result *result, exlit_llvm_output output)
{
    const char *const triples[] = {NULL, "arm-none-eabi", "riscv64-linux-gnu"};
    for (size_t i = 0; i < sizeof triples / sizeof *triples; i++) {
        int calls = 0;
        char *error;
        bool is_written =
            exlit_llvm_emit(result, output, triples[i], (exlit_writer){refuse, &calls}, &error);
        EXPECT(!is_written && !error && calls == 1, "the output stops at a refusal");
    }
}

int main(void)
{
    char source[] = "let $t = -1.5s; let $names = [\"a\", \"b\"]; let $f = 0.5; let $on = true";
    exlit_context *context = new_test_context();
    exlit_result *result =
        compile_text(context, (text){source, strlen(source)}, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
    LLVMContextRef llvm = LLVMContextCreate();
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext("host", llvm);

    LLVMValueRef inline_value = exlit_llvm_constant(module, exlit_constant_at(result, 0));
    EXPECT(LLVMConstIntGetSExtValue(inline_value) == -1500000000 && !LLVMGetFirstGlobal(module),
           "an inline constant");
    char *error;
    EXPECT(exlit_llvm_add_constants(module, result, &error), "%s", error);
    LLVMValueRef global = LLVMGetNamedGlobal(module, "test_t");
    EXPECT(LLVMIsGlobalConstant(global) && LLVMGetInitializer(global) == inline_value, "a global");
    EXPECT(!LLVMVerifyModule(module, LLVMPrintMessageAction, NULL), "a sound module");
    test_clash(llvm, result, false);
    test_clash(llvm, result, true);
    test_avr(context, llvm);
    test_refusing_writer(result, EXLIT_LLVM_ASSEMBLY);
    test_refusing_writer(result, EXLIT_LLVM_OBJECT);

    LLVMDisposeModule(module);
    LLVMContextDispose(llvm);
    exlit_result_free(result);
    exlit_context_free(context);
    return 0;
}

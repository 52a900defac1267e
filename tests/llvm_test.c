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

    LLVMDisposeModule(module);
    LLVMContextDispose(llvm);
    exlit_result_free(result);
    exlit_context_free(context);
    return 0;
}

/* A host of the first release's LLVM library. */
#include "../expect.h"

#include <exlit/llvm.h>
#include <llvm-c/Core.h>
#include <string.h>

typedef struct page {
    char text[1 << 14];
    size_t size;
} page;

static bool write_page(void *user, const char *bytes, size_t size)
{
    page *p = user;
    EXPECT(size < sizeof p->text - p->size, "room");
    memcpy(p->text + p->size, bytes, size);
    p->size += size;
    return true;
}

static void test_a_module(const exlit_result *result)
{
    LLVMModuleRef module = LLVMModuleCreateWithName("host");
    LLVMValueRef count = exlit_llvm_constant(module, exlit_constant_at(result, 0));
    EXPECT(LLVMGetIntTypeWidth(LLVMTypeOf(count)) == 64 &&
               LLVMConstIntGetSExtValue(count) == 1500000000,
           "an i64");
    char *error = NULL;
    EXPECT(exlit_llvm_add_constants(module, result, &error) &&
               LLVMGetInitializer(LLVMGetNamedGlobal(module, "app_timeout")) == count,
           "a global");
    EXPECT(!exlit_llvm_add_constants(module, result, &error) && strstr(error, "app_timeout"),
           "a symbol that is taken");
    LLVMDisposeMessage(error);
    LLVMDisposeModule(module);
}

static void test_outputs(const exlit_result *result)
{
    static const char *const parts[] = {[EXLIT_LLVM_IR] = "@app_timeout = constant i64 1500000000",
                                        [EXLIT_LLVM_BITCODE] = "BC\xC0\xDE",
                                        [EXLIT_LLVM_ASSEMBLY] = "app_timeout:",
                                        [EXLIT_LLVM_OBJECT] = "\177ELF"};
    for (exlit_llvm_output output = EXLIT_LLVM_IR; output <= EXLIT_LLVM_OBJECT; output++) {
        page out = {.size = 0};
        char *error = NULL;
        EXPECT(exlit_llvm_emit(result, output, "x86_64-linux-gnu", (exlit_writer){write_page, &out},
                               &error) &&
                   strstr(out.text, parts[output]),
               "%s", error ? error : out.text);
    }
}

int main(void)
{
    static const char text[] = "let $timeout = 1.5s;";
    exlit_context *context = exlit_context_new(NULL);
    exlit_result *result;
    EXPECT(context && exlit_compile(context, &(exlit_source){"app.ori", text, sizeof text - 1},
                                    EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, &result) == EXLIT_OK,
           "a clean source");
    test_a_module(result);
    test_outputs(result);
    exlit_result_free(result);
    exlit_context_free(context);
    return 0;
}

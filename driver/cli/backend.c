/* Reaching the LLVM back end, which lies beside libexlit and is loaded only when it is needed. */
#include "driver/cli/cli.h"

#ifdef EXLIT_LLVM_LIBRARY

#include <dlfcn.h>
#include <exlit/llvm.h>
#include <stdlib.h>
#include <string.h>

static void *open_backend(void)
{
    Dl_info library;
    const char *path = dladdr(exlit_version(), &library) ? library.dli_fname : "";
    const char *slash = strrchr(path, '/');
    char *beside =
        formatted("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, EXLIT_LLVM_LIBRARY);
    void *backend = dlopen(beside, RTLD_LAZY);
    free(beside);
    return backend;
}

outcome emit_with_llvm(const exlit_result *result, int kind, const char *triple, bytes *out)
{
    void *backend = open_backend();
    __typeof__(exlit_llvm_emit) *emit = NULL;
    void (*dispose)(char *) = NULL;
    if (backend) { /* POSIX's way to take a function from dlsym */
        *(void **)&emit = dlsym(backend, "exlit_llvm_emit");
        *(void **)&dispose = dlsym(backend, "LLVMDisposeMessage");
    }
    if (!emit || !dispose)
        return trouble("cannot load the LLVM back end: %s", dlerror());
    char *error = NULL;
    if (emit(result, (exlit_llvm_output)kind, triple, writer_to_bytes(out), &error))
        return SUCCESS;
    trouble("%s", error);
    dispose(error);
    return TROUBLE;
}

#else

outcome emit_with_llvm(const exlit_result *result, int kind, const char *triple, bytes *out)
{
    (void)result, (void)kind, (void)triple, (void)out;
    return trouble(
        "this exlit was built without LLVM; `--emit header` and `--emit json` work without it");
}

#endif

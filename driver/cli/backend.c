/* Reaching the LLVM back end, which lies beside libexlit and is loaded only when it is needed. */
#include "driver/cli/cli.h"

#ifdef EXLIT_LLVM_LIBRARY

#include <dlfcn.h>
#include <exlit/llvm.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

/* LLVM takes triples whose object format it cannot write, and then ends the process. */
static void give_up_on_target(int signal_number)
{
    static const char message[] =
        "exlit: LLVM failed on this `--target`; it may not support its object format\n";
    (void)signal_number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(TROUBLE);
}

static void on_crash(void (*handler)(int))
{
    signal(SIGSEGV, handler);
    signal(SIGABRT, handler);
}

outcome emit_with_llvm(const exlit_result *result, int kind, const arguments *a, bytes *out)
{
    const char *triple = a->target;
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
    on_crash(triple ? give_up_on_target : SIG_DFL);
    bool is_done = emit(result, (exlit_llvm_output)kind, triple, writer_to_bytes(out), &error);
    on_crash(SIG_DFL);
    if (is_done)
        return SUCCESS;
    trouble("%s", error);
    dispose(error);
    return TROUBLE;
}

#else

outcome emit_with_llvm(const exlit_result *result, int kind, const arguments *a, bytes *out)
{
    (void)result, (void)kind, (void)a, (void)out;
    return trouble(
        "this exlit was built without LLVM; `--emit header` and `--emit json` work without it");
}

#endif

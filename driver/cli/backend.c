/* Reaching the LLVM back end, which lies beside libexlit and is loaded only when it is needed. */
#include "driver/cli/cli.h"

#ifdef EXLIT_LLVM_LIBRARY

#include <dlfcn.h>
#include <errno.h>
#include <exlit/llvm.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* How a child ends where it has said why. LLVM itself exits with 1. */
enum { CHILD_REFUSED = TROUBLE, CHILD_CRASHED };

typedef struct job {
    __typeof__(exlit_llvm_emit_for) *emit;
    void (*dispose)(char *message);
    const exlit_result *result;
    exlit_llvm_output output;
    exlit_llvm_target target;
} job;

/* LLVM's growing tables then reuse their pages, instead of mapping new ones. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MXFAST, 0);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_TOP_PAD, 4 << 20);
#endif
}

static bool open_backend(job *j)
{
    Dl_info library;
    const char *path = dladdr(exlit_version(), &library) ? library.dli_fname : "";
    const char *slash = strrchr(path, '/');
    char *beside =
        formatted("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, EXLIT_LLVM_LIBRARY);
    void *backend = dlopen(beside, RTLD_LAZY);
    free(beside);
    if (backend) { /* POSIX's way to take a function from dlsym */
        *(void **)&j->emit = dlsym(backend, "exlit_llvm_emit_for");
        *(void **)&j->dispose = dlsym(backend, "LLVMDisposeMessage");
    }
    return j->emit && j->dispose;
}

static outcome run_job(const job *j, exlit_writer writer)
{
    char *error = NULL;
    if (j->emit(j->result, j->output, &j->target, writer, &error))
        return SUCCESS;
    trouble("%s", error ? error : strerror(errno));
    j->dispose(error);
    return TROUBLE;
}

static void leave_without_a_core(int signal_number)
{
    (void)signal_number;
    _exit(CHILD_CRASHED);
}

static _Noreturn void run_child(const job *j, FILE *output, FILE *remarks)
{
    signal(SIGSEGV, leave_without_a_core);
    signal(SIGABRT, leave_without_a_core);
    dup2(fileno(remarks), STDERR_FILENO);
    outcome status = run_job(j, writer_to_stream(output));
    if (status == SUCCESS && fflush(output) != 0)
        status = trouble("%s", strerror(errno));
    fflush(stderr);
    _exit(status == SUCCESS ? 0 : CHILD_REFUSED);
}

static FILE *new_memory_file(void)
{
    int descriptor = memfd_create("exlit", 0);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w+");
}

static void read_back(FILE *stream, bytes *out)
{
    char block[BUFSIZ];
    exlit_writer writer = writer_to_bytes(out);
    rewind(stream);
    for (size_t size; (size = fread(block, 1, sizeof block, stream)) > 0;)
        writer.write(writer.user, block, size);
}

/* LLVM's line is "'name' is not a recognized processor for this target (ignoring processor)". */
static outcome judge(int status, const char *remarks)
{
    static const char verdict[] = "' is not a recognized ";
    const char *unknown = strstr(remarks, verdict);
    if (unknown) {
        const char *name = unknown;
        while (name > remarks && name[-1] != '\'')
            name--;
        const char *word = unknown + strlen(verdict);
        return trouble(
            "LLVM knows no %.*s `%.*s` for this target; `--cpu help` lists what it knows",
            (int)strcspn(word, " "), word, (int)(unknown - name), name);
    }
    bool is_list = strstr(remarks, "Available CPUs") != NULL;
    if (is_list || (WIFEXITED(status) && WEXITSTATUS(status) == CHILD_REFUSED)) {
        const char *advice = strstr(remarks, "\nUse +feature"); /* on the flags of llc */
        fwrite(remarks, 1, advice ? (size_t)(advice - remarks) : strlen(remarks), stderr);
        return TROUBLE;
    }
    if (status != 0 && *remarks)
        return trouble("LLVM failed on this `--target`, `--cpu` or `--features`: %.*s",
                       (int)strcspn(remarks, "\n"), remarks);
    if (status != 0)
        return trouble("LLVM failed on this `--target`; it may not support its object format");
    fputs(remarks, stderr);
    return SUCCESS;
}

static outcome wait_for(pid_t child, FILE *output, FILE *remarks, bytes *out)
{
    int status;
    if (waitpid(child, &status, 0) < 0)
        return trouble("cannot wait for LLVM: %s", strerror(errno));
    bytes said = {0};
    read_back(remarks, &said);
    outcome verdict = judge(status, said.data ? said.data : "");
    free(said.data);
    if (verdict == SUCCESS)
        read_back(output, out);
    return verdict;
}

/* LLVM has no way to refuse a target. It ends the process on some, and passes over an unknown
 * processor with a remark. So a target that the user gave is tried in a process of its own. */
static outcome run_apart(const job *j, bytes *out)
{
    FILE *output = new_memory_file();
    FILE *remarks = output ? new_memory_file() : NULL;
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    pid_t child = remarks ? fork() : -1;
    if (child == 0)
        run_child(j, output, remarks);
    outcome status = child < 0 ? trouble("cannot start LLVM: %s", strerror(errno))
                               : wait_for(child, output, remarks, out);
    if (output)
        fclose(output);
    if (remarks)
        fclose(remarks);
    return status;
}

outcome emit_with_llvm(const exlit_result *result, int kind, const arguments *a, bytes *out)
{
    job j = {.result = result, (exlit_llvm_output)kind, {a->target, a->cpu, a->features}};
    if (!open_backend(&j))
        return trouble("cannot load the LLVM back end: %s", dlerror());
    keep_freed_memory();
    return a->target || a->cpu || a->features ? run_apart(&j, out)
                                              : run_job(&j, writer_to_bytes(out));
}

#else

outcome emit_with_llvm(const exlit_result *result, int kind, const arguments *a, bytes *out)
{
    (void)result, (void)kind, (void)a, (void)out;
    return trouble("this exlit was built without LLVM; `--emit c`, `header`, `rust` and `json` "
                   "work without it");
}

#endif

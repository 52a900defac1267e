/* `exlit build` and `exlit lower`. Output is made in memory, and written only when it is whole. */
#include "driver/cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct kind {
    const char *name, *extensions[2];
    exlit_goal goal;
    int output; /* an exlit_llvm_output where it needs LLVM, or else an exlit_output */
    bool needs_llvm, is_binary;
} kind;

/* The first is the default. llvm.h needs LLVM's headers, so its outputs stand as numbers. */
static const kind kinds[] = {
    {"llvm-ir", {".ll"}, EXLIT_GOAL_BUILD, 0, .needs_llvm = true},
    {"llvm-bc", {".bc"}, EXLIT_GOAL_BUILD, 1, .needs_llvm = true, .is_binary = true},
    {"asm", {".s", ".asm"}, EXLIT_GOAL_BUILD, 2, .needs_llvm = true},
    {"obj", {".o", ".obj"}, EXLIT_GOAL_BUILD, 3, .needs_llvm = true, .is_binary = true},
    {"header", {".h", ".hpp"}, EXLIT_GOAL_HEADER, .output = EXLIT_OUTPUT_HEADER},
    {"c", {".c"}, EXLIT_GOAL_HEADER, .output = EXLIT_OUTPUT_C},
    {"rust", {".rs"}, EXLIT_GOAL_RUST, .output = EXLIT_OUTPUT_RUST},
    {"json", {".json"}, EXLIT_GOAL_BUILD, .output = EXLIT_OUTPUT_JSON},
};

static const kind lowered = {.goal = EXLIT_GOAL_LOWER, .output = EXLIT_OUTPUT_LOWERED};

static bool is_to_stdout(const arguments *a)
{
    return !a->output || strcmp(a->output, "-") == 0;
}

static bool is_asked_for(const kind *k, const arguments *a)
{
    if (a->emit)
        return strcmp(a->emit, k->name) == 0;
    for (size_t i = 0; i < COUNT_OF(k->extensions) && a->output; i++)
        if (k->extensions[i] && ends_with(a->output, k->extensions[i]))
            return true;
    return false;
}

/* Returns NULL where the arguments do not say. */
static const kind *choose_kind(const arguments *a)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (is_asked_for(&kinds[i], a))
            return &kinds[i];
    return is_to_stdout(a) || strncmp(a->output, "/dev/", strlen("/dev/")) == 0 ? kinds : NULL;
}

static bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return a && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* `lower` may rewrite its source in place. Nothing else may replace an input. */
static outcome protect_inputs(const session *s, const char *path, const exlit_result *result,
                              size_t first)
{
    const char *input;
    for (size_t i = first; (input = exlit_input_at(result, i)); i++)
        if (is_same_file(path, input))
            return trouble("`%s` is an input, and would be overwritten", path);
    for (size_t i = 0; i <= s->arguments->unit_files.count; i++) {
        input = i < s->arguments->unit_files.count ? s->arguments->unit_files.items[i]
                                                   : s->arguments->rates;
        if (input && is_same_file(path, input))
            return trouble("`%s` is an input, and would be overwritten", path);
    }
    return SUCCESS;
}

/* A source that `lower` writes over keeps its hard links and its owner. */
static outcome write_to(const arguments *a, const char *path, const bytes *contents)
{
    int error =
        (is_same_file(path, a->operands.items[0]) ? rewrite_file : replace_file)(path, contents);
    return error ? trouble("cannot write `%s`: %s", path, strerror(error)) : SUCCESS;
}

/* The depfile comes first: an old output beside a new depfile is only rebuilt once more. */
static outcome write_outputs(const session *s, const bytes *contents)
{
    const arguments *a = s->arguments;
    bytes rule = {0};
    outcome status = a->depfile ? make_depfile(a->output, &s->inputs, &rule) : SUCCESS;
    if (status == SUCCESS && a->depfile)
        status = write_to(a, a->depfile, &rule);
    free(rule.data);
    if (status != SUCCESS || !is_to_stdout(a))
        return status == SUCCESS ? write_to(a, a->output, contents) : status;
    exlit_writer out = writer_to_stream(stdout);
    return outcome_of(s->context, out.write(out.user, contents->data, contents->size)
                                      ? EXLIT_OK
                                      : EXLIT_ERROR_WRITE);
}

static outcome emit(const session *s, const exlit_result *result, const kind *k)
{
    const arguments *a = s->arguments;
    bytes contents = {0};
    outcome status = protect_inputs(s, a->output, result, k == &lowered);
    if (status == SUCCESS)
        status = protect_inputs(s, a->depfile, result, 0);
    if (status == SUCCESS)
        status = k->needs_llvm ? emit_with_llvm(result, k->output, a, &contents)
                               : outcome_of(s->context, exlit_emit(result, (exlit_output)k->output,
                                                                   writer_to_bytes(&contents)));
    if (status == SUCCESS)
        status = write_outputs(s, &contents);
    free(contents.data);
    return status;
}

static outcome produce(session *s, const kind *k)
{
    const char *path = s->arguments->operands.items[0];
    file f;
    if (read_or_complain(path, &f) != SUCCESS)
        return TROUBLE;
    exlit_result *result;
    outcome status = compile(s, &f.source, dialect_of(s->arguments, path), k->goal, &result);
    if (status == SUCCESS)
        status = emit(s, result, k);
    exlit_result_free(result);
    release(&f);
    return status;
}

outcome run_build(session *s)
{
    const kind *k = choose_kind(s->arguments);
    if (!k)
        return trouble("the extension of `%s` does not say what to write; give `--emit`, or end it "
                       "in .ll, .bc, .s, .o, .h, .c, .rs or .json",
                       s->arguments->output);
    if (k->is_binary && is_to_stdout(s->arguments) && isatty(STDOUT_FILENO))
        return trouble("`--emit %s` is binary, and not for a terminal; give `-o OUT`", k->name);
    return produce(s, k);
}

outcome run_lower(session *s)
{
    return produce(s, &lowered);
}

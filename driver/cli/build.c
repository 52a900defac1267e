/* `exlit build` and `exlit lower`. Output is made in memory, and written only when it is whole. */
#include "driver/cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The first four are in the order of exlit_llvm_output. */
typedef enum kind { LLVM_IR, LLVM_BITCODE, ASSEMBLY, OBJECT, HEADER, JSON, LOWERED } kind;

static const struct {
    const char *name, *extensions[2];
} kinds[] = {
    {"llvm-ir", {".ll"}},    {"llvm-bc", {".bc"}},       {"asm", {".s", ".asm"}},
    {"obj", {".o", ".obj"}}, {"header", {".h", ".hpp"}}, {"json", {".json"}},
};

static bool is_to_stdout(const arguments *a)
{
    return !a->output || strcmp(a->output, "-") == 0;
}

static outcome choose_kind(const arguments *a, kind *chosen)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        *chosen = (kind)i;
        for (size_t j = 0; j < 2 && !a->emit && a->output; j++)
            if (kinds[i].extensions[j] && ends_with(a->output, kinds[i].extensions[j]))
                return SUCCESS;
        if (a->emit && strcmp(a->emit, kinds[i].name) == 0)
            return SUCCESS;
    }
    *chosen = LLVM_IR;
    if (is_to_stdout(a) || strncmp(a->output, "/dev/", strlen("/dev/")) == 0)
        return SUCCESS;
    return trouble("the extension of `%s` does not say what to write; give `--emit`, or end it in "
                   ".ll, .bc, .s, .o, .h or .json",
                   a->output);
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

static outcome write_to(const char *path, const bytes *contents)
{
    int error = replace_file(path, contents);
    return error ? trouble("cannot write `%s`: %s", path, strerror(error)) : SUCCESS;
}

/* The depfile comes first: an old output beside a new depfile is only rebuilt once more. */
static outcome write_outputs(const session *s, const bytes *contents)
{
    const arguments *a = s->arguments;
    bytes rule = {0};
    outcome status = a->depfile ? make_depfile(a->output, &s->inputs, &rule) : SUCCESS;
    if (status == SUCCESS && a->depfile)
        status = write_to(a->depfile, &rule);
    free(rule.data);
    if (status != SUCCESS || !is_to_stdout(a))
        return status == SUCCESS ? write_to(a->output, contents) : status;
    exlit_writer out = writer_to_stream(stdout);
    return outcome_of(s->context, out.write(out.user, contents->data, contents->size)
                                      ? EXLIT_OK
                                      : EXLIT_ERROR_WRITE);
}

static outcome emit(const session *s, const exlit_result *result, kind k)
{
    static const exlit_output outputs[] = {[HEADER] = EXLIT_OUTPUT_HEADER,
                                           [JSON] = EXLIT_OUTPUT_JSON,
                                           [LOWERED] = EXLIT_OUTPUT_LOWERED};
    const arguments *a = s->arguments;
    bytes contents = {0};
    outcome status = protect_inputs(s, a->output, result, k == LOWERED);
    if (status == SUCCESS)
        status = protect_inputs(s, a->depfile, result, 0);
    if (status == SUCCESS)
        status = k <= OBJECT ? emit_with_llvm(result, (int)k, a, &contents)
                             : outcome_of(s->context, exlit_emit(result, outputs[k],
                                                                 writer_to_bytes(&contents)));
    if (status == SUCCESS)
        status = write_outputs(s, &contents);
    free(contents.data);
    return status;
}

static outcome produce(session *s, kind k, exlit_goal goal)
{
    const char *path = s->arguments->operands.items[0];
    file f;
    if (read_or_complain(path, &f) != SUCCESS)
        return TROUBLE;
    exlit_result *result;
    outcome status = compile(s, &f.source, dialect_of(s->arguments, path), goal, &result);
    if (status == SUCCESS)
        status = emit(s, result, k);
    exlit_result_free(result);
    release(&f);
    return status;
}

outcome run_build(session *s)
{
    kind k;
    if (choose_kind(s->arguments, &k) != SUCCESS)
        return TROUBLE;
    if ((k == LLVM_BITCODE || k == OBJECT) && is_to_stdout(s->arguments) && isatty(STDOUT_FILENO))
        return trouble("`--emit %s` is binary, and not for a terminal; give `-o OUT`",
                       kinds[k].name);
    return produce(s, k, k == HEADER ? EXLIT_GOAL_HEADER : EXLIT_GOAL_BUILD);
}

outcome run_lower(session *s)
{
    return produce(s, LOWERED, EXLIT_GOAL_LOWER);
}

/* Deciding `#target` and `#cfg` from the flags alone, and never from the machine that exlit runs
 * on. */
#include "lower/ori/conditions.h"

/* A part of a triple that starts with one of some words, and Ori's name for it. */
typedef struct triple_word {
    const char *beginnings, *name;
} triple_word;

/* The first row that fits wins: Android is a Linux too, and `arm64` starts with `arm`. */
static const triple_word systems[] = {{"android", "android"},
                                      {"linux", "linux"},
                                      {"darwin macos", "macos"},
                                      {"ios", "ios"},
                                      {"windows win32 mingw", "windows"},
                                      {"freebsd", "freebsd"},
                                      {"openbsd", "openbsd"},
                                      {"netbsd", "netbsd"},
                                      {"wasi", "wasi"},
                                      {"emscripten", "emscripten"},
                                      {"none elf eabi avr", "none"},
                                      {NULL, NULL}};

static const triple_word architectures[] = {{"x86_64 amd64", "x86_64"},
                                            {"aarch64 arm64", "aarch64"},
                                            {"arm thumb", "arm"},
                                            {"i386 i486 i586 i686", "x86"},
                                            {"riscv64", "riscv64"},
                                            {"riscv32", "riscv32"},
                                            {"wasm32", "wasm32"},
                                            {"wasm64", "wasm64"},
                                            {"avr", "avr"},
                                            {"msp430", "msp430"},
                                            {"s390x", "s390x"},
                                            {"powerpc64 ppc64", "powerpc64"},
                                            {"powerpc ppc", "powerpc"},
                                            {"mips64", "mips64"},
                                            {"mips", "mips"},
                                            {NULL, NULL}};

static bool has_part(const char *triple, const char *beginnings)
{
    for (const char *word = beginnings; *word; word += strspn(word, " ")) {
        size_t size = strcspn(word, " ");
        for (const char *part = triple; *part; part += strspn(part, "-")) {
            if (strncmp(part, word, size) == 0)
                return true;
            part += strcspn(part, "-");
        }
        word += size;
    }
    return false;
}

static const char *look_up(const char *triple, const triple_word *words)
{
    while (words->name && !has_part(triple, words->beginnings))
        words++;
    return words->name;
}

/* The `os`, `arch` or `family` of the target; NULL where `--target` does not give it. */
static const char *target_property(const evaluator *e, slice key)
{
    const char *triple = e->world->settings.target ? e->world->settings.target : "";
    const char *os = look_up(triple, systems);
    const char *arch = look_up(triple, architectures);
    bool is_wasm = arch && slice_starts_with(slice_of(arch), "wasm");
    if (slice_is(key, "arch"))
        return arch;
    if (slice_is(key, "os"))
        return os || !is_wasm ? os : "unknown";
    if (is_wasm || !os)
        return is_wasm ? "wasm" : NULL;
    if (slice_is_among(slice_of(os), "linux macos freebsd openbsd netbsd android ios"))
        return "unix";
    return slice_is(slice_of(os), "windows") ? os : "none";
}

static bool has_flag(const evaluator *e, const char *prefix, slice name)
{
    EACH (const char *const, flag, e->world->settings.cfgs)
        if (slice_starts_with(slice_of(*flag), prefix) &&
            slice_equal(slice_of(*flag + strlen(prefix)), name))
            return true;
    return false;
}

static bool has_build_mode(const evaluator *e)
{
    return has_flag(e, "", slice_of("debug")) || has_flag(e, "", slice_of("release"));
}

static const char *target_advice(const evaluator *e)
{
    return e->world->settings.target
               ? "it depends on the target, and exlit cannot tell that from this `--target`"
               : "it depends on the target; give one with `--target`";
}

static const char mode_advice[] =
    "it depends on the kind of build; give `--cfg debug` or `--cfg release`";

/* What keeps a condition from being decided; or NULL. */
static const char *obstacle_to(evaluator *e, const condition *c, slice key)
{
    bool is_understood = c->is_target
                             ? slice_is_among(key, "os arch family") && c->values
                             : key.size > 0 && slice_is(key, "feature") == (c->values != NULL);
    if (!is_understood)
        return "only the host compiler can decide its condition";
    if (c->is_target)
        return target_property(e, key) ? NULL : target_advice(e);
    if (slice_is_among(key, "debug release"))
        return has_build_mode(e) ? NULL : mode_advice;
    if (e->world->settings.cfgs.count > 0)
        return NULL;
    return arena_format(
        e->scratch, "it depends on `--cfg %s%s`; give that, or any other `--cfg` to leave it off",
        c->values ? "feature=" : "", quote_name(e, c->values ? c->values->text : key));
}

static bool holds(const evaluator *e, const condition *c, slice key)
{
    for (const node *wanted = c->values; wanted; wanted = wanted->next)
        if (c->is_target ? slice_is(wanted->text, target_property(e, key))
                         : has_flag(e, "feature=", wanted->text))
            return true;
    return !c->values && has_flag(e, "", key);
}

presence decide(evaluator *e, const condition *conditions, const char **why)
{
    presence all = PRESENT;
    for (const condition *c = conditions; c; c = c->next) {
        bool is_negated = slice_starts_with(c->key, "not_");
        slice key = is_negated || (c->values && slice_starts_with(c->key, "any_"))
                        ? slice_from(c->key, 4)
                        : c->key;
        const char *obstacle = obstacle_to(e, c, key);
        if (!obstacle && holds(e, c, key) == is_negated)
            return ABSENT;
        all = obstacle ? UNDECIDED : all;
        *why = obstacle ? obstacle : *why;
    }
    return all;
}

value evaluate_build_name(evaluator *e, const node *n)
{
    active(e)->has_branches = true; /* one for another build is not even checked */
    if (slice_is_among(n->text, "debug release"))
        return has_build_mode(e) ? bool_value(has_flag(e, "", n->text))
                                 : pass_over(e, CODE_UNKNOWN_NAME, n, "%s", mode_advice);
    const char *property = target_property(e, slice_from(n->text, strlen("target_")));
    return property ? string_value(slice_of(property))
                    : pass_over(e, CODE_UNKNOWN_NAME, n, "%s", target_advice(e));
}

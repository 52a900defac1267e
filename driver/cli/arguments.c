/* The command line: one table of flags, which the help is made from too. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <getopt.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOR(command) (1U << (command))
#define COMPILING (FOR(CHECK) | FOR(BUILD) | FOR(LOWER) | FOR(EVAL))
#define ALL (COMPILING | FOR(UNITS) | FOR(EXPLAIN) | FOR(LSP))

static const struct command_info {
    const char *name, *operands, *summary;
    size_t least, most;
} commands[] = {
    [CHECK] = {"check", "PATH…", "report diagnostics for files and folders", 1, SIZE_MAX},
    [BUILD] = {"build", "FILE",
               "turn a source's constants into C, Rust, JSON, LLVM IR or an object", 1, 1},
    [LOWER] = {"lower", "FILE", "write an ori source again, with its literals as exact counts", 1,
               1},
    [EVAL] = {"eval", "[FILE]", "print each expression's value; on a terminal, a REPL", 0, 1},
    [UNITS] = {"units", "[WORD]", "find a unit, and show its definition, aliases and base", 0, 1},
    [EXPLAIN] = {"explain", "CODE", "explain a code such as E0911", 1, 1},
    [LSP] = {"lsp", "", "serve an editor, by the Language Server Protocol", 0, 0},
};

/* A flag goes to a field of the arguments, to the library as an option, or to code of its own. */
typedef enum destination { TO_TEXT, TO_LIST, TO_LIBRARY, TO_CODE } destination;
#define TEXT(field) TO_TEXT, offsetof(arguments, field)
#define LIST(field) TO_LIST, offsetof(arguments, field)

static const struct flag {
    const char *name;
    char letter;
    const char *value; /* its name or, with `|`, its choices; NULL for none */
    unsigned commands;
    destination destination;
    size_t field;
    const char *help;
} flags[] = {
    {"fix", 0, NULL, FOR(CHECK), TO_CODE, 0, "apply the fixes that keep the value, in place"},
    {"exclude", 0, "GLOB", FOR(CHECK), LIST(excludes), "pass over matching files and folders"},
    {"jobs", 'j', "N", FOR(CHECK), TO_CODE, 0, "check on N threads (default: one for each core)"},
    {"output", 'o', "OUT", FOR(BUILD) | FOR(LOWER), TEXT(output),
     "write to OUT, not to standard output"},
    {"emit", 0, "llvm-ir|llvm-bc|asm|obj|header|c|rust|json", FOR(BUILD), TEXT(emit),
     "what to write (default: by OUT's extension)"},
    {"cpu", 0, "NAME", FOR(BUILD), TEXT(cpu), "the processor to build for, as in cortex-m4"},
    {"features", 0, "LIST", FOR(BUILD), TEXT(features),
     "turn its features on or off, as in +vfp4d16sp,-dsp"},
    {"prefix", 0, "P", FOR(BUILD), TO_LIBRARY, 0,
     "start each symbol with P (default: the file's stem and _)"},
    {"depfile", 0, "F", FOR(BUILD) | FOR(LOWER), TEXT(depfile),
     "write a Make rule that names every input"},
    {"expression", 'e', "TEXT", FOR(EVAL), TEXT(expression), "evaluate TEXT, one value a line"},
    {"stdio", 0, NULL, FOR(LSP), TO_CODE, 0, "use standard input and output, as it always does"},
    {"dialect", 0, "ori|calc", ALL, TEXT(dialect), "how to read sources (default: by extension)"},
    {"units", 0, "FILE", ALL, LIST(unit_files), "load unit declarations first"},
    {"include", 'I', "DIR", ALL, TO_LIBRARY, 0, "look in DIR for the modules that `use` names"},
    {"no-prelude", 0, NULL, ALL, TO_LIBRARY, 0, "start with no built-in units"},
    {"no-prose", 0, NULL, ALL, TO_LIBRARY, 0, "make every calc line that is not code an error"},
    {"target", 0, "TRIPLE", ALL, TEXT(target), "the machine to build for, which decides `#target`"},
    {"cfg", 0, "NAME", ALL, TO_LIBRARY, 0, "decide `#cfg`: debug, release, feature=NAME or NAME"},
    {"base", 0, "DIMENSION=UNIT", ALL, TO_LIBRARY, 0, "count a dimension in UNIT, as in Length=um"},
    {"format", 0, "human|short|json|sarif|github", ALL, TO_CODE, 0, "how to write diagnostics"},
    {"color", 0, "auto|always|never", ALL, TO_CODE, 0,
     "whether to colour them; NO_COLOR turns `auto` off"},
    {"deny-warnings", 0, NULL, ALL, TO_LIBRARY, 0, "fail on warnings too"},
    {"max-errors", 0, "N", ALL, TO_CODE, 0,
     "show at most N (default: 100 for human, 1000 for lsp; 0 is no limit)"},
    {"precision", 0, "N", ALL, TO_LIBRARY, 0, "print approximate values to N digits (default: 6)"},
    {"angle", 0, "rad|deg", ALL, TO_LIBRARY, 0, "the angle that a plain number is"},
    {"locale", 0, "TAG", ALL, TO_LIBRARY, 0, "print numbers and dates as a locale does"},
    {"imperial", 0, "us|uk", ALL, TO_LIBRARY, 0, "which gallon, pint and ton are meant"},
    {"now", 0, "TIME", ALL, TO_LIBRARY, 0,
     "fix the time (default: SOURCE_DATE_EPOCH, or the clock)"},
    {"rates", 0, "FILE", ALL, TEXT(rates), "read exchange rates from a JSON file"},
    {"help", 'h', NULL, ALL, TO_CODE, 0, "show this help"},
    {"version", 'V', NULL, ALL, TO_CODE, 0, "show the version"},
};

enum { FIRST_LONG_CODE = 256, HELP_COLUMN = 28 };

static void print_flags(const char *heading, unsigned shown, bool shared)
{
    for (const struct flag *f = flags; f < flags + COUNT_OF(flags); f++) {
        if (!(f->commands & shown) || (f->commands == ALL) != shared)
            continue;
        if (heading)
            printf("\n%s:\n", heading);
        heading = NULL;
        int width = f->letter ? printf("  -%c, ", f->letter) : printf("      ");
        width += printf("--%s%s%s", f->name, f->value ? " " : "", f->value ? f->value : "");
        printf("%s%*s%s\n", width >= HELP_COLUMN ? "\n" : "",
               width >= HELP_COLUMN ? HELP_COLUMN : HELP_COLUMN - width, "", f->help);
    }
}

static void print_help(unsigned shown)
{
    puts("exlit lowers duration, size and unit literals to exact integers.\n\nUsage:");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (shown & FOR(i))
            printf("  exlit %-7s %-*s  %s\n", commands[i].name,
                   6 + 2 * (strstr(commands[i].operands, "…") != NULL), commands[i].operands,
                   commands[i].summary);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char *heading = formatted("Flags of %s", commands[i].name);
        print_flags(heading, shown & FOR(i), false);
        free(heading);
    }
    print_flags("Shared flags", shown, true);
    puts("\n`-` is standard input. The exit status is 0, 1 for errors in a source, or 2 for\nwrong "
         "usage or a file that cannot be read or written.");
}

/* The place of a word among choices such as `a|b|c`; or -1. */
static int choice_of(const char *choices, const char *word)
{
    for (int index = 0; *choices; index++) {
        size_t size = strcspn(choices, "|");
        if (size == strlen(word) && strncmp(choices, word, size) == 0)
            return index;
        choices += size + (choices[size] == '|');
    }
    return -1;
}

static bool read_count(const char *text, size_t *count)
{
    char *end;
    errno = 0;
    *count = strtoul(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && !*end && errno == 0 && *count < SIZE_MAX;
}

typedef struct reading {
    arguments *arguments;
    int color; /* among the choices of --color */
    bool wants_help, wants_version;
} reading;

static outcome apply_own(reading *r, const struct flag *f, const char *value)
{
    arguments *a = r->arguments;
    if (!f->value) {
        a->fixes |= strcmp(f->name, "fix") == 0;
        r->wants_help |= f->letter == 'h';
        r->wants_version |= f->letter == 'V';
    } else if (strcmp(f->name, "format") == 0) {
        a->format = (exlit_format)choice_of(f->value, value);
    } else if (strcmp(f->name, "color") == 0) {
        r->color = choice_of(f->value, value);
    } else if (!read_count(value, f->letter == 'j' ? &a->jobs : &a->max_errors)) {
        return trouble("`--%s` takes a whole number, not `%s`", f->name, value);
    }
    return SUCCESS;
}

static outcome apply(reading *r, const struct flag *f, const char *value)
{
    arguments *a = r->arguments;
    void *field = (char *)a + f->field;
    if (f->value && strchr(f->value, '|') && choice_of(f->value, value) < 0)
        return trouble("`--%s` takes %s, not `%s`", f->name, f->value, value);
    if (f->destination == TO_CODE)
        return apply_own(r, f, value);
    if (f->destination == TO_LIST) {
        append(field, value);
    } else if (f->destination == TO_LIBRARY) {
        append(&a->options, f->name);
        append(&a->options, value);
        a->has_now |= strcmp(f->name, "now") == 0;
    } else if (*(const char **)field && f->letter) {
        return trouble("`-%c` is given twice", f->letter);
    } else {
        *(const char **)field = value;
    }
    return SUCCESS;
}

static const struct flag *flag_of(int code)
{
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (code == FIRST_LONG_CODE + (int)i || (code && code == flags[i].letter))
            return &flags[i];
    return NULL;
}

/* getopt_long takes any unique start of a flag, which a later flag would break. */
static bool is_spelled_out(const struct flag *f, const char *word)
{
    return strncmp(word, "--", 2) != 0 || strcspn(word + 2, "=") == strlen(f->name);
}

static outcome read_flags(reading *r, int count, char **words, bool *is_given)
{
    struct option long_flags[COUNT_OF(flags) + 1] = {{0}};
    char letters[2 * COUNT_OF(flags) + 3] = "-:";
    for (size_t i = 0, size = 2; i < COUNT_OF(flags); i++) {
        long_flags[i] =
            (struct option){flags[i].name, flags[i].value != NULL, NULL, FIRST_LONG_CODE + (int)i};
        if (flags[i].letter)
            letters[size++] = flags[i].letter;
        if (flags[i].letter && flags[i].value)
            letters[size++] = ':';
    }
    for (int code, at = 1; (code = getopt_long(count, words, letters, long_flags, NULL)) != -1;
         at = optind) {
        const struct flag *f = flag_of(code == ':' ? optopt : code);
        if (code == 1)
            append(&r->arguments->operands, optarg);
        else if (!f || !is_spelled_out(f, words[at]))
            return trouble("unknown flag `%s`; see `exlit --help`", words[at]);
        else if (code == ':')
            return trouble("`%s` needs a value: %s", words[at], f->value);
        else if ((is_given[f - flags] = true) && apply(r, f, optarg) != SUCCESS)
            return TROUBLE;
    }
    for (int i = optind; i < count; i++)
        append(&r->arguments->operands, words[i]);
    return SUCCESS;
}

/* Takes the first operand as the command, if it is one. */
static bool take_command(arguments *a)
{
    for (size_t i = 0; a->operands.count > 0 && i < COUNT_OF(commands); i++) {
        if (strcmp(a->operands.items[0], commands[i].name) != 0)
            continue;
        a->command = (command)i;
        memmove(a->operands.items, a->operands.items + 1,
                --a->operands.count * sizeof(const char *));
        return true;
    }
    return false;
}

static outcome check_usage(const arguments *a, const bool *is_given)
{
    const struct command_info *c = &commands[a->command];
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (is_given[i] && !(flags[i].commands & FOR(a->command)))
            return trouble("`%s` does not take `--%s`; see `exlit %s --help`", c->name,
                           flags[i].name, c->name);
    if (a->operands.count < c->least)
        return trouble("`%s` needs %s; see `exlit %s --help`", c->name, c->operands, c->name);
    if (a->operands.count > (a->expression ? 0 : c->most))
        return trouble("`%s` has too many arguments, at `%s`", c->name,
                       a->operands.items[a->expression ? 0 : c->most]);
    if (a->depfile && !a->output)
        return trouble("`--depfile` needs `-o OUT`, the target of its rule");
    return SUCCESS;
}

static void settle_defaults(arguments *a, int color)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool may_color = isatty(STDERR_FILENO) && !(no_color && no_color[0]) &&
                     !(terminal && strcmp(terminal, "dumb") == 0);
    a->color = color == 1 || (color == 0 && may_color);
    if (a->max_errors == SIZE_MAX)
        a->max_errors = a->command == LSP ? 1000 : a->format == EXLIT_FORMAT_HUMAN ? 100 : 0;
    cpu_set_t cores;
    if (a->jobs == 0)
        a->jobs = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

bool parse_arguments(int count, char **words, arguments *a, outcome *status)
{
    *a = (arguments){.max_errors = SIZE_MAX};
    reading r = {.arguments = a};
    bool is_given[COUNT_OF(flags)] = {false};
    if ((*status = read_flags(&r, count, words, is_given)) != SUCCESS)
        return false;
    bool has_command = take_command(a);
    if (r.wants_version)
        printf("exlit %s\n", exlit_version());
    else if (r.wants_help ||
             (!has_command && a->operands.count > 0 && strcmp(a->operands.items[0], "help") == 0))
        print_help(has_command ? FOR(a->command) : ALL);
    else if (!has_command && a->operands.count > 0)
        *status = trouble("unknown command `%s`; see `exlit --help`", a->operands.items[0]);
    else if (!has_command)
        *status = trouble(
            "give a command: check, build, lower, eval, units, explain or lsp; see `exlit --help`");
    else if ((*status = check_usage(a, is_given)) == SUCCESS)
        return settle_defaults(a, r.color), true;
    return false;
}

void free_arguments(arguments *a)
{
    free(a->operands.items);
    free(a->unit_files.items);
    free(a->excludes.items);
    free(a->options.items);
}

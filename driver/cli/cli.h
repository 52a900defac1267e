/* What the parts of the `exlit` command share. They see the library only through its headers. */
#ifndef DRIVER_CLI_CLI_H
#define DRIVER_CLI_CLI_H

#include <exlit/exlit.h>
#include <stdio.h>
#include <sys/stat.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { LARGEST_SOURCE = 256 << 20 }; /* the library's limit */

/* In order of severity, so that the worst of several is the greatest. */
typedef enum outcome { SUCCESS, SOURCE_ERRORS, TROUBLE } outcome;

static inline outcome worse(outcome a, outcome b)
{
    return a > b ? a : b;
}

typedef struct strings {
    const char **items;
    size_t count;
} strings;

/* util.c. The command ends when memory runs out; no output file is half-written by then. */
void *checked(void *allocated);
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));
void append(strings *list, const char *item);
void free_strings(strings *list); /* and its items */
/* In either case, since `PLAN.CALC` is as much a notebook as `plan.calc`. */
bool ends_with(const char *text, const char *ending);

/* Prints `exlit: …` with users' text escaped, and returns TROUBLE. */
outcome trouble(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* From now on, each trouble also marks this report as that of a failed run. NULL ends that. */
void copy_troubles_to(exlit_report *report);

typedef struct bytes {
    char *data; /* with a terminator */
    size_t size, capacity;
} bytes;

void append_bytes(bytes *b, const char *data, size_t size);
void append_string(bytes *b, const char *text);
exlit_writer writer_to_bytes(bytes *b);
exlit_writer writer_to_stream(FILE *stream);

/* mapping.c. map_file returns NULL where the file must be read instead. */
typedef struct mapping mapping;
mapping *map_file(int descriptor, size_t size, bool will_be_read, const char **text);
bool has_lost_pages(const mapping *m);
void unmap_file(mapping *m);

/* file.c. An edition is a file at one time, and all zeros for one that is not there. */
typedef struct edition {
    dev_t device;
    ino_t inode;
    off_t size;
    struct timespec changed;
} edition;

edition edition_at(const char *path);
bool is_same_inode(edition a, edition b);
int compare_editions(edition a, edition b);
bool is_same_edition(edition a, edition b);

/* 0 for a regular file that a source may name, or an errno value: a pipe could hang the run. */
int probe_module(const char *path, edition *found);

typedef struct file {
    exlit_source source;
    mapping *mapping; /* or NULL */
    bool is_regular;
    edition edition; /* of a regular file, as it was read */
} file;

/* `-` is standard input. These return 0 or an errno value. */
int read_input(const char *path, file *f);
void release(file *f);

/* As read_input, and faster on a large file, whose text then changes if the file does. What was
 * made of the text holds only if is_disturbed is false afterwards. */
int map_input(const char *path, file *f);
bool is_disturbed(const file *f);

/* modules.c. Any number of threads may share the loader. */
typedef struct module_cache module_cache;
module_cache *new_module_cache(void);
void free_module_cache(module_cache *cache);
exlit_loader loader_of(module_cache *cache);

/* output.c. Replaces a file whole or not at all; a symbolic link, the mode and other attributes
 * stay. A device, a pipe or an open stream such as /dev/stdout is written to instead. */
int replace_file(const char *path, const bytes *contents);

/* As replace_file, for a user's regular file: its owner and its other hard links stay too. */
int rewrite_file(const char *path, const bytes *contents);

/* arguments.c */
typedef enum command { CHECK, BUILD, LOWER, EVAL, UNITS, EXPLAIN, LSP } command;

typedef struct arguments {
    command command;
    strings operands, unit_files, excludes;
    strings options; /* the library's, as name and value in turn */
    const char *output, *emit, *target, *cpu, *features, *depfile, *expression, *dialect, *rates;
    exlit_format format;
    bool color, fixes, has_now;
    size_t max_errors, jobs;
} arguments;

/* Returns false where there is nothing more to do, with the exit status. */
bool parse_arguments(int count, char **words, arguments *a, outcome *status);
void free_arguments(arguments *a);

/* session.c: a context with the command's options, units and rates, and a report. */
typedef struct session {
    const arguments *arguments;
    file *unit_files, rates;
    module_cache *modules;
    exlit_context *context;
    exlit_report *report;
    strings inputs; /* all that the output depends on */
} session;

outcome open_session(session *s, const arguments *a);
outcome close_session(session *s, outcome so_far);
exlit_report *new_report(const session *s);

/* A context with the options alone, which an open session has shown to be valid. */
exlit_context *new_context(const arguments *a);

/* Another context like the session's, for another thread. */
exlit_context *copy_context(const session *s);

outcome read_or_complain(const char *path, file *f);
exlit_dialect dialect_of(const arguments *a, const char *path);
outcome outcome_of(const exlit_context *context, exlit_status status);

/* Compiles, reports the diagnostics and notes the inputs. *result may be NULL. */
outcome compile(session *s, const exlit_source *source, exlit_dialect dialect, exlit_goal goal,
                exlit_result **result);

/* walk.c: the sources under the operands, sorted within each. */
outcome find_sources(const arguments *a, strings *paths);

outcome run_check(session *s);
outcome run_build(session *s);
outcome run_lower(session *s);
outcome run_eval(session *s);
outcome run_repl(session *s);
outcome run_lsp(session *flags);

/* backend.c: loads LLVM, which nothing else may pay for. `kind` is an exlit_llvm_output. */
outcome emit_with_llvm(const exlit_result *result, int kind, const arguments *a, bytes *out);

/* depfile.c */
outcome make_depfile(const char *target, const strings *inputs, bytes *out);

#endif

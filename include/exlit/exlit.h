/* exlit: lowers duration, size and unit literals to exact integers. Link exlit::exlit.
 *
 * A context holds options and units. Compiling a source in it gives a result, which holds
 * constants, literals and diagnostics as data. A report renders the diagnostics of results.
 *
 * Ownership. A context copies all that it keeps. A result borrows the text of its source: keep
 * that, and the context, alive until the result is freed. Every pointer that a result hands out
 * lives as long as the result. The structs that it hands out may gain fields at their end, so
 * reach them through the `_at` functions, which return NULL past the last one.
 *
 * Threads. Use a context or a report on one thread at a time; different ones share nothing. A
 * result never changes, and any thread may read or free it.
 *
 * The library never prints or exits, and leaves the locale and GMP's settings alone. */
#ifndef EXLIT_EXLIT_H
#define EXLIT_EXLIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define EXLIT_API __attribute__((visibility("default")))

typedef struct exlit_context exlit_context;
typedef struct exlit_result exlit_result;
typedef struct exlit_report exlit_report;

typedef enum exlit_status {
    EXLIT_OK,
    EXLIT_ERROR_SOURCE, /* the source has errors: see the result's diagnostics */
    EXLIT_ERROR_USAGE,  /* a wrong argument or option: see exlit_last_error */
    EXLIT_ERROR_WRITE,  /* the writer refused */
    EXLIT_ERROR_MEMORY  /* an allocation failed, and nothing leaked */
} exlit_status;

/* A named text. The name stands in diagnostics, and `use` looks beside it. The text needs no
 * terminator, and may be UTF-8 or UTF-16. */
typedef struct exlit_source {
    const char *name;
    const char *text;
    size_t size;
} exlit_source;

/* Takes the next bytes of some output. Returning false stops it with EXLIT_ERROR_WRITE. */
typedef struct exlit_writer {
    bool (*write)(void *user, const char *bytes, size_t size);
    void *user;
} exlit_writer;

/* Acts as realloc does, and frees the block when size is 0. */
typedef struct exlit_allocator {
    void *(*resize)(void *user, void *block, size_t size);
    void *user;
} exlit_allocator;

/* Gives the text of a module that `use` names. Returns 0, ENOENT to have the next path tried, or
 * another errno value. The library copies the text before it calls again or returns. */
typedef struct exlit_loader {
    int (*load)(void *user, const char *path, const char **text, size_t *size);
    void *user;
} exlit_loader;

EXLIT_API const char *exlit_version(void);

/* ---- Contexts ---- */

/* A NULL allocator is malloc's. Returns NULL when memory runs out. */
EXLIT_API exlit_context *exlit_context_new(const exlit_allocator *allocator);
EXLIT_API void exlit_context_free(exlit_context *context);

/* Why the context's last call failed with EXLIT_ERROR_USAGE. Valid until its next call. */
EXLIT_API const char *exlit_last_error(const exlit_context *context);

/* Sets an option, before any source is given. Names and values are those of the command's flags:
 * "base", "include" and "cfg" (these may repeat), "target", "prefix", "precision", "angle",
 * "locale", "imperial", "now"; and, with a NULL value, "no-prelude", "no-prose" and
 * "deny-warnings". */
EXLIT_API exlit_status exlit_set_option(exlit_context *context, const char *name,
                                        const char *value);

/* Replaces the loader, which by default reads the file system. */
EXLIT_API void exlit_set_loader(exlit_context *context, exlit_loader loader);

/* Reads exchange rates: {"base": "USD", "rates": {"EUR": 0.858}}. */
EXLIT_API exlit_status exlit_set_rates(exlit_context *context, const exlit_source *rates);

/* ---- Compiling ---- */

typedef enum exlit_dialect { EXLIT_DIALECT_ORI, EXLIT_DIALECT_CALC } exlit_dialect;

typedef enum exlit_goal {
    EXLIT_GOAL_CHECK,    /* diagnostics alone, as fast as they can be had */
    EXLIT_GOAL_BUILD,    /* constants and literals too */
    EXLIT_GOAL_HEADER,   /* as BUILD, and every exported name must suit C */
    EXLIT_GOAL_LOWER,    /* an ori source, for EXLIT_OUTPUT_LOWERED */
    EXLIT_GOAL_EVAL,     /* the value of each expression */
    EXLIT_GOAL_NOTEBOOK, /* as EVAL, and calc lines that do not parse are prose */
    EXLIT_GOAL_SESSION,  /* as EVAL, and the context keeps what a calc source declares */
    EXLIT_GOAL_UNITS,    /* a calc source whose declarations serve every later source */
    EXLIT_GOAL_RUST,     /* as BUILD, and every exported name must suit Rust */
    EXLIT_GOAL_EDIT,     /* as CHECK, with NOTEBOOK's diagnostics for calc with no `pub` */
    EXLIT_GOAL_INSPECT   /* as BUILD, or NOTEBOOK likewise, with mentions and names */
} exlit_goal;

/* Compiles a source. *result is set for EXLIT_OK and EXLIT_ERROR_SOURCE, and is NULL otherwise.
 * The library copies a calc text for the SESSION and UNITS goals. If memory runs out on such a
 * text, the context keeps failing rather than go on with half of it. A result with errors has no
 * constants. */
EXLIT_API exlit_status exlit_compile(exlit_context *context, const exlit_source *source,
                                     exlit_dialect dialect, exlit_goal goal, exlit_result **result);

/* Lowers the one Ori literal (`1.5s`, `#3/8in`, `-#6C`, `$19.99`) that starts at a byte offset
 * of a UTF-8 source. The result holds that literal, or its diagnostic. So that a call costs the
 * same anywhere in a file, the literal's lines and columns are 0, and the context counts a text's
 * lines once for all its diagnostics. It knows the text by its name, address, size and a sample of
 * its bytes: after an edit in place that keeps the size, call exlit_compile (an empty source will
 * do), which has it count afresh. */
EXLIT_API exlit_status exlit_lower_literal(exlit_context *context, const exlit_source *source,
                                           size_t offset, exlit_result **result);

EXLIT_API void exlit_result_free(exlit_result *result);

/* ---- Results as data ---- */

/* Offsets count the bytes that were given. Lines and columns count from 1, columns in code
 * points. The end is exclusive. */
typedef struct exlit_span {
    uint32_t offset, size;
    uint32_t line, column;
    uint32_t end_line, end_column;
} exlit_span;

typedef enum exlit_type {
    EXLIT_TYPE_INT,
    EXLIT_TYPE_FLOAT,
    EXLIT_TYPE_BOOL,
    EXLIT_TYPE_STRING
} exlit_type;

/* The machine type that an annotation such as `: u32<ms>` chose. */
typedef enum exlit_storage {
    EXLIT_STORAGE_NONE, /* none did: an integer is an i64, and a float an f64 */
    EXLIT_STORAGE_I8,
    EXLIT_STORAGE_I16,
    EXLIT_STORAGE_I32,
    EXLIT_STORAGE_I64,
    EXLIT_STORAGE_U8,
    EXLIT_STORAGE_U16,
    EXLIT_STORAGE_U32,
    EXLIT_STORAGE_U64,
    EXLIT_STORAGE_F32,
    EXLIT_STORAGE_F64
} exlit_storage;

typedef union exlit_value {
    int64_t integer;
    uint64_t natural; /* of an unsigned storage; only a u64 can differ from `integer` */
    double real;      /* an f32 too, which a double holds exactly */
    bool boolean;
    struct {
        const char *bytes; /* UTF-8 with a terminator, which size leaves out */
        size_t size;
    } string;
} exlit_value;

typedef struct exlit_constant {
    const char *name;      /* as in the source, without `$` */
    const char *symbol;    /* the prefix and the name */
    const char *type_name; /* "int", "Duration", "Length", "[Size]" */
    const char *base;      /* the unit that it counts, such as "ns"; or NULL */
    exlit_type type;       /* of each value */
    bool is_list;
    size_t count; /* 1, unless it is a list */
    const exlit_value *values;
    uint32_t line;
    exlit_storage storage; /* of each value */
    const char *meaning;   /* the value as `eval` prints it, for HEADER and RUST; or NULL */
} exlit_constant;

typedef struct exlit_lowered_literal {
    const char *text;
    const char *base; /* NULL for a plain number */
    int64_t value;
    exlit_span span;
} exlit_lowered_literal;

typedef struct exlit_diagnostic {
    const char *code; /* "E0911" */
    bool is_error;
    const char *path;
    exlit_span span;
    const char *message;
    const char *label; /* what stands beside the span; or NULL */
    const char *help;  /* or NULL */
    const char *const *notes;
    size_t note_count;
    const char *fix; /* the text to put in place of fix_span; or NULL */
    exlit_span fix_span;
    bool fix_is_safe; /* it keeps the value that the user meant */
} exlit_diagnostic;

EXLIT_API const exlit_constant *exlit_constant_at(const exlit_result *result, size_t index);
EXLIT_API const exlit_lowered_literal *exlit_literal_at(const exlit_result *result, size_t index);
EXLIT_API const exlit_diagnostic *exlit_diagnostic_at(const exlit_result *result, size_t index);

/* The paths of the source and of each file that it used. */
EXLIT_API const char *exlit_input_at(const exlit_result *result, size_t index);

typedef enum exlit_mention_kind {
    EXLIT_MENTION_CONSTANT, /* a variable or a parameter too */
    EXLIT_MENTION_FUNCTION,
    EXLIT_MENTION_UNIT,
    EXLIT_MENTION_DIMENSION,
    EXLIT_MENTION_LITERAL,
    EXLIT_MENTION_STATEMENT /* a notebook's line, or a constant's whole definition */
} exlit_mention_kind;

/* What a part of a source is, for an editor. Its texts are for people, and may be reworded. */
typedef struct exlit_mention {
    exlit_mention_kind kind;
    const char *name; /* as a use spells it, with any `$`; or NULL */
    exlit_span span;
    const char *value;  /* of a function, a unit or a dimension, its definition; or NULL */
    const char *stored; /* "328 as u16<tick>"; or NULL */
    const char *note;   /* why a constant has no value; or NULL */
    const char *path;   /* of the file that declares the name; NULL for one that is built in */
    exlit_span declaration;
} exlit_mention;

/* These need INSPECT, and tell what they can of a source with errors. A mention may lie inside
 * another. The names are all that the source can use at its end, and their `span` is zeros. */
EXLIT_API const exlit_mention *exlit_mention_at(const exlit_result *result, size_t index);
EXLIT_API const exlit_mention *exlit_name_at(const exlit_result *result, size_t index);

/* ---- Results as text ---- */

typedef enum exlit_output {
    EXLIT_OUTPUT_JSON,          /* needs BUILD or HEADER, without errors */
    EXLIT_OUTPUT_HEADER,        /* needs HEADER, without errors */
    EXLIT_OUTPUT_LOWERED,       /* needs LOWER, without errors */
    EXLIT_OUTPUT_FIXED,         /* the source with its safe fixes, in its own encoding */
    EXLIT_OUTPUT_VALUES,        /* one value a line; needs EVAL, NOTEBOOK or SESSION */
    EXLIT_OUTPUT_NOTEBOOK,      /* each line beside its value; needs the same */
    EXLIT_OUTPUT_NOTEBOOK_JSON, /* a record for each line; needs the same */
    EXLIT_OUTPUT_C,             /* what the header declares; needs HEADER, without errors */
    EXLIT_OUTPUT_RUST           /* needs RUST, without errors */
} exlit_output;

EXLIT_API exlit_status exlit_emit(const exlit_result *result, exlit_output output,
                                  exlit_writer writer);

typedef enum exlit_format {
    EXLIT_FORMAT_HUMAN,
    EXLIT_FORMAT_SHORT,
    EXLIT_FORMAT_JSON,
    EXLIT_FORMAT_SARIF,
    EXLIT_FORMAT_GITHUB
} exlit_format;

/* Starts a report that shows at most max_errors errors and as many warnings (0 is no limit). It
 * takes only its allocator from the context. Returns NULL when memory runs out. */
EXLIT_API exlit_report *exlit_report_new(const exlit_context *context, exlit_format format,
                                         bool color, size_t max_errors, exlit_writer writer);
EXLIT_API exlit_status exlit_report_add(exlit_report *report, const exlit_result *result);

/* Notes that the run could not do some of its work, such as read a file. A SARIF log then gives its
 * invocation as failed, with the message. The other formats have no place for it. */
EXLIT_API exlit_status exlit_report_fail(exlit_report *report, const char *message);

/* Ends the report, with its count or the end of its SARIF log, and frees it. */
EXLIT_API exlit_status exlit_report_finish(exlit_report *report);

/* ---- Look-up ---- */

/* Writes the cause, an example and the fix for a code such as "E0911". */
EXLIT_API exlit_status exlit_explain(exlit_context *context, const char *code, exlit_writer writer);

/* Writes the units that a word names or resembles; with NULL, all of them. */
EXLIT_API exlit_status exlit_describe_units(exlit_context *context, const char *word,
                                            exlit_writer writer);

/* Writes the known names of units, variables and functions that begin so, sorted, one a line. */
EXLIT_API exlit_status exlit_complete(exlit_context *context, const char *beginning,
                                      exlit_writer writer);

/* Writes text so that it is safe in a terminal or a CI log, as diagnostics show it. */
EXLIT_API exlit_status exlit_write_escaped(const char *text, exlit_writer writer);

#ifdef __cplusplus
}
#endif

#endif

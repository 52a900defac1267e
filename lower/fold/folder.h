/* The state of the evaluator, and its ways to fail. */
#ifndef LOWER_FOLD_FOLDER_H
#define LOWER_FOLD_FOLDER_H

#include "lower/fold/value.h"
#include "lower/program.h"
#include "lower/world.h"

/* What a value depends on beyond its source. */
enum { FROM_CLOCK = 1, FROM_RANDOM = 2, FROM_MACHINE_ZONE = 4 };

/* What the names of a line turned out to be, which tells an expression from prose. */
typedef struct name_counts {
    size_t unknown, units, others, numbers;
} name_counts;

typedef struct folder {
    world *world;
    program *program;
    scope *scope;
    sink *sink;
    math *math; /* its arena holds the values being made */
    arena *scratch;
    exlit_dialect dialect;
    struct ori_names *ori; /* the constants of an ori source */
    struct exports *exports;
    table base_options;

    bool is_exact;    /* numbers are rationals, not Ori's machine values */
    bool is_counting; /* a quantity is the bare count that `lower` writes for it */
    bool is_dry;      /* only types matter: in a branch not taken, or a function being declared */
    bool is_strict;   /* the value is wanted now, so it cannot be left to the host */
    bool is_builtin;  /* the statement is the catalogue's */
    bool takes_undeclared_units;
    bool may_be_constant; /* the statement defines something, under `check` or `build` */
    bool may_be_prose;

    const struct frame *frame; /* the call being evaluated */
    VECTOR(node *) spine;
    int depth, module_depth;
    uintptr_t stack_start;
    uint64_t steps, step_limit, reserve;
    bool is_over_budget;
    unsigned origins;
    name_counts names;
    size_t suggestions;
    uint64_t random_count;
    bool has_clock_reading;
    number clock_reading;
} folder;

void start_folder(folder *f, world *w, program *p, scope *s, arena *scratch);

static inline arena *arena_of(const folder *f)
{
    return f->math->arena;
}

/* Reports at a node or, inside a call, at the outermost call. Returns NULL for what a dry run
 * leaves out. */
diagnostic *fail(folder *f, code c, span where, const char *format, ...) PRINTF_LIKE(4);

/* Leaves a value to the host or, where it is wanted now, reports why it cannot be had. */
value pass_over(folder *f, code c, const node *n, const char *format, ...) PRINTF_LIKE(4);

/* A quantity; or, where its magnitude is a fault, an error. */
value checked(folder *f, const node *n, number magnitude, const unit *u);
value fail_on_fault(folder *f, const node *n, fault what);
value fail_on_operands(folder *f, const node *n, value left, value right);

/* Reports that a value is not of the kind that something needs. */
value fail_on_kind(folder *f, const node *n, const char *wanted, value found);

/* "int", "Length", "a plain number": what a value is, for a message. */
const char *describe(folder *f, value v);
const char *describe_dimension(folder *f, dimension d);
const char *quote_name(folder *f, slice name);

/* Suggesting a name is slow, so a source gets only so many suggestions. */
bool may_suggest(folder *f);
void suggest_name(diagnostic *d, span where, const char *name);

/* Each statement may take steps in proportion to its size, and half of a shared reserve. */
void open_budget(folder *f, span statement);
void close_budget(folder *f);
bool spend(folder *f, const node *n, uint64_t steps);

/* Loads the catalogue if nothing has yet; it is visible unless the prelude is off. */
scope *need_catalogue(folder *f);
const unit *builtin_unit(folder *f, const char *name);
bool has_builtin_dimension(folder *f, const unit *u, const char *name);

#endif

/* What the ori dialect keeps beside the evaluator: the files in play, what their bindings have
 * folded to, and the state of the one being folded. */
#ifndef EXLIT_LOWER_ORI_MODULE_STATE_H
#define EXLIT_LOWER_ORI_MODULE_STATE_H

#include "frontend/ori/module.h"
#include "lower/value/failure.h"

#include <assert.h>

/* Whether an item exists in this build. Conditions combine to the greatest. */
typedef enum presence { PRESENT, UNDECIDED, ABSENT } presence;

typedef struct folded {
    value value; /* as if it were present */
    struct ori_file *file;
    const char *why_unknown; /* it is left to the host, or its presence is undecided; or NULL */
    struct const_function *function; /* once it has been called */
    constant_state made;
    uint32_t next_use;
    enum { NOT_STARTED, IN_PROGRESS, DONE } state;
    presence presence;
    bool is_in_cycle : 1;
    bool is_beyond_host : 1;       /* the host would not get its value from its text */
    bool is_compile_time_only : 1; /* a const function that `lower` leaves out */
    bool has_branches : 1;         /* so some of its literals may never have been evaluated */
} folded;

typedef struct ori_file {
    source *source;
    ori_module *syntax;
    scope *scope;
    const struct ori_file *importer;    /* the first; NULL for the main file */
    folded *folded;                     /* one for each binding */
    table by_name;                      /* to its entry in `folded` */
    table declared, functions, imports; /* these are made when first asked for */
    bool has_declared;
} ori_file;

/* A local variable. While it alone holds a list or a struct, an assignment changes that in place.
 */
typedef struct local_slot {
    value value;
    bool is_sole_owner;
} local_slot;

/* A `break`, `continue` or `?` on its way out, which the walk carries as a silent error. */
typedef struct jump {
    const node *from; /* NULL where there is none */
    value value;
} jump;

/* The evaluation of one constant, or of one expression of the host's code. */
typedef struct activation {
    ori_file *file;
    size_t frame; /* where its function's locals start */
    int call_depth;
    bool is_exact;   /* numbers are rationals, not Ori's machine values */
    bool is_strict;  /* the value is wanted now, so it cannot be left to the host */
    bool is_lenient; /* the host may know names here that exlit does not */
    bool is_beyond_host, has_branches;
    bool has_met_float, has_divided; /* in exact arithmetic */
    const char *why_unknown;
    const value *indexed; /* what `#` measures */
    jump jump;
} activation;

typedef struct ori_evaluator {
    evaluator evaluator;
    activation now;
    VECTOR(local_slot) locals;
    ori_file *main;
    scope *first_scope;  /* before any unit file */
    table files;         /* by path */
    table unit_layers;   /* by the scope beneath, and the unit file's text */
    bool leaves_imports; /* to the host, as if no module could be read */
} ori_evaluator;

extern const dialect ori_dialect;

/* These take an evaluator of the ori dialect. */
static inline ori_evaluator *ori_of(evaluator *e)
{
    assert(e->dialect == &ori_dialect);
    return (ori_evaluator *)e;
}

static inline activation *active(evaluator *e)
{
    return &ori_of(e)->now;
}

static inline local_slot *local_at(evaluator *e, int64_t slot)
{
    return &ori_of(e)->locals.items[active(e)->frame + (size_t)slot];
}

static inline void enter_file(evaluator *e, ori_file *f)
{
    active(e)->file = f;
    e->scope = f->scope;
    e->sink->source = f->source;
}

static inline const binding *binding_of(const folded *f)
{
    return &f->file->syntax->bindings.items[f - f->file->folded];
}

#endif

/* What the calc dialect keeps beside the evaluator while it runs a source. */
#ifndef LOWER_CALC_STATE_H
#define LOWER_CALC_STATE_H

#include "lower/value/failure.h"

#include <assert.h>

/* What a value depends on beyond its source. */
enum { FROM_CLOCK = 1, FROM_RANDOM = 2, FROM_MACHINE_ZONE = 4 };

/* What the names of a line turned out to be, which tells an expression from prose. */
typedef struct name_counts {
    size_t unknown, units, others, numbers;
    size_t rare_units; /* those of the units that are secondary, and may well be words */
} name_counts;

/* The statement being run. */
typedef struct line_state {
    bool is_builtin; /* it is the catalogue's */
    bool is_numbat;
    bool takes_undeclared_units;
    bool may_be_constant; /* it defines something, under `check` or `build` */
    bool may_be_prose;
    bool may_wait; /* to be used, before a feature that it needs is an error */
    const char *needs;
    bool lacks_zone; /* it needed the machine's, and has been told that there is none */
    span span;
    unsigned origins;
    name_counts names;
} line_state;

/* A `use` whose module is being run. */
typedef struct module_use {
    source *user;
    span where;
    const struct module_use *outer;
} module_use;

typedef struct calc_evaluator {
    evaluator evaluator;
    line_state line;
    const struct frame *frame; /* the function being called or declared */
    struct exports *exports;
    const module_use *use; /* the innermost; or NULL */
    int module_depth;
    uint64_t random_count;
    bool has_clock_reading;
    number clock_reading;
    number golden_ratio; /* made once, so that it is seen to equal itself */
} calc_evaluator;

extern const dialect calc_dialect;

static inline calc_evaluator new_calc_evaluator(world *w, program *p, scope *s)
{
    return (calc_evaluator){.evaluator = new_evaluator(&calc_dialect, w, p, s)};
}

/* These take an evaluator of the calc dialect. */
static inline calc_evaluator *calc_of(evaluator *e)
{
    assert(e->dialect == &calc_dialect);
    return (calc_evaluator *)e;
}

static inline line_state *current_line(evaluator *e)
{
    return &calc_of(e)->line;
}

#endif

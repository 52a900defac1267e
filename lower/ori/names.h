/* What the ori dialect keeps beside the evaluator: a module's names, and how numbers are read. */
#ifndef LOWER_ORI_NAMES_H
#define LOWER_ORI_NAMES_H

#include "frontend/ori/module.h"
#include "lower/value/failure.h"

typedef struct folded {
    value value;
    enum { NOT_STARTED, IN_PROGRESS, DONE } state;
    bool is_exact; /* a quantity takes part */
    bool is_in_cycle;
    uint32_t next_use;
    constant_state made;
} folded;

typedef struct ori_names {
    ori_module *module;
    folded *folded; /* one for each binding */
    table by_name;  /* to its entry in `folded` */
    table declared; /* made when first asked for */
    bool has_declared;
} ori_names;

typedef struct ori_evaluator {
    evaluator evaluator;
    ori_names *names;
    bool is_exact;  /* numbers are rationals, not Ori's machine values */
    bool is_strict; /* the value is wanted now, so it cannot be left to the host */
} ori_evaluator;

extern const dialect ori_dialect;

/* Takes an evaluator of the ori dialect. */
static inline ori_evaluator *ori_of(evaluator *e)
{
    return (ori_evaluator *)e;
}

/* Leaves a value to the host or, where it is wanted now, reports why it cannot be had. */
value pass_over(evaluator *e, code c, const node *n, const char *format, ...) PRINTF_LIKE(4);

/* Whether the file declares or imports a name, which then hides a built-in. */
bool is_declared(evaluator *e, slice name);
bool has_imports(evaluator *e);

value evaluate_ori_name(evaluator *e, node *n);

/* A name or a call that is no constant and no built-in. */
value evaluate_unknown_name(evaluator *e, const node *n);

#endif

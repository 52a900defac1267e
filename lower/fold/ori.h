/* Folding the constants of an ori source. */
#ifndef LOWER_FOLD_ORI_H
#define LOWER_FOLD_ORI_H

#include "frontend/ori/module.h"
#include "lower/fold/folder.h"

typedef struct folded {
    value value;
    enum { NOT_STARTED, IN_PROGRESS, DONE } state;
    bool is_exact; /* a quantity takes part */
    bool is_in_cycle;
    uint32_t next_use;
} folded;

typedef struct ori_names {
    ori_module *module;
    folded *folded; /* one for each binding */
    table by_name;  /* to its entry in `folded` */
    table declared; /* made when first asked for */
    bool has_declared;
} ori_names;

/* Parses and folds the sink's source, and fills in the program as its goal asks. */
void fold_ori(folder *f);

/* Lowers the one literal at an offset. Returns false where none starts. */
bool fold_ori_literal(folder *f, uint32_t offset);

/* Whether the file declares or imports a name, which then hides a built-in. */
bool is_declared(folder *f, slice name);
bool has_imports(const folder *f);

value evaluate_ori_name(folder *f, const node *n);

/* A name or a call that is no constant and no built-in. */
value evaluate_unknown_name(folder *f, const node *n);

/* literals.c: judges the literals that stand on their own, and lists them all for a build. */
value evaluate_recorded(folder *f, const ori_literal *literal);
void lower_literals(folder *f);

/* rewrite.c: the edits of `exlit lower`. */
void plan_rewrite(folder *f);
bool is_rewritten(const folder *f, size_t binding_index);
/* A value with each of its quantities as the int, Duration or Size that `lower` writes. */
value as_counts(folder *f, span where, value v);

/* guard.c: refuses the uses of quantities that bare counts would change. */
void guard_counts(folder *f);

#endif

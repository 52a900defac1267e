/* What a name means in an ori file, and leaving to the host compiler what exlit cannot know. */
#ifndef EXLIT_LOWER_ORI_RESOLVE_H
#define EXLIT_LOWER_ORI_RESOLVE_H

#include "lower/ori/module_state.h"

/* Leaves a value to the host, and notes why; or, where it is wanted now, reports that. */
value pass_over(evaluator *e, code c, const node *n, const char *format, ...) PRINTF_LIKE(4);

/* The same, for a form that exlit does not evaluate, or not on these values. */
value leave_to_host(evaluator *e, const node *n);

/* Whether the file declares or imports a name, which then hides a built-in. */
bool is_declared(evaluator *e, slice name);

/* As is_declared, but a function or a value hides no type. */
bool may_be_own_type(evaluator *e, slice name);
bool has_imports(evaluator *e);

/* The constant or const function that a name, a call or `module.$name` stands for; or NULL. */
folded *find_binding(evaluator *e, node *n);

/* What a constant's name gives; or something unknown, of which nothing is said. */
value glance_at(evaluator *e, folded *target);

/* Whether a binding can be used at a node. If not, *instead is its value there. */
bool is_usable(evaluator *e, const node *n, const folded *target, value *instead);

value evaluate_ori_name(evaluator *e, node *n);

/* A name or a call that is no binding and no built-in. */
value evaluate_unknown_name(evaluator *e, const node *n);

#endif

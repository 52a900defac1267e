/* Conditional compilation, as `--target` and `--cfg` decide it. */
#ifndef EXLIT_LOWER_ORI_CONDITIONS_H
#define EXLIT_LOWER_ORI_CONDITIONS_H

#include "lower/ori/resolve.h"

/* Where conditions leave it undecided, *why names the flag that would decide. */
presence decide(evaluator *e, const condition *conditions, const char **why);

/* `$target_os` and its kin, `$debug` and `$release`. */
value evaluate_build_name(evaluator *e, const node *n);

#endif

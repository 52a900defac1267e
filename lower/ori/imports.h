/* Constants and const functions of other files. */
#ifndef EXLIT_LOWER_ORI_IMPORTS_H
#define EXLIT_LOWER_ORI_IMPORTS_H

#include "lower/ori/resolve.h"

/* These return NULL where no relative import brings the name. Where one does but cannot be
 * followed, they return a stand-in that is undecided, and says why. */
folded *find_imported(evaluator *e, const node *name);

/* `config.$timeout`, after `use "./config" as config`. */
folded *find_in_module(evaluator *e, const node *member);

#endif

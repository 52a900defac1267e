/* Folding what can be folded of the host's code. */
#ifndef EXLIT_LOWER_ORI_FRAGMENTS_H
#define EXLIT_LOWER_ORI_FRAGMENTS_H

#include "lower/ori/host_code.h"

/* Turns each fragment of an outline into a NODE_FOLDED, and adds it to the code's. */
void fold_fragments(evaluator *e, node *outline, host_code *code);

#endif

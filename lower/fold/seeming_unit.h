/* W0916 for a constant that seems to be in one unit, and is counted in another. */
#ifndef LOWER_FOLD_SEEMING_UNIT_H
#define LOWER_FOLD_SEEMING_UNIT_H

#include "lower/fold/export.h"

/* Takes a constant that has been lowered to a count of some base. */
void check_seeming_unit(evaluator *e, const exported_value *exported);

#endif

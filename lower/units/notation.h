/* Units as text. */
#ifndef LOWER_UNITS_NOTATION_H
#define LOWER_UNITS_NOTATION_H

#include "lower/units/scope.h"

typedef enum unit_notation {
    NOTATION_LITERAL, /* as one token holds it: `kg·m/s^2` */
    NOTATION_PROSE    /* as people write it: `kg m/s²` */
} unit_notation;

void put_unit(buffer *b, scope *s, math *m, const unit *u, unit_notation notation);

#endif

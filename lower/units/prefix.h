/* The metric and binary prefixes. */
#ifndef LOWER_UNITS_PREFIX_H
#define LOWER_UNITS_PREFIX_H

#include "lower/units/unit.h"

typedef struct prefix {
    const char *text; /* NULL ends the table */
    unsigned form;    /* TAKES_LONG or TAKES_SHORT */
    unsigned kind;    /* one of PREFIXES_… */
    int exponent;     /* of 2 for a binary prefix, else of 10 */
} prefix;

/* A long prefix is followed by its short form. */
extern const prefix prefixes[];

static inline bool takes_prefix(const unit *u, const prefix *p)
{
    return (u->takes & p->form) && (u->definition->prefixes & p->kind);
}

number prefix_factor(math *m, const prefix *p);

#endif

/* The quantities in the code that the host compiles: function bodies, schemas, and constants that
 * exlit passes over. */
#ifndef EXLIT_LOWER_ORI_HOST_CODE_H
#define EXLIT_LOWER_ORI_HOST_CODE_H

#include "lower/ori/resolve.h"

/* An expression that holds a quantity, and is made only of literals, constants and built-ins. In
 * its outline it is a NODE_FOLDED. */
typedef struct fragment {
    span span;
    value value;         /* known, or an error */
    folded *name;        /* the constant, where it is only a name; or NULL */
    bool names_count;    /* it uses a constant whose storage counts a unit */
    bool is_operand;     /* of an operator whose other side is the host's */
    bool is_in_template; /* as the whole of an interpolation */
} fragment;

/* A stretch of such code: as a rule, one item. */
typedef struct passage {
    span span;
    node *outline;
    folded *function; /* where it is a const function; or NULL */
    size_t first_fragment, fragment_count;
} passage;

typedef struct host_code {
    VECTOR(passage) passages;     /* those that may hold a quantity, in order */
    VECTOR(fragment *) fragments; /* in order */
} host_code;

/* Whether a constant's text is no longer needed: it has an error, or a value that lowers. */
bool is_settled(const folded *f);

/* Whether `lower` writes its value in the place of its text. */
bool is_rewritten(const folded *f);

/* Takes an evaluator that has folded its main file. */
host_code fold_host_code(evaluator *e);

#endif

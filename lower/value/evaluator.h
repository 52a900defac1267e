/* What every step of an evaluation shares, and the table through which it asks its dialect.
 * A dialect keeps its own state in a struct that starts with the evaluator. */
#ifndef LOWER_VALUE_EVALUATOR_H
#define LOWER_VALUE_EVALUATOR_H

#include "lower/program.h"
#include "lower/value/value.h"
#include "lower/world.h"

typedef struct evaluator evaluator;

typedef struct dialect {
    value (*name)(evaluator *e, node *n);
    value (*call)(evaluator *e, node *n);
    /* What acts on one value and is not arithmetic: a member, a method, an index, a `to …`. */
    value (*member)(evaluator *e, node *n, value receiver);
    /* A literal, or any other form that stands on its own. */
    value (*form)(evaluator *e, node *n);
    /* An operator on known values that are not both quantities, nor both bools being compared. */
    value (*combine)(evaluator *e, const node *n, value left, value right);
    /* Sees each value as the walk makes it, and may put another in its place. May be NULL. */
    value (*adopt)(evaluator *e, const node *n, value v);
    scope *(*load_catalogue)(evaluator *e);
    void (*put_value)(buffer *b, evaluator *e, value v);
    bool has_static_types; /* a branch that is not taken is checked all the same */
    bool adds_currencies;  /* by the exchange rates */
    /* For advice: `#5m` has a mark and no gap, and `5 m` a gap and no mark. */
    const char *quantity_mark, *quantity_gap, *power_sign, *xor_sign, *where_units_go;
} dialect;

/* A call of one of the user's functions. Errors inside it are reported at the outermost. */
typedef struct call_site {
    slice function;
    source *source; /* these two are the outermost's */
    span span;
} call_site;

/* A rounding that made zero of a quantity which was not. */
typedef struct vanishing {
    span call;       /* empty where there was none */
    const char *was; /* the quantity, as text */
    bool was_negative;
} vanishing;

/* The constant whose expression is being evaluated. */
typedef struct constant_state {
    const struct storage *storage; /* or NULL */
    vanishing vanishing;
} constant_state;

typedef struct budget {
    uint64_t steps, steps_at_opening, limit, reserve;
    bool is_spent;
    size_t suggestions;
} budget;

typedef struct paused_budget {
    budget budget;
    uint64_t steps_taken;
} paused_budget;

struct evaluator {
    const dialect *dialect;
    world *world;
    program *program;
    scope *scope;
    sink *sink;
    math *math; /* its arena holds the values being made */
    arena *scratch;
    bool is_dry; /* only types matter: in a branch not taken, or a function being declared */
    const call_site *call; /* or NULL */
    constant_state constant;
    budget budget;
    VECTOR(node *) spine;
    int depth, most_depth;
};

evaluator new_evaluator(const dialect *d, world *w, program *p, scope *s);

static inline arena *arena_of(const evaluator *e)
{
    return e->math->arena;
}

/* Each statement may take steps in proportion to its size, and half of a shared reserve. */
void open_budget(evaluator *e, span statement);
void close_budget(evaluator *e);
bool spend(evaluator *e, const node *n, uint64_t steps);

/* Ends the statement, as a spent budget does. */
void fail_on_depth(evaluator *e, const node *n);

/* Ori allows every constant its million steps, however many constants there are. The memory that
 * one takes is not refunded, since it is still held. */
void refund_steps(evaluator *e);

/* Around another statement, which runs in the middle of this one on a budget of its own. */
paused_budget pause_budget(const evaluator *e);
void resume_budget(evaluator *e, paused_budget paused);

/* Suggesting a name is slow, so a source gets only so many suggestions. */
bool may_suggest(evaluator *e);

/* Loads the catalogue if nothing has yet; it is visible unless the prelude is off. */
scope *need_catalogue(evaluator *e);
const unit *builtin_unit(evaluator *e, const char *name);
bool has_builtin_dimension(evaluator *e, const unit *u, const char *name);

#endif

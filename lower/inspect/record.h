/* What an inspection gathers while a source is folded. */
#ifndef LOWER_INSPECT_RECORD_H
#define LOWER_INSPECT_RECORD_H

#include "lower/value/storage.h"

/* How something is stored. It is counted last, since a `base` may follow it. */
typedef struct tally {
    value value;
    const storage *storage; /* or NULL */
    const char *text;       /* NULL while it is not counted, and for what has no count */
} tally;

typedef struct declaration {
    const void *subject; /* what a scope or a module holds for the name */
    const char *path;
    span span;
    exlit_span place;
    const char *value, *note; /* or NULL */
    tally *tally;             /* of a constant; or NULL */
} declaration;

typedef struct mention {
    exlit_mention_kind kind;
    span span;
    slice name;
    const char *value, *note;       /* or NULL */
    const declaration *declaration; /* or NULL */
    tally *tally;                   /* or NULL */
} mention;

typedef struct inspection {
    observer observer;
    const program *program; /* the catalogue is run in others, which are not watched */
    source *source;         /* NULL where only declarations are wanted */
    table declarations;
    table constants; /* their tallies, by the span of their name */
    VECTOR(mention) mentions, names;
    table listed[EXLIT_MENTION_STATEMENT]; /* the names so far, by kind */
    VECTOR(tally *) uncounted;
    budget budget; /* of all asides */
    /* Of the calc statement being run. */
    size_t first_mention, first_answer;
    const storage *storage;
} inspection;

static inline inspection *inspection_of(const evaluator *e)
{
    return (inspection *)e->world->observer;
}

/* Work that the inspection adds to an evaluation. It reports nothing, takes none of the source's
 * budget, and makes values that last as long as the scope. */
typedef struct aside {
    budget saved_budget;
    sink *saved_sink;
    arena *saved_arena;
    sink sink;
} aside;

void begin_aside(evaluator *e, aside *a, span where);
void end_aside(evaluator *e, const aside *a);

/* Notes a name in the sink's source. The first declaration of a subject stands. */
declaration *add_declaration(evaluator *e, const void *subject, span where, const char *shown);
const declaration *find_declaration(const evaluator *e, const void *subject);

tally *new_tally(evaluator *e, value v, const storage *s, bool is_counted);

/* Makes a declaration that of a constant, which a build may export, or else a storage hold. */
void declare_constant(evaluator *e, declaration *d, value v, const storage *s);

void add_mention(evaluator *e, mention m);

/* With `is_counted`, it also tells what the literal is as a count of its base. */
void mention_literal(evaluator *e, span where, value v, bool is_counted);

/* What a word is, as a mention that has no place yet. */
mention declared_name(exlit_mention_kind kind, slice name, const declaration *d);
mention unit_meaning(evaluator *e, slice name, const unit *u);

/* Takes what one of those gave. */
void mention_name(evaluator *e, span where, mention m);

/* Counts what was left until the bases are known. */
void count_tallies(evaluator *e);

#endif

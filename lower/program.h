/* What compiling one source gives. Folding fills it in, and the emitters read it. */
#ifndef LOWER_PROGRAM_H
#define LOWER_PROGRAM_H

#include "diagnostics/sink.h"
#include "support/table.h"

typedef struct edit {
    span span;
    const char *text;
} edit;

typedef enum answer_kind {
    ANSWER_VALUE,
    ANSWER_DEFINITION,
    ANSWER_DECLARATION,
    ANSWER_ERROR
} answer_kind;

/* What `eval` found for a statement. Prose and comments have none. */
typedef struct answer {
    uint32_t end; /* the statement's last offset, which is on the line to show it on */
    answer_kind kind;
    const char *name, *text; /* or NULL */
} answer;

typedef struct program {
    arena arena;
    exlit_goal goal;
    bool keeps_no_answers; /* only the diagnostics are wanted, so no value is printed */
    source *source;
    sink sink;
    const char *prefix;
    VECTOR(exlit_constant) constants;
    VECTOR(span) constant_names;
    VECTOR(exlit_lowered_literal) literals;
    VECTOR(edit) edits; /* in order; one that starts inside another is left out */
    VECTOR(answer) answers;
    VECTOR(const char *) inputs;
    VECTOR(exlit_mention) mentions, names;
    table base_options;      /* by dimension: the bases of `--base` */
    const char *usage_error; /* an option turned out to be wrong for this source */
} program;

static inline bool goal_evaluates(exlit_goal goal)
{
    return goal == EXLIT_GOAL_EVAL || goal == EXLIT_GOAL_NOTEBOOK || goal == EXLIT_GOAL_SESSION;
}

static inline bool goal_builds(exlit_goal goal)
{
    return goal == EXLIT_GOAL_BUILD || goal == EXLIT_GOAL_HEADER || goal == EXLIT_GOAL_RUST;
}

#endif

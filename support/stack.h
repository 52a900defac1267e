/* More stack for a deep recursion than the caller's thread has, without leaving that thread. */
#ifndef SUPPORT_STACK_H
#define SUPPORT_STACK_H

#include "support/arena.h"

enum { MOST_SEGMENTS = 16 };

typedef struct stack {
    arena arena;
    uintptr_t floor; /* below this, the current segment is full */
    size_t in_use;
    char *segments[MOST_SEGMENTS]; /* each is made when it is first needed */
} stack;

/* Starts to measure the thread's own stack from the caller's frame. */
void begin_stack(stack *s, heap *h);
void end_stack(stack *s);

static inline bool is_full(const stack *s)
{
    return (uintptr_t)__builtin_frame_address(0) < s->floor;
}

/* Runs a function on the next segment. Returns false, having done nothing, where there is none. */
bool run_deeper(stack *s, void (*run)(void *), void *argument);

#endif

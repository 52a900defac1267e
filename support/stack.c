/* Segments of stack from an arena, where the C library can switch to one. */
#include "support/stack.h"

#ifdef __GLIBC__
#include <ucontext.h>
enum { OWN_ROOM = 1 << 20 };
#else
enum { OWN_ROOM = 4 << 20 };
#endif

void begin_stack(stack *s, heap *h)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    *s = (stack){.arena = {.heap = h}, .floor = here > OWN_ROOM ? here - OWN_ROOM : 0};
}

void end_stack(stack *s)
{
    arena_free(&s->arena);
    *s = (stack){0};
}

#ifdef __GLIBC__

/* The margin is for what runs between two checks: a parser, or the host's loader. */
enum { SEGMENT_ROOM = 4 << 20, MARGIN = 3 << 20 };

typedef struct task {
    jmp_buf *escape;
    void (*run)(void *);
    void *argument;
    enum { WAITING, STARTED, FINISHED } state;
} task;

/* `makecontext` passes only ints. A failed allocation must not jump from one stack to another,
 * so the escape, which all the heaps of a call share, leads here while the task runs. */
static void run_task(unsigned high, unsigned low)
{
    uintptr_t address = (uintptr_t)((uint64_t)high << 32 | low);
    task *t = (task *)address; /* NOLINT(performance-no-int-to-ptr) */
    if (setjmp(*t->escape) == 0) {
        t->run(t->argument);
        t->state = FINISHED;
    }
}

/* Not `swapcontext`, of which AddressSanitizer warns. */
static void switch_to(char *segment, volatile task *t)
{
    ucontext_t back;
    ucontext_t there;
    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = segment, .ss_size = SEGMENT_ROOM + MARGIN};
    there.uc_link = &back;
    uint64_t address = (uintptr_t)t;
    makecontext(&there, (void (*)(void))run_task, 2, (unsigned)(address >> 32), (unsigned)address);
    getcontext(&back);
    if (t->state == WAITING) {
        t->state = STARTED;
        setcontext(&there);
    }
}

bool run_deeper(stack *s, void (*run)(void *), void *argument)
{
    if (s->in_use == MOST_SEGMENTS)
        return false;
    arena *a = &s->arena;
    char **segment = &s->segments[s->in_use];
    *segment = *segment ? *segment : arena_allocate(a, SEGMENT_ROOM + MARGIN);
    uintptr_t outer_floor = s->floor;
    task t = {a->heap->escape, run, argument, WAITING};
    jmp_buf outer_escape;
    memcpy(outer_escape, *t.escape, sizeof outer_escape);
    s->floor = (uintptr_t)*segment + MARGIN;
    s->in_use++;
    switch_to(*segment, &t);
    s->in_use--;
    s->floor = outer_floor;
    memcpy(*t.escape, outer_escape, sizeof outer_escape);
    if (t.state != FINISHED)
        out_of_memory(a);
    return true;
}

#else

bool run_deeper(stack *s, void (*run)(void *), void *argument)
{
    (void)s, (void)run, (void)argument;
    return false;
}

#endif

/* Memory that is freed all at once, and the vectors that grow in it.
 *
 * Allocation does not return on failure: it jumps to the entry point of the library, which set
 * the heap's escape. Nothing leaks on the way, since all that is allocated is in some arena. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include "support/slice.h"

#include <exlit/exlit.h>
#include <setjmp.h>
#include <stdarg.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

typedef struct heap {
    exlit_allocator allocator;
    jmp_buf *escape;
} heap;

typedef struct arena {
    heap *heap;
    struct block *blocks;
    char *next;
    size_t room;
    size_t used; /* bytes handed out since the last reset */
} arena;

/* Zeroed memory straight from an allocator, for the handles that own arenas; or NULL. */
void *allocate_handle(exlit_allocator allocator, size_t size);
void free_handle(exlit_allocator allocator, void *handle);
exlit_allocator default_allocator(void);
_Noreturn void out_of_memory(const arena *a);

void *arena_allocate(arena *a, size_t size);
void *arena_copy(arena *a, const void *bytes, size_t size);
void *arena_resize(arena *a, void *old, size_t old_size, size_t size);
void arena_reset(arena *a);
void arena_free(arena *a);

const char *arena_string(arena *a, slice text);
const char *arena_format(arena *a, const char *format, ...) PRINTF_LIKE(2);
const char *arena_vformat(arena *a, const char *format, va_list arguments);

#define NEW_ARRAY(a, type, count) ((type *)arena_allocate(a, (count) * sizeof(type)))
#define NEW(a, type, ...) ((type *)arena_copy(a, &(type){__VA_ARGS__}, sizeof(type)))

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *vector_grow(arena *a, void *items, size_t *capacity, size_t item_size);

/* Appends an item, whose expression must not itself push to the vector. */
#define PUSH(a, vector, ...)                                                                       \
    do {                                                                                           \
        if ((vector).count == (vector).capacity)                                                   \
            (vector).items =                                                                       \
                vector_grow(a, (vector).items, &(vector).capacity, sizeof *(vector).items);        \
        (vector).items[(vector).count] = __VA_ARGS__;                                              \
        (vector).count++;                                                                          \
    } while (0)

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` and `item` make a declaration */
#define EACH(type, item, vector)                                                                   \
    for (type *item = (vector).items; item && item < (vector).items + (vector).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif

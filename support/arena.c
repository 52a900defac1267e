/* A bump allocator. Large requests get a block of their own, so that vectors grow in place. */
#include "support/arena.h"

#include <stdio.h>
#include <stdlib.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer) && !defined(__SANITIZE_ADDRESS__)
#define __SANITIZE_ADDRESS__ 1 /* NOLINT(bugprone-reserved-identifier): gcc's name for it */
#endif
#endif

/* Under ASan a poisoned gap follows each allocation, so that overruns inside a block are seen. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { GAP = 8 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 8, LARGE = 4096, SMALLEST_BLOCK = 8192, LARGEST_BLOCK = 1 << 20 };

typedef struct block {
    struct block *next, **link; /* link is the pointer that points here */
} block;

static void *resize_with_malloc(void *user, void *old, size_t size)
{
    (void)user;
    if (size > 0)
        return realloc(old, size);
    free(old);
    return NULL;
}

exlit_allocator default_allocator(void)
{
    return (exlit_allocator){resize_with_malloc, NULL};
}

void *allocate_handle(exlit_allocator allocator, size_t size)
{
    void *handle = allocator.resize(allocator.user, NULL, size);
    return handle ? memset(handle, 0, size) : NULL;
}

void free_handle(exlit_allocator allocator, void *handle)
{
    allocator.resize(allocator.user, handle, 0);
}

_Noreturn void out_of_memory(const arena *a)
{
    longjmp(*a->heap->escape, 1);
}

static void *resize_block(arena *a, block *old, size_t size)
{
    exlit_allocator allocator = a->heap->allocator;
    block *b = size < SIZE_MAX / 2 ? allocator.resize(allocator.user, old, sizeof *b + size) : NULL;
    if (!b)
        out_of_memory(a);
    if (!old)
        *b = (block){a->blocks, &a->blocks};
    *b->link = b;
    if (b->next)
        b->next->link = &b->next;
    return b + 1;
}

static void start_block(arena *a)
{
    size_t size = a->used < SMALLEST_BLOCK ? SMALLEST_BLOCK : a->used;
    size = size > LARGEST_BLOCK ? LARGEST_BLOCK : size;
    a->next = resize_block(a, NULL, size);
    a->room = size;
    ASAN_POISON_MEMORY_REGION(a->next, size);
}

void *arena_allocate(arena *a, size_t size)
{
    a->used += size;
    if (size >= LARGE)
        return resize_block(a, NULL, size);
    size_t taken = (size + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (taken >= a->room)
        start_block(a);
    void *memory = a->next;
    a->next += taken;
    a->room -= taken;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *arena_copy(arena *a, const void *bytes, size_t size)
{
    void *copy = arena_allocate(a, size);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

void *arena_resize(arena *a, void *old, size_t old_size, size_t size)
{
    if (old_size >= LARGE) {
        a->used += size - old_size;
        return resize_block(a, (block *)old - 1, size);
    }
    void *grown = arena_allocate(a, size);
    return old_size > 0 ? memcpy(grown, old, old_size) : grown;
}

void *vector_grow(arena *a, void *items, size_t *capacity, size_t item_size)
{
    size_t wanted = *capacity > 0 ? 2 * *capacity : 8;
    items = arena_resize(a, items, *capacity * item_size, wanted * item_size);
    *capacity = wanted;
    return items;
}

void arena_free(arena *a)
{
    while (a->blocks) {
        block *b = a->blocks;
        a->blocks = b->next;
        free_handle(a->heap->allocator, b);
    }
    *a = (arena){.heap = a->heap};
}

/* An arena that is reset for each line mostly has one small block, and keeps it. */
void arena_reset(arena *a)
{
    if (!a->next || a->blocks->next) {
        arena_free(a);
        return;
    }
    char *start = (char *)(a->blocks + 1);
    a->room += (size_t)(a->next - start);
    a->next = start;
    a->used = 0;
    ASAN_POISON_MEMORY_REGION(a->next, a->room);
}

const char *arena_string(arena *a, slice text)
{
    char *copy = arena_allocate(a, text.size + 1);
    if (text.size > 0)
        memcpy(copy, text.start, text.size);
    copy[text.size] = '\0';
    return copy;
}

const char *arena_vformat(arena *a, const char *format, va_list arguments)
{
    if (!strchr(format, '%'))
        return format;
    char usual[256];
    va_list first_try;
    va_copy(first_try, arguments);
    int size = vsnprintf(usual, sizeof usual, format, first_try);
    va_end(first_try);
    if (size < 0)
        out_of_memory(a);
    if ((size_t)size < sizeof usual)
        return arena_copy(a, usual, (size_t)size + 1);
    char *text = arena_allocate(a, (size_t)size + 1);
    vsnprintf(text, (size_t)size + 1, format, arguments);
    return text;
}

const char *arena_format(arena *a, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(a, format, arguments);
    va_end(arguments);
    return text;
}

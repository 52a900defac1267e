/* The names that the C library has taken. */
#ifndef LOWER_EMIT_LIBC_H
#define LOWER_EMIT_LIBC_H

#include "support/table.h"

typedef struct libc_header {
    const char *name;
    const char *names; /* those that it declares, with single spaces between them */
} libc_header;

/* Maps each name to its libc_header. */
void add_libc_names(table *names, arena *a);

#endif

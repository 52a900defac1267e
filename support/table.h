/* A hash table from names to pointers. It borrows its keys. A zeroed table is empty. */
#ifndef SUPPORT_TABLE_H
#define SUPPORT_TABLE_H

#include "support/arena.h"

typedef struct table_entry {
    slice key;
    void *value;
} table_entry;

typedef struct table {
    VECTOR(table_entry) entries; /* in order of insertion */
    struct slot *slots;
    size_t slot_count;
} table;

void *table_get(const table *t, slice key);
void table_set(table *t, arena *a, slice key, void *value);

#endif

/* The built-in units and dimensions. The build indexes their statements, and each is run the first
 * time that a look-up may need it, into a scope of its own: its page. */
#ifndef LOWER_UNITS_CATALOGUE_H
#define LOWER_UNITS_CATALOGUE_H

#include "lower/units/scope.h"

/* These are written by catalogue/index.cmake. They hold no pointers, so loading the library does
 * no work on them. */
typedef struct catalogue_entry {
    uint32_t start; /* in the text */
    uint16_t size;
    bool is_secondary;
} catalogue_entry;

typedef struct catalogue_key {
    uint32_t hash, entry;
} catalogue_key;

extern const char catalogue_text[];
extern const catalogue_entry catalogue_entries[];
extern const catalogue_key catalogue_keys[]; /* by hash, and then by entry */
extern const size_t catalogue_entry_count, catalogue_key_count;

/* Runs the statement of an entry in its page. */
typedef void page_reader(void *user, scope *page, size_t entry);

scope *new_catalogue(arena *a, page_reader *read, void *user);

/* As find_here, for the entries that a scope sees. */
void *find_in_catalogue(const scope *s, size_t table_offset, slice key);

/* A scope whose tables list all of this one's units, stems and dimensions, in order. */
const scope *listing_of(const scope *s);

#endif

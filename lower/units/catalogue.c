/* Finding the catalogue's statements by name or by dimension, and keeping the pages that they fill.
 */
#include "lower/units/catalogue.h"

typedef struct catalogue {
    page_reader *read;
    void *user;
    const scope *listing;
    scope *pages[]; /* each is set only when it is whole, so a failed allocation spoils none */
} catalogue;

scope *new_catalogue(arena *a, page_reader *read, void *user)
{
    size_t size = sizeof(catalogue) + catalogue_entry_count * sizeof(scope *);
    catalogue *c = memset(arena_allocate(a, size), 0, size);
    c->read = read;
    c->user = user;
    return NEW(a, scope, .arena = a, .catalogue = c, .entry_count = catalogue_entry_count);
}

/* A page sees the entries before its own, so it is the same whenever it is read. */
static const scope *page_of(const scope *s, size_t entry)
{
    catalogue *c = s->catalogue;
    if (!c->pages[entry]) {
        scope *page = NEW(s->arena, scope, .arena = s->arena, .catalogue = c, .entry_count = entry);
        c->read(c->user, page, entry);
        c->pages[entry] = page;
    }
    return c->pages[entry];
}

/* These two must agree with index.cmake. */
static uint32_t hash_of_name(slice name)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < name.size; i++)
        hash = hash * 131 + (unsigned char)name.start[i];
    return hash;
}

static uint32_t hash_of_dimension(slice key)
{
    uint32_t hash = 0;
    dimension d = {(const void *)key.start, key.size / sizeof(power)};
    EACH_POWER (p, d)
        hash += (uint32_t)p->exponent * hash_of_name(slice_of(p->base->name));
    return hash;
}

static size_t first_key_from(uint32_t hash)
{
    size_t low = 0;
    for (size_t high = catalogue_key_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (catalogue_keys[middle].hash < hash)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void *find_in_catalogue(const scope *s, size_t table_offset, slice key)
{
    if (table_offset > offsetof(scope, us_bases))
        return NULL;
    uint32_t hash = table_offset < offsetof(scope, dimension_names) ? hash_of_name(key)
                                                                    : hash_of_dimension(key);
    void *found = NULL;
    for (const catalogue_key *k = catalogue_keys + first_key_from(hash);
         !found && k < catalogue_keys + catalogue_key_count && k->hash == hash &&
         k->entry < s->entry_count;
         k++)
        found = table_get(table_at(page_of(s, k->entry), table_offset), key);
    return found;
}

/* The first to take a name keeps it: `F` stays a temperature. */
static void add_all(table *to, arena *a, const table *from)
{
    EACH (const table_entry, entry, from->entries)
        if (!table_get(to, entry->key))
            table_set(to, a, entry->key, entry->value);
}

const scope *listing_of(const scope *s)
{
    if (!s->catalogue || s->catalogue->listing)
        return s->catalogue ? s->catalogue->listing : s;
    scope *all = NEW(s->arena, scope, .arena = s->arena);
    for (size_t entry = 0; entry < s->entry_count; entry++) {
        const scope *page = page_of(s, entry);
        add_all(&all->units, s->arena, &page->units);
        add_all(&all->stems, s->arena, &page->stems);
        add_all(&all->dimensions, s->arena, &page->dimensions);
    }
    if (s->entry_count == catalogue_entry_count)
        s->catalogue->listing = all;
    return all;
}

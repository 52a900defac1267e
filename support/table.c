/* Open addressing over small slots that index the entries. */
#include "support/table.h"

typedef struct slot {
    uint32_t hash;
    uint32_t entry; /* counts from 1, so that 0 is an empty slot */
} slot;

static uint32_t hash_of(slice key)
{
    return (uint32_t)((slice_hash(key) * 0x9e3779b97f4a7c15U) >> 32);
}

static slot *find_slot(const table *t, slice key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        slot *s = &t->slots[i & (t->slot_count - 1)];
        if (!s->entry || (s->hash == hash && slice_equal(t->entries.items[s->entry - 1].key, key)))
            return s;
    }
}

void *table_get(const table *t, slice key)
{
    if (t->slot_count == 0)
        return NULL;
    uint32_t entry = find_slot(t, key, hash_of(key))->entry;
    return entry ? t->entries.items[entry - 1].value : NULL;
}

static void grow(table *t, arena *a)
{
    size_t count = t->slot_count ? 4 * t->slot_count : 16;
    slot *slots = memset(NEW_ARRAY(a, slot, count), 0, count * sizeof(slot));
    for (size_t old = 0; old < t->slot_count; old++) {
        if (!t->slots[old].entry)
            continue;
        size_t i = t->slots[old].hash;
        while (slots[i & (count - 1)].entry)
            i++;
        slots[i & (count - 1)] = t->slots[old];
    }
    t->slots = slots;
    t->slot_count = count;
}

void table_set(table *t, arena *a, slice key, void *value)
{
    if (2 * t->entries.count >= t->slot_count)
        grow(t, a);
    uint32_t hash = hash_of(key);
    slot *s = find_slot(t, key, hash);
    if (s->entry) {
        t->entries.items[s->entry - 1].value = value;
        return;
    }
    PUSH(a, t->entries, (table_entry){key, value});
    *s = (slot){hash, (uint32_t)t->entries.count};
}

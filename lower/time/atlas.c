/* Indexes over the zoneinfo folder. */
#include "lower/time/atlas.h"

#include "support/buffer.h"
#include "support/embedded.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/file.h"
#include "support/unicode.h"
#include "support/unicode_data.h"

#include <errno.h>
#include <stdlib.h>

enum { LONGEST_NAME = 128, DEEPEST_FOLDER = 3 };

typedef struct listing {
    const char *name; /* America/New_York */
    zone_match contents;
    bool is_read;
} listing;

/* One of the things that a word may mean. An abbreviation also fixes the offset. */
typedef struct meaning {
    listing *listing;
    const zone *fixed;
    struct meaning *next;
    const zone_match *choice; /* among the list that starts here, once it is made */
} meaning;

/* `St. John's`, `St_Johns` and `st johns` have one key. */
static slice key_of(arena *a, slice name)
{
    buffer key = {.arena = a};
    for (size_t at = 0; at < name.size;) {
        character c = character_at(name, at);
        bool is_sign =
            is_one_of(c.code < 0x80 ? c.code : 0, "+-") && is_digit(slice_at(name, at + 1));
        if (c.code == '/' || is_sign || is_alphanumeric(c.code))
            put_character(&key, lowercase_of(c.code));
        at += c.size;
    }
    return buffer_slice(&key);
}

const char *zone_folder(atlas *a)
{
    const char *folder = getenv("TZDIR");
    if (!a->folder)
        a->folder =
            arena_string(a->arena, slice_of(folder && folder[0] ? folder : "/usr/share/zoneinfo"));
    return a->folder;
}

zone_match read_zone(atlas *a, const char *name, const char *path)
{
    slice file;
    int error = read_file(a->arena, path, &file);
    const zone *z = error ? NULL : zone_from_tzif(a->arena, name, path, file);
    if (z)
        return (zone_match){.answer = ZONE_FOUND, .zone = z};
    const char *flaw = error ? "cannot be read"
                       : counts_leap_seconds(file)
                           ? "counts leap seconds, and exlit's times have none"
                           : "is not a zone file of version 2 or later";
    return (zone_match){
        .answer = error == ENOENT || error == ENOTDIR ? ZONE_UNKNOWN : ZONE_UNUSABLE,
        .problem = arena_format(a->arena, "`%s` %s", excerpt(a->arena, slice_of(path)), flaw)};
}

static const zone *zone_of(atlas *a, listing *l)
{
    if (!l->is_read)
        l->contents = read_zone(a, l->name, arena_format(a->arena, "%s/%s", a->folder, l->name));
    l->is_read = true;
    return l->contents.zone;
}

static void add_meaning(atlas *a, table *index, slice key, listing *l, const zone *fixed)
{
    meaning *m = NEW(a->arena, meaning, l, fixed, table_get(index, key), NULL);
    table_set(index, a->arena, key, m);
}

static void list_zones(atlas *a, const char *prefix, int depth)
{
    slice names;
    if (depth == DEEPEST_FOLDER ||
        read_folder(a->arena, arena_format(a->arena, "%s/%s", a->folder, prefix), &names) != 0)
        return;
    for (size_t size; names.size > 0; names = slice_from(names, size + 1)) {
        size = slice_find(names, "/");
        slice last = slice_range(names, 0, size);
        if (!is_upper(last.start[0])) /* posix/, right/ and the tables */
            continue;
        listing *l = NEW(a->arena, listing,
                         .name = arena_format(a->arena, "%s%.*s", prefix, (int)size, last.start));
        size_t count = a->names.entries.count;
        list_zones(a, arena_format(a->arena, "%s/", l->name), depth + 1);
        if (a->names.entries.count > count)
            continue;
        add_meaning(a, &a->names, key_of(a->arena, slice_of(l->name)), l, NULL);
        /* These folders hold regions and offsets, not cities. */
        if (depth > 0 &&
            !slice_is_among(slice_of(prefix), "Etc/ US/ Canada/ Brazil/ Chile/ Mexico/"))
            add_meaning(a, &a->cities, key_of(a->arena, last), l, NULL);
    }
}

static void index_names(atlas *a)
{
    zone_folder(a);
    a->names = a->cities = (table){0};
    list_zones(a, "", 0);
    a->has_names = true;
}

static void add_abbreviation(atlas *a, listing *l, slice name, int32_t offset)
{
    /* RFC 2822 gives PST to North America, and so does nearly everyone who writes it. */
    bool yields = slice_is(name, "PST") && offset > 0;
    if (!is_letter(slice_at(name, 0)) || yields)
        return;
    zone *fixed = fixed_zone(a->arena, offset);
    fixed->path = l->contents.zone->path;
    add_meaning(a, &a->abbreviations, name, l, fixed);
}

/* Only abbreviations still in use count: those in each zone's rule for the future. */
static void index_abbreviations(atlas *a)
{
    EACH (table_entry, entry, a->names.entries) {
        listing *l = ((meaning *)entry->value)->listing;
        const zone *z = strchr(l->name, '/') ? zone_of(a, l) : NULL;
        if (!z)
            continue;
        add_abbreviation(a, l, z->rule.standard_name, z->rule.standard_offset);
        add_abbreviation(a, l, z->rule.summer_name, z->rule.summer_offset);
    }
    a->has_abbreviations = true;
}

static listing *listing_of(atlas *a, slice name)
{
    const meaning *m = table_get(&a->names, key_of(a->arena, name));
    while (m && !slice_is(name, m->listing->name))
        m = m->next;
    return m ? m->listing : NULL;
}

static void index_foreign_cities(atlas *a)
{
    for (slice rest = slice_of(exemplar_cities); rest.size > 0;) {
        listing *l = listing_of(a, take_until(&rest, '\t'));
        slice city = take_until(&rest, '\n');
        if (l)
            add_meaning(a, &a->foreign_cities, key_of(a->arena, city), l, NULL);
    }
}

/* line = zone ":" city { "," city } | "#" comment */
static void index_large_cities(atlas *a)
{
    for (slice rest = embedded_cities[0].text; rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        listing *l = listing_of(a, take_until(&line, ':'));
        while (l && line.size > 0)
            add_meaning(a, &a->large_cities, key_of(a->arena, take_until(&line, ',')), l, NULL);
    }
}

static bool are_same(atlas *a, const meaning *first, const meaning *second)
{
    if (first->fixed)
        return first->fixed->rule.standard_offset == second->fixed->rule.standard_offset;
    const zone *x = zone_of(a, first->listing);
    const zone *y = zone_of(a, second->listing);
    return x && y && slice_equal(x->file, y->file);
}

/* Whether CLDR has a zone stand for its whole region, as Chicago does. */
static bool is_well_known(const char *name)
{
    return value_of_key(chief_zones, slice_of(name)).size > 0;
}

static int compare_fame(const void *left, const void *right)
{
    const char *a = ((const meaning *)left)->listing->name;
    const char *b = ((const meaning *)right)->listing->name;
    int fame = is_well_known(b) - is_well_known(a);
    return fame ? fame : strcmp(a, b);
}

/* Names the best known of each set of meanings that are the same. */
static const char *list_candidates(atlas *a, const meaning *all)
{
    VECTOR(meaning) sorted = {0};
    for (; all; all = all->next)
        PUSH(a->arena, sorted, *all);
    qsort(sorted.items, sorted.count, sizeof(meaning), compare_fame);
    buffer candidates = {.arena = a->arena};
    EACH (const meaning, m, sorted) {
        const meaning *first = sorted.items;
        while (first < m && !are_same(a, first, m))
            first++;
        if (first < m)
            continue;
        put_format(&candidates, "%s`%s`", candidates.size ? ", " : "", m->listing->name);
        if (m->fixed) {
            put(&candidates, " (");
            put_offset(&candidates, m->fixed->rule.standard_offset);
            put_char(&candidates, ')');
        }
    }
    return buffer_string(&candidates);
}

/* Of names for one zone it takes the best known, whatever order the folder listed them in. */
static zone_match choose(atlas *a, const meaning *all)
{
    const meaning *best = all;
    for (const meaning *m = all; m; m = m->next) {
        if (!zone_of(a, m->listing))
            return (zone_match){.answer = ZONE_UNUSABLE, .problem = m->listing->contents.problem};
        if (m != all && !are_same(a, all, m))
            return (zone_match){.answer = ZONE_AMBIGUOUS, .candidates = list_candidates(a, all)};
        best = m != all && compare_fame(m, best) < 0 ? m : best;
    }
    return (zone_match){.answer = ZONE_FOUND,
                        .zone = best->fixed ? best->fixed : best->listing->contents.zone};
}

static bool may_be_abbreviation(slice word)
{
    size_t capitals = 0;
    for (size_t i = 0; i < word.size; i++)
        capitals += is_upper(word.start[i]);
    return word.size <= 5 && capitals >= 3;
}

zone_match find_zone(atlas *a, arena *scratch, slice word)
{
    if (word.size >= LONGEST_NAME)
        return (zone_match){.answer = ZONE_UNKNOWN};
    if (!a->has_names)
        index_names(a);
    if (a->names.entries.count == 0)
        return (zone_match){.answer = ZONE_NO_DATABASE};
    if (may_be_abbreviation(word) && !a->has_abbreviations)
        index_abbreviations(a);
    slice key = key_of(scratch, word);
    meaning *found = table_get(&a->abbreviations, word);
    found = found ? found : table_get(&a->cities, key);
    found = found ? found : table_get(&a->names, key);
    if (!found && !a->has_other_cities) {
        index_foreign_cities(a);
        index_large_cities(a);
        a->has_other_cities = true;
    }
    found = found ? found : table_get(&a->foreign_cities, key);
    bool is_large_city = !found;
    found = found ? found : table_get(&a->large_cities, key);
    if (!found)
        return (zone_match){.answer = ZONE_UNKNOWN};
    if (!found->choice) {
        zone_match choice = choose(a, found);
        choice.is_large_city = is_large_city;
        found->choice = arena_copy(a->arena, &choice, sizeof choice);
    }
    return *found->choice;
}

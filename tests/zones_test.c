/* Every zone's offsets against libc's, and the lists of cities. */
#include "lower/time/atlas.h"
#include "support/embedded.h"
#include "support/fields.h"
#include "tests/expect.h"

#include <time.h>
#include <unistd.h>

static void check_instant(const zone *z, int64_t instant)
{
    struct tm local;
    EXPECT(localtime_r(&(time_t){instant}, &local), "%s", z->name);
    EXPECT(offset_at(z, instant) == local.tm_gmtoff, "%s at %lld", z->name, (long long)instant);
    wall_offsets back = offsets_of_wall_time(z, instant + local.tm_gmtoff);
    EXPECT(back.before == local.tm_gmtoff || back.after == local.tm_gmtoff, "%s at %lld", z->name,
           (long long)instant);
}

/* Finds each change in a year to the second, and checks both of its sides. */
static void check_changes(const zone *z, int64_t start)
{
    const int64_t week = 7L * 86400;
    for (int64_t at = start; at < start + 53 * week; at += week) {
        int64_t low = at;
        int64_t high = at + week;
        while (high - low > 1 && offset_at(z, low) != offset_at(z, high)) {
            int64_t middle = low + (high - low) / 2;
            *(offset_at(z, middle) == offset_at(z, low) ? &low : &high) = middle;
        }
        check_instant(z, low);
        check_instant(z, high);
    }
}

static void check_zone(const zone *z, uint64_t *seed)
{
    const int64_t year = 31556952;
    setenv("TZ", z->name, 1);
    tzset();
    for (int64_t since_1970 = -120; since_1970 < 8000; since_1970 += since_1970 < 150 ? 1 : 97)
        check_instant(z, since_1970 * year + (int64_t)random_below(seed, (size_t)year));
    check_changes(z, 20 * year);
    check_changes(z, 57 * year);
    check_changes(z, 530 * year);
}

/* Each is known, in its own zone or as one of several; and none is hidden by an older name. */
static size_t check_large_cities(atlas *zones, slice line)
{
    slice name = take_until(&line, ':');
    const zone *wanted = find_zone(zones, zones->arena, name).zone;
    size_t count = 0;
    for (; line.size > 0; count++) {
        const char *city = arena_string(zones->arena, take_until(&line, ','));
        zone_match match = find_zone(zones, zones->arena, slice_of(city));
        EXPECT(wanted && match.answer != ZONE_UNKNOWN, "%s", city);
        EXPECT(match.zone ? slice_equal(match.zone->file, wanted->file)
                          : strstr(match.candidates, wanted->name) != NULL,
               "%s", city);
    }
    return count;
}

static void check_machine_zone(arena *a, const char *setting, const char *problem)
{
    atlas zones = {.arena = a};
    setenv("TZ", setting, 1);
    machine_zone(&zones);
    EXPECT(zones.machine_problem && strstr(zones.machine_problem, problem), "%s", setting);
}

static void test_refused_settings(atlas *zones)
{
    arena *a = zones->arena;
    check_machine_zone(a, "CET-1CEST", "no dates");
    check_machine_zone(a, "CET-1CEST-2", "no dates");
    check_machine_zone(a, "CET-1CEST,M3.5.0", "not a POSIX rule");
    check_machine_zone(a, "Europe/Berlim", "not a POSIX rule");
    check_machine_zone(a, "IST", "Asia/Calcutta");
    check_machine_zone(a, "Europe", "cannot be read");
    check_machine_zone(a, "/nowhere", "cannot be read");
    check_machine_zone(a, "tzdata.zi", "not a zone file");
    const char *right = arena_format(a, "%s/right", zone_folder(zones));
    if (access(right, F_OK) != 0) /* some systems package it apart */
        return;
    check_machine_zone(a, "right/Europe/Berlin", "leap seconds");
    atlas leaping = {.arena = a, .folder = right};
    EXPECT(strstr(find_zone(&leaping, a, slice_of("Istanbul")).problem, "leap seconds"), "TZDIR");
}

int main(void)
{
    heap memory = {default_allocator(), NULL};
    arena a = {.heap = &memory};
    atlas zones = {.arena = &a};
    EXPECT(find_zone(&zones, &a, slice_of("Nowhere")).answer == ZONE_UNKNOWN, "a database");
    uint64_t seed = 5;
    size_t count = 0;
    EACH (const table_entry, entry, zones.names.entries) {
        const zone *z = find_zone(&zones, &a, entry->key).zone;
        if (z && z->name) {
            check_zone(z, &seed);
            count++;
        }
    }
    EXPECT(count > 400, "%zu zones", count);

    size_t cities = 0;
    EACH (const table_entry, entry, zones.cities.entries)
        cities += find_zone(&zones, &a, entry->key).answer == ZONE_FOUND;
    EACH (const table_entry, entry, zones.foreign_cities.entries)
        cities += !table_get(&zones.cities, entry->key) &&
                  find_zone(&zones, &a, entry->key).answer == ZONE_FOUND;
    printf("%zu zones, %zu names of cities\n", count, cities);
    EXPECT(cities >= 500, "%zu cities", cities);

    cities = 0;
    for (slice rest = embedded_cities[0].text; rest.size > 0;) {
        slice line = take_until(&rest, '\n');
        cities += slice_at(line, 0) == '#' ? 0 : check_large_cities(&zones, line);
    }
    EXPECT(cities >= 200, "%zu large cities", cities);
    EXPECT(slice_ends_with(slice_of(find_zone(&zones, &a, slice_of("Osaka")).zone->path),
                           "/Asia/Tokyo"),
           "a path");
    test_refused_settings(&zones);
    arena_free(&a);
    return 0;
}

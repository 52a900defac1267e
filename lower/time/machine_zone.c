/* The machine's own zone. What libc would guess at, or silently take for UTC, is refused. */
#include "lower/time/atlas.h"

#include "support/escape.h"

#include <stdlib.h>

#define LOCAL_FILE "/etc/localtime"

/* These need no database. */
static bool is_utc(const char *name)
{
    slice last = slice_from(slice_of(name), slice_starts_with(slice_of(name), "Etc/") ? 4 : 0);
    return !name[0] || slice_is_among(last, "UTC UCT GMT Universal Zulu Greenwich");
}

/* POSIX leaves the dates of `CET-1CEST` open, and libc takes the United States'. */
static bool lacks_dates(arena *a, const char *rule)
{
    return zone_from_rule(a, slice_of(arena_format(a, "%s,0,1", rule))) != NULL;
}

/* A file comes before a rule, as in libc: `CET` and `EST5EDT` are files. */
static zone_match follow(atlas *a, const char *name)
{
    bool is_path = name[0] == '/';
    const char *path = is_path ? name : arena_format(a->arena, "%s/%s", zone_folder(a), name);
    size_t copy_folder = slice_starts_with(slice_of(name), "posix/") ? strlen("posix/") : 0;
    zone_match match = read_zone(a, is_path ? NULL : name + copy_folder, path);
    if (is_path || match.answer != ZONE_UNKNOWN)
        return match;
    if ((match.zone = zone_from_rule(a->arena, slice_of(name))))
        return match;
    if (lacks_dates(a->arena, name))
        return (zone_match){.problem = "it gives its summer time no dates"};
    match = find_zone(a, a->arena, slice_of(name));
    if (match.answer == ZONE_AMBIGUOUS)
        match.problem = arena_format(a->arena, "it may be any of %s", match.candidates);
    else if (match.answer == ZONE_UNKNOWN || match.answer == ZONE_NO_DATABASE)
        match.problem = arena_format(a->arena, "it is not a POSIX rule, or a zone in `%s`",
                                     excerpt(a->arena, slice_of(a->folder)));
    return match;
}

const zone *machine_zone(atlas *a)
{
    const char *setting = getenv("TZ");
    const char *name =
        setting ? arena_string(a->arena, slice_of(setting + (setting[0] == ':'))) : LOCAL_FILE;
    zone_match match = is_utc(name) ? (zone_match){0} : follow(a, name);
    if (match.zone)
        return match.zone;
    bool is_unset = match.answer == ZONE_UNKNOWN && strcmp(name, LOCAL_FILE) == 0;
    if (match.problem && !is_unset)
        a->machine_problem =
            !setting ? match.problem
                     : arena_format(a->arena, "`TZ` is `%s`, and %s",
                                    excerpt(a->arena, slice_of(setting)), match.problem);
    return fixed_zone(a->arena, 0);
}

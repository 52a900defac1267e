/* What lasts from one source to the next: the settings, and the units loaded so far. */
#ifndef LOWER_WORLD_H
#define LOWER_WORLD_H

#include "lower/time/atlas.h"
#include "lower/units/scope.h"
#include "support/stack.h"

typedef struct settings {
    bool no_prelude, no_prose, imperial_uk, angles_in_degrees, deny_warnings;
    int precision;
    const char *locale, *prefix, *target; /* or NULL */
    bool has_now;
    number now; /* seconds since 1970 */
    int32_t now_offset;
    VECTOR(const char *) include_folders, bases, cfgs;
    exlit_loader loader; /* without a function, the file system */
} settings;

struct evaluator;
struct statement;

/* Watches sources being folded, and changes nothing of what they give. */
typedef struct observer {
    void (*before_statement)(struct evaluator *calc, const struct statement *s);
    void (*after_statement)(struct evaluator *calc, const struct statement *s);
    void (*after_module)(struct evaluator *ori);
} observer;

#define OBSERVE(w, event, ...) ((w)->observer ? (w)->observer->event(__VA_ARGS__) : (void)0)

typedef struct world {
    arena arena;
    arena scratch, catalogue_scratch, unit_file_scratch; /* empty between calls */
    stack stack;                                         /* likewise */
    settings settings;
    math math;
    scope *catalogue, *css;                         /* NULL until a source needs them */
    scope shared;                                   /* unit files, and a session's definitions */
    const unit *bare_duration, *bare_size, *dollar; /* as the ori dialect spells them */
    uint64_t dimension_count;
    atlas atlas;
    const zone *machine_zone;
    table rates; /* an ISO code to a number: how much of it the base currency buys */
    const char *rates_name;
    observer *observer; /* or NULL */
    table declarations; /* where the names of `shared` were declared, as lower/inspect keeps it */
} world;

/* Returns NULL, or what is wrong with the file. */
const char *load_rates(world *w, const exlit_source *rates);

#endif

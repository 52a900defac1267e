/* The registry of names. A source's scope lies inside that of the unit files, which lies inside
 * the catalogue's; an inner name hides an outer one. */
#ifndef LOWER_UNITS_SCOPE_H
#define LOWER_UNITS_SCOPE_H

#include "lower/units/unit.h"
#include "support/buffer.h"
#include "support/table.h"

typedef struct named_dimension {
    const char *name;
    dimension dimension;
    bool is_builtin, is_poisoned;
    bool is_secondary; /* a source may write it, but no output names a dimension by it */
} named_dimension;

/* What a lowered quantity counts. */
typedef struct base {
    const char *name;
    number size;
    const unit *scale; /* the count starts at its zero; or NULL */
} base;

typedef struct scope {
    arena *arena;
    struct scope *outer;
    struct catalogue *catalogue; /* or NULL; the scope also holds what its first entries declare */
    size_t entry_count;
    /* The catalogue has these, by name; */
    table units, dimensions;
    table stems; /* the names that take prefixes */
    /* these, by dimension; */
    table dimension_names, coherent_units, bases, us_bases;
    /* and none of the rest. By name: */
    table variables, functions, undeclared_units;
    table unsupported; /* what a declaration needs, and exlit lacks */
    table spellings;   /* a cache of find_unit */
    /* By their text, so that two paths to a file load it once; and by path, to read it once. */
    table modules, module_paths;
    bool is_css, has_dates;
} scope;

static inline const table *table_at(const scope *s, size_t table_offset)
{
    return (const table *)((const char *)s + table_offset);
}

void *find_here(const scope *s, size_t table_offset, slice key);
#define FIND_HERE(s, table_name, key) find_here(s, offsetof(scope, table_name), key)

/* Looks in one table of a scope, and then in that table of the scopes around it. */
void *find_in(const scope *s, size_t table_offset, slice key);
#define FIND(s, table_name, key) find_in(s, offsetof(scope, table_name), key)

/* Finds a unit by any spelling: with a prefix, as a plural, or as several words. A declared name
 * wins over a prefixed one, so `min` is never a milli-inch. A secondary name is the last resort,
 * and a variable hides it. */
const unit *find_unit(scope *s, math *m, slice spelling);

/* A catalogue unit under its symbol, `km` for `kilometre`, if it has one; otherwise as it is. */
const unit *abbreviated(scope *s, math *m, const unit *u);

void add_unit_name(scope *s, unit_definition *definition, const unit *u);
void add_dimension(scope *s, const named_dimension *d);

/* Also finds `Length` as `length`. */
const named_dimension *find_dimension(const scope *s, slice name);

/* A dimension as it was declared, with each restated base dimension that has no unit of its own
 * read as the catalogue's. */
dimension effective_dimension(const scope *s, arena *a, dimension d);

/* Its name, or else its base dimensions: `Mass / Length^2`. */
const char *dimension_name(const scope *s, arena *a, dimension d);

/* A product of base units. Returns false where a base dimension has no unit yet. */
bool coherent_unit(const scope *s, math *m, dimension d, const unit **u);

#endif

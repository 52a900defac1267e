/* Looking up units and dimensions. */
#include "lower/units/scope.h"

#include "frontend/calc/statement.h"
#include "lower/units/catalogue.h"
#include "lower/units/prefix.h"
#include "support/unicode.h"

#include <stdio.h>

enum { LONGEST_SPELLING = 128 };

void *find_here(const scope *s, size_t table_offset, slice key)
{
    const table *own = table_at(s, table_offset);
    void *found = own->slot_count > 0 ? table_get(own, key) : NULL;
    return found || !s->catalogue ? found : find_in_catalogue(s, table_offset, key);
}

void *find_in(const scope *s, size_t table_offset, slice key)
{
    void *found = NULL;
    for (; s && !found; s = s->outer)
        found = find_here(s, table_offset, key);
    return found;
}

typedef struct reading {
    const unit *unit;
    const prefix *prefix;
} reading;

typedef struct search {
    const scope *scope;
    bool takes_secondary, has_met_secondary;
} search;

static bool is_taken(search *s, const unit *u)
{
    s->has_met_secondary |= u->definition->is_secondary;
    return s->takes_secondary || !u->definition->is_secondary;
}

static reading read_prefixed(search *how, const scope *s, slice name, bool long_only)
{
    for (const prefix *p = prefixes; (s->stems.entries.count > 0 || s->catalogue) && p->text; p++) {
        if (p->text[0] != (char)slice_at(name, 0) || !slice_starts_with(name, p->text) ||
            (long_only && p->form != TAKES_LONG))
            continue;
        const unit *u = FIND_HERE(s, stems, slice_from(name, strlen(p->text)));
        if (u && takes_prefix(u, p) && is_taken(how, u))
            return (reading){u, p};
    }
    return (reading){NULL, NULL};
}

/* Whoever declares a gram of their own means a thousand of those by `kg`, not the catalogue's. */
static reading read_over_builtin(search *how, slice name, const unit *builtin)
{
    for (const scope *s = how->scope; !s->catalogue && s->outer; s = s->outer) {
        reading own = read_prefixed(how, s, name, false);
        const unit *hidden = own.unit ? FIND(s->outer, stems, slice_of(own.unit->name)) : NULL;
        if (hidden && same_dimension(hidden->dimension, builtin->dimension) &&
            !same_dimension(own.unit->dimension, builtin->dimension))
            return own;
    }
    return (reading){builtin, NULL};
}

/* With `long_only`, a match must be of whole words: such guesses are not made of symbols. */
static reading read_name(search *how, slice name, bool long_only)
{
    const unit *exact = FIND(how->scope, units, name);
    if (exact && (!long_only || (exact->takes & TAKES_LONG)) && is_taken(how, exact))
        return exact->definition->is_builtin ? read_over_builtin(how, name, exact)
                                             : (reading){exact, NULL};
    reading found = {NULL, NULL};
    for (const scope *s = how->scope; s && !found.unit; s = s->outer)
        found = read_prefixed(how, s, name, long_only);
    return found;
}

/* Tries a name without the `s` or `es` that comes before an offset. */
static reading read_singular(search *s, slice name, size_t end)
{
    reading found = {NULL, NULL};
    char singular[LONGEST_SPELLING];
    for (size_t cut = 1; !found.unit && cut <= 2 && end >= cut + 3; cut++) {
        if (name.start[end - 1] != 's' || name.start[end - 2] == 's' ||
            (cut == 2 && (name.start[end - 2] != 'e' || !is_one_of(name.start[end - 3], "hsxz"))))
            break;
        memcpy(singular, name.start, end - cut);
        memcpy(singular + end - cut, name.start + end, name.size - end);
        found = read_name(s, (slice){singular, name.size - cut}, true);
    }
    return found;
}

/* A plural ends the name, or its first word: `millimeters of mercury`. */
static reading read_inflected(search *s, slice name, bool long_only)
{
    reading found = read_name(s, name, long_only);
    if (!found.unit)
        found = read_singular(s, name, name.size);
    size_t first_word = slice_find(name, "_");
    return found.unit || first_word == name.size ? found : read_singular(s, name, first_word);
}

/* `Nautical Miles` and `US Dollars`; and, of a currency, `US DOLLARS`. */
static reading read_capitalised(search *s, char *name, size_t size)
{
    bool has_capital = false;
    bool is_shouted = false;
    for (size_t start = 0, end; start < size; start = end + 1) {
        end = start + slice_find((slice){name + start, size - start}, "_");
        if (end == start + 2 && is_upper(name[start + 1]))
            continue;
        for (size_t i = start; i < end; i++) {
            *(i == start ? &has_capital : &is_shouted) |= is_upper(name[i]);
            name[i] = to_lower(name[i]);
        }
    }
    reading found =
        has_capital ? read_inflected(s, (slice){name, size}, true) : (reading){NULL, NULL};
    return found.unit && found.unit->definition->is_builtin &&
                   (!is_shouted || is_currency(found.unit))
               ? found
               : (reading){NULL, NULL};
}

/* Words are joined by `_` in a declaration, and by spaces or hyphens in use. */
static reading read_spelling(search *s, slice spelling)
{
    if (spelling.size >= LONGEST_SPELLING)
        return (reading){FIND(s->scope, units, spelling), NULL};
    char joined[LONGEST_SPELLING];
    size_t size = 0;
    for (size_t at = 0; at < spelling.size;) {
        character c = character_at(spelling, at);
        if (!is_blank(c.code) && c.code != '-' && !is_wide_space(c.code)) {
            memcpy(joined + size, spelling.start + at, c.size);
            size += c.size;
        } else if (size > 0 && joined[size - 1] != '_') {
            joined[size++] = '_';
        }
        at += c.size;
    }
    reading found = read_inflected(s, (slice){joined, size}, false);
    return found.unit || size < 4 || s->takes_secondary ? found : read_capitalised(s, joined, size);
}

static const unit *spelled_unit(scope *s, math *m, reading found, slice spelling)
{
    if (!found.prefix && slice_is(spelling, found.unit->name))
        return found.unit;
    unit *u = new_simple_unit(s->arena, *found.unit, arena_string(s->arena, spelling));
    if (found.prefix) {
        arena *current = m->arena; /* the factor must last as the cache does */
        m->arena = s->arena;
        u->factor = number_multiply(m, u->factor, prefix_factor(m, found.prefix));
        m->arena = current;
        u->has_binary_prefix = found.prefix->kind == PREFIXES_BINARY;
        u->takes = found.prefix->form;
    }
    return u;
}

static const unit *read_unit(scope *s, math *m, slice spelling)
{
    search how = {s, false, false};
    reading found = read_spelling(&how, spelling);
    how.takes_secondary = true;
    if (!found.unit && how.has_met_secondary)
        found = read_spelling(&how, spelling);
    if (!found.unit)
        return NULL;
    const unit *u = spelled_unit(s, m, found, spelling);
    table_set(&s->spellings, s->arena, slice_of(u->name), (void *)u);
    return u;
}

const unit *find_unit(scope *s, math *m, slice spelling)
{
    const unit *u = table_get(&s->spellings, spelling);
    u = u ? u : read_unit(s, m, spelling);
    bool yields = u && u->definition->is_secondary && (s->is_css || FIND(s, variables, spelling));
    return yields ? NULL : u;
}

const unit *abbreviated(scope *s, math *m, const unit *u)
{
    const unit_definition *definition = u->definition;
    if (!definition->is_builtin || definition->names.count < 2 ||
        (definition->names.items[1]->takes == TAKES_LONG))
        return u;
    const char *symbol = definition->names.items[1]->name;
    for (const prefix *p = prefixes;; p++) {
        char spelling[LONGEST_SPELLING];
        snprintf(spelling, sizeof spelling, "%s%s", p->text ? p->text : "", symbol);
        bool fits = !p->text ||
                    (p->form == TAKES_SHORT && slice_starts_with(slice_of(u->name), p[-1].text));
        const unit *found = fits ? find_unit(s, m, slice_of(spelling)) : NULL;
        if (found && same_unit(m, found, u))
            return found;
        if (!p->text)
            return u;
    }
}

void add_unit_name(scope *s, unit_definition *definition, const unit *u)
{
    PUSH(s->arena, definition->names, u);
    table_set(&s->units, s->arena, slice_of(u->name), (void *)u);
    if (u->takes && definition->prefixes)
        table_set(&s->stems, s->arena, slice_of(u->name), (void *)u);
    s->spellings = (table){0};
}

void add_dimension(scope *s, const named_dimension *d)
{
    table_set(&s->dimensions, s->arena, slice_of(d->name), (void *)d);
    if (!d->is_poisoned && !d->is_secondary && d->dimension.count > 0 &&
        !FIND(s, dimension_names, dimension_key(d->dimension)))
        table_set(&s->dimension_names, s->arena, dimension_key(d->dimension), (void *)d);
}

const named_dimension *find_dimension(const scope *s, slice name)
{
    const named_dimension *d = FIND(s, dimensions, name);
    if (d || name.size >= LONGEST_SPELLING)
        return d;
    char capitalised[LONGEST_SPELLING];
    size_t size = 0;
    for (size_t i = 0; i < name.size; i++)
        if (name.start[i] != '_')
            capitalised[size++] =
                (char)(i == 0 || name.start[i - 1] == '_' ? to_upper(name.start[i])
                                                          : name.start[i]);
    return FIND(s, dimensions, ((slice){capitalised, size}));
}

dimension effective_dimension(const scope *s, arena *a, dimension d)
{
    dimension effective = d;
    EACH_POWER (p, d) {
        dimension own = {&(power){p->base, 1}, 1};
        if (!p->base->restated || FIND(s, coherent_units, dimension_key(own)))
            continue;
        effective = dimension_product(a, effective, own, -p->exponent);
        effective =
            dimension_product(a, effective, dimension_of_base(a, p->base->restated), p->exponent);
    }
    return effective;
}

static void put_powers(buffer *text, dimension d, int64_t sign)
{
    for (size_t i = 0; i < d.count; i++) {
        int64_t exponent = sign * d.powers[i].exponent;
        if (exponent < 0)
            continue;
        if (sign < 0)
            put(text, text->size > 0 ? " / " : "1 / ");
        else if (text->size > 0)
            put(text, " * ");
        put(text, d.powers[i].base->name);
        if (exponent > 1)
            put_format(text, "^%d", (int)exponent);
    }
}

const char *dimension_name(const scope *s, arena *a, dimension d)
{
    if (d.count == 0)
        return "Scalar";
    const named_dimension *named = FIND(s, dimension_names, dimension_key(d));
    if (named)
        return named->name;
    buffer text = {.arena = a};
    put_powers(&text, d, 1);
    put_powers(&text, d, -1);
    return buffer_string(&text);
}

bool coherent_unit(const scope *s, math *m, dimension d, const unit **u)
{
    *u = NULL;
    for (size_t i = 0; i < d.count; i++) {
        power alone = {d.powers[i].base, 1};
        const unit *first = FIND(s, coherent_units, dimension_key((dimension){&alone, 1}));
        if (!first)
            return false;
        *u = unit_product(m, *u, first, d.powers[i].exponent, CANCEL_SAME).unit;
    }
    return true;
}

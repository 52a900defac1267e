/* Looking up units and dimensions. */
#include "lower/units/scope.h"

#include "frontend/calc/statement.h"
#include "lower/units/prefix.h"
#include "support/unicode.h"

#include <stdio.h>

enum { LONGEST_SPELLING = 128 };

void *find_in(const scope *s, size_t table_offset, slice key)
{
    for (; s; s = s->outer) {
        void *found = table_get((const table *)((const char *)s + table_offset), key);
        if (found)
            return found;
    }
    return NULL;
}

typedef struct reading {
    const unit *unit;
    const prefix *prefix;
} reading;

/* With `long_only`, a match must be of whole words: such guesses are not made of symbols. */
static reading read_name(const scope *s, slice name, bool long_only)
{
    const unit *exact = FIND(s, units, name);
    if (exact && (!long_only || (exact->takes & TAKES_LONG)))
        return (reading){exact, NULL};
    for (; s; s = s->outer) {
        for (const prefix *p = prefixes; s->stems.entries.count > 0 && p->text; p++) {
            if (p->text[0] != (char)slice_at(name, 0) || !slice_starts_with(name, p->text) ||
                (long_only && p->form != TAKES_LONG))
                continue;
            const unit *u = table_get(&s->stems, slice_from(name, strlen(p->text)));
            if (u && takes_prefix(u, p))
                return (reading){u, p};
        }
    }
    return (reading){NULL, NULL};
}

/* Tries a name without the `s` or `es` that comes before an offset. */
static reading read_singular(const scope *s, slice name, size_t end)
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
static reading read_inflected(const scope *s, slice name, bool long_only)
{
    reading found = read_name(s, name, long_only);
    if (!found.unit)
        found = read_singular(s, name, name.size);
    size_t first_word = slice_find(name, "_");
    return found.unit || first_word == name.size ? found : read_singular(s, name, first_word);
}

/* Words are joined by `_` in a declaration, and by spaces or hyphens in use. */
static reading read_spelling(const scope *s, slice spelling)
{
    if (spelling.size >= LONGEST_SPELLING)
        return (reading){FIND(s, units, spelling), NULL};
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
    if (found.unit || size < 4)
        return found;
    bool has_capital = false;
    for (size_t i = 0; i < size; i++) {
        bool starts_word = i == 0 || joined[i - 1] == '_';
        has_capital |= starts_word && is_upper(joined[i]);
        joined[i] = (char)(starts_word ? to_lower(joined[i]) : joined[i]);
    }
    found = has_capital ? read_inflected(s, (slice){joined, size}, true) : found;
    return found.unit && found.unit->definition->is_builtin ? found : (reading){NULL, NULL};
}

const unit *find_unit(scope *s, math *m, slice spelling)
{
    const unit *known = table_get(&s->spellings, spelling);
    known = known ? known : FIND(s, units, spelling);
    reading found = known ? (reading){NULL, NULL} : read_spelling(s, spelling);
    if (!found.unit)
        return known;
    unit *u = new_simple_unit(s->arena, *found.unit, arena_string(s->arena, spelling));
    if (found.prefix) {
        arena *current = m->arena; /* the factor must last as the cache does */
        m->arena = s->arena;
        u->factor = number_multiply(m, u->factor, prefix_factor(m, found.prefix));
        m->arena = current;
        u->has_binary_prefix = found.prefix->kind == PREFIXES_BINARY;
        u->takes = found.prefix->form;
    }
    table_set(&s->spellings, s->arena, slice_of(u->name), u);
    return u;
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
    if (!definition->is_builtin || !table_get(&s->units, slice_of(u->name)))
        table_set(&s->units, s->arena, slice_of(u->name), (void *)u);
    if (u->takes && definition->prefixes)
        table_set(&s->stems, s->arena, slice_of(u->name), (void *)u);
    s->spellings = (table){0};
}

void add_dimension(scope *s, const named_dimension *d)
{
    table_set(&s->dimensions, s->arena, slice_of(d->name), (void *)d);
    if (!d->is_poisoned && d->dimension.count > 0 &&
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

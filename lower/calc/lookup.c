/* Describing units for `exlit units`, and listing the names that complete a word. */
#include "lower/calc/lookup.h"

#include "lower/calc/function.h"
#include "lower/print/print.h"
#include "lower/units/catalogue.h"
#include "lower/units/prefix.h"
#include "lower/units/spelling.h"
#include "lower/value/count.h"
#include "support/escape.h"

#include <stdlib.h>

static void put_names(buffer *out, const unit_definition *definition, size_t first)
{
    for (size_t i = first; i < definition->names.count; i++) {
        put(out, i > first ? ", " : "");
        put_shown(out, slice_of(definition->names.items[i]->name));
    }
}

static void put_field(buffer *out, const char *name, slice text)
{
    if (text.size == 0)
        return;
    put_format(out, "  %-12s", name);
    put_shown(out, text);
    put_char(out, '\n');
}

static const char *prefix_summary(unsigned kinds)
{
    static const char *const summaries[] = {"",
                                            "",
                                            "metric, from kilo up",
                                            "metric",
                                            "binary",
                                            "",
                                            "metric from kilo up, and binary",
                                            "metric and binary"};
    return summaries[kinds];
}

static void put_description(buffer *out, evaluator *e, const unit *u)
{
    const unit_definition *definition = u->definition;
    number multiple = number_divide(e->math, u->factor, definition->names.items[0]->factor);
    put_shown(out, slice_of(number_is(multiple, 1)
                                ? definition->name
                                : arena_format(arena_of(e), "%s = %s %s", u->name,
                                               value_text(e, quantity(multiple, NULL)),
                                               definition->name)));
    put_char(out, '\n');
    put_field(out, "about", definition->description);
    put_field(out, "dimension", slice_of(dimension_name(e->scope, arena_of(e), u->dimension)));
    put_field(out, "definition",
              definition->text.size ? definition->text : slice_of("a base unit"));
    if (!number_is(definition->zero, 0))
        put_field(out, "zero",
                  slice_of(value_text(e, quantity(definition->zero, builtin_unit(e, "K")))));
    buffer aliases = {.arena = arena_of(e)};
    put_names(&aliases, definition, 1);
    put_field(out, "aliases", buffer_slice(&aliases));
    put_field(out, "prefixes", slice_of(prefix_summary(definition->prefixes)));
    if (u->dimension.count == 0)
        return;
    base b = find_base(e, u);
    const char *count = value_text(e, quantity(number_divide(e->math, u->factor, b.size), NULL));
    put_field(
        out, "base",
        slice_of(arena_format(arena_of(e), "%s (1 %s is %s of them)", b.name, u->name, count)));
}

static bool matches(evaluator *e, const unit *u, slice word)
{
    if (slice_equal_ignoring_case(word,
                                  slice_of(dimension_name(e->scope, arena_of(e), u->dimension))))
        return true;
    EACH (const unit *const, each, u->definition->names) {
        slice name = slice_of((*each)->name);
        for (size_t at = 0; at + word.size <= name.size; at++)
            if (slice_equal_ignoring_case(word, slice_range(name, at, at + word.size)))
                return true;
    }
    return false;
}

static size_t put_matches(buffer *out, evaluator *e, const scope *s, slice word)
{
    size_t count = s->outer ? put_matches(out, e, s->outer, word) : 0;
    const table *units = &listing_of(s)->units;
    EACH (const table_entry, entry, units->entries) {
        const unit *u = entry->value;
        if (u != u->definition->names.items[0] || u->definition->is_poisoned ||
            FIND(e->scope, units, entry->key) != u || !matches(e, u, word))
            continue;
        size_t width = put_shown(
            out, slice_of(is_currency(u) ? "Money"
                                         : dimension_name(e->scope, arena_of(e), u->dimension)));
        put_repeated(out, ' ', width < 20 ? 21 - width : 1);
        put_names(out, u->definition, 0);
        put_char(out, '\n');
        count++;
    }
    return count;
}

const char *put_units(buffer *out, evaluator *e, slice word)
{
    const unit *u = find_unit(e->scope, e->math, word);
    if (u && !u->definition->is_poisoned) {
        put_description(out, e, u);
        return NULL;
    }
    const char *advice = ambiguous_data_advice(arena_of(e), word);
    if (advice)
        return arena_format(arena_of(e), "`%s` is ambiguous; %s", quote_name(e, word), advice);
    if (put_matches(out, e, e->scope, word) > 0 || word.size == 0)
        return NULL;
    const char *near = closest_unit(e->scope, arena_of(e), word);
    return arena_format(arena_of(e), "no unit matches `%s`%s%s%s", quote_name(e, word),
                        near ? "; did you mean `" : "", near ? near : "", near ? "`?" : "");
}

typedef struct completions {
    arena *arena;
    slice beginning;
    VECTOR(const char *) names;
} completions;

static void offer(completions *c, const char *before, slice name)
{
    const char *whole = arena_format(c->arena, "%s%.*s", before, (int)name.size, name.start);
    if (strlen(whole) >= c->beginning.size &&
        memcmp(whole, c->beginning.start, c->beginning.size) == 0)
        PUSH(c->arena, c->names, whole);
}

static void offer_scope(completions *c, const scope *s)
{
    const table *tables[] = {&s->variables, &s->functions, &s->units};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        EACH (const table_entry, entry, tables[i]->entries)
            offer(c, "", entry->key);
    for (const prefix *p = prefixes; p->text; p++) {
        if (p->form != TAKES_LONG || !slice_starts_with(c->beginning, p->text))
            continue;
        EACH (const table_entry, entry, s->stems.entries)
            if (takes_prefix(entry->value, p))
                offer(c, p->text, entry->key);
    }
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void put_completions(buffer *out, evaluator *e, slice beginning)
{
    completions c = {arena_of(e), beginning, {0}};
    for (const scope *s = e->scope; s; s = s->outer)
        offer_scope(&c, listing_of(s));
    for (const builtin *const *table = calc_builtins; *table; table++)
        for (const builtin *b = *table; b->names; b++) {
            slice first = slice_range(slice_of(b->names), 0, strcspn(b->names, " "));
            if (find_calc_builtin(e, first))
                offer(&c, "", first);
        }
    if (c.names.count > 0)
        qsort(c.names.items, c.names.count, sizeof(const char *), compare_names);
    for (size_t i = 0; i < c.names.count; i++)
        if (i == 0 || strcmp(c.names.items[i], c.names.items[i - 1]) != 0)
            put_format(out, "%s\n", c.names.items[i]);
}

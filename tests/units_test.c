/* The catalogue: its collisions, and that each of its units converts and prints without loss. */
#include "driver/handles.h"
#include "frontend/calc/statement.h"
#include "lower/units/catalogue.h"
#include "lower/units/prefix.h"
#include "tests/properties.h"

/* Names that look like a prefix on the symbol of another dimension. Each is the unit. */
static const char collisions[] = "pct min ft yd qt pt cd ppt";

static void check_collisions(exlit_context *context)
{
    scope *catalogue = context->world.catalogue;
    const table *units = &listing_of(catalogue)->units;
    text found = {0};
    EACH (const table_entry, entry, units->entries) {
        const unit *declared = entry->value;
        for (const prefix *p = prefixes; p->text; p++) {
            const unit *stem = p->form == TAKES_SHORT && slice_starts_with(entry->key, p->text)
                                   ? table_get(units, slice_from(entry->key, strlen(p->text)))
                                   : NULL;
            if (!stem || strlen(stem->name) > 2)
                continue;
            EXPECT(find_unit(catalogue, &context->world.math, entry->key) == declared, "%s",
                   declared->name);
            if (!same_dimension(stem->dimension, declared->dimension) && !is_currency(declared))
                append_text(&found, "%s%s", found.size ? " " : "", declared->name);
        }
    }
    EXPECT(found.bytes && strcmp(found.bytes, collisions) == 0, "%s", found.bytes);
    free(found.bytes);
}

static void expect_true(exlit_context *context, const char *first, const char *second,
                        unsigned amount)
{
    text same = evaluated(context, EXLIT_DIALECT_CALC, "((%u.25 %s to %s) to %s) == %u.25 %s",
                          amount, first, second, first, amount, first);

    EXPECT(same.bytes && strcmp(same.bytes, "true") == 0, "%u.25 %s through %s", amount, first,
           second);
    free(same.bytes);
}

static void check_conversions(exlit_context *context)
{
    const table *units = &listing_of(context->world.catalogue)->units;
    uint64_t seed = 3;
    size_t pairs = 0;
    EACH (const table_entry, from, units->entries) {
        EACH (const table_entry, to, units->entries) {
            const unit *a = from->value;
            const unit *b = to->value;
            if (!same_dimension(a->dimension, b->dimension) || slice_is(from->key, "%") ||
                random_below(&seed, 4) > 0)
                continue;
            expect_true(context, a->name, b->name, (unsigned)random_below(&seed, 1000));
            pairs++;
        }
    }
    EXPECT(pairs > 1000, "%zu", pairs);
}

static void check_round_trips(exlit_context *context)
{
    const table *units = &listing_of(context->world.catalogue)->units;
    uint64_t seed = 4;
    size_t exact = 0;
    for (int round = 0; round < 6000; round++) {
        const char *names[2];
        for (size_t i = 0; i < 2; i++)
            names[i] =
                ((const unit *)units->entries.items[random_below(&seed, units->entries.count)]
                     .value)
                    ->name;
        const char *hash = round % 2 ? "#" : "";
        const char *space = round % 2 ? "" : " ";
        text expression = {0};
        append_text(&expression, "%s%s%zu.5%s%s / %d", round % 5 ? "" : "-", hash,
                    random_below(&seed, 500), space, names[0], 1 << random_below(&seed, 6));
        if (round % 3 > 0)
            append_text(&expression, " %c %s4%s%s", "*/"[round % 3 - 1], hash, space, names[1]);
        exact += check_printing(context, round % 2 ? EXLIT_DIALECT_ORI : EXLIT_DIALECT_CALC,
                                expression.bytes);
        free(expression.bytes);
    }
    EXPECT(exact > 5000, "%zu", exact);
}

static void check_names_leave_catalogue(exlit_context *context)
{
    static const char constants[] =
        "let $retry_delay = 5s; let $max_size = 4kb; let $cache_ttl = 1h;";
    const exlit_source source = {.name = "a.ori", .text = constants, .size = sizeof constants - 1};
    exlit_result *result;
    EXPECT(exlit_compile(context, &source, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, &result) ==
               EXLIT_OK,
           "a build");
    exlit_result_free(result);
    EXPECT(!context->world.catalogue, "names that end in no unit leave the catalogue unloaded");
}

int main(void)
{
    exlit_context *context = new_test_context();
    free(evaluated(context, EXLIT_DIALECT_ORI, "1.5s + 250ms").bytes);
    EXPECT(!context->world.catalogue, "bare literals leave the catalogue unloaded");
    check_names_leave_catalogue(context);
    free(evaluated(context, EXLIT_DIALECT_ORI, "#1m").bytes);
    EXPECT(context->world.catalogue && !context->world.atlas.has_names,
           "a unit loads the catalogue, and no zones");
    check_conversions(context);
    check_round_trips(context);
    check_collisions(context);
    exlit_context_free(context);
    return 0;
}

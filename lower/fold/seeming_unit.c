/* The unit that a constant seems to be in: the one that ends its name, or its conversion. */
#include "lower/fold/seeming_unit.h"

#include "frontend/calc/statement.h"
#include "lower/value/count.h"
#include "lower/value/count_advice.h"
#include "lower/value/quantity.h"

enum { LONGEST_WORD = 24 };

/* A name's case says nothing, so these are the spellings that its last word is taken for. */
static const struct {
    const char *words, *unit;
} spellings[] = {
    {"nanos", "ns"}, {"micros", "us"}, {"millis", "ms"}, {"hz", "Hz"},     {"khz", "kHz"},
    {"mhz", "MHz"},  {"ghz", "GHz"},   {"kib", "KiB"},   {"mib", "MiB"},   {"gib", "GiB"},
    {"tib", "TiB"},  {"mbit", "Mbit"}, {"gbit", "Gbit"}, {"mbps", "Mbps"}, {"gbps", "Gbps"},
    {"v", "V"},      {"kv", "kV"},     {"mv", "mV"},     {"uv", "uV"},     {"ma", "mA"},
    {"ua", "uA"},    {"na", "nA"},     {"mah", "mAh"},   {"kw", "kW"},     {"mw", "mW"},
    {"uw", "uW"},    {"wh", "Wh"},     {"kwh", "kWh"},   {"kj", "kJ"},     {"uj", "uJ"},
    {"uf", "uF"},    {"nf", "nF"},     {"pf", "pF"},     {"uh", "uH"},     {"kpa", "kPa"},
    {"hpa", "hPa"},  {"degc", "degC"}, {"degf", "degF"}};

/* The last word of `timeout_ms` or `timeoutMs`; empty if there is only one. */
static slice last_word(slice name)
{
    size_t start = name.size;
    while (start > 0 && name.start[start - 1] != '_')
        start--;
    for (size_t at = name.size; start == 0 && at-- > 1;)
        start = is_upper(name.start[at]) && is_lower(name.start[at - 1]) ? at : 0;
    return slice_from(name, start > 0 ? start : name.size);
}

static slice in_case(char *room, slice word, char (*change)(char))
{
    size_t size = word.size < LONGEST_WORD ? word.size : 0;
    for (size_t i = 0; i < size; i++)
        room[i] = change(word.start[i]);
    return (slice){room, size};
}

/* `two_hours` and `wait_10_ms` are named for their value, and `per_sec` for a rate. */
static bool is_named_for_value(slice name, slice word)
{
    slice rest = slice_range(name, 0, name.size - word.size);
    rest.size -= slice_ends_with(rest, "_");
    char room[LONGEST_WORD];
    slice before = in_case(room, last_word(rest).size > 0 ? last_word(rest) : rest, to_lower);
    return is_digit(slice_at(before, 0)) ||
           slice_is_among(
               before,
               "a an zero half quarter one two three four five six seven eight nine ten twelve "
               "fifteen twenty thirty forty fifty sixty ninety hundred thousand per");
}

/* A symbol names a unit, and so does a plural. A singular is a noun: `work_day`, `last_mile`. */
static bool is_unambiguous(slice word, const unit *u)
{
    if (slice_is_among(word, "min in") || (word.size == 1 && !slice_is(word, "s")))
        return false;
    return u->takes != TAKES_LONG || !u->definition->is_builtin || word.size <= 2 ||
           slice_ends_with(word, "s") || slice_is_among(word, "celsius fahrenheit kelvin feet");
}

/* The catalogue's units of time and data that are unambiguous all have these shapes. */
static bool may_name_time_or_data(slice word)
{
    return word.size <= 2 || is_one_of(word.start[word.size - 1], "sb") ||
           slice_ends_with(word, "sec") || slice_ends_with(word, "bit") ||
           slice_ends_with(word, "byte") || slice_is(word, "mth");
}

static const unit *unit_of_word(evaluator *e, slice written)
{
    char room[LONGEST_WORD];
    slice word = in_case(room, written, to_lower);
    bool is_numbered = word.size > 3 && is_digit(word.start[word.size - 1]); /* `cm2` is a unit */
    /* With no catalogue yet, the value is a Duration or a Size, and the user has no units. */
    if (word.size == 0 || is_digit(word.start[0]) || is_numbered ||
        (!e->world->catalogue && !may_name_time_or_data(word)))
        return NULL;
    need_catalogue(e);
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (slice_is(word, spellings[i].words))
            return find_unit(e->scope, e->math, slice_of(spellings[i].unit));
    const unit *u = find_unit(e->scope, e->math, word);
    if (u)
        return is_unambiguous(word, u) ? u : NULL;
    u = word.size == 3 ? find_unit(e->scope, e->math, in_case(room, written, to_upper)) : NULL;
    return is_currency(u) ? u : NULL;
}

/* The annotation that counts a unit: in the constant's own type, where that holds the count. */
static const char *annotation_for(evaluator *e, const exported_value *exported, const unit *u,
                                  number count)
{
    exlit_storage type = exported->made.storage->type;
    if (!is_float_storage(type) && !storage_holds(e->math, type, count))
        type = EXLIT_STORAGE_I64;
    if (!is_float_storage(type) && !(number_is_whole(count) && storage_holds(e->math, type, count)))
        type = EXLIT_STORAGE_F64;
    bool is_list = exported->value.kind == VALUE_LIST;
    return arena_format(e->sink->arena, "%s%s<%s>%s", is_list ? "[" : "", storage_name(type),
                        unit_text(e, u), is_list ? "]" : "");
}

void check_seeming_unit(evaluator *e, const exported_value *exported)
{
    value v = exported->value.kind == VALUE_LIST ? exported->value.items[0] : exported->value;
    slice word = last_word(exported->name);
    const unit *named = unit_of_word(e, word);
    named = named && is_named_for_value(exported->name, word) ? NULL : named;
    if (!named && !exported->ends_in_conversion)
        return;
    v = v.kind == VALUE_MOMENT ? quantity(v.magnitude, builtin_unit(e, "s")) : to_exact(e, v);
    bool is_by_name = named && v.unit && !named->definition->is_poisoned &&
                      same_dimension(named->dimension, v.unit->dimension);
    const unit *u = is_by_name ? named : v.unit;
    if (!u || (!is_by_name && (!exported->ends_in_conversion || v.parts || is_currency(u))))
        return;
    base counted = base_for(e, v, exported->made.storage);
    if (number_compare(e->math, counted.size, u->factor) == ORDER_EQUAL &&
        share_a_zero(e->math, counted.scale, u))
        return;
    number seeming = count_in(e->math, v, (base){NULL, u->factor, scale_of(u)});
    diagnostic *d =
        fail(e, CODE_TWO_READINGS, exported->name_span,
             "this can be read in two ways: `%s` seems to be in %s, and is counted in %s",
             quote_name(e, exported->name), unit_text(e, u), counted.name);
    set_label(d, "it becomes %s, not %s", count_text(e, count_in(e->math, v, counted)),
              count_text(e, seeming));
    const char *annotation = annotation_for(e, exported, u, seeming);
    set_help(d, "to count %s, annotate it `: %s`; to count %s, %s", unit_text(e, u), annotation,
             counted.name,
             is_by_name ? "take the unit out of its name" : "leave out the conversion");
    if (exported->type_span.end > 0)
        set_fix(d, exported->type_span, annotation, FIX_GUESS);
    else
        set_fix(d, (span){exported->name_span.end, exported->name_span.end},
                arena_format(e->sink->arena, ": %s", annotation), FIX_GUESS);
}

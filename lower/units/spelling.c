/* Near misses and ambiguous spellings. */
#include "lower/units/spelling.h"

#include "frontend/calc/statement.h"
#include "frontend/pasted.h"
#include "lower/units/catalogue.h"
#include "lower/units/prefix.h"

#include <stdio.h>

/* The same letters in another case are nearer than any other word. */
enum { OTHER_LETTERS = 64 };

typedef struct search {
    slice word;
    unsigned distance; /* a candidate must be nearer than this */
    bool is_symbol;    /* a short one is a letter away from too many, unless that letter is spare */
    char best[OTHER_LETTERS];
} search;

static search start_search(slice word)
{
    return (search){word, OTHER_LETTERS + (word.size <= 4 ? 3 : 5), false, ""};
}

static void consider(search *s, const char *before, slice name, const char *after)
{
    char candidate[sizeof s->best];
    size_t size = strlen(before) + name.size + strlen(after);
    if (size >= sizeof candidate || size > s->word.size + 2 || size + 2 < s->word.size)
        return;
    snprintf(candidate, sizeof candidate, "%s%.*s%s", before, (int)name.size, name.start, after);
    unsigned distance = spelling_distance(s->word, (slice){candidate, size});
    bool has_same_letters = slice_equal_ignoring_case(s->word, (slice){candidate, size});
    bool is_wild = s->is_symbol && s->word.size <= 3 && (size >= s->word.size || size < 2);
    if (!has_same_letters && (distance >= 2 * size || is_wild))
        return;
    distance += has_same_letters ? 0 : OTHER_LETTERS;
    if (distance < s->distance) {
        s->distance = distance;
        memcpy(s->best, candidate, size + 1);
    }
}

static const char *best_of(const search *s, arena *a)
{
    return s->best[0] ? arena_string(a, slice_of(s->best)) : NULL;
}

/* A misspelled prefix keeps its first letter, as a rule. */
static void consider_forms(search *s, slice name, const unit *u, const char *ending)
{
    consider(s, "", name, ending);
    for (const prefix *p = prefixes; p->text; p++)
        if (takes_prefix(u, p) && to_lower(p->text[0]) == to_lower(s->word.start[0]) &&
            (!ending[0] || p->form == TAKES_LONG))
            consider(s, p->text, name, ending);
}

/* Where several units have a word's letters, these are the ones in daily use. */
static const char *find_everyday_spelling(slice word)
{
    static const char *const spellings[] = {"MHz", "MPa", "Mbps", "ms", "us",  "ns", "mm", "mg",
                                            "mL",  "mA",  "mV",   "mW", "mAh", "pF", "PB"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (slice_equal_ignoring_case(word, slice_of(spellings[i])))
            return spellings[i];
    return NULL;
}

static const struct {
    const char *words, *advice;
} habits[] = {
    {C_SUFFIXES, "if it is a suffix of C's, leave it out: a type is an annotation, as in `: u32`"},
    {"w", "write `week` for time"},
    {"y", "write `year` for time"},
    {"quarter quarters qtr", "a quarter of a year is 3 `months`"},
    {"mio Mio mn", "write `million`"},
    {"bn", "write `billion`"},
    {"x X", "to multiply, write `*`"},
    {"R", "write `ohm` for a resistance"},
    {"dB dBm dBW dBi dBV dBA dBFS",
     "a level in decibels is a logarithm, and no unit: keep it as a plain number"},
};

const char *foreign_suffix_advice(arena *a, slice word)
{
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if (slice_is_among(word, habits[i].words))
            return habits[i].advice;
    if (is_one_of(slice_at(word, 0), "RkKMunp") && is_digit(slice_at(word, 1)))
        return "if the letter stands for a decimal point, as in 4k7, write the point and the unit: "
               "4.7 `kohm`";
    if (!slice_is_among(word, "k M G"))
        return NULL;
    char letter = word.start[0];
    return arena_format(
        a, "`%c` is only a prefix: add a unit, as in `%cB`, `%ciB` or `%cHz`, or write `%s`",
        letter, letter, to_upper(letter), letter,
        letter == 'k' ? "thousand" : (letter == 'M' ? "million" : "billion"));
}

const char *closest_unit(const scope *s, arena *a, slice word)
{
    bool has_catalogue = FIND(s, units, slice_of("bit")) != NULL;
    if (has_catalogue && slice_is_among(word, "Ki Mi Gi Ti Ei"))
        return arena_format(a, "%ciB", word.start[0]);
    if (has_catalogue && find_everyday_spelling(word))
        return find_everyday_spelling(word);
    search near = start_search(word);
    near.is_symbol = true;
    near.distance = word.size <= 5 ? OTHER_LETTERS + 3 : near.distance; /* `trips` are no `kips` */
    for (; s && word.size > 0; s = s->outer) {
        const table *units = &listing_of(s)->units;
        EACH (const table_entry, entry, units->entries) {
            const unit *u = entry->value;
            bool has_plural = (u->takes & TAKES_LONG) && entry->key.size >= 3 &&
                              !slice_ends_with(entry->key, "s");
            if (has_plural && slice_ends_with(word, "s"))
                consider_forms(&near, entry->key, u,
                               slice_ends_with(entry->key, "ch") ? "es" : "s");
            consider_forms(&near, entry->key, u, "");
        }
    }
    return best_of(&near, a);
}

const char *closest_key(const scope *s, size_t table_offset, arena *a, slice word)
{
    search near = start_search(word);
    for (; s; s = s->outer) {
        bool is_listed = table_offset == offsetof(scope, dimensions);
        const table *names = table_at(is_listed ? listing_of(s) : s, table_offset);
        EACH (const table_entry, entry, names->entries)
            consider(&near, "", entry->key, "");
    }
    return best_of(&near, a);
}

const char *ambiguous_data_advice(arena *a, slice word)
{
    if (!slice_is_among(word, "KB Kb Mb Gb Tb Pb Kib Mib Gib Tib"))
        return NULL;
    char letter = word.start[0];
    char metric = (char)(letter == 'K' ? 'k' : letter);
    return arena_format(
        a,
        "write `%c%sbit` for bits, `%cB` for bytes in powers of 1000, or `%ciB` for powers of 1024",
        word.size == 3 ? letter : metric, word.size == 3 ? "i" : "", metric, letter);
}

const char *ambiguous_currency_codes(slice word)
{
    static const struct {
        const char *words, *codes;
    } ambiguous[] = {
        {"$ ¢ dollar dollars cent cents", "`USD`, `CAD`, `AUD`, `NZD`, `HKD` or `SGD`"},
        {"¥", "`JPY` or `CNY`"},
        {"¤", "`USD`, `EUR` or any other"},
        {"peso pesos", "`MXN`, `ARS`, `CLP`, `COP` or `PHP`"},
        {"franc francs", "`CHF`, `XOF`, `XAF` or `XPF`"},
        {"₨ rupee rupees", "`INR`, `PKR`, `LKR` or `NPR`"},
        {"penny pennies pence", "`GBP` or `USD`"},
        {"kr krona krone kronor kroner", "`SEK`, `NOK`, `DKK` or `ISK`"},
        {"dinar dinars", "`KWD`, `BHD`, `JOD`, `IQD` or `RSD`"},
    };
    for (size_t i = 0; i < COUNT_OF(ambiguous); i++)
        if (slice_is_among(word, ambiguous[i].words))
            return ambiguous[i].codes;
    return NULL;
}

/* Writing a unit so that it reads back as the same one. */
#include "lower/units/notation.h"

#include "support/unicode.h"

static void put_term(buffer *b, scope *s, math *m, term t, unit_notation notation, bool is_alone)
{
    const char *name = is_currency(t.unit) && notation == NOTATION_LITERAL
                           ? t.unit->definition->name
                           : t.unit->name;
    if (notation == NOTATION_PROSE) {
        put(b, name);
        if (t.exponent != 1)
            put_superscript(b, (int)t.exponent);
        return;
    }
    const unit *square = is_alone && t.exponent == 2
                             ? find_unit(s, m, slice_of(arena_format(m->arena, "sq%s", name)))
                             : NULL;
    /* `sqms` is only the plural of `sqm`. */
    bool is_square = square && square->definition->is_builtin && t.unit->definition->is_builtin &&
                     strcmp(square->name, square->definition->name) == 0;
    put(b, is_square ? "sq" : "");
    for (; *name; name++)
        put_char(b, (char)(is_one_of(*name, " -") ? '_' : *name));
    if (t.exponent != 1 && !is_square)
        put_format(b, "^%d", (int)t.exponent);
}

/* After a space, an undeclared word would end the unit, and `in` would convert it. */
static bool may_follow_space(const unit *u)
{
    return !u->definition->is_undeclared && !slice_is_among(slice_of(u->name), "in ' \"");
}

/* `foot pound` is a unit of energy, and not the product of its words. */
static bool starts_phrase(scope *s, math *m, const unit *u, size_t first)
{
    for (size_t i = first + 1; i < u->term_count; i++)
        if ((u->terms[i].exponent < 0) == (u->terms[first].exponent < 0))
            return find_unit(s, m,
                             slice_of(arena_format(m->arena, "%s %s", u->terms[first].unit->name,
                                                   u->terms[i].unit->name)));
    return false;
}

void put_unit(buffer *b, scope *s, math *m, const unit *u, unit_notation notation)
{
    bool is_prose = notation == NOTATION_PROSE;
    bool is_spaced = is_prose && !s->is_css;
    if (is_spaced && u->power_word.size > 0) {
        put_format(b, "%.*s %s", (int)u->power_word.size, u->power_word.start,
                   u->terms[0].unit->name);
        return;
    }
    size_t divisors = 0;
    for (size_t i = 0; i < u->term_count; i++) {
        divisors += u->terms[i].exponent < 0;
        is_spaced = is_spaced && may_follow_space(u->terms[i].unit) && !starts_phrase(s, m, u, i);
    }
    const char *times = is_spaced ? " " : "·";
    bool has_dividend = divisors < u->term_count;
    const char *joiner = "";
    for (const term *t = u->terms; t < u->terms + u->term_count; t++) {
        if (t->exponent < 0 && has_dividend)
            continue;
        put(b, joiner);
        put_term(b, s, m, *t, notation, u->term_count == 1);
        joiner = times;
    }
    bool has_brackets = is_prose && has_dividend && divisors > 1;
    joiner = has_brackets ? "/(" : "/";
    for (const term *t = u->terms; has_dividend && t < u->terms + u->term_count; t++) {
        if (t->exponent > 0)
            continue;
        put(b, joiner);
        put_term(b, s, m, (term){t->unit, -t->exponent}, notation, false);
        joiner = has_brackets ? times : "/";
    }
    put(b, has_brackets ? ")" : "");
}

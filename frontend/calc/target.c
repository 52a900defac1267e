/* What follows `to`: a presentation, a property of a date, a time zone or a unit. */
#include "frontend/calc/parser.h"

enum { MOST_DIGITS = 1000 };

/* `N` stands for a count. Longer phrases come before those that they start with. */
static const struct phrase {
    const char *words[3];
    presentation style;
} phrases[] = {
    {{"value"}, STYLE_VALUE},
    {{"fraction"}, STYLE_FRACTION},
    {{"scientific"}, STYLE_SCIENTIFIC},
    {{"N", "decimals decimal"}, STYLE_DECIMALS},
    {{"N", "sig significant", "figs fig figures digits"}, STYLE_FIGURES},
    {{"ISO iso", "8601"}, STYLE_ISO_8601},
    {{"RFC rfc", "2822"}, STYLE_RFC_2822},
    {{"RFC rfc", "9557"}, STYLE_RFC_9557},
    {{"Unix unix", "milliseconds ms"}, STYLE_UNIX_MILLISECONDS},
    {{"Unix unix", "seconds s"}, STYLE_UNIX_SECONDS},
    {{"Unix unix"}, STYLE_UNIX_SECONDS},
    {{"day", "of", "year"}, STYLE_DAY_OF_YEAR},
    {{"week", "of", "year"}, STYLE_WEEK_OF_YEAR},
    {{"weekday"}, STYLE_WEEKDAY},
    {{"offset"}, STYLE_OFFSET},
};

/* How many tokens match a phrase: all of its words, or none. */
static size_t match(const struct phrase *phrase, const calc_token *t)
{
    size_t count = 0;
    for (; count < COUNT_OF(phrase->words) && phrase->words[count]; count++) {
        bool is_count = strcmp(phrase->words[count], "N") == 0;
        if (is_count ? small_integer(t + count, 9) < 0
                     : !reads_one_of(t + count, phrase->words[count]))
            return 0;
    }
    return count;
}

static const struct phrase *phrase_at(const calc_token *t)
{
    for (const struct phrase *phrase = phrases; phrase < phrases + COUNT_OF(phrases); phrase++)
        if (match(phrase, t))
            return phrase;
    return NULL;
}

bool starts_presentation(const calc_token *t)
{
    return radix_named(t) >= 0 || phrase_at(t);
}

static node *parse_presentation(calc_parser *p, node *value)
{
    const calc_token *first = p->token;
    const struct phrase *phrase = phrase_at(first);
    int count = phrase ? small_integer(first, 9) : take_radix(p);
    p->token += phrase ? match(phrase, first) : 0;
    node *n = new_postfix(p->arena, NODE_PRESENT, value, span_since(p, first));
    n->style = (uint8_t)(phrase ? phrase->style : STYLE_RADIX);
    n->integer = count;
    if (count > MOST_DIGITS || (count == 0 && n->style == STYLE_FIGURES))
        calc_fail(p, count ? CODE_PAST_LIMIT : CODE_OUT_OF_RANGE, first->span,
                  "a value shows from 1 to %d digits", MOST_DIGITS);
    return n;
}

/* target = presentation | zone | unit */
node *parse_target(calc_parser *p, node *value)
{
    const calc_token *first = p->token;
    if (starts_presentation(first))
        return parse_presentation(p, value);
    moment_syntax zone = {0};
    if ((p->has_moment || p->reader->has_dates) && parse_zone(p, &zone)) {
        node *n = new_postfix(p->arena, NODE_REZONE, value, span_since(p, first));
        n->moment = arena_copy(p->arena, &zone, sizeof zone);
        return n;
    }
    node *unit = parse_target_unit(p);
    node *n = new_postfix(p->arena, NODE_CONVERT, value, span_since(p, first));
    n->right = unit;
    return n;
}

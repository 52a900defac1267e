/* Spellings that keep their documented value, though many people would mean another by them. */
#include "frontend/calc/parser.h"

enum {
    FIRST_LIKELY_YEAR = 1970,
    LAST_LIKELY_YEAR = 2099,
    MOST_OCTAL_DIGITS = 20,
    LONGEST_WORD = 16
};

#define TIME_WORDS                                                                                 \
    "timeout ttl delay duration expiry wait sleep period backoff debounce lifetime retention "     \
    "deadline keepalive heartbeat cooldown time poll tick interval idle refresh grace retry "      \
    "uptime age latency expire expires lease"
#define LENGTH_WORDS "length width height depth thickness distance spacing gap kerf"
#define SIZE_WORDS "stack heap buffer buf flash ram sram rom mem memory cache disk bytes"

static diagnostic *report_doubt(calc_parser *p, span where)
{
    return report(p->sink, CODE_TWO_READINGS, where, "this can be read in two ways");
}

static bool is_padded(const calc_token *t)
{
    return t->kind == CALC_NUMBER && t->text.start[0] == '0' && is_digit(slice_at(t->text, 1));
}

/* `2048/8/2` is arithmetic, and `2048-08-02` a date. */
static bool is_likely_year(int year, const calc_token *fields)
{
    bool is_iso = reads(fields + 1, "-") && fields[2].text.size == 2 && fields[4].text.size == 2;
    if (is_padded(fields) || is_padded(fields + 2) || is_padded(fields + 4) || is_iso)
        return year >= 1000;
    return year >= FIRST_LIKELY_YEAR && year <= LAST_LIKELY_YEAR && year != 2000 && year != 2048;
}

/* A constant needs a zone too. */
static const char *date_text(calc_parser *p, int year, int month, int day)
{
    const calc_token *next = p->token + 5;
    bool needs_zone = p->reader->makes_constants && !p->may_be_prose &&
                      (next->kind != CALC_WORD || is_keyword(next));
    bool is_date = month >= 1 && month <= 12 && day >= 1 && day <= 31;
    return is_date ? arena_format(p->sink->arena, "%d %.3s %d%s", year, month_names[month - 1], day,
                                  needs_zone ? " UTC" : "")
                   : NULL;
}

/* `2027-03-01`, `2027/3/1` and `1/3/2027`, which is two dates. */
static bool check_date(calc_parser *p)
{
    const calc_token *t = p->token;
    if (!reads_one_of(t + 1, "- /") || !slice_equal(t[1].text, t[3].text) || !is_joined(t, 4) ||
        p->reader->is_css)
        return false;
    bool is_year_first = t->text.size == 4;
    int year = small_integer(is_year_first ? t : t + 4, 4);
    int first = small_integer(is_year_first ? t + 2 : t, 2);
    int second = small_integer(is_year_first ? t + 4 : t + 2, 2);
    year += !is_year_first && t[4].text.size == 2 && year >= 0 && (is_padded(t) || is_padded(t + 2))
                ? 2000
                : 0;
    const char *date = date_text(p, year, first, second);
    const char *other = is_year_first || first == second ? NULL : date_text(p, year, second, first);
    if (!is_likely_year(year, t) || (!date && !other))
        return false;
    span where = span_between(t->span, t[4].span);
    diagnostic *d = report(p->sink, CODE_LOOKALIKE, where, "this looks like a date, but is a %s",
                           reads(t + 1, "-") ? "subtraction" : "division");
    if (reads(t + 1, "-"))
        set_label(d, "it comes to %d",
                  small_integer(t, 4) - small_integer(t + 2, 4) - small_integer(t + 4, 4));
    set_help(d, "write `%s%s%s` for the date, or put spaces around each `%s`", date ? date : "",
             date && other ? "` or `" : "", other ? other : "", quote(p->sink, t[1].span));
    if (!date || !other)
        set_fix(d, where, date ? date : other, FIX_GUESS);
    return true;
}

static void check_octal(calc_parser *p)
{
    const calc_token *t = p->token;
    slice digits = t->text;
    unsigned long long octal = 0;
    while (digits.size > 1 && digits.start[0] == '0')
        digits = slice_from(digits, 1);
    for (size_t i = 0; i < digits.size; i++) {
        if (digit_value(digits.start[i]) > 7 || digits.size > MOST_OCTAL_DIGITS)
            return;
        octal = octal * 8 + (unsigned)digit_value(digits.start[i]);
    }
    if (digits.size < 2 || (t > p->first && reads(t - 1, ",") && !t->is_spaced))
        return;
    const char *decimal = arena_string(p->sink->arena, digits);
    diagnostic *d = report_doubt(p, t->span);
    set_label(d, "this is %s, but in C a leading zero makes it %llu", decimal, octal);
    set_help(d, "write `%s`, or `0o%s` for octal", decimal, decimal);
}

void check_number(calc_parser *p)
{
    if (!check_date(p) && is_padded(p->token))
        check_octal(p);
}

/* `1/2 h` is half an hour, but `1/10ms` is as likely a frequency, and `1/8kHz` a period. */
void check_reciprocal(calc_parser *p)
{
    const calc_token *t = p->token;
    const calc_token *unit = t + 3;
    bool is_frequency = slice_ends_with(unit->text, "Hz") || slice_ends_with(unit->text, "hertz") ||
                        reads_one_of(unit, "baud Bd rpm fps");
    bool is_period = reads(t, "1") && (reads_one_of(unit, "ms us µs μs ns ps") ||
                                       (reads(unit, "s") && !unit->is_spaced));
    if (!is_frequency && !is_period)
        return;
    const char *fraction = quote(p->sink, span_between(t->span, t[2].span));
    const char *name = quote(p->sink, unit->span);
    diagnostic *d = report_doubt(p, span_between(t->span, unit->span));
    set_label(d, "this is a %s, %s of 1 %s, and not a %s", is_period ? "time" : "frequency",
              fraction, name, is_period ? "frequency" : "time");
    set_help(d, "write `(%s) %s` for that, or `%s / %s %s` for the %s", fraction, name,
             quote(p->sink, t->span), quote(p->sink, t[2].span), name,
             is_period ? "frequency" : "time");
}

/* `7 % - 4`, with a plain number after the sign. */
void check_percent(calc_parser *p)
{
    const calc_token *t = p->token;
    if (!t->is_spaced || !reads_one_of(t + 1, "+ -") || t[2].kind != CALC_NUMBER ||
        reads(t + 3, "%") || t[3].kind == CALC_WORD)
        return;
    const char *left = quote(p->sink, t[-1].span);
    const char *sign = quote(p->sink, t[1].span);
    const char *right = quote(p->sink, t[2].span);
    diagnostic *d = report_doubt(p, span_between(t[-1].span, t[2].span));
    set_label(d, "this `%%` is percent, and not the remainder");
    set_help(d, "write `%s%% %s %s` for percent, or `%s mod %s%s` for the remainder", left, sign,
             right, left, sign, right);
}

static bool is_bit_pattern(const calc_token *t)
{
    return t->kind == CALC_NUMBER &&
           (slice_starts_with(t->text, "0x") || slice_starts_with(t->text, "0b"));
}

/* `flags ^ 0x80`; and `a ^ b`, in a source that has C's other operators on bits. */
void check_caret(calc_parser *p)
{
    const calc_token *t = p->token;
    bool is_among_masks = p->reader->has_bit_operators && t->is_spaced &&
                          t[-1].kind != CALC_NUMBER && t[1].kind != CALC_NUMBER;
    if (!is_bit_pattern(t - 1) && !is_bit_pattern(t + 1) && !is_among_masks)
        return;
    diagnostic *d = report_doubt(p, t->span);
    set_label(d, "this is a power, and not C's exclusive or");
    set_help(d, "write `**` for the power, or `xor`");
}

/* `F_CPU = 16000000L` */
static void check_long_suffix(calc_parser *p, const statement *s)
{
    const node *amount = s->value->left;
    if (!slice_is(s->value->right->text, "L") || amount->kind != NODE_NUMBER ||
        amount->span.end != s->value->right->span.start ||
        slice_find(amount->text, ".") < amount->text.size ||
        (amount->text.size < 5 && has_lower_case(s->name)))
        return;
    diagnostic *d = report_doubt(p, s->value->span);
    set_label(d, "this `L` is the litre, and not C's suffix");
    set_help(d, "write `%s L` for litres, or `%s` for the number", quote(p->sink, amount->span),
             quote(p->sink, amount->span));
}

/* In `round(1,250.75)` the comma ends an argument, and in `log(2,256)` that is meant. */
void check_argument_comma(calc_parser *p, const calc_token *function)
{
    const calc_token *comma = p->token;
    slice group = comma[1].text;
    if (!reads(comma, ",") || small_integer(comma - 1, 3) < 0 || comma[1].kind != CALC_NUMBER ||
        !is_joined(comma - 1, 2) || slice_find(group, ".") != 3)
        return;
    if (group.size == 3 && group.start[0] != '0' &&
        !reads_one_of(function, "round floor ceil trunc"))
        return;
    const char *left = quote(p->sink, comma[-1].span);
    const char *right = quote(p->sink, comma[1].span);
    diagnostic *d = report_doubt(p, span_between(comma[-1].span, comma[1].span));
    set_label(d, "these are two arguments, and not the number %s%s", left, right);
    set_help(d, "write `%s_%s` for one number, or put a space after the comma", left, right);
}

/* After the feet of `5ft-6in` or `5' -6"`, which are subtractions. */
void check_feet_minus_inches(calc_parser *p, const calc_token *first)
{
    const calc_token *t = p->token;
    if (!reads(t, "-") || !reads_one_of(t - 1, "' ft") || (t->is_spaced && t[1].is_spaced) ||
        t[1].kind != CALC_NUMBER || !reads_one_of(t + 2, "\" in"))
        return;
    const char *feet = quote(p->sink, span_since(p, first));
    const char *inches = quote(p->sink, span_between(t[1].span, t[2].span));
    diagnostic *d = report_doubt(p, span_between(first->span, t[2].span));
    set_label(d, "this subtracts the inches, which a drawing would add");
    set_help(d, "write `%s %s` to add them, or `%s - %s` to subtract them", feet, inches, feet,
             inches);
}

/* After the `ft2` of `5ft2`. */
void check_feet_and_digit(calc_parser *p, const calc_token *first)
{
    const calc_token *t = p->token - 1;
    if (t->is_spaced || t != first + 1 || !reads_one_of(t, "ft2 ft3"))
        return;
    const char *feet = quote(p->sink, first->span);
    char digit = t->text.start[2];
    diagnostic *d = report_doubt(p, span_since(p, first));
    set_label(d, "this is %s feet, and not feet and inches", digit == '2' ? "square" : "cubic");
    set_help(d, "write `%s ft^%c` for that, or `%s ft %c in` for the length", feet, digit, feet,
             digit);
}

void check_primes(calc_parser *p, const node *composite)
{
    const node *first = composite->right;
    if (!slice_is(first->right->text, "′") || !slice_is(first->next->right->text, "″"))
        return;
    const char *left = quote(p->sink, first->left->span);
    const char *right = quote(p->sink, first->next->left->span);
    diagnostic *d = report_doubt(p, composite->span);
    set_label(d, "this is an angle, and not feet and inches");
    set_help(d, "write `%s' %s\"` for the length, or `0° %s′ %s″` for the angle", left, right, left,
             right);
}

/* Symbols that other tools give another meaning, and the words of a name that call for it. */
static const struct false_friend {
    const char *symbol, *is, *names, *seems, *meant, *kept;
} false_friends[] = {
    {"m", "metres", TIME_WORDS, "minutes", "min", "metre"},
    {"S", "siemens", TIME_WORDS, "seconds", "s", "siemens"},
    {"mS", "millisiemens", TIME_WORDS, "milliseconds", "ms", "millisiemens"},
    {"uS", "microsiemens", TIME_WORDS, "microseconds", "us", "microsiemens"},
    {"Ms", "megaseconds", TIME_WORDS, "milliseconds", "ms", "megasecond"},
    {"H", "henries", TIME_WORDS, "hours", "h", "henry"},
    {"mHz", "millihertz", "clock clk sysclk cpu crystal xtal osc pll", "megahertz", "MHz",
     "millihertz"},
    {"K", "kelvins", SIZE_WORDS, "kibibytes", "KiB", "kelvin"},
    {"K", "kelvins", "resistor resistance pullup pulldown pull", "kilohms", "kohm", "kelvin"},
    {"K", "kelvins", "salary budget revenue price cost users requests", "thousands", "thousand",
     "kelvin"},
    {"g", "grams", SIZE_WORDS, "gibibytes", "GiB", "gram"},
    {"m", "metres", "heap mem memory ram cache", "mebibytes", "MiB", "metre"},
    {"m", "metres", "cpu cpus", "thousandths", "/ 1000", "metre"},
    {"pounds", "pounds of mass", "price cost fee rent salary budget", "pounds sterling", "GBP",
     "lb"},
    {"″", "seconds of arc", LENGTH_WORDS, "inches", "in", "arcsec"},
    {"′", "minutes of arc", LENGTH_WORDS, "feet", "ft", "arcmin"},
    {"T", "teslas", SIZE_WORDS, "tebibytes", "TiB", "tesla"},
};

bool has_word_among(slice name, const char *words)
{
    char word[LONGEST_WORD];
    size_t size = 0;
    for (size_t at = 0; at <= name.size; at++) {
        int c = slice_at(name, at);
        if (!is_letter(c) || (is_upper(c) && is_lower(slice_at(name, at - 1)))) {
            if (size > 0 && slice_is_among((slice){word, size}, words))
                return true;
            size = 0;
        }
        if (is_letter(c) && size < sizeof word)
            word[size++] = to_lower((char)c);
    }
    return false;
}

/* `timeout = 5m` and `stack = 4K` */
void check_false_friend(calc_parser *p, const statement *s)
{
    const node *v = s->value;
    while (v->kind == NODE_BINARY && v->op == OP_MULTIPLY &&
           (v->left->kind == NODE_NUMBER || v->right->kind == NODE_NUMBER))
        v = v->right->kind == NODE_NUMBER ? v->left : v->right;
    if (s->type || v->kind != NODE_BINARY || v->op != OP_WITH_UNIT || v->right->kind != NODE_UNIT)
        return;
    if (v == s->value)
        check_long_suffix(p, s);
    for (const struct false_friend *f = false_friends; f < false_friends + COUNT_OF(false_friends);
         f++) {
        if (!slice_is(v->right->text, f->symbol) || !has_word_among(s->name, f->names) ||
            (is_letter(f->symbol[0]) &&
             has_word_among(s->name,
                            LENGTH_WORDS " line contour grid post temp temperature weight mass")))
            continue;
        diagnostic *d = report_doubt(p, v->span);
        const char *amount = quote(p->sink, v->left->span);
        set_label(d, "this is %s %s, and not %s %s", amount, f->is, amount, f->seems);
        set_help(d, "write `%s %s` for %s, or `%s %s` for %s", amount, f->meant, f->seems, amount,
                 f->kept, f->is);
        set_fix(d, (span){v->left->span.end, v->right->span.end},
                arena_format(p->sink->arena, " %s", f->meant), FIX_GUESS);
        return;
    }
}

/* What is said of a literal that the scanner refuses, to a host's lexer and to exlit's own. */
#include "frontend/scan/habits.h"
#include "frontend/scan/phrase.h"
#include "frontend/scan/shape.h"
#include "frontend/scan/suffixes.h"

static const char *noun_for(const ori_suffix *suffix)
{
    return suffix->kind == EXLIT_DURATION ? "duration" : "size";
}

static const ori_suffix *base_of(const ori_suffix *suffix)
{
    while (suffix->multiplier != 1)
        suffix--;
    return suffix;
}

/* A decimal that grows to the left. Once it is too long to quote, it loses its middle. */
typedef struct product {
    char digits[LONGEST_QUOTATION + 1];
    size_t start;
    uint64_t carry;
} product;

static void prepend(product *p, char c)
{
    if (p->start == sizeof p->digits && c == '0')
        return;
    if (p->start > 0)
        p->start--;
    else
        for (size_t i = QUOTED_HEAD; i > 0; i--)
            p->digits[i] = p->digits[i - 1];
    p->digits[p->start] = c;
}

static void prepend_carry(product *p)
{
    prepend(p, (char)('0' + p->carry % 10));
    p->carry /= 10;
}

static void multiply_digits(product *p, slice digits, uint64_t multiplier)
{
    for (size_t i = digits.size; i-- > 0;) {
        if (digits.start[i] == '_')
            continue;
        p->carry += (uint64_t)(digits.start[i] - '0') * multiplier;
        prepend_carry(p);
    }
}

/* The literal's exact value in base units, by long multiplication from the right. */
static phrase exact_product(const shape *s, uint64_t multiplier)
{
    product p = {.start = sizeof p.digits};
    multiply_digits(&p, s->fraction, multiplier);
    prepend(&p, '.');
    multiply_digits(&p, s->whole, multiplier);
    while (p.carry > 0)
        prepend_carry(&p);
    return exlit_scan_quote((slice){p.digits + p.start, sizeof p.digits - p.start});
}

static void explain_not_whole(const shape *s, const ori_suffix *suffix, exlit_scan_error *error)
{
    const ori_suffix *base = base_of(suffix);
    phrase exact = exact_product(s, suffix->multiplier);
    SAY(error->code, "E0911");
    SAY(error->message, "%s literal cannot be represented exactly", noun_for(base));
    SAY(error->label, "%s %s is not a whole number", exact.text, base->name);
    SAY(error->help, "%s is the smallest unit; use an integer value", base->name);
    uint64_t below = 0;
    for (const char *c = exact.text; *c != '.' && below < INT64_MAX; c++)
        below = below > INT64_MAX / 10 ? INT64_MAX : below * 10 + (uint64_t)(*c - '0');
    if (below < INT64_MAX)
        SAY(error->note, "the nearest whole values are `%s%s` and `%s%s`", digits_of(below).text,
            base->text, digits_of(below + 1).text, base->text);
}

static void explain_out_of_range(const ori_suffix *base, exlit_scan_error *error)
{
    SAY(error->code, "E0912");
    SAY(error->message, "%s literal is out of range", noun_for(base));
    SAY(error->label, "this does not fit 64 bits of %s", base->name);
    SAY(error->help, "the largest is `%s%s`, about %s", digits_of(INT64_MAX).text, base->text,
        base->kind == EXLIT_DURATION ? "292 years" : "9.2 exabytes");
}

static void explain_unknown_suffix(slice literal, slice suffix, exlit_scan_error *error)
{
    SAY(error->code, "E0913");
    SAY(error->message, "unknown suffix `%s`", exlit_scan_quote(suffix).text);
    exlit_suffix meant = exlit_scan_respell(literal.start, literal.size, error);
    if (meant != EXLIT_SUFFIX_NONE)
        SAY(error->note, "in `%s` this value is not whole, or is out of range",
            exlit_suffix_text(meant));
    if (error->fix[0] != '\0')
        return;
    SAY(error->help, "the suffixes are");
    for (size_t i = 0; i < ORI_SUFFIX_COUNT; i++)
        SAY(error->help, " `%s`", ori_suffixes[i].text);
    SAY(error->help, "; any other unit takes a `#`, as in `#5km`");
}

static void explain_malformed(slice literal, shape_flaw flaw, exlit_scan_error *error)
{
    static const char *const rules[] = {
        [FLAW_UNDERSCORE] = "`_` stands only between digits",
        [FLAW_EXPONENT] = "a literal has no exponent",
        [FLAW_LEADING_ZERO] = "a literal has no leading zero",
        [FLAW_LEADING_POINT] = "a digit must come before the point",
    };
    SAY(error->code, "E0003");
    SAY(error->message, "malformed literal `%s`", exlit_scan_quote(literal).text);
    SAY(error->label, "%s", rules[flaw]);
    exlit_scan_respell(literal.start, literal.size, error);
}

bool exlit_scan_explain(const char *text, size_t size, exlit_scan_error *out)
{
    *out = (exlit_scan_error){.fix_is_safe = false};
    exlit_literal scanned;
    exlit_scan_status status = exlit_scan_literal(text, size, &scanned);
    if (status == EXLIT_SCAN_OK || status == EXLIT_SCAN_NOT_A_LITERAL)
        return false;
    slice literal = {text, scanned.length};
    shape s = exlit_scan_shape(literal);
    if (status == EXLIT_SCAN_MALFORMED)
        explain_malformed(literal, s.flaw, out);
    else if (status == EXLIT_SCAN_UNKNOWN_SUFFIX)
        explain_unknown_suffix(literal, s.suffix, out);
    else if (status == EXLIT_SCAN_NOT_WHOLE)
        explain_not_whole(&s, &ori_suffixes[scanned.suffix - 1], out);
    else
        explain_out_of_range(base_of(&ori_suffixes[scanned.suffix - 1]), out);
    return true;
}

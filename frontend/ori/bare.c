/* What is said of a bare literal that the scanner refuses. */
#include "frontend/ori/literal.h"

#include "frontend/pasted.h"
#include "frontend/scan/suffixes.h"
#include "support/escape.h"

#include <inttypes.h>

typedef struct bare_literal {
    span where;
    slice whole, fraction;
    const ori_suffix *suffix;
} bare_literal;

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

static size_t digits_end(slice text, size_t at)
{
    while (is_digit(slice_at(text, at)) || slice_at(text, at) == '_')
        at++;
    return at;
}

static bare_literal split_bare(slice source_text, span where)
{
    slice text = spanned(source_text, where);
    size_t point = digits_end(text, 0);
    size_t start = point + (slice_at(text, point) == '.');
    size_t end = digits_end(text, start);
    return (bare_literal){where, slice_range(text, 0, point), slice_range(text, start, end),
                          find_ori_suffix(text.start + end, text.size - end)};
}

/* The literal's exact value in base units, by long multiplication from the right. */
static slice exact_product(arena *a, const bare_literal *b)
{
    enum { MULTIPLIER_DIGITS = 13 };
    size_t size = b->whole.size + b->fraction.size + MULTIPLIER_DIGITS + 1;
    char *end = NEW_ARRAY(a, char, size) + size;
    char *start = end;
    uint64_t carry = 0;
    for (const char *c = b->fraction.start + b->fraction.size; c-- > b->whole.start;) {
        if (*c == '.')
            *--start = '.';
        if (!is_digit(*c))
            continue;
        carry += (uint64_t)(*c - '0') * b->suffix->multiplier;
        *--start = (char)('0' + carry % 10);
        carry /= 10;
    }
    for (; carry > 0; carry /= 10)
        *--start = (char)('0' + carry % 10);
    while (end[-1] == '0')
        end--;
    return (slice){start, (size_t)(end - start)};
}

static void report_not_whole(sink *s, const bare_literal *b)
{
    const ori_suffix *base = base_of(b->suffix);
    slice product = exact_product(s->arena, b);
    diagnostic *d = report(s, CODE_NOT_WHOLE, b->where, "%s literal cannot be represented exactly",
                           noun_for(base));
    set_label(d, "%s %s is not a whole number", excerpt(s->arena, product), base->name);
    set_help(d, "%s is the smallest unit; use an integer value", base->name);
    uint64_t below = 0;
    for (const char *c = product.start; *c != '.' && below < INT64_MAX; c++)
        below = below > INT64_MAX / 10 ? INT64_MAX : below * 10 + (uint64_t)(*c - '0');
    if (below < INT64_MAX)
        add_note(d, "the nearest whole values are `%" PRIu64 "%s` and `%" PRIu64 "%s`", below,
                 base->text, below + 1, base->text);
}

static void report_out_of_range(sink *s, const bare_literal *b)
{
    bool is_duration = b->suffix->kind == EXLIT_DURATION;
    diagnostic *d =
        report(s, CODE_OUT_OF_RANGE, b->where, "%s literal is out of range", noun_for(b->suffix));
    set_label(d, "this does not fit 64 bits of %s", base_of(b->suffix)->name);
    set_help(d, "the largest is `%" PRId64 "%s`, about %s", INT64_MAX, base_of(b->suffix)->text,
             is_duration ? "292 years" : "9.2 exabytes");
}

static const char *malformation(const bare_literal *b, slice text)
{
    if (b->whole.size == 0)
        return "a digit must come before the point";
    if (b->whole.size > 1 && text.start[0] == '0')
        return "a literal has no leading zero";
    size_t end = (size_t)(b->fraction.start - text.start) + b->fraction.size;
    if ((slice_at(text, end) | 0x20) == 'e')
        return "a literal has no exponent";
    return "`_` stands only between digits";
}

void report_bare_literal(sink *s, exlit_scan_status status, span where)
{
    slice text = spanned(s->source->text, where);
    bare_literal b = split_bare(s->source->text, where);
    if (b.suffix && status == EXLIT_SCAN_NOT_WHOLE) {
        report_not_whole(s, &b);
    } else if (b.suffix && status == EXLIT_SCAN_OUT_OF_RANGE) {
        report_out_of_range(s, &b);
    } else if (status == EXLIT_SCAN_UNKNOWN_SUFFIX) {
        span suffix = {(uint32_t)(b.fraction.start + b.fraction.size - s->source->text.start),
                       where.end};
        suggest_spelling(
            report(s, CODE_UNKNOWN_UNIT, where, "unknown suffix `%s`", quote(s, suffix)), text,
            where);
    } else if (!report_split_number(s, where.start)) {
        diagnostic *d =
            report(s, CODE_MALFORMED_NUMBER, where, "malformed literal `%s`", quote(s, where));
        set_label(d, "%s", malformation(&b, text));
        int before = slice_at(s->source->text, (size_t)where.start - 1);
        /* As in `1.5.3s`, where nothing is sure. */
        if (!is_word(before) && !is_one_of(before, ")]"))
            suggest_spelling(d, text, where);
    }
}

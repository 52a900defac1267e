/* Percentages of a sum, and amounts of money as reports abbreviate them. */
#include "lower/value/custom.h"

static bool is_percent(const node *n)
{
    return n->kind == NODE_UNARY && n->op == OP_PERCENT;
}

static bool adds_percent(const node *n)
{
    return n->kind == NODE_BINARY && (n->op == OP_ADD || n->op == OP_SUBTRACT) &&
           is_percent(n->right) && !n->right->is_grouped;
}

void advise_on_percent(evaluator *e, diagnostic *d, const node *n)
{
    if (adds_percent(n))
        set_help(d, "for a share of the left side, write `(%s) * (1 %s %s)`",
                 quote(e->sink, n->left->span), operator_spelling(n->op),
                 quote(e->sink, n->right->span));
}

void check_added_percent(evaluator *e, const node *n, value left)
{
    if (!adds_percent(n) || is_percent(n->left) || adds_percent(n->left) ||
        number_compare(e->math, number_abs(e->math, left.magnitude), number_of(2)) != ORDER_GREATER)
        return;
    const char *share = quote(e->sink, n->right->span);
    const char *sign = operator_spelling(n->op);
    diagnostic *d = fail(e, CODE_TWO_READINGS, n->span, "this can be read in two ways");
    set_label(d, "this `%s` is of 1, and not of the left side", share);
    set_help(d, "write `… %s (%s)` for that, or `(%s) * (1 %s %s)` for a share of it", sign, share,
             quote(e->sink, n->left->span), sign, share);
}

/* Three decimals that end in a zero are more than the currency has. */
static void check_grouping_point(evaluator *e, const node *n, const unit *currency)
{
    slice digits = n->left->text;
    size_t point = slice_find(digits, ".");
    if (n->left->kind != NODE_NUMBER || point == 0 || point > 3 || digits.size != point + 4 ||
        digits.start[0] == '0' || !slice_ends_with(digits, "0") ||
        !is_digit(digits.start[point + 1]) || !is_digit(digits.start[point + 2]) ||
        currency->definition->minor_digits >= 3)
        return;
    diagnostic *d = fail(e, CODE_TWO_READINGS, n->left->span, "this can be read in two ways");
    set_label(d, "this `.` is a decimal point, and does not group thousands");
    set_help(d, "write `%.*s` for that, or `%.*s_%.3s` for thousands", (int)digits.size - 1,
             digits.start, (int)point, digits.start, digits.start + point + 1);
}

static const struct abbreviation {
    const char *symbols, *meant;
} abbreviations[] = {
    {"K", "thousand"}, {"m mm", "million"}, {"B b", "billion"}, {"bps", "/ 10000"}};

void check_money_product(evaluator *e, const node *n, value left, value right)
{
    const unit *other = is_currency(left.unit) ? right.unit : left.unit;
    if (n->kind != NODE_BINARY || !(is_currency(left.unit) || is_currency(right.unit)))
        return;
    if (n->op == OP_WITH_UNIT && !left.unit)
        check_grouping_point(e, n, right.unit);
    for (size_t i = 0;
         other && other->definition && other->definition->is_builtin && i < COUNT_OF(abbreviations);
         i++) {
        if (!slice_is_among(slice_of(other->name), abbreviations[i].symbols) ||
            (n->op != OP_UNIT_TIMES && !slice_is(slice_of(other->name), "bps")))
            continue;
        diagnostic *d = fail(e, CODE_TWO_READINGS, n->span, "this can be read in two ways");
        set_label(d, "`%s` is a unit of %s here, and does not scale the amount", other->name,
                  describe_dimension(e, other->dimension));
        set_help(d,
                 "write `%s` in its place to scale the amount, or the unit's long name to keep it",
                 abbreviations[i].meant);
    }
}

void check_bracketed_money(evaluator *e, const node *n, value v)
{
    if (!n->is_grouped || v.kind != VALUE_QUANTITY || !is_currency(v.unit) ||
        n->kind != NODE_BINARY || n->op != OP_WITH_UNIT || n->left->kind != NODE_NUMBER)
        return;
    const char *amount = quote(e->sink, (span){n->span.start + 1, n->span.end - 1});
    diagnostic *d = fail(e, CODE_TWO_READINGS, n->span, "this can be read in two ways");
    set_label(d, "brackets do not make an amount negative, as they do in accounts");
    set_help(d, "write `%s` for that, or `-%s`", amount, amount);
}

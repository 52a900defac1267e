/* How an evaluation fails: where its errors point, and the words that they have for values. */
#include "lower/value/failure.h"

#include "lower/units/spelling.h"
#include "support/escape.h"
#include "support/file.h"

enum { RECENT_DIAGNOSTICS = 64 };

static bool is_about_types(code c)
{
    return c == CODE_MISMATCH || c == CODE_UNKNOWN_NAME || c == CODE_UNKNOWN_UNIT ||
           c == CODE_MALFORMED_NUMBER;
}

/* A loop meets its warnings again on each turn. */
static bool was_just_reported(const sink *s, code c, const source *in, span where)
{
    for (size_t i = s->all.count; i-- > 0 && s->all.count - i <= RECENT_DIAGNOSTICS;) {
        const diagnostic *d = s->all.items[i];
        if (d->code == c && !d->data.is_error && d->source == in && d->where.start == where.start &&
            d->where.end == where.end)
            return true;
    }
    return false;
}

diagnostic *vfail(evaluator *e, code c, span where, const char *format, va_list arguments)
{
    source *inner = e->sink->source;
    call_site place = e->call ? *e->call : (call_site){.source = inner, .span = where};
    if ((e->is_dry && !is_about_types(c)) ||
        was_just_reported(e->sink, c, place.source, place.span))
        return NULL;
    e->sink->source = place.source;
    diagnostic *d = vreport(e->sink, c, place.span, format, arguments);
    e->sink->source = inner;
    if (e->call)
        add_note(d, "this arises in the function `%s`, at `%s` (%s:%u)",
                 quote_name(e, place.function), quote(e->sink, where),
                 quote_name(e, file_name_of(inner->name)), line_of(inner, where.start));
    return d;
}

diagnostic *fail(evaluator *e, code c, span where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic *d = vfail(e, c, where, format, arguments);
    va_end(arguments);
    return d;
}

const char *quote_name(evaluator *e, slice name)
{
    return excerpt(e->sink->arena, name);
}

static const char *operation_name(evaluator *e, const node *n)
{
    if (n->kind == NODE_CALL || n->kind == NODE_METHOD)
        return quote_name(e, n->text);
    if (n->op == OP_BIT_XOR)
        return e->dialect->xor_sign;
    return n->op == OP_POWER ? e->dialect->power_sign : operator_spelling(n->op);
}

value fail_on_fault(evaluator *e, const node *n, fault what)
{
    switch (what) {
    case FAULT_DIVISION_BY_ZERO:
        fail(e, CODE_DIVISION_BY_ZERO, n->span, "division by zero");
        break;
    case FAULT_TOO_BIG:
        set_help(
            fail(e, CODE_PAST_LIMIT, n->span, "this value is past the size limit"),
            "a number has at most 2^20 bits, and a unit at most %d factors with exponents up to %d",
            MAX_FACTORS, MAX_EXPONENT);
        break;
    case FAULT_DOMAIN:
        set_label(fail(e, CODE_OUT_OF_RANGE, n->span, "`%s` is not defined for this value",
                       operation_name(e, n)),
                  n->kind == NODE_CALL || n->op == OP_POWER
                      ? "it is outside the domain"
                      : "it takes whole numbers, and no negative count");
        break;
    default:
        set_help(fail(e, CODE_PAST_LIMIT, n->span,
                      "an approximate value is not precise enough to decide this"),
                 "round it to a step first, as in `round(x, 0.001)`, or compare with a tolerance");
    }
    return ERROR_VALUE;
}

value checked(evaluator *e, const node *n, number magnitude, const unit *u)
{
    if (!fault_of(magnitude))
        return quantity(magnitude, u);
    /* A dry run goes on with the dimension alone. */
    return e->is_dry && fault_of(magnitude) != FAULT_TOO_BIG
               ? quantity(number_nan(e->math), u)
               : fail_on_fault(e, n, fault_of(magnitude));
}

const char *describe_dimension(evaluator *e, dimension d)
{
    if (d.count == 0)
        return "a plain number";
    slice name = slice_of(dimension_name(e->scope, e->sink->arena, d));
    const named_dimension *meant = FIND(e->scope, dimensions, name);
    bool is_hidden =
        meant && !meant->is_builtin &&
        !same_dimension(effective_dimension(e->scope, e->sink->arena, meant->dimension), d) &&
        FIND(e->scope, dimension_names, dimension_key(d));
    return arena_format(e->sink->arena, "%s%s", is_hidden ? "the catalogue's " : "",
                        quote_name(e, name));
}

const char *describe(evaluator *e, value v)
{
    static const char *const names[] = {
        [VALUE_ERROR] = "unknown", [VALUE_HOST] = "unknown",  [VALUE_BOOL] = "bool",
        [VALUE_STRING] = "str",    [VALUE_LIST] = "a list",   [VALUE_RECORD] = "a record",
        [VALUE_INT] = "int",       [VALUE_FLOAT] = "float",   [VALUE_DURATION] = "Duration",
        [VALUE_SIZE] = "Size",     [VALUE_TUPLE] = "a tuple", [VALUE_RANGE] = "a range",
        [VALUE_CHAR] = "char",     [VALUE_BYTE] = "byte"};
    if (v.kind == VALUE_STRUCT || v.kind == VALUE_VARIANT)
        return v.kind == VALUE_STRUCT ? quote_name(e, v.shape->name) : variant_type(v.variant);
    if (v.kind == VALUE_QUANTITY)
        return describe_dimension(e, dimension_of(v.unit));
    if (v.kind != VALUE_MOMENT)
        return names[v.kind];
    if (!v.has_date)
        return "a time of day";
    return v.has_time ? "a date and time" : "a date";
}

value fail_on_operands(evaluator *e, const node *n, value left, value right)
{
    const char *left_type = describe(e, left);
    const char *right_type = describe(e, right);
    diagnostic *d = fail(e, CODE_MISMATCH, n->span, "cannot apply `%s` to %s and %s",
                         operation_name(e, n), left_type, right_type);
    if (n->kind == NODE_BINARY) {
        size_t left_size = strlen(left_type);
        int width = (int)(left_size > strlen(right_type) ? left_size : strlen(right_type));
        add_note(d, " left: %-*s  `%s`", width, left_type, quote(e->sink, n->left->span));
        add_note(d, "right: %-*s  `%s`", width, right_type, quote(e->sink, n->right->span));
    }
    if ((left.kind == VALUE_FLOAT) != (right.kind == VALUE_FLOAT) && is_machine(left) &&
        is_machine(right))
        set_help(d,
                 "a float mixes only with floats; for an exact factor write `* 3 / 2` or `* #1.5`");
    if (n->kind == NODE_BINARY && n->op == OP_BIT_XOR)
        set_help(d, "`%s` is exclusive or; for a power, write `%s`", e->dialect->xor_sign,
                 e->dialect->power_sign);
    return ERROR_VALUE;
}

value fail_on_kind(evaluator *e, const node *n, const char *wanted, value found)
{
    if (!is_known(found))
        return found;
    fail(e, CODE_MISMATCH, n->span, "expected %s, found %s", wanted, describe(e, found));
    return ERROR_VALUE;
}

void suggest_name(diagnostic *d, span where, const char *name)
{
    if (!name || !d)
        return;
    set_help(d, "did you mean `%s`?", name);
    if (where.start >= d->where.start && where.end <= d->where.end)
        set_fix(d, where, name, FIX_GUESS);
}

bool check_argument_count(evaluator *e, const node *n, size_t least, size_t most)
{
    size_t count = count_nodes(n->right);
    if (count >= least && count <= most)
        return true;
    const char *range = least == most ? "" : arena_format(arena_of(e), "%zu to ", least);
    fail(e, CODE_MISMATCH, n->span, "`%s` takes %s%zu argument%s, and this gives %zu",
         quote_name(e, n->text), range, most, most == 1 && least == 1 ? "" : "s", count);
    return false;
}

void report_unknown_dimension(evaluator *e, const node *name)
{
    diagnostic *d =
        fail(e, CODE_UNKNOWN_NAME, name->span, "unknown dimension `%s`", quote_name(e, name->text));
    if (may_suggest(e))
        suggest_name(
            d, name->span,
            closest_key(e->scope, offsetof(scope, dimensions), e->sink->arena, name->text));
}

void report_unknown_unit(evaluator *e, span where, span word, slice name)
{
    const char *shown = quote_name(e, name);
    const char *advice = ambiguous_data_advice(e->sink->arena, name);
    const char *codes = ambiguous_currency_codes(name);
    if (advice) {
        set_help(fail(e, CODE_UNKNOWN_UNIT, where, "`%s` is ambiguous", shown), "%s", advice);
    } else if (codes) {
        set_help(fail(e, CODE_UNKNOWN_UNIT, where, "`%s` is more than one currency", shown),
                 "write an ISO 4217 code: %s", codes);
    } else {
        diagnostic *d = fail(e, CODE_UNKNOWN_UNIT, where, "unknown unit `%s`", shown);
        set_help(d, "if it is a unit of your own, %s`unit %s`%s",
                 e->dialect->where_units_go[0] ? "put " : "declare it: ", shown,
                 e->dialect->where_units_go);
        const char *habit = foreign_suffix_advice(e->sink->arena, name);
        if (habit)
            set_help(d, "%s", habit);
        else if (may_suggest(e))
            suggest_name(d, word, closest_unit(e->scope, e->sink->arena, name));
    }
}

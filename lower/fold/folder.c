/* The evaluator's errors and its budget. */
#include "lower/fold/folder.h"

#include "lower/fold/function.h"
#include "support/escape.h"

enum {
    STEP_RESERVE = 24000000,
    STEPS_PER_STATEMENT = 2048,
    STEPS_PER_BYTE = 64,
    BYTES_PER_STEP = 16,
    MOST_SUGGESTIONS = 100
};

void start_folder(folder *f, world *w, program *p, scope *s, arena *scratch)
{
    *f = (folder){.world = w,
                  .program = p,
                  .scope = s,
                  .sink = &p->sink,
                  .math = &w->math,
                  .scratch = scratch,
                  .dialect = EXLIT_DIALECT_CALC,
                  .is_exact = true,
                  .reserve = STEP_RESERVE,
                  .step_limit = UINT64_MAX};
    w->math.arena = s->arena;
}

static bool is_about_types(code c)
{
    return c == CODE_MISMATCH || c == CODE_UNKNOWN_NAME || c == CODE_UNKNOWN_UNIT ||
           c == CODE_MALFORMED_NUMBER;
}

static diagnostic *vfail(folder *f, code c, span where, const char *format, va_list arguments)
{
    if (f->is_dry && !is_about_types(c))
        return NULL;
    if (!f->frame || f->frame->is_declaration)
        return vreport(f->sink, c, where, format, arguments);
    source *inner = f->sink->source;
    f->sink->source = f->frame->call_source;
    diagnostic *d = vreport(f->sink, c, f->frame->call_span, format, arguments);
    f->sink->source = inner;
    add_note(d, "this arises in the function `%s`, at `%s`",
             quote_name(f, f->frame->function->name), quote(f->sink, where));
    return d;
}

diagnostic *fail(folder *f, code c, span where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic *d = vfail(f, c, where, format, arguments);
    va_end(arguments);
    return d;
}

value pass_over(folder *f, code c, const node *n, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_reported = f->is_strict && !f->is_dry && vfail(f, c, n->span, format, arguments);
    va_end(arguments);
    return is_reported ? ERROR_VALUE : HOST_VALUE;
}

const char *quote_name(folder *f, slice name)
{
    return excerpt(f->sink->arena, name);
}

static const char *operation_name(folder *f, const node *n)
{
    if (n->kind == NODE_CALL || n->kind == NODE_METHOD)
        return quote_name(f, n->text);
    return n->op == OP_POWER && f->dialect == EXLIT_DIALECT_CALC ? "^" : operator_spelling(n->op);
}

value fail_on_fault(folder *f, const node *n, fault what)
{
    switch (what) {
    case FAULT_DIVISION_BY_ZERO:
        fail(f, CODE_DIVISION_BY_ZERO, n->span, "division by zero");
        break;
    case FAULT_TOO_BIG:
        set_help(
            fail(f, CODE_PAST_LIMIT, n->span, "this value is past the size limit"),
            "a number has at most 2^20 bits, and a unit at most %d factors with exponents up to %d",
            MAX_FACTORS, MAX_EXPONENT);
        break;
    case FAULT_DOMAIN:
        set_label(fail(f, CODE_OUT_OF_RANGE, n->span, "`%s` is not defined for this value",
                       operation_name(f, n)),
                  n->kind == NODE_CALL || n->op == OP_POWER
                      ? "it is outside the domain"
                      : "it takes whole numbers, and no negative count");
        break;
    default:
        set_help(fail(f, CODE_PAST_LIMIT, n->span,
                      "an approximate value is not precise enough to decide this"),
                 "round it to a step first, as in `round(x, 0.001)`, or compare with a tolerance");
    }
    return ERROR_VALUE;
}

value checked(folder *f, const node *n, number magnitude, const unit *u)
{
    if (!fault_of(magnitude))
        return quantity(magnitude, u);
    /* A dry run goes on with the dimension alone. */
    return f->is_dry && fault_of(magnitude) != FAULT_TOO_BIG
               ? quantity(number_nan(f->math), u)
               : fail_on_fault(f, n, fault_of(magnitude));
}

const char *describe_dimension(folder *f, dimension d)
{
    if (d.count == 0)
        return "a plain number";
    slice name = slice_of(dimension_name(f->scope, f->sink->arena, d));
    const named_dimension *meant = FIND(f->scope, dimensions, name);
    bool is_hidden = meant && !meant->is_builtin && !same_dimension(meant->dimension, d) &&
                     FIND(f->scope, dimension_names, dimension_key(d));
    return arena_format(f->sink->arena, "%s%s", is_hidden ? "the catalogue's " : "",
                        quote_name(f, name));
}

const char *describe(folder *f, value v)
{
    static const char *const names[] = {
        [VALUE_ERROR] = "unknown", [VALUE_HOST] = "unknown", [VALUE_BOOL] = "bool",
        [VALUE_STRING] = "str",    [VALUE_LIST] = "a list",  [VALUE_RECORD] = "a record",
        [VALUE_INT] = "int",       [VALUE_FLOAT] = "float",  [VALUE_DURATION] = "Duration",
        [VALUE_SIZE] = "Size"};
    if (v.kind == VALUE_QUANTITY)
        return describe_dimension(f, dimension_of(v.unit));
    if (v.kind != VALUE_MOMENT)
        return names[v.kind];
    if (!v.has_date)
        return "a time of day";
    return v.has_time ? "a date and time" : "a date";
}

value fail_on_operands(folder *f, const node *n, value left, value right)
{
    const char *left_type = describe(f, left);
    const char *right_type = describe(f, right);
    diagnostic *d = fail(f, CODE_MISMATCH, n->span, "cannot apply `%s` to %s and %s",
                         operation_name(f, n), left_type, right_type);
    if (n->kind == NODE_BINARY) {
        size_t left_size = strlen(left_type);
        int width = (int)(left_size > strlen(right_type) ? left_size : strlen(right_type));
        add_note(d, " left: %-*s  `%s`", width, left_type, quote(f->sink, n->left->span));
        add_note(d, "right: %-*s  `%s`", width, right_type, quote(f->sink, n->right->span));
    }
    if ((left.kind == VALUE_FLOAT) != (right.kind == VALUE_FLOAT) && is_machine(left) &&
        is_machine(right))
        set_help(d,
                 "a float mixes only with floats; for an exact factor write `* 3 / 2` or `* #1.5`");
    return ERROR_VALUE;
}

value fail_on_kind(folder *f, const node *n, const char *wanted, value found)
{
    if (!is_known(found))
        return found;
    fail(f, CODE_MISMATCH, n->span, "expected %s, found %s", wanted, describe(f, found));
    return ERROR_VALUE;
}

bool may_suggest(folder *f)
{
    return f->suggestions++ < MOST_SUGGESTIONS;
}

void suggest_name(diagnostic *d, span where, const char *name)
{
    if (!name || !d)
        return;
    set_help(d, "did you mean `%s`?", name);
    if (where.start >= d->where.start && where.end <= d->where.end)
        set_fix(d, where, name, FIX_GUESS);
}

static uint64_t steps_taken(const folder *f)
{
    return f->steps + f->math->work + arena_of(f)->used / BYTES_PER_STEP;
}

static uint64_t allowance(span statement)
{
    return STEPS_PER_STATEMENT + (uint64_t)STEPS_PER_BYTE * (statement.end - statement.start);
}

void open_budget(folder *f, span statement)
{
    f->step_limit = steps_taken(f) + allowance(statement) + f->reserve / 2;
    f->is_over_budget = false;
}

void close_budget(folder *f)
{
    uint64_t share = f->reserve / 2;
    uint64_t left = f->step_limit > steps_taken(f) ? f->step_limit - steps_taken(f) : 0;
    f->reserve -= left < share ? share - left : 0;
    f->step_limit = UINT64_MAX;
    f->is_over_budget = false;
}

bool spend(folder *f, const node *n, uint64_t steps)
{
    f->steps += steps;
    if (!f->is_over_budget && steps_taken(f) > f->step_limit) {
        bool was_dry = f->is_dry;
        f->is_dry = false;
        set_help(fail(f, CODE_PAST_LIMIT, n->span, "this takes too many steps to evaluate"),
                 "look for a recursion that does not end, or a value that keeps growing");
        f->is_dry = was_dry;
        f->is_over_budget = true;
    }
    return !f->is_over_budget;
}

const unit *builtin_unit(folder *f, const char *name)
{
    return find_unit(need_catalogue(f), f->math, slice_of(name));
}

bool has_builtin_dimension(folder *f, const unit *u, const char *name)
{
    const named_dimension *d = u ? find_dimension(need_catalogue(f), slice_of(name)) : NULL;
    return d && same_dimension(u->dimension, d->dimension);
}

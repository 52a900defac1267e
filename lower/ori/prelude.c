/* The functions and methods of Ori's prelude that a constant may use, as rows of one table. */
#include "lower/ori/prelude.h"
#include "lower/ori/cast.h"
#include "lower/ori/comparison.h"
#include "lower/ori/compound.h"
#include "lower/ori/exactness.h"
#include "lower/value/quantity.h"

bool find_variant(evaluator *e, slice name, variant *which)
{
    for (*which = 0; *which < VARIANT_COUNT; ++*which)
        if (slice_is(name, variant_name(*which)))
            return !is_declared(e, name) && !is_declared(e, slice_of(variant_type(*which)));
    return false;
}

value wrapped(evaluator *e, const node *n, variant which, value payload)
{
    return is_known(payload) ? with_items(e, n, bare_variant(which),
                                          arena_copy(arena_of(e), &payload, sizeof payload), 1)
                             : payload;
}

static value call_wrap(evaluator *e, const node *n, const value *arguments, int which)
{
    variant found;
    return find_variant(e, n->text, &found) ? wrapped(e, n, (variant)which, arguments[0])
                                            : leave_to_host(e, n);
}

static value call_length(evaluator *e, const node *n, const value *arguments, int asks_if_empty)
{
    int64_t length;
    if (!spend(e, n, arguments[0].kind == VALUE_STRING ? weight_of(arguments[0]) / 4 : 0))
        return ERROR_VALUE;
    if (!find_length(arguments[0], &length))
        return leave_to_host(e, n);
    return asks_if_empty ? bool_value(length == 0) : machine_value(VALUE_INT, length);
}

static value call_compare(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)unused;
    bool is_swapped = n->kind == NODE_CALL && n->right->kind == NODE_NAMED &&
                      slice_is_among(n->right->text, "right b");
    return order_of(e, n, arguments[is_swapped], arguments[!is_swapped]);
}

static value call_equals(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)unused;
    return compare_values(e, n, OP_EQUAL, arguments[0], arguments[1]);
}

static value call_extreme(evaluator *e, const node *n, const value *arguments, int op)
{
    value takes_second = compare_values(e, n, (operator_kind)op, arguments[1], arguments[0]);
    return is_known(takes_second) ? arguments[takes_second.truth] : takes_second;
}

static value call_clone(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)e, (void)n, (void)unused;
    return arguments[0];
}

static value call_text(evaluator *e, const node *n, const value *arguments, int is_debug)
{
    return to_text(e, n, arguments[0], is_debug);
}

static value call_conversion(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)unused;
    return call_as_type(e, n, arguments[0]);
}

static value call_whole(evaluator *e, const node *n, const value *arguments, int mode)
{
    return round_to_int(e, n, arguments[0], (rounding)mode);
}

static value call_is(evaluator *e, const node *n, const value *arguments, int variants)
{
    (void)e, (void)n;
    return bool_value(variants >> arguments[0].variant & 1);
}

static value call_reverse(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)e, (void)n, (void)unused;
    return bare_variant(VARIANT_LESS + VARIANT_GREATER - arguments[0].variant);
}

static value call_then(evaluator *e, const node *n, const value *arguments, int unused)
{
    (void)e, (void)n, (void)unused;
    return arguments[arguments[0].variant == VARIANT_EQUAL];
}

static value call_unwrap(evaluator *e, const node *n, const value *arguments, int has_default)
{
    if (is_success(arguments[0]) || has_default)
        return is_success(arguments[0]) ? arguments[0].items[0] : arguments[1];
    fail(e, CODE_FAILED_ASSERTION, n->span, "this unwraps `%s`",
         variant_name(arguments[0].variant));
    return e->is_dry ? HOST_VALUE : ERROR_VALUE;
}

static value call_end(evaluator *e, const node *n, const value *arguments, int is_last)
{
    value list = arguments[0];
    return list.count == 0 ? bare_variant(VARIANT_NONE)
                           : wrapped(e, n, VARIANT_SOME, list.items[is_last ? list.count - 1 : 0]);
}

static value call_panic(evaluator *e, const node *n, const value *arguments, int has_message)
{
    bool has_text = has_message && arguments[0].kind == VALUE_STRING;
    fail(e, CODE_FAILED_ASSERTION, n->span, "this constant panics%s%s", has_text ? ": " : "",
         has_text ? quote_name(e, arguments[0].string) : "");
    return ERROR_VALUE;
}

/* What a row's first argument may be. */
typedef enum subject {
    ANYTHING,
    NO_STRUCT,
    A_LIST,
    A_FLOAT,
    AN_ORDERING,
    AN_OPTION,
    A_RESULT,
    A_WRAPPER
} subject;

static bool is_subject(value v, subject s)
{
    static const variant bounds[][2] = {[AN_ORDERING] = {VARIANT_LESS, VARIANT_GREATER},
                                        [AN_OPTION] = {VARIANT_NONE, VARIANT_SOME},
                                        [A_RESULT] = {VARIANT_OK, VARIANT_ERR},
                                        [A_WRAPPER] = {VARIANT_NONE, VARIANT_ERR}};
    if (s >= AN_ORDERING)
        return v.kind == VALUE_VARIANT && v.variant >= bounds[s][0] && v.variant <= bounds[s][1];
    if (s == A_FLOAT)
        return v.kind == VALUE_FLOAT;
    return s == A_LIST ? v.kind == VALUE_LIST : s == ANYTHING || v.kind != VALUE_STRUCT;
}

enum { FUNCTION = 1, METHOD = 2 };
enum {
    IS_LESS = 1 << VARIANT_LESS,
    IS_EQUAL = 1 << VARIANT_EQUAL,
    IS_GREATER = 1 << VARIANT_GREATER
};

static const struct prelude_row {
    const char *name;
    uint8_t forms, count; /* of arguments, with any receiver */
    subject subject;
    value (*call)(evaluator *e, const node *n, const value *arguments, int detail);
    int detail;
} rows[] = {
    {"len", FUNCTION | METHOD, 1, NO_STRUCT, call_length, false},
    {"is_empty", FUNCTION | METHOD, 1, NO_STRUCT, call_length, true},
    {"min", FUNCTION | METHOD, 2, NO_STRUCT, call_extreme, OP_LESS},
    {"max", FUNCTION | METHOD, 2, NO_STRUCT, call_extreme, OP_GREATER},
    {"compare", FUNCTION | METHOD, 2, NO_STRUCT, call_compare, 0},
    {"equals", METHOD, 2, NO_STRUCT, call_equals, 0},
    {"clone", METHOD, 1, NO_STRUCT, call_clone, 0},
    {"to_str", METHOD, 1, NO_STRUCT, call_text, false},
    {"debug", METHOD, 1, NO_STRUCT, call_text, true},
    {"str", FUNCTION, 1, NO_STRUCT, call_text, false},
    {"int", FUNCTION, 1, NO_STRUCT, call_conversion, 0},
    {"float", FUNCTION, 1, NO_STRUCT, call_conversion, 0},
    {"byte", FUNCTION, 1, NO_STRUCT, call_conversion, 0},
    {"truncate", METHOD, 1, A_FLOAT, call_whole, ROUND_TRUNC},
    {"round", METHOD, 1, A_FLOAT, call_whole, ROUND_HALF_AWAY},
    {"floor", METHOD, 1, A_FLOAT, call_whole, ROUND_FLOOR},
    {"ceil", METHOD, 1, A_FLOAT, call_whole, ROUND_CEIL},
    {"first", METHOD, 1, A_LIST, call_end, false},
    {"last", METHOD, 1, A_LIST, call_end, true},
    {"Some", FUNCTION, 1, ANYTHING, call_wrap, VARIANT_SOME},
    {"Ok", FUNCTION, 1, ANYTHING, call_wrap, VARIANT_OK},
    {"Err", FUNCTION, 1, ANYTHING, call_wrap, VARIANT_ERR},
    {"is_some", FUNCTION | METHOD, 1, AN_OPTION, call_is, 1 << VARIANT_SOME},
    {"is_none", FUNCTION | METHOD, 1, AN_OPTION, call_is, 1 << VARIANT_NONE},
    {"is_ok", FUNCTION | METHOD, 1, A_RESULT, call_is, 1 << VARIANT_OK},
    {"is_err", FUNCTION | METHOD, 1, A_RESULT, call_is, 1 << VARIANT_ERR},
    {"unwrap", METHOD, 1, A_WRAPPER, call_unwrap, false},
    {"unwrap_or", METHOD, 2, A_WRAPPER, call_unwrap, true},
    {"is_less", METHOD, 1, AN_ORDERING, call_is, IS_LESS},
    {"is_equal", METHOD, 1, AN_ORDERING, call_is, IS_EQUAL},
    {"is_greater", METHOD, 1, AN_ORDERING, call_is, IS_GREATER},
    {"is_less_or_equal", METHOD, 1, AN_ORDERING, call_is, IS_LESS | IS_EQUAL},
    {"is_greater_or_equal", METHOD, 1, AN_ORDERING, call_is, IS_GREATER | IS_EQUAL},
    {"reverse", METHOD, 1, AN_ORDERING, call_reverse, 0},
    {"then", METHOD, 2, AN_ORDERING, call_then, 0},
    {"panic", FUNCTION, 1, ANYTHING, call_panic, true},
    {"unreachable", FUNCTION, 0, ANYTHING, call_panic, false},
};

static const struct prelude_row *find_row(slice name, int form)
{
    for (const struct prelude_row *row = rows; row < rows + COUNT_OF(rows); row++)
        if ((row->forms & form) && slice_is(name, row->name))
            return row;
    return NULL;
}

bool is_prelude_function(slice name)
{
    return find_row(name, FUNCTION);
}

bool call_prelude(evaluator *e, const node *n, const value *arguments, size_t count, value *result)
{
    const struct prelude_row *row = find_row(n->text, n->kind == NODE_METHOD ? METHOD : FUNCTION);
    if (!row || row->count != count || (count > 0 && !is_subject(arguments[0], row->subject)))
        return false;
    *result = row->call(e, n, arguments, row->detail);
    return true;
}

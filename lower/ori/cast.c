/* Ori's conversions. One that Ori would refuse, or whose result its specification leaves open, is
 * left to the host. */
#include "lower/ori/cast.h"
#include "lower/ori/exactness.h"
#include "lower/ori/prelude.h"
#include "lower/print/print.h"
#include "lower/value/count.h"
#include "lower/value/quantity.h"
#include "support/unicode.h"

#include <math.h>

/* How a struct is written is up to its type. */
static bool is_printable(value v, bool is_debug, bool in_wrapper)
{
    if (v.kind == VALUE_STRUCT || v.kind == VALUE_RANGE || v.kind == VALUE_BYTE)
        return false;
    if (v.kind == VALUE_STRING || v.kind == VALUE_CHAR)
        return is_debug || !in_wrapper;
    for (size_t i = 0; has_items(v) && i < v.count; i++)
        if (!is_printable(v.items[i], is_debug, v.kind >= VALUE_TUPLE))
            return false;
    return true;
}

value put_text(buffer *b, evaluator *e, const node *n, value v, bool is_debug)
{
    if (!spend(e, n, 1 + weight_of(v)))
        return ERROR_VALUE;
    if (!is_printable(v, is_debug, false))
        return leave_to_host(e, n);
    (is_debug ? put_debug : put_interpolated)(b, e, v);
    return string_value(buffer_slice(b));
}

value to_text(evaluator *e, const node *n, value v, bool is_debug)
{
    return put_text(&(buffer){.arena = arena_of(e)}, e, n, v, is_debug);
}

static bool find_int(evaluator *e, value v, rounding mode, int64_t *integer)
{
    number x = v.kind == VALUE_FLOAT ? number_of_double(e->math, v.real) : to_plain(e, v).magnitude;
    return number_to_int64(number_round(e->math, x, mode), integer);
}

value round_to_int(evaluator *e, const node *n, value v, rounding mode)
{
    int64_t integer;
    if (find_int(e, v, mode, &integer))
        return machine_value(VALUE_INT, integer);
    fail(e, CODE_OVERFLOW, n->span, "this number does not fit a 64-bit int");
    return ERROR_VALUE;
}

/* numeral = [ "-" ] digits [ "." digits ] */
static value parse_numeral(evaluator *e, const node *n, slice text, bool is_float)
{
    slice digits = slice_from(text, slice_starts_with(text, "-"));
    size_t point = slice_find(digits, ".");
    bool is_numeral = point > 0 && point + 1 != digits.size;
    bool has_digit = false;
    for (size_t i = 0; i < digits.size; i++) {
        is_numeral &= is_digit(digits.start[i]) || i == point;
        has_digit |= is_digit(digits.start[i]);
    }
    if (!is_numeral ||
        (!is_float && point < digits.size)) /* `+1`, `1e3` and `inf` may be numbers too */
        return is_float || (has_digit && !is_numeral && !is_letter(slice_at(text, 0)) &&
                            !is_digit(slice_at(text, 0)))
                   ? leave_to_host(e, n)
                   : bare_variant(VARIANT_NONE);
    number x = number_parse(e->math, digits, 10);
    x = digits.size < text.size ? number_negate(e->math, x) : x;
    int64_t integer;
    if (fault_of(x) || (is_float && !isfinite(number_to_double(e->math, x))))
        return leave_to_host(e, n);
    if (is_float)
        return wrapped(e, n, VARIANT_SOME, float_value(number_to_double(e->math, x)));
    return number_to_int64(x, &integer)
               ? wrapped(e, n, VARIANT_SOME, machine_value(VALUE_INT, integer))
               : bare_variant(VARIANT_NONE);
}

static value some_if(evaluator *e, const node *n, bool holds, value v)
{
    return holds ? wrapped(e, n, VARIANT_SOME, v) : bare_variant(VARIANT_NONE);
}

/* A conversion that can fail, as an Option. */
static value try_converting(evaluator *e, const node *n, value v)
{
    int64_t integer = 0;
    if (v.kind == VALUE_STRING && slice_is_among(n->text, "int float"))
        return spend(e, n, v.string.size)
                   ? parse_numeral(e, n, v.string, slice_is(n->text, "float"))
                   : ERROR_VALUE;
    if ((v.kind == VALUE_FLOAT || is_dimensionless(v)) && slice_is(n->text, "int")) {
        bool fits = find_int(e, v, ROUND_TRUNC, &integer);
        return some_if(e, n, fits, machine_value(VALUE_INT, integer));
    }
    if (!as_integer(e, v, &integer) || !slice_is_among(n->text, "byte char"))
        return leave_to_host(e, n);
    if (slice_is(n->text, "byte"))
        return some_if(e, n, integer >= 0 && integer <= UINT8_MAX,
                       machine_value(VALUE_BYTE, integer));
    return some_if(e, n,
                   integer >= 0 && integer <= 0x10FFFF && (integer < 0xD800 || integer > 0xDFFF),
                   machine_value(VALUE_CHAR, integer));
}

/* A conversion that cannot fail. Returns false where there is none. */
static bool convert_surely(evaluator *e, const node *n, value v, value *result)
{
    int64_t integer;
    if (slice_is(n->text, "str"))
        *result = to_text(e, n, v, false);
    else if (slice_is(n->text, "float") && (v.kind == VALUE_INT || v.kind == VALUE_FLOAT))
        *result = v.kind == VALUE_INT ? float_value((double)v.integer) : v;
    else if (slice_is(n->text, "float") && is_dimensionless(v))
        *result = active(e)->is_exact ? to_plain(e, v) : nearest_float(e, n->span, v);
    else if (slice_is(n->text, "int") &&
             (as_integer(e, v, &integer) || v.kind == VALUE_CHAR || v.kind == VALUE_BYTE))
        *result = machine_value(VALUE_INT, integer);
    else
        return false;
    return true;
}

value apply_cast(evaluator *e, const node *n, value v)
{
    value result;
    if (!is_known(v) || v.kind == VALUE_STRUCT || is_declared(e, n->text))
        return is_known(v) ? leave_to_host(e, n) : v;
    if (convert_surely(e, n, v, &result))
        return n->integer ? wrapped(e, n, VARIANT_SOME, result) : result;
    return n->integer ? try_converting(e, n, v) : leave_to_host(e, n);
}

value call_as_type(evaluator *e, const node *n, value v)
{
    value result;
    if (convert_surely(e, n, v, &result))
        return result;
    if (v.kind == VALUE_FLOAT && slice_is(n->text, "int"))
        return round_to_int(e, n, v, ROUND_TRUNC);
    result = try_converting(e, n, v);
    if (!is_known(result))
        return result;
    return result.count > 0 ? result.items[0] : leave_to_host(e, n);
}

/* The storage types and their ranges, and the units that they count. */
#include "lower/value/storage.h"

#include "lower/value/quantity.h"

#include <math.h>

static const struct storage_type {
    const char *name;
    int bits;
    bool is_signed;
} types[] = {{"i64", 64, true},  {"i8", 8, true},   {"i16", 16, true},  {"i32", 32, true},
             {"i64", 64, true},  {"u8", 8, false},  {"u16", 16, false}, {"u32", 32, false},
             {"u64", 64, false}, {"f32", 32, true}, {"f64", 64, true}};

exlit_storage storage_named(slice name)
{
    for (exlit_storage type = EXLIT_STORAGE_I8; type <= EXLIT_STORAGE_F64; type++)
        if (slice_is(name, types[type].name))
            return type;
    return EXLIT_STORAGE_NONE;
}

const char *storage_name(exlit_storage type)
{
    return types[type].name;
}

number least_stored(math *m, exlit_storage type)
{
    return types[type].is_signed ? number_subtract(m, number_of(-1), greatest_stored(m, type))
                                 : number_of(0);
}

number greatest_stored(math *m, exlit_storage type)
{
    int bits = types[type].bits - types[type].is_signed;
    if (bits < 64)
        return number_of(INT64_MAX >> (63 - bits));
    return number_add(m, number_multiply(m, number_of(INT64_MAX), number_of(2)), number_of(1));
}

bool storage_holds(math *m, exlit_storage type, number count)
{
    return number_compare(m, least_stored(m, type), count) <= ORDER_EQUAL &&
           number_compare(m, count, greatest_stored(m, type)) <= ORDER_EQUAL;
}

exlit_storage narrowest_storage(math *m, exlit_storage model, number least, number greatest)
{
    for (int is_second_try = 0; is_second_try <= 1; is_second_try++)
        for (exlit_storage type = EXLIT_STORAGE_I8; type <= EXLIT_STORAGE_U64; type++)
            if ((is_second_try || types[type].is_signed == types[model].is_signed) &&
                storage_holds(m, type, least) && storage_holds(m, type, greatest))
                return type;
    return EXLIT_STORAGE_NONE;
}

/* Going through the nearest double is right, unless that lies halfway between two floats. Then the
 * number itself says which side it is on. */
double nearest_stored(math *m, exlit_storage type, number x)
{
    double wide = number_to_double(m, x);
    if (type != EXLIT_STORAGE_F32 || !isfinite(wide))
        return wide;
    float below = (float)nextafter(wide, -INFINITY);
    float above = (float)nextafter(wide, INFINITY);
    float nearest = (float)wide;
    bool is_halfway = isinf(below) || isinf(above) ? fabs(wide) == 0x1.ffffffp127
                                                   : wide == ((double)below + above) / 2;
    if (below == above || !is_halfway)
        return nearest;
    order side = number_compare(m, x, number_of_double(m, wide));
    if (side == ORDER_LESS || side == ORDER_GREATER)
        return side == ORDER_LESS ? below : above;
    return nearest;
}

const char *base_name(arena *a, slice text)
{
    if (slice_starts_with(text, "1") && !is_digit(slice_at(text, 1)) &&
        !is_one_of(slice_at(slice_trim(slice_from(text, 1)), 0), "._/*^+-e!%") && text.size > 1)
        text = slice_trim(slice_from(text, 1));
    buffer name = {.arena = a};
    for (size_t i = 0; i < text.size; i++)
        if (!is_blank(text.start[i]) ||
            !(is_one_of(slice_at(text, i - 1), "/*^ ") || is_one_of(slice_at(text, i + 1), "/*^")))
            put_char(&name, text.start[i]);
    return buffer_string(&name);
}

bool set_counted_unit(evaluator *e, storage *s, span where, slice text, value one)
{
    const node place = {.span = where};
    one = to_exact(e, one);
    if (one.kind != VALUE_QUANTITY)
        return is_known(fail_on_kind(e, &place, "a unit to count", one));
    number size = number_multiply(e->math, one.magnitude, factor_of(one.unit));
    if (fault_of(size))
        return is_known(fail_on_fault(e, &place, fault_of(size)));
    if (!number_is_finite(size) || number_compare(e->math, size, number_of(0)) != ORDER_GREATER) {
        fail(e, CODE_OUT_OF_RANGE, where, "a unit must be larger than zero, and finite");
        return false;
    }
    arena *current = arena_of(e);
    arena *lasting = e->math->arena = &e->program->arena;
    s->base = (base){base_name(lasting, text), number_copy(e->math, size), origin_of(one.unit)};
    s->dimension = dimension_of(unit_copy(e->math, one.unit));
    e->math->arena = current;
    return true;
}

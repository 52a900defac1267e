/* Reading and writing digits, exactly and without the C locale. */
#include "lower/number/digits.h"

#include "lower/number/box.h"

enum { WORD_DIGITS = 12 /* of any radix fit a machine word */, MOST_PADDING = 20 };

static int64_t parse_exponent(slice text)
{
    const int64_t huge = INT64_C(1) << 40;
    int64_t value = 0;
    for (size_t i = 0; i < text.size && value < huge; i++)
        if (is_digit(text.start[i]))
            value = value * 10 + (text.start[i] - '0');
    return slice_at(text, 0) == '-' ? -value : value;
}

static number parse_figures(math *m, slice figures, size_t count, int radix)
{
    if (count <= WORD_DIGITS) {
        int64_t value = 0;
        for (size_t i = 0; i < figures.size; i++)
            if (digit_value(figures.start[i]) < radix)
                value = value * radix + digit_value(figures.start[i]);
        return number_of(value);
    }
    if (count > MAX_NUMBER_BITS)
        return number_fault(FAULT_TOO_BIG);
    buffer digits = {.arena = m->arena};
    for (size_t i = 0; i < figures.size; i++)
        if (digit_value(figures.start[i]) < radix)
            put_char(&digits, figures.start[i]);
    const char *text = buffer_string(&digits);
    scratch(m);
    mpz_set_str(m->first, text, radix);
    return from_integer(m, m->first);
}

static number times_power(math *m, number x, int radix, int64_t exponent)
{
    if (exponent < -WORD_DIGITS || exponent > WORD_DIGITS)
        return number_multiply(m, x, number_power(m, number_of(radix), number_of(exponent)));
    int64_t power = 1;
    for (int64_t i = exponent < 0 ? -exponent : exponent; i > 0; i--)
        power *= radix;
    return number_multiply(m, x, exponent < 0 ? (number){power, {1}} : number_of(power));
}

/* Zeros at either end only move the point, so any number of them is cheap. */
number number_parse(math *m, slice text, int radix)
{
    size_t digits = 0;
    size_t point = SIZE_MAX;
    size_t first = 0; /* the places of the first and last digits that are not 0, from 1 */
    size_t last = 0;
    slice figures = text;
    size_t at = 0;
    for (; at < text.size && (radix != 10 || (text.start[at] | 0x20) != 'e'); at++) {
        int value = digit_value(text.start[at]);
        point = text.start[at] == '.' ? digits : point;
        digits += value < radix;
        if (value == 0 || value >= radix)
            continue;
        figures.start = first ? figures.start : text.start + at;
        figures.size = (size_t)(text.start + at + 1 - figures.start);
        first = first ? first : digits;
        last = digits;
    }
    if (first == 0)
        return number_of(0);
    int64_t exponent = (int64_t)(point == SIZE_MAX ? digits : point) - (int64_t)last;
    exponent += at < text.size ? parse_exponent(slice_from(text, at + 1)) : 0;
    return times_power(m, parse_figures(m, figures, last - first + 1, radix), radix, exponent);
}

static slice figures_of(math *m, mpz_srcptr value, int radix)
{
    char *text = arena_allocate(m->arena, mpz_sizeinbase(value, radix) + 2);
    m->work += mpz_size(value) * (1 + mpz_size(value) / 512);
    mpz_get_str(text, -radix, value);
    return slice_of(text + (text[0] == '-'));
}

/* Rounds a rational to a multiple of 10^exponent. */
static decimal round_at(math *m, number x, long exponent)
{
    view v;
    mpq_srcptr rational = rational_of(x, &v);
    scratch(m);
    mpz_ui_pow_ui(m->third, 10, (unsigned long)(exponent < 0 ? -exponent : exponent));
    mpz_abs(m->first, mpq_numref(rational));
    mpz_set(m->second, mpq_denref(rational));
    mpz_ptr scaled = exponent < 0 ? m->first : m->second;
    mpz_mul(scaled, scaled, m->third);
    m->work += 8 * (mpz_size(m->first) + mpz_size(m->second) - 1);
    mpz_tdiv_qr(m->first, m->third, m->first, m->second);
    bool is_exact = mpz_sgn(m->third) == 0;
    mpz_mul_2exp(m->third, m->third, 1);
    if (mpz_cmp(m->third, m->second) >= 0)
        mpz_add_ui(m->first, m->first, 1);
    return (decimal){mpq_sgn(rational) < 0 && mpz_sgn(m->first) != 0, is_exact,
                     figures_of(m, m->first, 10), exponent};
}

static number rational_near(math *m, number x, int *sound_digits)
{
    *sound_digits = INT32_MAX;
    number near = number_is_rational(x) ? x : interval_middle(m, x, sound_digits);
    return fault_of(near) ? number_of(0) : near;
}

decimal to_figures(math *m, number x, int count)
{
    int sound_digits;
    number near = rational_near(m, x, &sound_digits);
    count = count < sound_digits ? count : sound_digits;
    view v;
    mpq_srcptr rational = rational_of(near, &v);
    /* Start a little too fine, and coarsen until the figures are few enough. */
    long exponent = (long)mpz_sizeinbase(mpq_numref(rational), 10) -
                    (long)mpz_sizeinbase(mpq_denref(rational), 10) - count - 2;
    decimal d = round_at(m, near, number_is(near, 0) ? 1 - count : exponent);
    while (d.figures.size > (size_t)count)
        d = round_at(m, near,
                     d.exponent + (d.figures.size > (size_t)count + 1
                                       ? (long)d.figures.size - count - 1
                                       : 1));
    d.is_exact &= number_is_rational(x);
    return d;
}

decimal to_decimals(math *m, number x, int count)
{
    int sound_digits;
    decimal d = round_at(m, rational_near(m, x, &sound_digits), -count);
    if (d.figures.size > (size_t)sound_digits)
        return to_figures(m, x, sound_digits);
    d.is_exact &= number_is_rational(x);
    return d;
}

decimal without_trailing_zeros(decimal d)
{
    for (; d.figures.size > 1 && d.figures.start[d.figures.size - 1] == '0'; d.exponent++)
        d.figures.size--;
    if (slice_is(d.figures, "0"))
        d.exponent = 0;
    return d;
}

decimal with_decimals(arena *a, decimal d, int least)
{
    if (d.exponent <= -least)
        return d;
    buffer figures = {.arena = a};
    put_slice(&figures, d.figures);
    if (!slice_is(d.figures, "0"))
        put_repeated(&figures, '0', (size_t)(d.exponent + least));
    return (decimal){d.is_negative, d.is_exact, buffer_slice(&figures), -least};
}

decimal to_usual(math *m, number x, int precision)
{
    if (number_is_whole(x))
        return to_decimals(m, x, 0);
    decimal d = number_is_rational(x) ? to_figures(m, x, MOST_EXACT_FIGURES) : (decimal){0};
    if (!d.is_exact)
        d = to_figures(m, x, precision);
    return without_trailing_zeros(d);
}

number number_of_decimal(math *m, decimal d)
{
    number x = times_power(m, number_parse(m, d.figures, 10), 10, d.exponent);
    return d.is_negative ? number_negate(m, x) : x;
}

decimal shortest_decimal(math *m, double value)
{
    number exact = number_of_double(m, value);
    for (int count = MOST_EXACT_FIGURES;; count++) {
        decimal d = without_trailing_zeros(to_figures(m, exact, count));
        if (count == 17 || number_to_double(m, number_of_decimal(m, d)) == value)
            return d;
    }
}

void put_positional(buffer *b, decimal d)
{
    long whole = (long)d.figures.size + d.exponent;
    put(b, d.is_negative ? "-" : "");
    if (d.exponent >= 0) {
        put_slice(b, d.figures);
        put_repeated(b, '0', (size_t)d.exponent);
    } else if (whole > 0) {
        put_slice(b, slice_range(d.figures, 0, (size_t)whole));
        put_char(b, '.');
        put_slice(b, slice_from(d.figures, (size_t)whole));
    } else {
        put(b, "0.");
        put_repeated(b, '0', (size_t)-whole);
        put_slice(b, d.figures);
    }
}

void put_scientific(buffer *b, decimal d)
{
    long shift = (long)d.figures.size - 1;
    put_positional(b, (decimal){d.is_negative, d.is_exact, d.figures, -shift});
    put_char(b, 'e');
    put_integer(b, d.exponent + shift);
}

void put_readable(buffer *b, decimal d)
{
    bool is_long = d.exponent > MOST_PADDING || (long)d.figures.size + d.exponent < -MOST_PADDING;
    (is_long && !slice_is(d.figures, "0") ? put_scientific : put_positional)(b, d);
}

void put_in_radix(buffer *b, math *m, number whole, int radix)
{
    view v;
    put_slice(b, figures_of(m, mpq_numref(rational_of(whole, &v)), radix));
}

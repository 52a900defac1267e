/* The scanner's paths against each other, and against GMP, which shares nothing with them. */
#include "frontend/scan/paths.h"
#include "tests/properties.h"

/* Where there is no GMP, tests/machines/run compares the answers with a machine that has it. */
#ifndef WITHOUT_GMP
#include <gmp.h>

static const struct {
    const char *text, *multiplier;
} suffixes[] = {{"ns", "1"},          {"us", "1000"},         {"ms", "1000000"},
                {"s", "1000000000"},  {"m", "60000000000"},   {"h", "3600000000000"},
                {"b", "1"},           {"kb", "1000"},         {"mb", "1000000"},
                {"gb", "1000000000"}, {"tb", "1000000000000"}};

/* Returns false where the text is not digits and a suffix. */
static bool read_exactly(const char *literal, mpq_t value)
{
    size_t size = strspn(literal, "0123456789._");
    char *digits = calloc(size + 1, 1);
    EXPECT(digits, "memory");
    size_t count = 0;
    size_t decimals = 0;
    bool is_after_point = false;
    for (size_t i = 0; i < size; i++) {
        is_after_point |= literal[i] == '.';
        if (literal[i] != '.' && literal[i] != '_') {
            digits[count++] = literal[i];
            decimals += is_after_point;
        }
    }
    bool is_read = mpz_set_str(mpq_numref(value), digits, 10) == 0;
    free(digits);
    for (size_t i = 0; is_read && i < sizeof suffixes / sizeof suffixes[0]; i++) {
        if (strcmp(literal + size, suffixes[i].text) != 0)
            continue;
        mpz_set_str(mpq_denref(value), suffixes[i].multiplier, 10);
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_ui_pow_ui(mpq_denref(value), 10, decimals);
        mpq_canonicalize(value);
        return true;
    }
    return false;
}

static void check_value(const char *bytes, exlit_scan_status status, exlit_literal found)
{
    char *literal = strndup(bytes, found.length);
    mpq_t value;
    mpq_init(value);
    EXPECT(read_exactly(literal, value), "`%s` has status %d", literal, status);
    exlit_scan_status wanted =
        mpz_fits_slong_p(mpq_numref(value)) ? EXLIT_SCAN_OK : EXLIT_SCAN_OUT_OF_RANGE;
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0)
        wanted = EXLIT_SCAN_NOT_WHOLE;
    EXPECT(status == wanted, "`%s` has status %d", literal, status);
    EXPECT(status != EXLIT_SCAN_OK || mpz_cmp_si(mpq_numref(value), found.value) == 0,
           "`%s` is %lld", literal, (long long)found.value);
    EXPECT((found.kind == EXLIT_SIZE) == (literal[found.length - 1] == 'b'), "`%s`", literal);
    EXPECT(strcmp(literal + strspn(literal, "0123456789._"), exlit_suffix_text(found.suffix)) == 0,
           "`%s` has suffix %d", literal, found.suffix);
    mpq_clear(value);
    free(literal);
}
#endif

/* A text that fills its array may have been cut short. */
#define HAS_ROOM(array) (strlen(array) < sizeof(array) - 1)

static void check_explanation(const char *bytes, size_t size, exlit_scan_status status)
{
    static const char *const codes[] = {[EXLIT_SCAN_OK] = "",
                                        [EXLIT_SCAN_NOT_A_LITERAL] = "",
                                        [EXLIT_SCAN_MALFORMED] = "E0003",
                                        [EXLIT_SCAN_NOT_WHOLE] = "E0911",
                                        [EXLIT_SCAN_OUT_OF_RANGE] = "E0912",
                                        [EXLIT_SCAN_UNKNOWN_SUFFIX] = "E0913"};
    exlit_scan_error e;
    bool is_error = exlit_scan_explain(bytes, size, &e);
    EXPECT(strcmp(e.code, codes[status]) == 0 && is_error == (e.code[0] != '\0') &&
               is_error == (e.message[0] != '\0'),
           "`%.*s` is %s", (int)size, bytes, e.code);
    EXPECT(HAS_ROOM(e.message) && HAS_ROOM(e.label) && HAS_ROOM(e.help) && HAS_ROOM(e.note) &&
               HAS_ROOM(e.fix),
           "`%.*s`", (int)size, bytes);
    exlit_literal fixed;
    EXPECT(e.fix[0] == '\0' || (exlit_scan_plain(e.fix, strlen(e.fix), &fixed) == EXLIT_SCAN_OK &&
                                fixed.length == strlen(e.fix)),
           "`%.*s` becomes `%s`", (int)size, bytes, e.fix);
}

typedef exlit_scan_status scanner(const char *, size_t, exlit_literal *);

static size_t list_paths(scanner **paths)
{
    size_t count = 0;
    paths[count++] = exlit_scan_literal;
    paths[count++] = exlit_scan_words;
#ifdef HAVE_X86_VECTORS
    if (cpu_has_avx2())
        paths[count++] = exlit_scan_avx2;
#endif
    return count;
}

void check_scanner(const char *bytes, size_t size)
{
    exlit_literal plain;
    exlit_scan_status status = exlit_scan_plain(bytes, size, &plain);
    EXPECT(plain.length <= size, "`%.*s`", (int)size, bytes);
#ifndef WITHOUT_GMP
    if (status == EXLIT_SCAN_OK || status == EXLIT_SCAN_NOT_WHOLE ||
        status == EXLIT_SCAN_OUT_OF_RANGE)
        check_value(bytes, status, plain);
#endif
    check_explanation(bytes, size, status);
    scanner *paths[3];
    for (size_t i = list_paths(paths); i-- > 0;) {
        exlit_literal tuned;
        EXPECT(paths[i](bytes, size, &tuned) == status && tuned.value == plain.value &&
                   tuned.length == plain.length && tuned.kind == plain.kind &&
                   tuned.suffix == plain.suffix,
               "path %zu on `%.*s`", i, (int)size, bytes);
    }
}

/* The scanner: known answers, and seeded literals that end where readable memory does. */
#include "tests/properties.h"

#include <exlit/scan.h>
#include <sys/mman.h>
#include <unistd.h>

static const struct {
    const char *text;
    exlit_scan_status status;
    int64_t value;
    size_t length;
} known[] = {
    {"1.5s", EXLIT_SCAN_OK, 1500000000, 4},
    {"0.25mb;", EXLIT_SCAN_OK, 250000, 6},
    {"0b", EXLIT_SCAN_OK, 0, 2},
    {"1_000.000_5ms", EXLIT_SCAN_OK, 1000000500, 13},
    {"1s..5s", EXLIT_SCAN_OK, 1000000000, 2},
    {"1.5s.seconds()", EXLIT_SCAN_OK, 1500000000, 4},
    {"1.1234567890s", EXLIT_SCAN_OK, 1123456789, 13},
    {"0.0000000000025h", EXLIT_SCAN_OK, 9, 16},
    {"2562045.3184955587625h", EXLIT_SCAN_OK, 9223363146584011545, 22},
    {"9223372036854775807ns", EXLIT_SCAN_OK, INT64_MAX, 21},
    {"9223372036854775808ns", EXLIT_SCAN_OUT_OF_RANGE, INT64_MIN, 21},
    {"9223372036854775808b", EXLIT_SCAN_OUT_OF_RANGE, 0, 20},
    {"18446744073709551617ns", EXLIT_SCAN_OUT_OF_RANGE, 0, 22},
    {"1.5ns", EXLIT_SCAN_NOT_WHOLE, 0, 5},
    {"", EXLIT_SCAN_NOT_A_LITERAL, 0, 0},
    {"x5s", EXLIT_SCAN_NOT_A_LITERAL, 0, 0},
    {"42", EXLIT_SCAN_NOT_A_LITERAL, 0, 2},
    {"1e3", EXLIT_SCAN_NOT_A_LITERAL, 0, 3},
    {"0x1b", EXLIT_SCAN_NOT_A_LITERAL, 0, 4},
    {"0b1010", EXLIT_SCAN_NOT_A_LITERAL, 0, 6},
    {"1.s", EXLIT_SCAN_NOT_A_LITERAL, 0, 1},
    {"007s", EXLIT_SCAN_MALFORMED, 0, 4},
    {"1e3s", EXLIT_SCAN_MALFORMED, 0, 4},
    {".5s", EXLIT_SCAN_MALFORMED, 0, 3},
    {"1_s", EXLIT_SCAN_MALFORMED, 0, 3},
    {"5min", EXLIT_SCAN_UNKNOWN_SUFFIX, 0, 4},
    {"1µs", EXLIT_SCAN_UNKNOWN_SUFFIX, 0, 4},
    {"1h30m", EXLIT_SCAN_UNKNOWN_SUFFIX, 0, 5},
};

static size_t put_digits(uint64_t *seed, char *out, size_t count)
{
    size_t zeros_from = random_below(seed, 2 * count + 1); /* so that many fractions are whole */
    for (size_t i = 0; i < count; i++)
        out[i] = (char)(i >= zeros_from ? '0' : '0' + random_below(seed, 10));
    return count;
}

static size_t make_literal(uint64_t *seed, char *out)
{
    static const char *const suffixes[] = {"ns", "us", "ms", "s",  "m", "h",  "b",
                                           "kb", "mb", "gb", "tb", "",  "min"};
    static const char *const tails[] = {
        "", "", ";", ")", ".x", "..5s", " + 1 // a comment past 32 bytes", "µ"};
    size_t size = put_digits(seed, out, 1 + random_below(seed, 1 + random_below(seed, 22)));
    if (random_below(seed, 3) > 0) {
        out[size++] = '.';
        size += put_digits(seed, out + size, 1 + random_below(seed, 1 + random_below(seed, 40)));
    }
    size += (size_t)sprintf(out + size, "%s", RANDOM_ITEM(seed, suffixes));
    size += (size_t)sprintf(out + size, "%s", RANDOM_ITEM(seed, tails));
    if (random_below(seed, 8) == 0)
        out[random_below(seed, size)] =
            (char)(random_below(seed, 2) ? '_' : random_below(seed, 256));
    return size;
}

static void check_every_short_text(char *end)
{
    static const char alphabet[8] = "05.ms_;";
    for (size_t size = 0; size <= 6; size++) {
        for (size_t code = 0; code < (size_t)1 << 3 * size; code++) {
            for (size_t i = 0; i < size; i++)
                (end - size)[i] = alphabet[code >> 3 * i & 7];
            check_scanner(end - size, size);
        }
    }
}

int main(void)
{
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++) {
        exlit_literal found;
        exlit_scan_status status = exlit_scan_literal(known[i].text, strlen(known[i].text), &found);
        EXPECT(status == known[i].status && found.value == known[i].value &&
                   found.length == known[i].length,
               "`%s` gives status %d, %lld, length %zu", known[i].text, status,
               (long long)found.value, found.length);
        check_scanner(known[i].text, strlen(known[i].text));
    }

    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(pages != MAP_FAILED && mprotect(pages + page, page, PROT_READ | PROT_WRITE) == 0,
           "pages");
    check_every_short_text(pages + 2 * page);
    uint64_t seed = 911;
    for (int i = 0; i < 400000; i++) {
        char literal[128];
        size_t size = make_literal(&seed, literal);
        size = i % 16 == 0 ? random_below(&seed, size) : size;
        check_scanner(memcpy(pages + 2 * page - size, literal, size), size);
        check_scanner(memcpy(pages + page, literal, size), size);
    }
    return 0;
}

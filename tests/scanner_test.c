/* The scanner: known answers, and seeded literals that end where readable memory does. It prints a
 * digest of its answers, which is the same on every machine. */
#include "tests/properties.h"

#include <exlit/scan.h>
#ifdef __unix__
#include <sys/mman.h>
#include <unistd.h>
#endif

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
    {"3.14)", EXLIT_SCAN_NOT_A_LITERAL, 0, 4},
    {"0..10", EXLIT_SCAN_NOT_A_LITERAL, 0, 1},
    {"123456789012345.5", EXLIT_SCAN_NOT_A_LITERAL, 0, 17},
    {"1234567890123456.5kb", EXLIT_SCAN_OK, 1234567890123456500, 20},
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

#define FORTY_ZEROS "0000000000000000000000000000000000000000"

static const struct {
    const char *text;
    exlit_suffix suffix;
    exlit_scan_error error;
} explained[] = {
    {"1.5ns;",
     EXLIT_SUFFIX_NS,
     {"E0911", "duration literal cannot be represented exactly",
      "1.5 nanoseconds is not a whole number",
      "nanoseconds is the smallest unit; use an integer value",
      "the nearest whole values are `1ns` and `2ns`", "", false}},
    {"1.00050kb",
     EXLIT_SUFFIX_KB,
     {"E0911", "size literal cannot be represented exactly", "1000.5 bytes is not a whole number",
      "bytes is the smallest unit; use an integer value",
      "the nearest whole values are `1000b` and `1001b`", "", false}},
    {"1." FORTY_ZEROS FORTY_ZEROS "25m",
     EXLIT_SUFFIX_M,
     {"E0911", "duration literal cannot be represented exactly",
      "60000000000.00000000000000000000000000000000…0000000000000015 nanoseconds is not a whole "
      "number",
      "nanoseconds is the smallest unit; use an integer value",
      "the nearest whole values are `60000000000ns` and `60000000001ns`", "", false}},
    {"9223373tb",
     EXLIT_SUFFIX_TB,
     {"E0912", "size literal is out of range", "this does not fit 64 bits of bytes",
      "the largest is `9223372036854775807b`, about 9.2 exabytes", "", "", false}},
    {"1h30m",
     EXLIT_SUFFIX_NONE,
     {"E0913", "unknown suffix `h30m`", "", "write `90m`", "", "90m", true}},
    {"4KB",
     EXLIT_SUFFIX_NONE,
     {"E0913", "unknown suffix `KB`", "",
      "write `4kb` for powers of 1000, or `4096b` for powers of 1024", "", "4kb", false}},
    {"0.5nanos",
     EXLIT_SUFFIX_NONE,
     {"E0913", "unknown suffix `nanos`", "",
      "the suffixes are `ns` `us` `ms` `s` `m` `h` `b` `kb` `mb` `gb` `tb`; any other unit takes a "
      "`#`, as in `#5km`",
      "in `ns` this value is not whole, or is out of range", "", false}},
    {".5s",
     EXLIT_SUFFIX_S,
     {"E0003", "malformed literal `.5s`", "a digit must come before the point", "write `0.5s`", "",
      "0.5s", true}},
    {"1_em",
     EXLIT_SUFFIX_NONE,
     {"E0003", "malformed literal `1_em`", "`_` stands only between digits", "", "", "", false}},
    {"1500ms", EXLIT_SUFFIX_MS, {"", "", "", "", "", "", false}},
    {"42", EXLIT_SUFFIX_NONE, {"", "", "", "", "", "", false}},
};

static void check_known_answers(void)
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
}

static void check_known_words(void)
{
    for (size_t i = 0; i < sizeof explained / sizeof explained[0]; i++) {
        const char *text = explained[i].text;
        exlit_literal found;
        exlit_scan_literal(text, strlen(text), &found);
        EXPECT(found.suffix == explained[i].suffix, "`%s` has suffix %d", text, found.suffix);
        exlit_scan_error e;
        exlit_scan_explain(text, strlen(text), &e);
        EXPECT(memcmp(&e, &explained[i].error, sizeof e) == 0,
               "`%s` gives %s: %s | %s | %s | %s | %s", text, e.code, e.message, e.label, e.help,
               e.note, e.fix);
    }
}

static uint64_t digest;

static void add_to_digest(uint64_t number)
{
    digest = (digest ^ digest >> 32 ^ number) * 0x100000001B3U;
}

static void check_and_digest(const char *bytes, size_t size)
{
    check_scanner(bytes, size);
    exlit_literal found;
    add_to_digest(exlit_scan_literal(bytes, size, &found));
    add_to_digest((uint64_t)found.value);
    add_to_digest(found.length << 8 | found.suffix << 1 | found.kind);
    exlit_scan_error error;
    if (exlit_scan_explain(bytes, size, &error))
        for (size_t i = 0; i < sizeof error; i++)
            add_to_digest(((const unsigned char *)&error)[i]);
}

/* Memory with none readable on either side, where the system can arrange that. */
static char *fenced_memory(size_t *size)
{
#ifdef __unix__
    *size = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * *size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(pages != MAP_FAILED && mprotect(pages + *size, *size, PROT_READ | PROT_WRITE) == 0,
           "pages");
    return pages + *size;
#else
    static char bytes[256];
    *size = sizeof bytes;
    return bytes;
#endif
}

static size_t put_digits(uint64_t *seed, char *out, size_t count)
{
    size_t zeros_from = random_below(seed, 2 * count + 1); /* so that many fractions are whole */
    for (size_t i = 0; i < count; i++)
        out[i] = (char)(i >= zeros_from ? '0' : '0' + random_below(seed, 10));
    return count;
}

static size_t make_literal(uint64_t *seed, char *out)
{
    static const char *const suffixes[] = {"ns", "us", "ms", "s", "m",   "h",  "b",   "kb",  "mb",
                                           "gb", "tb", "",   "",  "min", "KB", "e3s", "h30m"};
    static const char *const tails[] = {
        "", "", ";", ")", ".x", "..5s", " + 1 // a comment past 32 bytes", "µ"};
    size_t size = put_digits(seed, out, 1 + random_below(seed, 1 + random_below(seed, 22)));
    if (random_below(seed, 3) > 0) {
        out[size++] = '.';
        size += put_digits(seed, out + size, 1 + random_below(seed, 1 + random_below(seed, 40)));
    }
    size += (size_t)sprintf(out + size, "%s", RANDOM_ITEM(seed, suffixes));
    size += (size_t)sprintf(out + size, "%s", RANDOM_ITEM(seed, tails));
    if (random_below(seed, 8) == 0) {
        size_t at = random_below(seed, size);
        out[at] = (char)(random_below(seed, 2) ? '_' : random_below(seed, 256));
    }
    return size;
}

static void check_every_short_text(char *end)
{
    static const char alphabet[8] = "05.ms_;";
    for (size_t size = 0; size <= 6; size++) {
        for (size_t code = 0; code < (size_t)1 << 3 * size; code++) {
            for (size_t i = 0; i < size; i++)
                (end - size)[i] = alphabet[code >> 3 * i & 7];
            check_and_digest(end - size, size);
        }
    }
}

/* Any byte in any place of a literal, alone and with a source after it. */
static void check_every_byte(char *end)
{
    static const char *const texts[] = {"7",
                                        "42s;",
                                        "1.5ms;",
                                        "0.25 ",
                                        "123456.123456789ms;",
                                        "2.5kb, and then more than 32 bytes"};
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++) {
        size_t size = strlen(texts[i]);
        for (size_t change = 0; change < 256 * size; change++) {
            char *text = memcpy(end - size, texts[i], size);
            text[change / 256] = (char)(change % 256);
            check_and_digest(text, size);
        }
    }
}

int main(void)
{
    check_known_answers();
    check_known_words();

    size_t room;
    char *memory = fenced_memory(&room);
    check_every_short_text(memory + room);
    check_every_byte(memory + room);
    uint64_t seed = 911;
    for (int i = 0; i < 400000; i++) {
        char literal[128];
        size_t size = make_literal(&seed, literal);
        size = i % 16 == 0 ? random_below(&seed, size) : size;
        check_and_digest(memcpy(memory + room - size, literal, size), size);
        check_scanner(memcpy(memory, literal, size), size);
    }
    printf("%016llx\n", (unsigned long long)digest);
    return 0;
}

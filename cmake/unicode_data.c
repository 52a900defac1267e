/* Runs at build time, and writes the tables of support/unicode_data.h from ICU, as C. */
#include "support/unicode_data.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/ucal.h>
#include <unicode/uchar.h>
#include <unicode/ucurr.h>
#include <unicode/unumberformatter.h>
#include <unicode/ures.h>
#include <unicode/ustring.h>

enum { CAPACITY = LONGEST_CHARACTER_NAME + 1, NAMES_PER_RUN = 64 };

static void require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "unicode_data: failed on %s\n", what);
    exit(EXIT_FAILURE);
}

static int32_t classes_of(int32_t code)
{
    uint32_t category = U_GET_GC_MASK(code);
    int32_t width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
    return (u_hasBinaryProperty(code, UCHAR_XID_START) ? CLASS_IDENTIFIER_START : 0) |
           (u_hasBinaryProperty(code, UCHAR_XID_CONTINUE) ? CLASS_IDENTIFIER_PART : 0) |
           (category & (U_GC_L_MASK | U_GC_ND_MASK) ? CLASS_ALPHANUMERIC : 0) |
           (category & U_GC_SC_MASK ? CLASS_CURRENCY : 0) |
           (category & (U_GC_SO_MASK | U_GC_NO_MASK) ? CLASS_SYMBOL : 0) |
           (category & U_GC_ZS_MASK ? CLASS_SPACE : 0) |
           (category & (U_GC_CC_MASK | U_GC_CF_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK) ? CLASS_CONTROL
                                                                                   : 0) |
           (category & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK) ? CLASS_ZERO_WIDTH : 0) |
           (width == U_EA_WIDE || width == U_EA_FULLWIDTH ? CLASS_WIDE : 0);
}

static int32_t step_to_lowercase(int32_t code)
{
    return u_tolower(code) - code;
}

static void write_runs(const char *name, int32_t (*value_of)(int32_t code))
{
    size_t count = 0;
    printf("const code_run %s_runs[] = {\n", name);
    for (int32_t code = 0, before = 0; code <= UCHAR_MAX_VALUE; code++) {
        int32_t value = value_of(code);
        if (code == 0 || value != before) {
            printf("{%d, %d},\n", code, value);
            count++;
        }
        before = value;
    }
    printf("};\nconst size_t %s_run_count = %zu;\n", name, count);
}

/* Reads a name, less the code that an ideograph's ends in. Returns whether it did so end. */
static bool read_name(int32_t code, char *name)
{
    UErrorCode status = U_ZERO_ERROR;
    int32_t size = u_charName(code, U_UNICODE_CHAR_NAME, name, CAPACITY, &status);
    require(status == U_ZERO_ERROR, "a character's name");
    char *dash = size > 0 ? strrchr(name, '-') : NULL;
    char *end = NULL;
    bool is_numbered = dash && strlen(dash) > 4 && strtol(dash + 1, &end, 16) == code && !*end;
    if (is_numbered)
        dash[1] = '\0';
    return is_numbered;
}

static int32_t name_offsets[UCHAR_MAX_VALUE + 1]; /* of each code point's run */

static int32_t name_offset(int32_t code)
{
    return name_offsets[code];
}

static void write_names(void)
{
    char before[CAPACITY] = "";
    int32_t size = 0;
    int32_t run = NO_NAME;
    int room = 0;
    puts("const char character_names[] =");
    for (int32_t code = 0; code <= UCHAR_MAX_VALUE; code++) {
        char name[CAPACITY];
        bool is_numbered = read_name(code, name);
        if (!name[0]) {
            run = NO_NAME;
            room = 0;
        } else if (!is_numbered || strcmp(name, before) != 0) {
            bool starts_run = is_numbered || room == 0;
            unsigned shared = 0;
            while (!starts_run && name[shared] && name[shared] == before[shared])
                shared++;
            run = starts_run ? size : run;
            room = is_numbered ? 0 : (starts_run ? NAMES_PER_RUN : room) - 1;
            printf("\"\\%03o%s\\0\"\n", shared, name + shared);
            size += (int32_t)strlen(name + shared) + 2;
        }
        name_offsets[code] = run;
        memcpy(before, name, strlen(name) + 1);
    }
    puts(";");
    write_runs("name", name_offset);
}

static void write_line(const char *key, const UChar *value, int32_t size)
{
    char text[CAPACITY];
    UErrorCode status = U_ZERO_ERROR;
    u_strToUTF8(text, CAPACITY, NULL, value, size, &status);
    require(status == U_ZERO_ERROR, key);
    printf("\"%s\\t", key);
    for (const char *c = text; *c; c++)
        printf("\\%03o", (unsigned char)*c);
    puts("\\n\"");
}

static void write_cities(const char *language)
{
    UErrorCode status = U_ZERO_ERROR;
    UResourceBundle *all = ures_openDirect(U_ICUDATA_NAME "-zone", language, &status);
    UResourceBundle *zones = ures_getByKey(all, "zoneStrings", NULL, &status);
    require(U_SUCCESS(status), "the names of cities");
    for (int32_t i = 0; i < ures_getSize(zones); i++) {
        status = U_ZERO_ERROR;
        UResourceBundle *names = ures_getByIndex(zones, i, NULL, &status);
        int32_t size = 0;
        const UChar *city = ures_getStringByKey(names, "ec", &size, &status);
        if (U_SUCCESS(status)) {
            char zone[CAPACITY];
            snprintf(zone, sizeof zone, "%s", ures_getKey(names));
            for (char *colon; (colon = strchr(zone, ':'));)
                *colon = '/';
            write_line(zone, city, size);
        }
        ures_close(names);
    }
    ures_close(zones);
    ures_close(all);
}

static void write_chief_zone(const char *zone)
{
    UChar id[CAPACITY];
    UChar region[CAPACITY];
    UChar chief[CAPACITY] = {0};
    UErrorCode status = U_ZERO_ERROR;
    int32_t size = ucal_getWindowsTimeZoneID(u_uastrcpy(id, zone), -1, region, CAPACITY, &status);
    ucal_getTimeZoneIDForWindowsID(region, size, NULL, chief, CAPACITY, &status);
    if (U_SUCCESS(status) && u_strcmp(id, chief) == 0)
        write_line(zone, region, size);
}

static void write_currency_prefix(const char *code)
{
    char skeleton[CAPACITY];
    UChar text[CAPACITY];
    snprintf(skeleton, sizeof skeleton, ". currency/%s", code);
    UErrorCode status = U_ZERO_ERROR;
    UNumberFormatter *formatter =
        unumf_openForSkeletonAndLocale(u_uastrcpy(text, skeleton), -1, "en_US", &status);
    UFormattedNumber *result = unumf_openResult(&status);
    unumf_formatInt(formatter, 1, result, &status);
    int32_t size = unumf_resultToString(result, text, CAPACITY, &status);
    require(U_SUCCESS(status) && size > 1 && text[size - 1] == '1', code);
    write_line(code, text, size - 1);
    unumf_closeResult(result);
    unumf_close(formatter);
}

static void write_lines(const char *name, UEnumeration *keys, void (*write)(const char *key))
{
    UErrorCode status = U_ZERO_ERROR;
    require(keys, name);
    printf("const char %s[] =\n", name);
    for (const char *key; (key = uenum_next(keys, NULL, &status));)
        write(key);
    puts(";");
    uenum_close(keys);
}

int main(int count, char **words)
{
    static const char *const languages[] = {"root", "en", "de", "es", "fr", "it", "pt"};
    require(count == 2 && freopen(words[1], "w", stdout), "the output file");
    puts("#include \"support/unicode_data.h\"");
    write_runs("class", classes_of);
    write_runs("lowercase", step_to_lowercase);
    write_names();
    puts("const char exemplar_cities[] =");
    for (size_t i = 0; i < sizeof languages / sizeof languages[0]; i++)
        write_cities(languages[i]);
    puts(";");
    UErrorCode status = U_ZERO_ERROR;
    write_lines("chief_zones", ucal_openTimeZones(&status), write_chief_zone);
    write_lines("currency_prefixes", ucurr_openISOCurrencies(UCURR_ALL, &status),
                write_currency_prefix);
    require(fflush(stdout) == 0 && !ferror(stdout), "the output file");
    return EXIT_SUCCESS;
}

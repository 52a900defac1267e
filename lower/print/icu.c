/* Calling ICU through dlopen. All is closed before the arena is asked for more, which may not
 * return. */
#include "lower/print/icu.h"

#ifdef EXLIT_ICU_LIBRARY

#include <dlfcn.h>
#include <stdio.h>
#include <unicode/ucal.h>
#include <unicode/udat.h>
#include <unicode/uloc.h>
#include <unicode/unumberformatter.h>
#include <unicode/ures.h>
#include <unicode/ustring.h>

enum { TEXT_CAPACITY = 2048 };

/* clang-format off */
#define ICU_FUNCTIONS(X)                                                                           \
    X(u_strToUTF8) X(u_uastrcpy) X(uloc_forLanguageTag) X(uloc_setKeywordValue)                    \
    X(ures_open) X(ures_close)                                                                     \
    X(unumf_openForSkeletonAndLocale) X(unumf_openResult) X(unumf_formatDecimal)                   \
    X(unumf_resultToString) X(unumf_closeResult) X(unumf_close)                                    \
    X(udat_open) X(udat_formatCalendar) X(udat_close)                                              \
    X(ucal_open) X(ucal_setGregorianChange) X(ucal_setMillis) X(ucal_close)
/* clang-format on */

/* Each name is a macro that adds ICU's version, and QUOTED sees it so expanded. */
#define QUOTED(name) #name
#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define LOOK_UP(name) is_whole &= (*(void **)&icu->name = dlsym(library, QUOTED(name))) != NULL;

typedef struct icu_functions {
    ICU_FUNCTIONS(DECLARE)
} icu_functions;

/* ICU stays in the process once it is loaded, so nothing need be kept between calls. */
static bool open_icu(icu_functions *icu)
{
    void *library = dlopen(EXLIT_ICU_LIBRARY, RTLD_LAZY | RTLD_NODELETE);
    if (!library)
        return false;
    bool is_whole = true;
    ICU_FUNCTIONS(LOOK_UP)
    dlclose(library);
    return is_whole;
}

const char *why_no_icu(void)
{
    icu_functions icu;
    return open_icu(&icu) ? NULL
                          : "locales other than `en-US` need ICU, and `" EXLIT_ICU_LIBRARY
                            "` cannot be loaded";
}

typedef struct formatted {
    UChar text[TEXT_CAPACITY];
    int32_t size;
    UErrorCode status;
} formatted;

static void format_number(const icu_functions *icu, const char *locale, slice digits,
                          const char *currency, formatted *out)
{
    char skeleton[LONGEST_LOCALIZED + 32] = ".";
    size_t point = slice_find(digits, ".");
    size_t size = point < digits.size ? digits.size - point : 1;
    memset(skeleton + 1, '0', size - 1);
    if (currency)
        snprintf(skeleton + size, sizeof skeleton - size, " currency/%s", currency);
    UErrorCode *status = &out->status;
    UNumberFormatter *formatter = icu->unumf_openForSkeletonAndLocale(
        icu->u_uastrcpy(out->text, skeleton), -1, locale, status);
    UFormattedNumber *result = icu->unumf_openResult(status);
    icu->unumf_formatDecimal(formatter, digits.start, (int32_t)digits.size, result, status);
    out->size = icu->unumf_resultToString(result, out->text, TEXT_CAPACITY, status);
    icu->unumf_closeResult(result);
    icu->unumf_close(formatter);
}

static void format_date(const icu_functions *icu, const char *locale, int64_t seconds,
                        bool has_date, bool has_time, formatted *out)
{
    char name[ULOC_FULLNAME_CAPACITY + 32];
    snprintf(name, sizeof name, "%s", locale);
    UErrorCode *status = &out->status;
    icu->uloc_setKeywordValue("calendar", "gregorian", name, sizeof name, status);
    UDateFormat *format =
        icu->udat_open(has_time ? UDAT_MEDIUM : UDAT_NONE, has_date ? UDAT_MEDIUM : UDAT_NONE, name,
                       u"UTC", -1, NULL, 0, status);
    UCalendar *calendar = icu->ucal_open(u"UTC", -1, name, UCAL_GREGORIAN, status);
    icu->ucal_setGregorianChange(calendar, -1e17, status); /* ICU is Julian before 1582 otherwise */
    icu->ucal_setMillis(calendar, 1000.0 * (double)seconds, status);
    out->size = icu->udat_formatCalendar(format, calendar, out->text, TEXT_CAPACITY, NULL, status);
    icu->ucal_close(calendar);
    icu->udat_close(format);
}

/* ICU reads a tag's keywords, as in `en-u-nu-latn`, only when it comes to use them. */
static UErrorCode try_keywords(const icu_functions *icu, const char *locale)
{
    formatted trial = {.status = U_ZERO_ERROR};
    format_number(icu, locale, slice_of("1.5"), NULL, &trial);
    format_number(icu, locale, slice_of("1.5"), "EUR", &trial);
    format_date(icu, locale, 0, true, true, &trial);
    return trial.status;
}

const char *icu_find_locale(arena *a, slice tag)
{
    char written[ULOC_FULLNAME_CAPACITY] = "";
    char name[ULOC_FULLNAME_CAPACITY];
    icu_functions icu;
    if (tag.size == 0 || tag.size >= sizeof written || !open_icu(&icu))
        return NULL;
    for (size_t i = 0; i < tag.size; i++)
        written[i] = (char)(tag.start[i] == '_' ? '-' : tag.start[i]);
    UErrorCode status = U_ZERO_ERROR;
    int32_t parsed = 0;
    int32_t size = icu.uloc_forLanguageTag(written, name, sizeof name, &parsed, &status);
    if (status != U_ZERO_ERROR || size == 0 || (size_t)parsed != tag.size)
        return NULL;
    icu.ures_close(icu.ures_open(NULL, name, &status));
    if (status == U_USING_DEFAULT_WARNING) /* ICU would take the environment's locale */
        return NULL;
    if (U_SUCCESS(status) && strchr(name, '@'))
        status = try_keywords(&icu, name);
    return U_SUCCESS(status) ? arena_string(a, slice_of(name)) : NULL;
}

/* With a locale that has been tried and a bounded text, only memory can fail. */
static void put_formatted(buffer *b, const icu_functions *icu, formatted *f)
{
    char bytes[3 * TEXT_CAPACITY];
    int32_t size = 0;
    icu->u_strToUTF8(bytes, sizeof bytes, &size, f->text, f->size, &f->status);
    if (U_FAILURE(f->status))
        out_of_memory(b->arena);
    put_slice(b, (slice){bytes, (size_t)size});
}

void icu_put_number(buffer *b, const char *locale, slice digits, const char *currency)
{
    icu_functions icu;
    formatted text = {.status = U_ZERO_ERROR};
    if (!open_icu(&icu))
        out_of_memory(b->arena);
    format_number(&icu, locale, digits, currency, &text);
    put_formatted(b, &icu, &text);
}

void icu_put_date(buffer *b, const char *locale, int64_t seconds, bool has_date, bool has_time)
{
    icu_functions icu;
    formatted text = {.status = U_ZERO_ERROR};
    if (!open_icu(&icu))
        out_of_memory(b->arena);
    format_date(&icu, locale, seconds, has_date, has_time, &text);
    put_formatted(b, &icu, &text);
}

#else

const char *why_no_icu(void)
{
    return "this is a static build of exlit, which has no locale but `en-US`";
}

const char *icu_find_locale(arena *a, slice tag)
{
    (void)a, (void)tag;
    return NULL;
}

/* No locale was found, so these are never called. */
void icu_put_number(buffer *b, const char *locale, slice digits, const char *currency)
{
    (void)b, (void)locale, (void)digits, (void)currency;
}

void icu_put_date(buffer *b, const char *locale, int64_t seconds, bool has_date, bool has_time)
{
    (void)b, (void)locale, (void)seconds, (void)has_date, (void)has_time;
}

#endif

/* What holds of rendered diagnostics, whatever the source holds. */
#include "tests/properties.h"

#include <json.h>
#include <unicode/utf8.h>

void check_json(text document)
{
    json_tokener *reader = json_tokener_new();
    json_tokener_set_flags(reader, JSON_TOKENER_STRICT | JSON_TOKENER_VALIDATE_UTF8);
    json_object *value = json_tokener_parse_ex(reader, document.bytes, (int)document.size);
    EXPECT(value, "JSON: %.*s", (int)document.size, document.bytes);
    json_object_put(value);
    json_tokener_free(reader);
}

static bool is_harmless(UChar32 c)
{
    bool is_bidirectional = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return c == '\n' || (c >= ' ' && c < 0x7F) || (c >= 0xA0 && !is_bidirectional);
}

void check_harmless(text output)
{
    for (int32_t at = 0; at < (int32_t)output.size;) {
        UChar32 c;
        U8_NEXT_OR_FFFD((const uint8_t *)output.bytes, at, (int32_t)output.size, c);
        EXPECT(is_harmless(c), "U+%04X in %s", (unsigned)c, output.bytes);
    }
}

static void check_line(text line, exlit_format format)
{
    if (format == EXLIT_FORMAT_JSON)
        check_json(line);
    else if (format != EXLIT_FORMAT_SARIF)
        EXPECT((strncmp(line.bytes + strspn(line.bytes, " "), "::", 2) == 0) ==
                   (format == EXLIT_FORMAT_GITHUB),
               "%s", line.bytes);
}

static void check_format(text report, exlit_format format, size_t count)
{
    check_harmless(report);
    if (format == EXLIT_FORMAT_SARIF)
        check_json(report);
    size_t lines = 0;
    for (char *start = report.bytes, *end; (end = strchr(start, '\n')); start = end + 1, lines++)
        check_line((text){start, (size_t)(end - start)}, format);
    if (format != EXLIT_FORMAT_HUMAN && format != EXLIT_FORMAT_SARIF)
        EXPECT(lines == count, "%s", report.bytes);
    if (format <= EXLIT_FORMAT_SHORT)
        EXPECT(!strstr(report.bytes, "##["), "%s", report.bytes);
}

static bool lies_within(exlit_span where, size_t size)
{
    return where.offset <= size && where.size <= size - where.offset && where.line >= 1 &&
           where.end_line >= where.line;
}

void check_spans(const exlit_diagnostic *d, size_t size)
{
    EXPECT(lies_within(d->span, size) && (!d->fix || lies_within(d->fix_span, size)), "%s",
           d->message);
}

void check_reports(exlit_context *context, const exlit_result *result, text source)
{
    size_t count = 0;
    for (const exlit_diagnostic *d; (d = exlit_diagnostic_at(result, count)); count++)
        check_spans(d, strcmp(d->path, TEST_SOURCE_NAME) == 0 ? source.size : SIZE_MAX);
    /* A fuzzer checks a format for one input in so many. Parsing JSON takes longer than compiling,
     * and a SARIF log explains every code. */
    static const size_t rarities[] = {[EXLIT_FORMAT_HUMAN] = 3,
                                      [EXLIT_FORMAT_SHORT] = 8,
                                      [EXLIT_FORMAT_JSON] = 17,
                                      [EXLIT_FORMAT_SARIF] = 503,
                                      [EXLIT_FORMAT_GITHUB] = 9};
    for (exlit_format format = EXLIT_FORMAT_HUMAN; format <= EXLIT_FORMAT_GITHUB; format++) {
        if (!is_chosen(source, 0, rarities[format]))
            continue;
        text report = rendered(context, result, format);
        check_format(report, format, count);
        free(report.bytes);
    }
}

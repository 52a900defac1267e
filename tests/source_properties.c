/* What holds of building, lowering and printing. */
#include "support/slice.h"
#include "tests/properties.h"

#include <math.h>

static const exlit_constant *constant_named(const exlit_result *result, const char *name)
{
    const exlit_constant *c;
    for (size_t i = 0; (c = exlit_constant_at(result, i)) && strcmp(c->name, name) != 0;)
        i++;
    return c;
}

static void check_same_measures(exlit_context *context, text source, text lowered)
{
    exlit_result *before = compile_text(context, source, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
    exlit_result *after = compile_text(context, lowered, EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD);
    const exlit_constant *c;
    for (size_t i = 0; (c = exlit_constant_at(before, i)); i++) {
        if (!strstr(c->type_name, "Duration") && !strstr(c->type_name, "Size"))
            continue;
        const exlit_constant *twin = constant_named(after, c->name);
        EXPECT(twin && twin->count == c->count, "`%s` in %s", c->name, lowered.bytes);
        /* One with a storage type becomes its count. */
        EXPECT(c->storage != EXLIT_STORAGE_NONE || strcmp(twin->type_name, c->type_name) == 0,
               "`%s` in %s", c->name, lowered.bytes);
        for (size_t j = 0; j < c->count; j++)
            EXPECT(twin->values[j].integer == c->values[j].integer, "`%s` in %s", c->name,
                   lowered.bytes);
    }
    exlit_result_free(before);
    exlit_result_free(after);
}

static void check_clean(exlit_context *context, text lowered)
{
    exlit_result *checked = compile_text(context, lowered, EXLIT_DIALECT_ORI, EXLIT_GOAL_CHECK);
    EXPECT(!has_errors(checked), "%s", rendered(context, checked, EXLIT_FORMAT_HUMAN).bytes);
    exlit_result_free(checked);
}

void check_lowering(exlit_context *context, text source)
{
    exlit_result *first = compile_text(context, source, EXLIT_DIALECT_ORI, EXLIT_GOAL_LOWER);
    check_reports(context, first, source);
    if (!has_errors(first)) {
        text once = emitted(first, EXLIT_OUTPUT_LOWERED);
        exlit_result *second = compile_text(context, once, EXLIT_DIALECT_ORI, EXLIT_GOAL_LOWER);
        EXPECT(!has_errors(second), "%s", rendered(context, second, EXLIT_FORMAT_HUMAN).bytes);
        text twice = emitted(second, EXLIT_OUTPUT_LOWERED);
        EXPECT(same_text(once, twice), "%s\nbecame\n%s", once.bytes, twice.bytes);
        check_clean(context, once);
        check_same_measures(context, source, once);
        exlit_result_free(second);
        free(once.bytes);
        free(twice.bytes);
    }
    exlit_result_free(first);
}

static bool fits(exlit_storage storage, exlit_value v)
{
    static const struct {
        int64_t least, most;
    } ranges[EXLIT_STORAGE_F64 + 1] = {
        [EXLIT_STORAGE_I8] = {INT8_MIN, INT8_MAX},    [EXLIT_STORAGE_U8] = {0, UINT8_MAX},
        [EXLIT_STORAGE_I16] = {INT16_MIN, INT16_MAX}, [EXLIT_STORAGE_U16] = {0, UINT16_MAX},
        [EXLIT_STORAGE_I32] = {INT32_MIN, INT32_MAX}, [EXLIT_STORAGE_U32] = {0, UINT32_MAX}};
    if (storage == EXLIT_STORAGE_F32)
        return isfinite(v.real) && v.real == (float)v.real;
    if (storage == EXLIT_STORAGE_F64)
        return isfinite(v.real);
    return ranges[storage].most == 0 ||
           (v.integer >= ranges[storage].least && v.integer <= ranges[storage].most);
}

static void check_storage(const exlit_result *built)
{
    const exlit_constant *c;
    for (size_t i = 0; (c = exlit_constant_at(built, i)); i++)
        for (size_t j = 0; j < c->count; j++)
            EXPECT(fits(c->storage, c->values[j]), "`%s`", c->name);
}

static void check_outputs(exlit_context *context, text source, exlit_dialect dialect)
{
    static const struct {
        exlit_goal goal;
        exlit_output output;
        void (*check)(text output);
    } outputs[] = {{EXLIT_GOAL_BUILD, EXLIT_OUTPUT_JSON, check_json},
                   {EXLIT_GOAL_HEADER, EXLIT_OUTPUT_JSON, check_json},
                   {EXLIT_GOAL_HEADER, EXLIT_OUTPUT_HEADER, check_harmless},
                   {EXLIT_GOAL_HEADER, EXLIT_OUTPUT_C, check_harmless},
                   {EXLIT_GOAL_RUST, EXLIT_OUTPUT_RUST, check_harmless}};
    for (size_t i = 0; i < 5; i++) {
        if (!is_chosen(source, i, 5))
            continue;
        exlit_result *result = compile_text(context, source, dialect, outputs[i].goal);
        if (!has_errors(result)) {
            text output = emitted(result, outputs[i].output);
            outputs[i].check(output);
            free(output.bytes);
        }
        exlit_result_free(result);
    }
}

void check_building(exlit_context *context, text source, exlit_dialect dialect)
{
    exlit_result *checked = compile_text(context, source, dialect, EXLIT_GOAL_CHECK);
    exlit_result *built = compile_text(context, source, dialect, EXLIT_GOAL_BUILD);
    /* Only `build` looks for a C comment, and leaves out the constants in it. */
    bool may_differ = dialect == EXLIT_DIALECT_ORI && memmem(source.bytes, source.size, "/*", 2);
    EXPECT(may_differ || has_errors(checked) == has_errors(built), "%s%s",
           rendered(context, checked, EXLIT_FORMAT_HUMAN).bytes,
           rendered(context, built, EXLIT_FORMAT_HUMAN).bytes);
    check_reports(context, built, source);
    check_storage(built);
    if (!has_errors(built))
        check_outputs(context, source, dialect);
    text fixed = emitted(checked, EXLIT_OUTPUT_FIXED);
    EXPECT(has_errors(checked) || same_text(fixed, source), "%s", fixed.bytes);
    free(fixed.bytes);
    exlit_result_free(checked);
    exlit_result_free(built);
}

/* An undeclared unit can have the name of a radix, as in `1 per hex`, which then reads as one. */
static bool names_radix(const char *printed)
{
    const char *space = strchr(printed, ' ');
    slice word = {space ? space + 1 : printed, 0};
    while (is_letter(word.start[word.size]))
        word.size++;
    static const char *const names[] = {"bin", "binary",  "oct", "octal",
                                        "dec", "decimal", "hex", "hexadecimal"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(word, names[i]))
            return true;
    return false;
}

/* Strings, lists, tuples, records, dates, ISO 8601, NaN and Infinity are none of these. */
static bool is_exact_quantity(const char *printed)
{
    bool is_date = strchr(printed, ':') || (strspn(printed, "0123456789") == 4 &&
                                            printed[4] == '-' && !strchr(printed, '/'));
    bool is_iso_duration = printed[printed[0] == '-'] == 'P';
    return printed[0] && !strchr("\"[{(", printed[0]) && !is_date && !is_iso_duration &&
           !names_radix(printed) && !strstr(printed, "≈") && !strstr(printed, "NaN") &&
           !strstr(printed, "Infinity");
}

bool check_printing(exlit_context *context, exlit_dialect dialect, const char *expression)
{
    text printed = evaluated(context, dialect, "(%s)", expression);
    bool is_checked =
        printed.bytes && !strchr(printed.bytes, '\n') && is_exact_quantity(printed.bytes);
    text itself = is_checked ? evaluated(context, dialect, "(%s) == (%s)", expression, expression)
                             : (text){0};
    is_checked = itself.bytes && strcmp(itself.bytes, "true") == 0; /* `random` is not */
    if (is_checked) {
        /* Beside a quantity, an ori expression would be exact where alone it is not. */
        text equal = dialect == EXLIT_DIALECT_ORI
                         ? evaluated(context, dialect, "{ let v = (%s); v == (%s) }", expression,
                                     printed.bytes)
                         : evaluated(context, dialect, "(%s) == (%s)", expression, printed.bytes);
        EXPECT(equal.bytes && strcmp(equal.bytes, "true") == 0, "`%s` prints as `%s`", expression,
               printed.bytes);
        free(equal.bytes);
    }
    free(itself.bytes);
    free(printed.bytes);
    return is_checked;
}

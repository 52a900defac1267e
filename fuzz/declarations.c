/* Declarations: the input is a unit file, a module and a session, under one of the settings. */
#include "fuzz/fuzz.h"

#include <errno.h>

static int load_input(void *user, const char *path, const char **bytes, size_t *size)
{
    const text *input = user;
    *bytes = input->bytes;
    *size = input->size;
    return strstr(path, "missing") ? ENOENT : 0;
}

static void check_look_up(exlit_context *context)
{
    text out = {0};
    exlit_describe_units(context, "tick", writer_to(&out));
    exlit_complete(context, "kilot", writer_to(&out));
    check_harmless(out);
    free(out.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const settings[][2] = {{"no-prelude", NULL},
                                              {"imperial", "uk"},
                                              {"locale", "de-DE"},
                                              {"angle", "deg"},
                                              {"precision", "30"}};
    static char ori[] = "let $a = #3tick; let $b = #1.5ktk * 2; let $c = 1s + #1ms; let $d = #2m";
    text input = {(char *)data, size};
    exlit_context *context = new_test_context();
    exlit_set_option(context, settings[size % 5][0], settings[size % 5][1]);
    exlit_set_loader(context, (exlit_loader){load_input, &input});
    if (size % 3 == 0) {
        check_evaluating(context, input, EXLIT_DIALECT_CALC, EXLIT_GOAL_SESSION);
    } else {
        check_building(context, input, EXLIT_DIALECT_CALC);
        exlit_result_free(compile_text(context, input, EXLIT_DIALECT_CALC, EXLIT_GOAL_UNITS));
    }
    check_building(context, (text){ori, strlen(ori)}, EXLIT_DIALECT_ORI);
    check_look_up(context);
    exlit_context_free(context);
    return 0;
}

/* `#` literals and their arithmetic: one expression, alone, in a constant and in a function. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exlit_context *context = shared_context();
    text expression = {(char *)data, size};
    check_last_line(context, expression, EXLIT_DIALECT_ORI);

    exlit_result *alone;
    exlit_lower_literal(context, &(exlit_source){"test", expression.bytes, size}, 0, &alone);
    exlit_result_free(alone);

    static const char *const places[] = {"pub let $x = ", "@f () -> int = "};
    for (size_t i = 0; i < 2; i++) {
        text source = {0};
        append_text(&source, "%s%.*s;", places[i], (int)size, expression.bytes);
        check_building(context, source, EXLIT_DIALECT_ORI);
        check_lowering(context, source);
        free(source.bytes);
    }
    return 0;
}

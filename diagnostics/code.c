/* Codes as text, and their explanations. */
#include "diagnostics/code.h"

#include "support/embedded.h"

#include <stdio.h>

#define CODE_TEXT(name, text) text,
static const char *const texts[] = {DIAGNOSTIC_CODES(CODE_TEXT)};

const char *code_text(code c)
{
    return texts[c];
}

code find_code(slice text)
{
    code c = 0;
    while (c < CODE_COUNT && !slice_equal_ignoring_case(text, slice_of(texts[c])))
        c++;
    return c;
}

static slice up_to(slice text, const char *end)
{
    return slice_range(text, 0, slice_find(text, end));
}

static slice after(slice text, const char *start)
{
    size_t at = slice_find(text, start);
    return slice_from(text, at < text.size ? at + strlen(start) : at);
}

explanation explain_code(code c)
{
    char heading[16];
    snprintf(heading, sizeof heading, "\n## %s: ", texts[c]);
    slice section = up_to(after(embedded_error_codes[0].text, heading), "\n## ");
    slice body = after(section, "\n\n");
    return (explanation){up_to(section, "\n"), up_to(body, "\n\n"), body};
}

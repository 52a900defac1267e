/* Naming a decimal comma or a digit separator as the cause of an error. */
#include "frontend/pasted.h"

#include "support/unicode.h"

bool report_split_number(sink *s, uint32_t offset)
{
    slice text = s->source->text;
    character separator = character_before(text, offset);
    span where = {offset - separator.size, offset};
    size_t digits = 0;
    while (digits < 4 && is_digit(slice_at(text, offset + digits)))
        digits++;
    if (digits == 0 || !is_digit(slice_at(text, (size_t)where.start - 1)))
        return false;

    if (separator.code == ',') {
        diagnostic *d =
            report(s, CODE_MALFORMED_NUMBER, where, "a comma cannot be part of a number");
        set_label(d, digits == 3 ? "a decimal comma, or a thousands separator" : "a decimal comma");
        set_help(d, digits == 3 ? "write `.` for a decimal point, or `_` to group digits"
                                : "write `.` for a decimal point");
        if (digits != 3)
            set_fix(d, where, ".", FIX_GUESS);
        return true;
    }
    if (digits != 3 || (separator.code != ' ' && !is_wide_space(separator.code)))
        return false;
    diagnostic *d = report(s, CODE_MALFORMED_NUMBER, where, "a %sspace cannot be part of a number",
                           separator.code == ' ' ? "" : "no-break or thin ");
    set_label(d, "a thousands separator");
    set_help(d, "write `_` to group digits");
    set_fix(d, where, "_", FIX_GUESS);
    return true;
}

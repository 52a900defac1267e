/* The scanner's words for a bare literal as a diagnostic, with what the text before it adds. */
#include "frontend/ori/literal.h"

#include "frontend/ori/habits.h"
#include "frontend/pasted.h"

/* As in `1.5.3s`, where no advice is sure. */
static bool follows_operand(slice text, uint32_t offset)
{
    int before = slice_at(text, (size_t)offset - 1);
    return is_word(before) || is_one_of(before, ")]");
}

void report_bare_literal(sink *s, exlit_scan_status status, span where)
{
    bool is_malformed = status == EXLIT_SCAN_MALFORMED;
    if (is_malformed && report_split_number(s, where.start))
        return;
    slice text = spanned(s->source->text, where);
    exlit_scan_error error;
    exlit_scan_explain(text.start, text.size, &error);
    diagnostic *d = report(s, find_code(slice_of(error.code)), where, "%s", error.message);
    if (error.label[0] != '\0')
        set_label(d, "%s", error.label);
    if ((is_malformed && follows_operand(s->source->text, where.start)) ||
        offer_rounded_literal(d, text, where))
        return;
    if (error.help[0] != '\0')
        set_help(d, "%s", error.help);
    if (error.note[0] != '\0')
        add_note(d, "%s", error.note);
    if (error.fix[0] != '\0')
        set_fix(d, where, arena_string(s->arena, slice_of(error.fix)),
                error.fix_is_safe ? FIX_SAFE : FIX_GUESS);
}

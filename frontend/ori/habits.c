/* Literals as other languages write them (`5min`, `1KB`, `1.2Gi`), respelled in a diagnostic. */
#include "frontend/ori/habits.h"

#include "frontend/ori/literal.h"
#include "frontend/pasted.h"
#include "frontend/scan/habits.h"
#include "support/escape.h"

static const struct binary_size {
    const char *spellings, *unit;
} binary_sizes[] = {
    {"KiB kib Ki", "KiB"}, {"MiB mib Mi", "MiB"}, {"GiB gib Gi", "GiB"}, {"TiB tib Ti", "TiB"}};

bool resembles_suffix(slice word)
{
    return exlit_scan_resembles_suffix(word.start, word.size);
}

bool offer_rounded_literal(diagnostic *d, slice literal, span where)
{
    size_t digits = 0;
    while (is_digit(slice_at(literal, digits)) || is_one_of(slice_at(literal, digits), "._"))
        digits++;
    if (d->code == CODE_UNKNOWN_UNIT &&
        slice_is_among(slice_from(literal, digits), C_SUFFIXES " L l")) {
        set_help(d,
                 "if it is a suffix of C's, leave it out: a type is an annotation, as in `: u32`%s",
                 slice_is_among(slice_from(literal, digits), "L l") ? "; litres take a `#`" : "");
        set_fix(d, (span){where.start + (uint32_t)digits, where.end}, "", FIX_GUESS);
        return true;
    }
    exlit_scan_error error = {0};
    if (d->code != CODE_UNKNOWN_UNIT || slice_find(literal, ".") >= digits ||
        exlit_scan_respell(literal.start, literal.size, &error) == EXLIT_SUFFIX_NONE)
        return false;
    for (size_t i = 0; i < COUNT_OF(binary_sizes); i++) {
        if (!slice_is_among(slice_from(literal, digits), binary_sizes[i].spellings))
            continue;
        const char *rounded = arena_format(d->arena, "ceil(#%.*s%s, #1B)", (int)digits,
                                           literal.start, binary_sizes[i].unit);
        set_help(d, "this is no whole number of bytes; round it, as in `%s`",
                 excerpt(d->arena, slice_of(rounded)));
        set_fix(d, where, rounded, FIX_GUESS);
        return true;
    }
    return false;
}

void suggest_spelling(diagnostic *d, slice literal, span where)
{
    exlit_scan_error error = {0};
    exlit_scan_respell(literal.start, literal.size, &error);
    if (error.fix[0] == '\0')
        return;
    set_help(d, "%s", error.help);
    set_fix(d, where, arena_string(d->arena, slice_of(error.fix)),
            error.fix_is_safe ? FIX_SAFE : FIX_GUESS);
}

/* `#` literals and their arithmetic: one expression alone, and in each place that may hold one. */
#include "fuzz/fuzz.h"

static void printed(text expression)
{
    check_last_line(shared_context(), expression, EXLIT_DIALECT_ORI);
}

static void as_one_literal(text expression)
{
    exlit_result *alone;
    exlit_lower_literal(shared_context(),
                        &(exlit_source){TEST_SOURCE_NAME, expression.bytes, expression.size}, 0,
                        &alone);
    if (alone)
        check_reports(shared_context(), alone, expression);
    exlit_result_free(alone);
}

static void in_each_place(text expression, property *check)
{
    static const char *const places[][2] = {
        {"pub let $x = ", ";"},
        {"pub let $x: u32<ms> = ", ";"},
        {"pub let $x: i16<#0.01C> = round(", ");"},
        {"pub let $x: [f32<m>] = [", "];"},
        {"pub let $x: u8 = ", ";"},
        {"pub let $x = `{", "}`;"},
        {"pub let $x = for i in 1..3 yield i * (", ");"},
        {"$f (n: int) -> int = ", "; pub let $x = $f(n: 2);"},
        {"@f () -> int = ", ";"},
        {"@f (n: int) -> int = n * ", ";"},
        {"@f (t: Duration) -> void = g(at: ", ", after: t);"},
    };
    enum { COUNT = sizeof places / sizeof places[0] };
    for (size_t i = 0; i < COUNT; i++) {
        if (!is_chosen(expression, i, COUNT))
            continue;
        text source = {0};
        append_text(&source, "%s%.*s%s", places[i][0], (int)expression.size, expression.bytes,
                    places[i][1]);
        check(source);
        free(source.bytes);
    }
}

static void build(text source)
{
    check_building(shared_context(), source, EXLIT_DIALECT_ORI);
}

static void lower(text source)
{
    check_lowering(shared_context(), source);
}

static void built(text expression)
{
    in_each_place(expression, build);
}

static void lowered(text expression)
{
    in_each_place(expression, lower);
}

FUZZ_PROPERTIES(printed, printed, as_one_literal, built, built, lowered, lowered)

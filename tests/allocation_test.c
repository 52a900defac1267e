/* Fails each allocation in turn. Every call must say so or be right, and nothing may leak. */
#include "tests/harness.h"

typedef struct budget {
    size_t failing, made, live;
} budget;

static void *resize(void *user, void *block, size_t size)
{
    budget *b = user;
    if (size == 0) {
        b->live -= block != NULL;
        free(block);
        return NULL;
    }
    if (b->made++ == b->failing)
        return NULL;
    b->live += block == NULL;
    return realloc(block, size);
}

static const struct step {
    const char *text;
    exlit_dialect dialect;
    exlit_goal goal;
    exlit_output output;
} steps[] = {
    {"@metric_prefixes\nunit tick = 1 s / 32768\nfn twice(t: Time) = 2 t", EXLIT_DIALECT_CALC,
     EXLIT_GOAL_UNITS, EXLIT_OUTPUT_FIXED},
    {"let $a = 1.5s; let $b = #64tick; let $c = `{#1234.5m.format(\"de-DE\")}`; let $d = 0.1",
     EXLIT_DIALECT_ORI, EXLIT_GOAL_HEADER, EXLIT_OUTPUT_HEADER},
    {"let $a = 1.5ns; let $b = #1kgg; let $c = 5min", EXLIT_DIALECT_ORI, EXLIT_GOAL_CHECK,
     EXLIT_OUTPUT_FIXED},
    {"@f () = g(#3/8in, 1.5kb)", EXLIT_DIALECT_ORI, EXLIT_GOAL_LOWER, EXLIT_OUTPUT_LOWERED},
    /* Deep enough to go on, and to allocate, on a segment of stack. */
    {"$f (n: int) -> int = if n == 0 then (for i in 0..9999 yield i).len() else [1 + $f(n: n - "
     "1)][0];"
     "let $a = $f(n: 1000)",
     EXLIT_DIALECT_ORI, EXLIT_GOAL_BUILD, EXLIT_OUTPUT_JSON},
    {"x = 3^20000 / 7^9000 * sqrt(2)\ntwice(1 h)\n5 USD to EUR\n2027 Mar 1 09:00 Tokyo to EST\nuse "
     "css\n1in + 1px",
     EXLIT_DIALECT_CALC, EXLIT_GOAL_NOTEBOOK, EXLIT_OUTPUT_NOTEBOOK},
};

/* Returns false where memory ran out. */
static bool went_on(exlit_status status)
{
    EXPECT(status != EXLIT_ERROR_USAGE && status != EXLIT_ERROR_WRITE, "status %d", status);
    return status != EXLIT_ERROR_MEMORY;
}

static bool run_step(exlit_context *context, const struct step *s, text *out)
{
    exlit_result *result;
    if (!went_on(exlit_compile(context, &(exlit_source){"test", s->text, strlen(s->text)},
                               s->dialect, s->goal, &result)))
        return false;
    exlit_report *report = exlit_report_new(context, EXLIT_FORMAT_SARIF, false, 0, writer_to(out));
    bool is_done = report && went_on(exlit_report_add(report, result));
    is_done &= report && went_on(exlit_report_finish(report));
    is_done = is_done && went_on(exlit_emit(result, s->output, writer_to(out)));
    exlit_result_free(result);
    return is_done;
}

/* After a failure it tries the same step again, which must then give what it always does. */
static bool run_all(budget *b, text *out)
{
    static const char rates[] = "{\"base\": \"USD\", \"rates\": {\"EUR\": 0.858}}";
    exlit_context *context = exlit_context_new(&(exlit_allocator){resize, b});
    bool is_done =
        context && went_on(exlit_set_option(context, "prefix", "p_")) &&
        went_on(exlit_set_rates(context, &(exlit_source){"rates", rates, strlen(rates)})) &&
        run_step(context, &steps[0], out);
    for (size_t i = 1; is_done && i < sizeof steps / sizeof steps[0]; i++) {
        size_t before = out->size;
        if (run_step(context, &steps[i], out))
            continue;
        out->size = before;
        EXPECT(run_step(context, &steps[i], out), "step %zu, after allocation %zu", i, b->failing);
    }
    is_done = is_done && went_on(exlit_describe_units(context, "kilotick", writer_to(out))) &&
              went_on(exlit_explain(context, "E0911", writer_to(out)));
    exlit_context_free(context);
    return is_done;
}

int main(void)
{
    budget ample = {SIZE_MAX, 0, 0};
    text wanted = {0};
    EXPECT(run_all(&ample, &wanted) && ample.made > 50, "%zu allocations", ample.made);
    for (size_t failing = 0; failing < ample.made; failing++) {
        budget b = {failing, 0, 0};
        text found = {0};
        EXPECT(!run_all(&b, &found) || same_text(found, wanted), "allocation %zu: %s", failing,
               found.bytes);
        EXPECT(b.made > failing && b.live == 0, "allocation %zu leaks %zu", failing, b.live);
        free(found.bytes);
    }
    free(wanted.bytes);
    return 0;
}

/* Contexts on several threads, which also read one shared result. TSan watches this in CI. */
#include "tests/harness.h"

#include <pthread.h>

enum { THREADS = 4 };

typedef struct job {
    int number;
    const exlit_result *shared;
    pthread_t thread;
} job;

static void *work(void *argument)
{
    const job *j = argument;
    for (int round = 0; round < 5; round++) {
        exlit_context *context = new_test_context();
        text calc = evaluated(context, EXLIT_DIALECT_CALC,
                              "unit tick = %d ms\n1000 tick == %d s && floor(sqrt(2) * 100) == 141 "
                              "&& (2027 Mar 1 09:00 Tokyo to London to hour) == 0",
                              j->number, j->number);
        text ori = evaluated(context, EXLIT_DIALECT_ORI, "#1234.5m.format(\"de-DE\")");
        EXPECT(calc.bytes && strcmp(calc.bytes, "true") == 0, "thread %d", j->number);
        EXPECT(ori.bytes && strcmp(ori.bytes, "\"1.234,5 m\"") == 0, "thread %d", j->number);
        text report = rendered(context, j->shared, EXLIT_FORMAT_JSON);
        text fixed = emitted(j->shared, EXLIT_OUTPUT_FIXED);
        EXPECT(strstr(report.bytes, "E0913") && strcmp(fixed.bytes, "let $t = 5m") == 0, "%s",
               report.bytes);
        free(calc.bytes);
        free(ori.bytes);
        free(report.bytes);
        free(fixed.bytes);
        exlit_context_free(context);
    }
    return NULL;
}

int main(void)
{
    char source[] = "let $t = 5min";
    exlit_context *context = new_test_context();
    exlit_result *shared =
        compile_text(context, (text){source, strlen(source)}, EXLIT_DIALECT_ORI, EXLIT_GOAL_CHECK);
    job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){.number = i + 1, .shared = shared};
        EXPECT(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]) == 0, "a thread");
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(jobs[i].thread, NULL);
    exlit_result_free(shared);
    exlit_context_free(context);
    return 0;
}

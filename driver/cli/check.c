/* `exlit check`. Threads take files in order, and whichever finishes the next one to be shown
 * reports it, so the output is the same on any number of them. */
#include "driver/cli/cli.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MOST_THREADS = 256, MOST_FIX_PASSES = 1000, MOST_WAITING = 1024, THREAD_STACK = 8 << 20 };

typedef struct job {
    file file;
    exlit_result *result; /* NULL where there is nothing to show */
    char *complaint;
    outcome status;
    bool is_fixed;
} job;

typedef struct run {
    session *session;
    strings paths;
    job *jobs;
    atomic_size_t next;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t has_moved;
    bool *is_done; /* for each job */
    size_t reported, waiting, fixed;
    outcome status;
    bool has_stopped;
    bool shows_progress, has_progress_line;
    double next_progress;
} run;

typedef struct worker {
    run *run;
    exlit_context *context;
    pthread_t thread;
} worker;

static void check_source(const worker *w, job *j)
{
    exlit_status status = exlit_compile(w->context, &j->file.source,
                                        dialect_of(w->run->session->arguments, j->file.source.name),
                                        EXLIT_GOAL_CHECK, &j->result);
    j->status = status == EXLIT_OK ? SUCCESS : SOURCE_ERRORS;
    if (!j->result)
        j->complaint = status == EXLIT_ERROR_USAGE
                           ? formatted("%s", exlit_last_error(w->context))
                           : formatted("out of memory on `%s`", j->file.source.name);
}

static bool has_safe_fix(const job *j)
{
    const exlit_diagnostic *d;
    for (size_t i = 0; j->result && (d = exlit_diagnostic_at(j->result, i)); i++)
        if (d->fix_is_safe && strcmp(d->path, j->file.source.name) == 0)
            return true;
    return false;
}

static void drop_source(job *j)
{
    exlit_result_free(j->result);
    j->result = NULL;
    release(&j->file);
}

static void drop_job(job *j)
{
    drop_source(j);
    free(j->complaint);
    *j = (job){0};
}

/* Returns why the fixes were not saved, or NULL. */
static char *save_fixes(const file *old, const exlit_source *fixed)
{
    if (!old->is_regular)
        return formatted("cannot fix `%s` in place: it is not a regular file", fixed->name);
    if (is_disturbed(old) || !is_same_edition(old->edition, edition_at(fixed->name)))
        return formatted("`%s` changed while it was checked, so it is not fixed", fixed->name);
    int error = rewrite_file(fixed->name, &(bytes){(char *)fixed->text, fixed->size, 0});
    return error ? formatted("cannot write `%s`: %s", fixed->name, strerror(error)) : NULL;
}

/* A fix can uncover another further on in its statement, so it goes round until none is left. */
static void fix(const worker *w, job *j)
{
    job fixed = {0};
    const job *latest = j;
    for (int pass = 0; pass < MOST_FIX_PASSES && has_safe_fix(latest); pass++, latest = &fixed) {
        bytes text = {0};
        checked(exlit_emit(latest->result, EXLIT_OUTPUT_FIXED, writer_to_bytes(&text)) == EXLIT_OK
                    ? &text
                    : NULL);
        drop_job(&fixed);
        fixed = (job){.file.source = {j->file.source.name, text.data, text.size}, .is_fixed = true};
        check_source(w, &fixed);
    }
    if (!fixed.is_fixed)
        return;
    j->complaint = save_fixes(&j->file, &fixed.file.source);
    if (j->complaint) {
        drop_job(&fixed);
    } else {
        drop_job(j);
        *j = fixed;
    }
}

static void read_and_check(const worker *w, job *j, const char *path,
                           int (*take)(const char *path, file *f))
{
    int error = take(path, &j->file);
    if (error)
        j->complaint = formatted("cannot read `%s`: %s", path, strerror(error));
    else
        check_source(w, j);
}

static void do_job(const worker *w, job *j, const char *path)
{
    read_and_check(w, j, path, map_input);
    if (is_disturbed(&j->file)) {
        drop_job(j);
        read_and_check(w, j, path, read_input);
    }
    if (w->run->session->arguments->fixes)
        fix(w, j);
    if (j->result && !exlit_diagnostic_at(j->result, 0))
        drop_source(j);
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void clear_progress(run *r)
{
    if (r->has_progress_line)
        fputs("\r\x1b[K", stderr);
    r->has_progress_line = false;
}

static void show_progress(run *r)
{
    if (!r->shows_progress || seconds_now() < r->next_progress)
        return;
    fprintf(stderr, "\r\x1b[Kchecked %zu of %zu files", r->reported, r->paths.count);
    r->has_progress_line = true;
    r->next_progress = seconds_now() + 0.1;
}

static void report_job(run *r, job *j)
{
    if (j->result || j->complaint)
        clear_progress(r);
    if (j->result && !r->has_stopped)
        r->has_stopped = outcome_of(r->session->context,
                                    exlit_report_add(r->session->report, j->result)) != SUCCESS;
    if (!j->complaint && is_disturbed(&j->file))
        j->complaint = formatted("`%s` changed while it was checked, so the lines shown may be "
                                 "wrong; check it again",
                                 j->file.source.name);
    if (j->complaint && !r->has_stopped)
        trouble("%s", j->complaint);
    r->status = worse(r->status, j->complaint || r->has_stopped ? TROUBLE : j->status);
    r->fixed += j->is_fixed;
    r->waiting -= j->result != NULL;
    drop_source(j);
    free(j->complaint);
}

/* Returns whether to go on. It waits while too many results are held up behind a slow file. */
static bool finish_job(run *r, job *j)
{
    pthread_mutex_lock(&r->lock);
    r->is_done[j - r->jobs] = true;
    r->waiting += j->result != NULL;
    while (r->reported < r->paths.count && r->is_done[r->reported])
        report_job(r, &r->jobs[r->reported++]);
    show_progress(r);
    pthread_cond_broadcast(&r->has_moved);
    while (r->waiting > MOST_WAITING)
        pthread_cond_wait(&r->has_moved, &r->lock);
    bool goes_on = !r->has_stopped;
    pthread_mutex_unlock(&r->lock);
    return goes_on;
}

static void *work(void *argument)
{
    worker *w = argument;
    run *r = w->run;
    if (!w->context)
        w->context = copy_context(r->session);
    for (size_t i; (i = atomic_fetch_add(&r->next, 1)) < r->paths.count;) {
        do_job(w, &r->jobs[i], r->paths.items[i]);
        if (!finish_job(r, &r->jobs[i]))
            break;
    }
    return NULL;
}

static void run_workers(run *r, size_t wanted)
{
    worker workers[MOST_THREADS] = {{r, r->session->context, 0}};
    size_t count = 1;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    for (; count < wanted && count < r->paths.count && count < MOST_THREADS; count++) {
        workers[count].run = r;
        if (pthread_create(&workers[count].thread, &attributes, work, &workers[count]) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
    work(&workers[0]);
    for (size_t i = 1; i < count; i++)
        pthread_join(workers[i].thread, NULL);
    for (size_t i = 1; i < count; i++)
        exlit_context_free(workers[i].context);
}

outcome run_check(session *s)
{
    const arguments *a = s->arguments;
    for (size_t i = 0; a->fixes && i < a->operands.count; i++)
        if (strcmp(a->operands.items[i], "-") == 0)
            return trouble("`--fix` changes files in place, and standard input is none");
    bool is_for_a_person = a->format <= EXLIT_FORMAT_SHORT && isatty(STDERR_FILENO);
    run r = {s, .lock = PTHREAD_MUTEX_INITIALIZER, .has_moved = PTHREAD_COND_INITIALIZER,
             .shows_progress = is_for_a_person, .next_progress = seconds_now() + 0.5};
    r.status = find_sources(a, &r.paths);
    r.jobs = checked(calloc(r.paths.count + 1, sizeof(job)));
    r.is_done = checked(calloc(r.paths.count + 1, sizeof(bool)));
    run_workers(&r, a->jobs);
    clear_progress(&r);
    if (r.fixed > 0 && a->format == EXLIT_FORMAT_HUMAN)
        fprintf(stderr, "fixed %zu file%s\n", r.fixed, r.fixed == 1 ? "" : "s");
    if (is_for_a_person && r.status == SUCCESS)
        fprintf(stderr, "checked %zu file%s: no errors\n", r.paths.count,
                r.paths.count == 1 ? "" : "s");
    free(r.jobs);
    free(r.is_done);
    free_strings(&r.paths);
    return r.status;
}

/* Setting the library up as the flags say. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

outcome outcome_of(const exlit_context *context, exlit_status status)
{
    switch (status) {
    case EXLIT_OK:
        return SUCCESS;
    case EXLIT_ERROR_SOURCE:
        return SOURCE_ERRORS;
    case EXLIT_ERROR_USAGE:
        return trouble("%s", exlit_last_error(context));
    case EXLIT_ERROR_WRITE: /* whoever closes a pipe has seen enough, and needs no message */
        return errno == EPIPE ? TROUBLE : trouble("cannot write the output: %s", strerror(errno));
    default:
        return trouble("out of memory");
    }
}

exlit_dialect dialect_of(const arguments *a, const char *path)
{
    bool is_calc = ends_with(path, ".calc") || ends_with(path, ".nbt") ||
                   (a->command == EVAL && !ends_with(path, ".ori"));
    if (a->dialect)
        is_calc = strcmp(a->dialect, "calc") == 0;
    return is_calc ? EXLIT_DIALECT_CALC : EXLIT_DIALECT_ORI;
}

static outcome set_options(const arguments *a, exlit_context *context)
{
    const char *epoch = a->has_now ? NULL : getenv("SOURCE_DATE_EPOCH");
    if (epoch && epoch[0] && exlit_set_option(context, "now", epoch) != EXLIT_OK)
        return trouble("SOURCE_DATE_EPOCH must be seconds since 1970, not `%s`", epoch);
    for (size_t i = 0; i < a->options.count; i += 2) {
        exlit_status status =
            exlit_set_option(context, a->options.items[i], a->options.items[i + 1]);
        /* The message starts with the option's name in backticks. */
        if (status == EXLIT_ERROR_USAGE)
            return trouble("`--%s", exlit_last_error(context) + 1);
        if (status != EXLIT_OK)
            return outcome_of(context, status);
    }
    return a->target ? outcome_of(context, exlit_set_option(context, "target", a->target))
                     : SUCCESS;
}

exlit_report *new_report(const session *s)
{
    const arguments *a = s->arguments;
    bool is_for_machines = a->format >= EXLIT_FORMAT_JSON;
    return checked(exlit_report_new(
        s->context, a->format, a->color, a->max_errors,
        writer_to_stream(a->command == CHECK && is_for_machines ? stdout : stderr)));
}

outcome compile(session *s, const exlit_source *source, exlit_dialect dialect, exlit_goal goal,
                exlit_result **result)
{
    outcome status =
        outcome_of(s->context, exlit_compile(s->context, source, dialect, goal, result));
    if (!*result)
        return status;
    const char *input;
    for (size_t i = strcmp(source->name, "<stdin>") == 0;
         s->arguments->depfile && (input = exlit_input_at(*result, i)); i++)
        append(&s->inputs, formatted("%s", input));
    return worse(status, outcome_of(s->context, exlit_report_add(s->report, *result)));
}

outcome read_or_complain(const char *path, file *f)
{
    int error = read_input(path, f);
    return error ? trouble("cannot read `%s`: %s", path, strerror(error)) : SUCCESS;
}

outcome open_session(session *s, const arguments *a)
{
    *s = (session){a, checked(calloc(a->unit_files.count + 1, sizeof(file))),
                   .modules = new_module_cache(), .context = checked(exlit_context_new(NULL))};
    exlit_set_loader(s->context, loader_of(s->modules));
    s->report = new_report(s);
    copy_troubles_to(s->report);
    if (a->rates && read_or_complain(a->rates, &s->rates) != SUCCESS)
        return TROUBLE;
    if (a->rates)
        append(&s->inputs, formatted("%s", a->rates));
    outcome status = set_options(a, s->context);
    if (status == SUCCESS && a->rates)
        status = outcome_of(s->context, exlit_set_rates(s->context, &s->rates.source));
    for (size_t i = 0; status != TROUBLE && i < a->unit_files.count; i++) {
        exlit_result *result = NULL;
        if (read_or_complain(a->unit_files.items[i], &s->unit_files[i]) != SUCCESS)
            return TROUBLE;
        status = worse(status, compile(s, &s->unit_files[i].source, EXLIT_DIALECT_CALC,
                                       EXLIT_GOAL_UNITS, &result));
        exlit_result_free(result);
    }
    return status;
}

exlit_context *new_context(const arguments *a)
{
    exlit_context *context = checked(exlit_context_new(NULL));
    return checked(set_options(a, context) == SUCCESS ? context : NULL);
}

exlit_context *copy_context(const session *s)
{
    exlit_context *context = new_context(s->arguments);
    exlit_set_loader(context, loader_of(s->modules));
    if (s->arguments->rates)
        checked(exlit_set_rates(context, &s->rates.source) == EXLIT_OK ? context : NULL);
    for (size_t i = 0; i < s->arguments->unit_files.count; i++) {
        exlit_result *result;
        exlit_compile(context, &s->unit_files[i].source, EXLIT_DIALECT_CALC, EXLIT_GOAL_UNITS,
                      &result);
        exlit_result_free(checked(result));
    }
    return context;
}

outcome close_session(session *s, outcome so_far)
{
    copy_troubles_to(NULL);
    exlit_status status = exlit_report_finish(s->report);
    if (so_far != TROUBLE)
        so_far = worse(so_far, outcome_of(s->context, status));
    for (size_t i = 0; i < s->arguments->unit_files.count; i++)
        release(&s->unit_files[i]);
    free(s->unit_files);
    release(&s->rates);
    free_strings(&s->inputs);
    exlit_context_free(s->context);
    free_module_cache(s->modules);
    return so_far;
}

/* Declarations: the input is a source, a module, a unit file and a session, under one setting. */
#include "fuzz/fuzz.h"

#include <ctype.h>
#include <errno.h>

static const char *const settings[][2] = {
    {"no-prelude", NULL}, {"no-prose", NULL},  {"imperial", "uk"}, {"locale", "de-DE"},
    {"angle", "deg"},     {"precision", "30"}, {"prefix", "p_"}};
enum { SETTING_COUNT = sizeof settings / sizeof settings[0] };

static int load_input(void *user, const char *path, const char **bytes, size_t *size)
{
    const text *input = user;
    *bytes = input->bytes;
    *size = input->size;
    return strstr(path, "missing") ? ENOENT : 0;
}

/* A static build refuses the locale, and keeps its own. */
static exlit_context *new_context(size_t setting)
{
    exlit_context *context = new_test_context();
    exlit_set_option(context, settings[setting][0], settings[setting][1]);
    return context;
}

/* For the goals that leave a context as it was. Every module is the input. */
static exlit_context *lasting_context(text *input)
{
    static exlit_context *contexts[SETTING_COUNT];
    size_t setting = choice_of(*input, SETTING_COUNT);
    if (!contexts[setting])
        contexts[setting] = new_context(setting);
    exlit_set_loader(contexts[setting], (exlit_loader){load_input, input});
    return contexts[setting];
}

/* The name that an input first declares with a keyword; or else `s`. */
static text declared(text input, const char *keyword)
{
    char *end = input.bytes + input.size;
    char *found = memmem(input.bytes, input.size, keyword, strlen(keyword));
    text name = {found ? found + strlen(keyword) : end, 0};
    while (name.bytes + name.size < end && isalpha((unsigned char)name.bytes[name.size]))
        name.size++;
    return name.size > 0 ? name : (text){"s", 1};
}

/* Builds a source in which `U` stands for the input's unit and `F` for its function. Diagnostics
 * may lie in the input, so the source is padded to hold their spans. */
static void check_user(exlit_context *context, text input, const char *form, exlit_dialect dialect)
{
    text source = {0};
    while (*form) {
        size_t plain = strcspn(form, "UF");
        text name =
            form[plain] ? declared(input, form[plain] == 'U' ? "unit " : "fn ") : (text){"", 0};
        append_text(&source, "%.*s%.*s", (int)plain, form, (int)name.size, name.bytes);
        form += plain + (form[plain] != '\0');
    }
    append_text(&source, "\n%*s", (int)input.size, "");
    exlit_result *result = compile_text(context, source, dialect, EXLIT_GOAL_BUILD);
    check_reports(context, result, source);
    exlit_result_free(result);
    free(source.bytes);
}

#define ORI_USER "let $a = #1.5U * 2; let $b: u16<ms> = 1s + $a"

static void built(text input)
{
    check_building(lasting_context(&input), input, EXLIT_DIALECT_CALC);
}

static void as_expressions(text input)
{
    check_evaluating(lasting_context(&input), input, EXLIT_DIALECT_CALC, EXLIT_GOAL_EVAL);
}

static void as_module(text input)
{
    check_user(lasting_context(&input), input, "x = 2 s\nuse other\na = F(x)\nb = 3 U to s",
               EXLIT_DIALECT_CALC);
}

static void as_named_units(text input)
{
    check_user(lasting_context(&input), input, "// exlit: units other.calc\n" ORI_USER,
               EXLIT_DIALECT_ORI);
}

static void check_look_up(exlit_context *context)
{
    text out = {0};
    exlit_describe_units(context, "tick", writer_to(&out));
    exlit_complete(context, "kilot", writer_to(&out));
    check_harmless(out);
    free(out.bytes);
}

/* A context that keeps the input serves no other, and reading its catalogue takes as long as many
 * inputs, so few are kept. */
static void as_kept(text input)
{
    for (exlit_goal goal = EXLIT_GOAL_SESSION; goal <= EXLIT_GOAL_UNITS; goal++) {
        if (!is_chosen(input, goal - EXLIT_GOAL_SESSION, 2))
            continue;
        exlit_context *context = new_context(choice_of(input, SETTING_COUNT));
        exlit_set_loader(context, (exlit_loader){load_input, &input});
        if (goal == EXLIT_GOAL_SESSION)
            check_evaluating(context, input, EXLIT_DIALECT_CALC, goal);
        else
            exlit_result_free(compile_text(context, input, EXLIT_DIALECT_CALC, goal));
        check_user(context, input, ORI_USER, EXLIT_DIALECT_ORI);
        check_look_up(context);
        exlit_context_free(context);
    }
}

static void as_session(text input)
{
    as_expressions(input);
    if (is_chosen(input, 0, 61))
        as_kept(input);
}

FUZZ_PROPERTIES(built, built, as_session, as_session, as_module, as_named_units)

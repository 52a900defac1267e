/* Depfiles, in the part of Make's syntax that Ninja and CMake read too. */
#include "driver/cli/cli.h"

#include <string.h>

/* These have no escape that all readers share, and Make would run or misread them. */
static bool can_be_named(const char *path)
{
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || strchr("\x7F;|\\*?", *c))
            return false;
    return !(strchr(path, '(') && ends_with(path, ")")); /* a member of an archive */
}

static void put_path(exlit_writer out, const char *path, bool is_target)
{
    if (path[0] == '~')
        out.write(out.user, "./", 2);
    for (const char *c = path; *c; c++) {
        if (strchr(" #:", *c) || (is_target && *c == '%'))
            out.write(out.user, "\\", 1);
        if (*c == '$')
            out.write(out.user, "$", 1);
        out.write(out.user, c, 1);
    }
}

static void put_text(exlit_writer out, const char *text)
{
    out.write(out.user, text, strlen(text));
}

static void put_target(exlit_writer out, const char *path)
{
    put_path(out, path, true);
    put_text(out, ends_with(path, "&") ? " :" : ":"); /* `&:` starts a rule of grouped targets */
}

static outcome check_paths(const char *target, const strings *inputs)
{
    for (size_t i = 0; i <= inputs->count; i++) {
        const char *path = i == 0 ? target : inputs->items[i - 1];
        if (!can_be_named(path))
            return trouble("a depfile cannot name `%s`: rename it without control characters or "
                           "any of ; | \\ * ?",
                           path);
    }
    if (strchr(target, '='))
        return trouble("a depfile cannot name `%s` as its target: give `-o` a path without `=`, "
                       "such as a relative one",
                       target);
    return SUCCESS;
}

/* Make reads `=` in a target or in the first prerequisite as an assignment, and in any later one
 * as part of the path. So such an input never comes first, and has no rule of its own. */
outcome make_depfile(const char *target, const strings *inputs, bytes *out)
{
    if (check_paths(target, inputs) != SUCCESS)
        return TROUBLE;
    exlit_writer writer = writer_to_bytes(out);
    put_target(writer, target);
    if (inputs->count > 0 && strchr(inputs->items[0], '='))
        put_text(writer, " /dev/null");
    for (size_t i = 0; i < inputs->count; i++) {
        put_text(writer, " ");
        put_path(writer, inputs->items[i], false);
    }
    put_text(writer, "\n");
    for (size_t i = 0; i < inputs->count; i++) { /* with these, Make goes on when one is gone */
        if (strchr(inputs->items[i], '='))
            continue;
        put_target(writer, inputs->items[i]);
        put_text(writer, "\n");
    }
    return SUCCESS;
}

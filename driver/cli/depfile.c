/* Depfiles, in the part of Make's syntax that Ninja and CMake read too. */
#include "driver/cli/cli.h"

#include <string.h>

/* These have no escape that all readers share, and Make would run or misread them. */
static bool can_be_named(const char *path)
{
    for (const char *c = path; *c; c++)
        if ((unsigned char)*c < ' ' || strchr("\x7F;=|\\*?", *c))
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

outcome make_depfile(const char *target, const strings *inputs, bytes *out)
{
    exlit_writer writer = writer_to_bytes(out);
    for (size_t i = 0; i <= inputs->count; i++) {
        const char *path = i == 0 ? target : inputs->items[i - 1];
        if (!can_be_named(path))
            return trouble("a depfile cannot name `%s`: rename it without control characters or "
                           "any of ; = | \\ * ?",
                           path);
        if (i > 0)
            writer.write(out, " ", 1);
        put_path(writer, path, i == 0);
        if (i == 0)
            writer.write(out, ":", 1);
    }
    writer.write(out, "\n", 1);
    return SUCCESS;
}

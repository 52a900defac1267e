/* `file:` URIs, as RFC 8089 has them and as editors write them. */
#include "driver/cli/lsp/path.h"

#include "driver/cli/cli.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *after(const char *text, const char *beginning)
{
    return strncasecmp(text, beginning, strlen(beginning)) == 0 ? text + strlen(beginning) : NULL;
}

/* From the `/` that starts the path; or NULL. */
static const char *path_part(const char *uri)
{
    const char *rest;
    if ((rest = after(uri, "file:///")) || (rest = after(uri, "file://localhost/")) ||
        (!after(uri, "file://") && (rest = after(uri, "file:/"))))
        return rest - 1;
    return NULL;
}

char *path_of_uri(const char *uri)
{
    const char *c = path_part(uri);
    if (!c || strstr(c, "%00"))
        return NULL;
    bytes path = {0};
    for (; *c; c++) {
        char byte = *c;
        if (byte == '%' && isxdigit((unsigned char)c[1]) && isxdigit((unsigned char)c[2])) {
            byte = (char)strtol((char[]){c[1], c[2], '\0'}, NULL, 16);
            c += 2;
        }
        append_bytes(&path, &byte, 1);
    }
    return path.data;
}

char *uri_of_path(const char *absolute_path)
{
    bytes uri = {0};
    append_string(&uri, "file://");
    for (const unsigned char *c = (const unsigned char *)absolute_path; *c; c++) {
        char shown[4];
        bool is_plain = *c < 0x80 && (isalnum(*c) || strchr("-._~/", *c));
        snprintf(shown, sizeof shown, is_plain ? "%c" : "%%%02X", *c);
        append_string(&uri, shown);
    }
    return uri.data;
}

char *real_path(const char *path)
{
    char *real = realpath(path, NULL);
    if (real || strcmp(path, ".") == 0 || strcmp(path, "/") == 0 || strlen(path) >= PATH_MAX)
        return real ? real : formatted("%s", path);
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char *folder =
        slash ? formatted("%.*s", slash == path ? 1 : (int)(slash - path), path) : formatted(".");
    char *real_folder = real_path(folder);
    if (name[0] && strcmp(name, ".") != 0)
        real = formatted("%s%s%s", real_folder, ends_with(real_folder, "/") ? "" : "/", name);
    else
        real = formatted("%s", real_folder);
    free(real_folder);
    free(folder);
    return real;
}

/* A URI has no `.`, `..` or empty segment, and links decide where `..` leads (SARIF 3.10.2). */
#include "diagnostics/uri.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* Each segment comes out with a `/` before it. */
static void add_segments(buffer *b, const char *path)
{
    while (*path) {
        slice segment = {path, strcspn(path, "/")};
        path += segment.size + (path[segment.size] == '/');
        if (slice_is(segment, "..")) {
            while (b->size > 0 && b->bytes[--b->size] != '/')
                continue;
        } else if (segment.size > 0 && !slice_is(segment, ".")) {
            put_char(b, '/');
            put_slice(b, segment);
        }
    }
}

static slice normal_path(arena *a, const char *path)
{
    buffer normal = {.arena = a};
    buffer here = {.arena = a};
    char found[PATH_MAX];
    bool is_relative = path[0] != '/';
    bool climbs = strstr(arena_format(a, "/%s/", path), "/../") != NULL;
    if (climbs && is_relative && getcwd(found, sizeof found))
        add_segments(&here, found);
    /* A host's loader may give paths that no file has. Those are resolved by their text. */
    if (climbs && realpath(path, found)) {
        add_segments(&normal, found);
    } else {
        put_slice(&normal, buffer_slice(&here));
        add_segments(&normal, path);
    }
    put_char(&here, '/');
    slice whole = buffer_slice(&normal);
    bool is_inside = is_relative && slice_starts_with(whole, buffer_string(&here));
    return is_inside ? slice_from(whole, here.size) : whole;
}

void put_uri(buffer *out, arena *scratch, const char *path)
{
    slice normal = normal_path(scratch, path);
    put(out, slice_at(normal, 0) == '/' ? "file://" : "");
    for (size_t i = 0; i < normal.size; i++) {
        if (is_word(normal.start[i]) || is_one_of(normal.start[i], "-.~/"))
            put_char(out, normal.start[i]);
        else
            put_format(out, "%%%02X", (unsigned)slice_at(normal, i));
    }
}

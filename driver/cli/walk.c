/* Finding the sources under the paths that `check` is given. */
#include "driver/cli/cli.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct identity {
    dev_t device;
    ino_t inode;
} identity;

typedef struct walk {
    const arguments *arguments;
    strings *paths;
    void *seen; /* a tree of identities: links may lead to one place twice, or in a circle */
    outcome status;
} walk;

static int compare_identities(const void *left, const void *right)
{
    const identity *a = left;
    const identity *b = right;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->inode > b->inode) - (a->inode < b->inode);
}

static bool is_first_visit(walk *w, dev_t device, ino_t inode)
{
    identity *place = checked(malloc(sizeof *place));
    *place = (identity){device, inode};
    bool is_first = *(identity **)checked(tsearch(place, &w->seen, compare_identities)) == place;
    if (!is_first)
        free(place);
    return is_first; /* NOLINT(clang-analyzer-unix.Malloc): the tree owns it */
}

/* A glob may match the whole path, or its end from any `/` on. A `*` matches across folders. */
static bool matches(const char *glob, const char *path)
{
    glob += strncmp(glob, "./", 2) == 0 ? 2 : 0;
    while (strncmp(glob, "**/", 3) == 0)
        glob += 3;
    size_t size = strlen(glob);
    char *pattern = formatted("%.*s", (int)(size - (size > 1 && glob[size - 1] == '/')), glob);
    const char *rest = path;
    while (rest && fnmatch(pattern, rest, FNM_LEADING_DIR) != 0)
        rest = strchr(rest, '/') ? strchr(rest, '/') + 1 : NULL;
    free(pattern);
    return rest != NULL;
}

static bool is_excluded(const walk *w, const char *path)
{
    for (size_t i = 0; i < w->arguments->excludes.count; i++)
        if (matches(w->arguments->excludes.items[i], path))
            return true;
    return false;
}

static bool is_source_name(const char *path)
{
    return ends_with(path, ".ori") || ends_with(path, ".calc") || ends_with(path, ".nbt");
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void walk_folder(walk *w, const char *path);

static void visit_entry(walk *w, const char *path, const struct dirent *entry, dev_t device)
{
    bool is_source = is_source_name(path);
    struct stat status = {.st_mode = S_IFREG, .st_dev = device, .st_ino = entry->d_ino};
    if ((entry->d_type == DT_REG && !is_source) || is_excluded(w, path))
        return;
    if (entry->d_type != DT_REG && stat(path, &status) != 0) {
        /* Reading it says why; `.#x.ori` is an editor's lock. */
        if (is_source && entry->d_name[0] != '.')
            append(w->paths, formatted("%s", path));
    } else if (S_ISDIR(status.st_mode) && entry->d_name[0] != '.') {
        walk_folder(w, path);
    } else if (S_ISREG(status.st_mode) && is_source &&
               is_first_visit(w, status.st_dev, status.st_ino)) {
        append(w->paths, formatted("%s", path));
    }
}

static void walk_folder(walk *w, const char *path)
{
    struct stat status;
    struct dirent **entries = NULL;
    bool exists = stat(path, &status) == 0;
    if (exists && !is_first_visit(w, status.st_dev, status.st_ino))
        return;
    int count = exists ? scandir(path, &entries, NULL, compare_entries) : -1;
    if (count < 0)
        w->status = trouble("cannot read `%s`: %s", path, strerror(errno));
    bool is_here = strcmp(path, ".") == 0 || strcmp(path, "./") == 0;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        char *inner = is_here ? formatted("%s", name)
                              : formatted("%s%s%s", path, ends_with(path, "/") ? "" : "/", name);
        visit_entry(w, inner, entries[i], status.st_dev);
        free(inner);
        free(entries[i]);
    }
    free(entries);
}

outcome find_sources(const arguments *a, strings *paths)
{
    walk w = {a, paths, NULL, SUCCESS};
    for (size_t i = 0; i < a->operands.count; i++) {
        const char *path = a->operands.items[i];
        struct stat status;
        bool exists = strcmp(path, "-") != 0 && stat(path, &status) == 0;
        if (exists && S_ISDIR(status.st_mode))
            walk_folder(&w, path);
        else if (!is_excluded(&w, path) &&
                 (!exists || is_first_visit(&w, status.st_dev, status.st_ino)))
            append(paths, formatted("%s", path));
    }
    tdestroy(w.seen, free);
    if (paths->count == 0 && w.status == SUCCESS)
        return trouble("found no .ori, .calc or .nbt source in `%s`%s", a->operands.items[0],
                       a->operands.count > 1 ? " or the other paths" : "");
    return w.status;
}

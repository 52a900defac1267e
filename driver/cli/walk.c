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

typedef struct folder_entry {
    char *path;
    ino_t inode;
    unsigned char type;
} folder_entry;

typedef struct listing {
    folder_entry *entries;
    size_t count;
    dev_t device;
} listing;

static int compare_entries(const void *a, const void *b)
{
    return strcmp(((const folder_entry *)a)->path, ((const folder_entry *)b)->path);
}

static char *joined(const char *folder, const char *name)
{
    bytes path = {0};
    bool is_here = strcmp(folder, ".") == 0 || strcmp(folder, "./") == 0;
    path.data = checked(malloc(path.capacity = strlen(folder) + strlen(name) + 2));
    append_string(&path, is_here ? "" : folder);
    append_string(&path, is_here || ends_with(folder, "/") ? "" : "/");
    append_string(&path, name);
    return path.data;
}

/* Most entries tell their type, and then need no call of `stat`. */
static bool may_matter(const struct dirent *found)
{
    return found->d_type == DT_DIR   ? found->d_name[0] != '.'
           : found->d_type == DT_REG ? is_source_name(found->d_name)
                                     : true;
}

/* Returns 0 or an errno value. */
static int read_entries(DIR *folder, const char *path, listing *l)
{
    for (const struct dirent *found; errno = 0, (found = readdir(folder));) {
        if (!may_matter(found))
            continue;
        if ((l->count & (l->count - 1)) == 0) /* full at each power of two */
            l->entries = checked(realloc(l->entries, (2 * l->count + 1) * sizeof(folder_entry)));
        l->entries[l->count++] =
            (folder_entry){joined(path, found->d_name), found->d_ino, found->d_type};
    }
    return errno;
}

/* A folder that was seen before lists nothing. It is closed before its own are opened. */
static listing list_folder(walk *w, const char *path)
{
    listing l = {0};
    struct stat status = {0};
    DIR *folder = opendir(path);
    int error = folder && fstat(dirfd(folder), &status) == 0 ? 0 : errno;
    if (folder && !error && is_first_visit(w, l.device = status.st_dev, status.st_ino))
        error = read_entries(folder, path, &l);
    if (folder)
        closedir(folder);
    if (error)
        w->status = trouble("cannot read `%s`: %s", path, strerror(error));
    if (l.count > 1)
        qsort(l.entries, l.count, sizeof(folder_entry), compare_entries);
    return l;
}

static void walk_folder(walk *w, const char *path);

/* Returns whether it is a source to check. */
static bool visit_entry(walk *w, const folder_entry *e, dev_t device)
{
    const char *slash = strrchr(e->path, '/');
    bool is_hidden = (slash ? slash[1] : e->path[0]) == '.';
    struct stat status = {
        .st_mode = e->type == DT_DIR ? S_IFDIR : S_IFREG, .st_dev = device, .st_ino = e->inode};
    if (is_excluded(w, e->path))
        return false;
    /* Reading a broken link says why; `.#x.ori` is an editor's lock. */
    if (e->type != DT_REG && e->type != DT_DIR && stat(e->path, &status) != 0)
        return is_source_name(e->path) && !is_hidden;
    if (S_ISDIR(status.st_mode) && !is_hidden)
        walk_folder(w, e->path);
    return S_ISREG(status.st_mode) && is_source_name(e->path) &&
           is_first_visit(w, status.st_dev, status.st_ino);
}

static void walk_folder(walk *w, const char *path)
{
    listing l = list_folder(w, path);
    for (size_t i = 0; i < l.count; i++) {
        if (visit_entry(w, &l.entries[i], l.device))
            append(w->paths, l.entries[i].path);
        else
            free(l.entries[i].path);
    }
    free(l.entries);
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

/* Reading inputs, and replacing outputs atomically. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* One byte past the library's limit is enough for it to report that. */
enum { MOST_READ = (256 << 20) + 1, SMALLEST_MAPPED = 1 << 20, MOST_LINKS = 40 };

static int read_all(int descriptor, size_t expected, file *f)
{
    size_t capacity = expected + 4096;
    char *data = checked(malloc(capacity));
    size_t size = 0;
    while (size < MOST_READ) {
        if (size == capacity) {
            capacity = 2 * capacity < MOST_READ ? 2 * capacity : MOST_READ;
            data = checked(realloc(data, capacity));
        }
        ssize_t got = read(descriptor, data + size, capacity - size);
        if (got == 0)
            break;
        if (got > 0) {
            size += (size_t)got;
        } else if (errno != EINTR) {
            int error = errno;
            free(data);
            return error;
        }
    }
    f->source.text = data;
    f->source.size = size;
    return 0;
}

static bool map(int descriptor, size_t size, file *f)
{
    void *data = mmap(NULL, size, PROT_READ, MAP_PRIVATE | (size < MOST_READ ? MAP_POPULATE : 0),
                      descriptor, 0);
    if (data != MAP_FAILED)
        *f = (file){{f->source.name, data, size}, true};
    return data != MAP_FAILED;
}

int read_input(const char *path, file *f)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *f = (file){{is_stdin ? "<stdin>" : path, NULL, 0}, false};
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (descriptor < 0)
        return errno;
    size_t size = !is_stdin && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)
                      ? (size_t)status.st_size
                      : 0;
    size = size < MOST_READ ? size : MOST_READ;
    int error =
        size >= SMALLEST_MAPPED && map(descriptor, size, f) ? 0 : read_all(descriptor, size, f);
    if (!is_stdin)
        close(descriptor);
    return error;
}

void release(file *f)
{
    if (f->is_mapped)
        munmap((void *)f->source.text, f->source.size);
    else
        free((void *)f->source.text);
    *f = (file){0};
}

static int write_and_close(int descriptor, const bytes *contents)
{
    int error = 0;
    for (size_t done = 0; done < contents->size && !error;) {
        ssize_t wrote = write(descriptor, contents->data + done, contents->size - done);
        done += wrote > 0 ? (size_t)wrote : 0;
        error = wrote < 0 && errno != EINTR ? errno : 0;
    }
    return close(descriptor) != 0 && !error ? errno : error;
}

/* The file that a path leads to, which need not exist yet. */
static char *follow_links(const char *path)
{
    char *current = formatted("%s", path);
    char target[PATH_MAX];
    ssize_t size;
    for (int i = 0; i < MOST_LINKS && (size = readlink(current, target, sizeof target)) > 0; i++) {
        const char *slash = strrchr(current, '/');
        int folder = target[0] != '/' && slash ? (int)(slash + 1 - current) : 0;
        char *next = formatted("%.*s%.*s", folder, current, (int)size, target);
        free(current);
        current = next;
    }
    return current;
}

/* It is beside the file, so that renaming it is atomic, and hidden from `check`. */
static int create_temporary(const char *path, char **temporary)
{
    const char *slash = strrchr(path, '/');
    for (unsigned attempt = 0;; attempt++) {
        *temporary = formatted("%.*s.exlit-%ld-%u.tmp", slash ? (int)(slash + 1 - path) : 0, path,
                               (long)getpid(), attempt);
        int descriptor = open(*temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
        free(*temporary);
    }
}

static int write_and_rename(const char *path, const struct stat *old, const bytes *contents)
{
    char *temporary;
    int descriptor = create_temporary(path, &temporary);
    int error = descriptor < 0 ? errno : 0;
    /* Only root may give a file away; for anyone else the new file is their own. */
    if (!error && old &&
        ((fchown(descriptor, old->st_uid, old->st_gid) != 0 && errno != EPERM && errno != EINVAL) ||
         fchmod(descriptor, old->st_mode & 07777) != 0))
        error = errno;
    int write_error = descriptor >= 0 ? write_and_close(descriptor, contents) : 0;
    error = error ? error : write_error;
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error && descriptor >= 0)
        unlink(temporary);
    free(temporary);
    return error;
}

int replace_file(const char *path, const bytes *contents)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode)) { /* a device or a pipe is written, not replaced */
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, contents);
    }
    if (exists && access(path, W_OK) != 0)
        return errno;
    char *real = follow_links(path);
    int error = write_and_rename(real, exists ? &old : NULL, contents);
    free(real);
    return error;
}

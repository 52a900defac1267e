/* Writing files so that a failure loses nothing, and so that all else about them stays. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/limits.h>
#include <linux/magic.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static int write_all(int descriptor, const char *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t wrote = write(descriptor, data + done, size - done);
        if (wrote < 0 && errno != EINTR)
            return errno;
        done += wrote > 0 ? (size_t)wrote : 0;
    }
    return 0;
}

static int close_after(int descriptor, int error)
{
    return close(descriptor) != 0 && !error ? errno : error;
}

static int folder_size(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* ---- Where a path leads ---- */

/* A link there, as /dev/stdout leads to, stands for an open stream and not for a name. */
static bool is_in_proc(const char *path)
{
    char *folder = formatted("%.*s.", folder_size(path), path);
    struct statfs system;
    bool is_in = statfs(folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
    free(folder);
    return is_in;
}

/* The file that a path leads to, which need not exist yet. */
static char *follow_links(const char *path)
{
    char *current = formatted("%s", path);
    char target[PATH_MAX];
    for (int i = 0; i < MOST_LINKS && !is_in_proc(current); i++) {
        ssize_t size = readlink(current, target, sizeof target);
        if (size <= 0)
            break;
        char *next = formatted("%.*s%.*s", target[0] == '/' ? 0 : folder_size(current), current,
                               (int)size, target);
        free(current);
        current = next;
    }
    return current;
}

/* One of this process's own streams is shared and not opened anew, so that it keeps its place. */
static int open_stream(const char *path, const struct stat *target)
{
    char *end;
    long number = strtol(path + folder_size(path), &end, 10);
    struct stat own;
    if (is_in_proc(path) && !*end && number >= 0 && number <= INT_MAX &&
        fstat((int)number, &own) == 0 && own.st_dev == target->st_dev &&
        own.st_ino == target->st_ino)
        return fcntl((int)number, F_DUPFD_CLOEXEC, 0);
    return open(path, O_WRONLY | O_CLOEXEC | (S_ISREG(target->st_mode) ? O_APPEND : 0));
}

/* ---- Replacing a file with a new one ---- */

/* These two vouch for the old contents, and the kernel makes them anew. */
static bool is_signature(const char *attribute)
{
    return strcmp(attribute, "security.ima") == 0 || strcmp(attribute, "security.evm") == 0;
}

/* Access control lists are extended attributes too; the new file may have inherited one. */
static bool copy_extended_attributes(const char *path, int descriptor)
{
    char *names = checked(malloc(XATTR_LIST_MAX + XATTR_SIZE_MAX));
    char *value = names + XATTR_LIST_MAX;
    fremovexattr(descriptor, "system.posix_acl_access");
    ssize_t total = listxattr(path, names, XATTR_LIST_MAX);
    bool has_all = total >= 0 || errno == ENOTSUP;
    for (const char *name = names; name - names < total; name += strlen(name) + 1) {
        if (is_signature(name))
            continue;
        ssize_t size = getxattr(path, name, value, XATTR_SIZE_MAX);
        has_all &= size >= 0 && fsetxattr(descriptor, name, value, (size_t)size, 0) == 0;
    }
    free(names);
    return has_all;
}

/* Returns whether all could be copied. Only root, for one, may give a file away. */
static bool copy_attributes(const char *path, const struct stat *old, int descriptor)
{
    bool has_all = fchown(descriptor, old->st_uid, old->st_gid) == 0;
    has_all &= copy_extended_attributes(path, descriptor);
    has_all &= fchmod(descriptor, old->st_mode & 07777) == 0;
    return has_all;
}

/* It is beside the file, so that renaming it is atomic, and hidden from `check`. */
static int create_temporary(const char *path, mode_t mode, char **temporary)
{
    for (unsigned attempt = 0;; attempt++) {
        *temporary =
            formatted("%.*s.exlit-%ld-%u.tmp", folder_size(path), path, (long)getpid(), attempt);
        int descriptor = open(*temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
        free(*temporary);
    }
}

typedef enum fidelity { WHAT_CAN_BE_KEPT, ALL_OR_EPERM } fidelity;

static int write_and_rename(const char *path, const struct stat *old, fidelity kept,
                            const bytes *contents)
{
    char *temporary;
    int descriptor = create_temporary(path, old ? 0600 : 0666, &temporary);
    int error = descriptor < 0 ? errno : write_all(descriptor, contents->data, contents->size);
    if (!error && old && !copy_attributes(path, old, descriptor) && kept == ALL_OR_EPERM)
        error = EPERM;
    if (descriptor >= 0)
        error = close_after(descriptor, error);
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
    char *real = follow_links(path);
    int error;
    if (exists && (!S_ISREG(old.st_mode) || is_in_proc(real))) {
        int descriptor = open_stream(real, &old);
        error = descriptor < 0 ? errno
                               : close_after(descriptor,
                                             write_all(descriptor, contents->data, contents->size));
    } else if (exists && access(real, W_OK) != 0) {
        error = errno;
    } else {
        error = write_and_rename(real, exists ? &old : NULL, WHAT_CAN_BE_KEPT, contents);
    }
    free(real);
    return error;
}

/* ---- Writing over a file ---- */

static int write_part(int descriptor, const char *data, size_t start, size_t end)
{
    if (start >= end)
        return 0;
    return lseek(descriptor, (off_t)start, SEEK_SET) < 0
               ? errno
               : write_all(descriptor, data + start, end - start);
}

/* What is added goes first, so that a full disk shows before any old byte is lost. */
static int write_over(int descriptor, const exlit_source *old, const bytes *contents)
{
    size_t shared = old->size < contents->size ? old->size : contents->size;
    int error = write_part(descriptor, contents->data, shared, contents->size);
    if (!error && (error = write_part(descriptor, contents->data, 0, shared)))
        write_part(descriptor, old->text, 0, shared);
    if (ftruncate(descriptor, (off_t)(error ? old->size : contents->size)) != 0 && !error)
        error = errno;
    return error;
}

static atomic_int held_signal;

static void hold_signal(int number)
{
    held_signal = number;
}

/* Ctrl-C waits for the write, whichever thread it reaches. */
static int write_over_undisturbed(int descriptor, const exlit_source *old, const bytes *contents)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    struct sigaction holding = {.sa_handler = hold_signal, .sa_flags = SA_RESTART};
    struct sigaction earlier[COUNT_OF(signals)];
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &holding, &earlier[i]);
    int error = write_over(descriptor, old, contents);
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        sigaction(signals[i], &earlier[i], NULL);
    int held = atomic_exchange(&held_signal, 0);
    if (held)
        raise(held);
    pthread_mutex_unlock(&lock);
    return error;
}

static int overwrite(const char *path, const bytes *contents)
{
    file old;
    int error = read_input(path, &old);
    if (error)
        return error;
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    error = descriptor < 0 ? errno
                           : close_after(descriptor,
                                         write_over_undisturbed(descriptor, &old.source, contents));
    release(&old);
    return error;
}

int rewrite_file(const char *path, const bytes *contents)
{
    struct stat old;
    if (stat(path, &old) != 0 || access(path, W_OK) != 0)
        return errno;
    char *real = follow_links(path);
    int error = old.st_nlink > 1 || is_in_proc(real)
                    ? EPERM
                    : write_and_rename(real, &old, ALL_OR_EPERM, contents);
    free(real);
    /* EBUSY is a file that is mounted on its own, as in a container. */
    return error == EPERM || error == EACCES || error == EROFS || error == EBUSY
               ? overwrite(path, contents)
               : error;
}

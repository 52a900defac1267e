/* Reading inputs whole, and telling whether they have changed since. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* One byte past the library's limit is enough for it to report that. */
enum { MOST_READ = LARGEST_SOURCE + 1, SMALLEST_MAPPED = 1 << 20 };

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
            if (size == expected) /* it had room for more, so this is the end */
                break;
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

static edition edition_of(const struct stat *status)
{
    return (edition){status->st_dev, status->st_ino, status->st_size, status->st_mtim};
}

static int take_input(const char *path, size_t smallest_mapped, file *f)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *f = (file){.source.name = is_stdin ? "<stdin>" : path};
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    struct stat status;
    size_t size = 0;
    if (!is_stdin && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        size = status.st_size < MOST_READ ? (size_t)status.st_size : MOST_READ;
        f->is_regular = true;
        f->edition = edition_of(&status);
    }
    if (size >= smallest_mapped &&
        (f->mapping = map_file(descriptor, size, size < MOST_READ, &f->source.text)))
        f->source.size = size;
    int error = f->mapping ? 0 : read_all(descriptor, size, f);
    if (!is_stdin)
        close(descriptor);
    return error;
}

int read_input(const char *path, file *f)
{
    return take_input(path, SIZE_MAX, f);
}

int map_input(const char *path, file *f)
{
    return take_input(path, SMALLEST_MAPPED, f);
}

edition edition_at(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? edition_of(&status) : (edition){0};
}

bool is_same_inode(edition a, edition b)
{
    return a.inode != 0 && a.inode == b.inode && a.device == b.device;
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

int compare_editions(edition a, edition b)
{
    const int orders[] = {COMPARE(a.inode, b.inode), COMPARE(a.device, b.device),
                          COMPARE(a.size, b.size), COMPARE(a.changed.tv_sec, b.changed.tv_sec),
                          COMPARE(a.changed.tv_nsec, b.changed.tv_nsec)};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return 0;
}

bool is_same_edition(edition a, edition b)
{
    return compare_editions(a, b) == 0;
}

int probe_module(const char *path, edition *found)
{
    struct stat status;
    *found = (edition){0};
    if (stat(path, &status) != 0)
        return errno;
    *found = edition_of(&status);
    if (!S_ISREG(status.st_mode))
        return S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
    return status.st_size > LARGEST_SOURCE ? EFBIG : 0;
}

/* A file that was renamed away or deleted is still there behind its mapping. */
bool is_disturbed(const file *f)
{
    if (!f->mapping)
        return false;
    edition now = edition_at(f->source.name);
    return has_lost_pages(f->mapping) ||
           (is_same_inode(now, f->edition) && !is_same_edition(now, f->edition));
}

void release(file *f)
{
    if (f->mapping)
        unmap_file(f->mapping);
    else
        free((void *)f->source.text);
    *f = (file){0};
}

/* Whole-file reads. Memory is taken only while nothing is open, since taking it may not return. */
#include "support/file.h"

#include "support/buffer.h"
#include "support/source.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

int read_file(arena *a, const char *path, slice *contents)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return errno;
    if (!S_ISREG(status.st_mode))
        return S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
    if (status.st_size > MAX_SOURCE_SIZE)
        return EFBIG;
    char *bytes = arena_allocate(a, (size_t)status.st_size);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno;
    *contents = (slice){bytes, fread(bytes, 1, (size_t)status.st_size, file)};
    int error = ferror(file) ? EIO : 0;
    fclose(file);
    return error;
}

/* Fills what fits of a list of names, and sets *size to the room that all of them need. */
static int list_names(const char *path, char *names, size_t room, size_t *size)
{
    DIR *folder = opendir(path);
    if (!folder)
        return errno;
    *size = 0;
    for (struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        size_t length = strlen(entry->d_name);
        if (*size + length < room) {
            memcpy(names + *size, entry->d_name, length);
            names[*size + length] = '/';
        }
        *size += length + 1;
    }
    closedir(folder);
    return 0;
}

int read_folder(arena *a, const char *path, slice *names)
{
    char *bytes = NULL;
    for (size_t room = 0;;) {
        size_t size = 0;
        int error = list_names(path, bytes, room, &size);
        if (error || size <= room) {
            *names = (slice){bytes, size};
            return error;
        }
        bytes = arena_allocate(a, room = size);
    }
}

slice folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return (slice){path, slash ? (size_t)(slash - path) + 1 : 0};
}

slice file_name_of(const char *path)
{
    return slice_of(path + folder_of(path).size);
}

/* Every part in the buffer ends in `/`. */
static void put_parts(buffer *b, slice path)
{
    while (path.size > 0) {
        slice part = slice_range(path, 0, slice_find(path, "/"));
        path = slice_from(path, part.size + (part.size < path.size));
        size_t last = b->size - (b->size > 0);
        while (last > 0 && b->bytes[last - 1] != '/')
            last--;
        if (slice_is(part, "..") && b->size > last + 1 &&
            !slice_is(slice_from(buffer_slice(b), last), "../")) {
            b->size = last;
        } else if (part.size > 0 && !slice_is(part, ".")) {
            put_slice(b, part);
            put_char(b, '/');
        }
    }
}

const char *join_path(arena *a, slice folder, slice path)
{
    buffer joined = {.arena = a};
    folder.size = slice_starts_with(path, "/") ? 0 : folder.size;
    put(&joined, slice_starts_with(folder.size > 0 ? folder : path, "/") ? "/" : "");
    put_parts(&joined, folder);
    put_parts(&joined, path);
    joined.size -= joined.size > 1;
    return joined.size > 0 ? buffer_string(&joined) : ".";
}

/* The modules that checked files name: each is read once, whichever thread or path asks for it. */
#include "driver/cli/cli.h"

#include <pthread.h>
#include <search.h>
#include <stdlib.h>

struct module_cache {
    pthread_mutex_t lock;
    void *files; /* a tree by edition, so a module that `--fix` has changed is read afresh */
};

static int compare_files(const void *left, const void *right)
{
    return compare_editions(((const file *)left)->edition, ((const file *)right)->edition);
}

static void free_file(void *f)
{
    release(f);
    free(f);
}

static int read_once(module_cache *cache, const char *path, edition wanted, const file **found)
{
    file **known = tfind(&(file){.edition = wanted}, &cache->files, compare_files);
    if (!known) {
        file *f = checked(malloc(sizeof *f));
        int error = read_input(path, f);
        f->source.name = NULL; /* the path is the library's */
        known = error ? NULL : checked(tsearch(f, &cache->files, compare_files));
        if (!known || *known != f)
            free_file(f);
        if (!known)
            return error;
    }
    *found = *known;
    return 0; /* NOLINT(clang-analyzer-unix.Malloc): the tree owns it */
}

static int load(void *user, const char *path, const char **text, size_t *size)
{
    module_cache *cache = user;
    edition wanted;
    int error = probe_module(path, &wanted);
    if (error)
        return error;
    const file *found = NULL;
    pthread_mutex_lock(&cache->lock);
    error = read_once(cache, path, wanted, &found);
    pthread_mutex_unlock(&cache->lock);
    *text = found ? found->source.text : NULL;
    *size = found ? found->source.size : 0;
    return error;
}

module_cache *new_module_cache(void)
{
    module_cache *cache = checked(malloc(sizeof *cache));
    *cache = (module_cache){PTHREAD_MUTEX_INITIALIZER, NULL};
    return cache;
}

void free_module_cache(module_cache *cache)
{
    tdestroy(cache->files, free_file);
    free(cache);
}

exlit_loader loader_of(module_cache *cache)
{
    return (exlit_loader){load, cache};
}

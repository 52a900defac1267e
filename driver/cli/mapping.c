/* Large files mapped into memory, in a way that survives their being cut short.
 *
 * Reading a page that the file no longer has raises SIGBUS. The handler puts zeros in place of the
 * rest, and notes the loss, so that the reader finishes and its caller throws the outcome away. */
#include "driver/cli/cli.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_MAPPINGS = 512 };

struct mapping {
    _Atomic(char *) start; /* NULL while the handler is to pass this one over */
    atomic_size_t size;    /* 0 for a free slot */
    atomic_bool has_lost_pages;
};

static mapping mappings[MOST_MAPPINGS];
static size_t page_size;
static struct sigaction earlier_action;

static bool fill_with_zeros(mapping *m, uintptr_t address)
{
    char *start = m->start;
    size_t size = m->size;
    if (!start || address - (uintptr_t)start >= size || start != m->start)
        return false;
    size_t kept = (address - (uintptr_t)start) / page_size * page_size;
    m->has_lost_pages = true;
    return mmap(start + kept, size - kept, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1,
                0) != MAP_FAILED;
}

static void on_bus_error(int number, siginfo_t *cause, void *unused)
{
    (void)unused;
    int error = errno;
    bool is_mended = false;
    for (size_t i = 0; cause->si_code == BUS_ADRERR && !is_mended && i < MOST_MAPPINGS; i++)
        is_mended = fill_with_zeros(&mappings[i], (uintptr_t)cause->si_addr);
    if (!is_mended) {
        sigaction(number, &earlier_action, NULL);
        raise(number);
    }
    errno = error;
}

static void catch_bus_errors(void)
{
    page_size = (size_t)sysconf(_SC_PAGESIZE);
    sigaction(SIGBUS, &(struct sigaction){.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO},
              &earlier_action);
}

static mapping *take_slot(size_t size)
{
    for (size_t i = 0; i < MOST_MAPPINGS; i++)
        if (atomic_compare_exchange_strong(&mappings[i].size, &(size_t){0}, size))
            return &mappings[i];
    return NULL;
}

mapping *map_file(int descriptor, size_t size, bool will_be_read, const char **text)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_bus_errors);
    mapping *m = take_slot(size);
    if (!m)
        return NULL;
    char *start =
        mmap(NULL, size, PROT_READ, MAP_PRIVATE | (will_be_read ? MAP_POPULATE : 0), descriptor, 0);
    if (start == MAP_FAILED) {
        m->size = 0;
        return NULL;
    }
    m->has_lost_pages = false;
    m->start = start;
    *text = start;
    return m;
}

bool has_lost_pages(const mapping *m)
{
    return m->has_lost_pages;
}

void unmap_file(mapping *m)
{
    munmap(atomic_exchange(&m->start, NULL), m->size);
    m->size = 0;
}

#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64

#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#if PF_THREADS
#include <pthread.h>
#endif

double pfactor__now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 1 + (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

unsigned pfactor__processors(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (unsigned)count : 1;
}

void pfactor__once_slow(pf_once *flag, void (*fill)(void))
{
    int expected = PF_ONCE_NEW;
    if (atomic_compare_exchange_strong(flag, &expected, PF_ONCE_FILLING)) {
        fill();
        atomic_store(flag, PF_ONCE_DONE);
    }
    while (atomic_load(flag) != PF_ONCE_DONE)
        sched_yield();
}

#if PF_THREADS
typedef struct {
    pthread_t thread;
    void (*work)(void *shared, unsigned i);
    void *shared;
    unsigned index;
} worker;

static void *run_worker(void *argument)
{
    worker *self = argument;
    self->work(self->shared, self->index);
    return NULL;
}

/* Starts workers 1, 2, ... and returns the index of the first that did not start. */
static unsigned start_workers(worker *workers, unsigned count, worker pattern)
{
    /* Workers inherit a full mask, so that the program's handlers run on its own threads. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    unsigned i = 1;
    for (; i < count; i++) {
        workers[i] = pattern;
        workers[i].index = i;
        if (pthread_create(&workers[i].thread, NULL, run_worker, &workers[i]) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return i;
}
#endif

void pfactor__parallel(unsigned count, void (*work)(void *shared, unsigned i), void *shared)
{
    unsigned done = 0;
#if PF_THREADS
    worker *workers = count > 1 ? calloc(count, sizeof *workers) : NULL;
    if (workers) {
        done = start_workers(workers, count, (worker){.work = work, .shared = shared});
        work(shared, 0);
        for (unsigned i = 1; i < done; i++)
            pthread_join(workers[i].thread, NULL);
        free(workers);
    }
#endif
    for (; done < count; done++)
        work(shared, done);
}

pfactor_status pfactor__file_error(pf_env *env, const char *action, const char *path, int error)
{
    char reason[128];
    if (strerror_r(error, reason, sizeof reason) != 0)
        snprintf(reason, sizeof reason, "error %d", error);
    return pfactor__fail(env, error == ENOMEM ? PFACTOR_ERROR_MEMORY : PFACTOR_ERROR_IO,
                         "cannot %s %.300s: %s", action, path, reason);
}

pfactor_status pfactor__open_file(pf_env *env, const char *path, FILE **file, uint64_t *size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return pfactor__file_error(env, "read", path, errno);
    struct stat info;
    *size = fstat(descriptor, &info) == 0 && S_ISREG(info.st_mode) ? (uint64_t)info.st_size : 0;
    *file = fdopen(descriptor, "rb");
    if (*file)
        return PFACTOR_OK;
    int error = errno;
    close(descriptor);
    return pfactor__file_error(env, "read", path, error);
}

/* The functions below return 0 or an errno value. */

static int write_and_close(int descriptor, const char *data, size_t size, bool durable)
{
    int error = 0;
    while (size > 0 && !error) {
        ssize_t written = write(descriptor, data, size);
        if (written > 0) {
            data += written;
            size -= (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            error = written == 0 ? EIO : errno;
        }
    }
    if (!error && durable && fsync(descriptor) != 0)
        error = errno;
    if (close(descriptor) != 0 && !error)
        error = errno;
    return error;
}

/* Makes a rename durable. Overwrites `path`. Some file systems cannot, which is no failure. */
static int sync_folder_of(char *path)
{
    char *slash = strrchr(path, '/');
    if (slash)
        slash[1] = '\0';
    int descriptor = open(slash ? path : ".", O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    int error = fsync(descriptor) != 0 && errno == EIO ? EIO : 0;
    close(descriptor);
    return error;
}

static int replace_regular(const char *path, const struct stat *old, const void *data, size_t size)
{
    /* Writing past this limit would raise SIGXFSZ and end the process. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur)
        return EFBIG;

    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    size_t room = (size_t)folder_length + 64;
    char *sibling = malloc(room);
    if (!sibling)
        return ENOMEM;
    int descriptor = -1, error = EEXIST;
    for (unsigned attempt = 0; attempt < 10000 && error == EEXIST; attempt++) {
        snprintf(sibling, room, "%.*s.pfactor-%jd-%u.part", folder_length, path, (intmax_t)getpid(),
                 attempt);
        descriptor = open(sibling, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        error = descriptor < 0 ? errno : 0;
    }
    if (descriptor >= 0) {
        if (old)
            fchmod(descriptor, old->st_mode & 0777);
        error = write_and_close(descriptor, data, size, true);
        if (!error && rename(sibling, path) != 0)
            error = errno;
        if (error)
            unlink(sibling);
        else
            error = sync_folder_of(sibling);
    }
    free(sibling);
    return error;
}

static int replace(const char *path, const void *data, size_t size)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return replace_regular(path, NULL, data, size);
    if (!S_ISREG(old.st_mode)) {
        /* A device or a pipe is written to, never replaced. */
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : write_and_close(descriptor, data, size, false);
    }
    if (access(path, W_OK) != 0)
        return errno;
    char *target = realpath(path, NULL); /* a link keeps pointing at the new contents */
    int error = target ? replace_regular(target, &old, data, size) : errno;
    free(target);
    return error;
}

pfactor_status pfactor__replace_file(pf_env *env, const char *path, const void *data, size_t size)
{
    if (!path)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "path is NULL");
    int error = replace(path, data, size);
    return error ? pfactor__file_error(env, "write", path, error) : PFACTOR_OK;
}

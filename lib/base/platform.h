/* All that the library asks of the operating system. A port replaces platform_posix.c. */
#ifndef PF_BASE_PLATFORM_H
#define PF_BASE_PLATFORM_H

#include "base/env.h"

#include <stdio.h>

/* Seconds on a monotonic clock; always above 0. */
double pfactor__now(void);

/* How many processors are online; at least 1. */
unsigned pfactor__processors(void);

/* Runs `fill` once for each zero-initialised static flag; later callers wait for it. */
typedef atomic_int pf_once;
void pfactor__once_slow(pf_once *flag, void (*fill)(void));

enum { PF_ONCE_NEW, PF_ONCE_FILLING, PF_ONCE_DONE };

static inline void pf_call_once(pf_once *flag, void (*fill)(void))
{
    if (atomic_load_explicit(flag, memory_order_acquire) != PF_ONCE_DONE)
        pfactor__once_slow(flag, fill);
}

/*
 * Calls work(shared, i) for every i below `count`, each on its own thread and 0 on the caller's,
 * and returns when all have. A call whose thread could not start runs afterwards on the caller's,
 * so workers must never wait for each other.
 */
void pfactor__parallel(unsigned count, void (*work)(void *shared, unsigned i), void *shared);

/* Replaces a file atomically and durably, through a sibling that is renamed over it. */
pfactor_status pfactor__replace_file(pf_env *env, const char *path, const void *data, size_t size);

/* Opens a file for binary reading. `*size` is its length, or 0 if that is unknown (a pipe). */
pfactor_status pfactor__open_file(pf_env *env, const char *path, FILE **file, uint64_t *size);

/* An I/O error that names the action, the path and the system's reason. */
pfactor_status pfactor__file_error(pf_env *env, const char *action, const char *path, int error);

#endif

/* What running code may know of its context: limits, the pause signal and the error message. */
#ifndef PF_BASE_ENV_H
#define PF_BASE_ENV_H

#include <pfactor.h>
#include <stdatomic.h>
#include <stdbool.h>

#define PF_MAX_BITS ((size_t)1 << 20)
#define PF_DEFAULT_MEMORY_LIMIT ((uint64_t)1 << 30)

/* An internal status: the work has not ended. It never reaches a user. */
#define PF_RUNNING ((pfactor_status)100)

typedef struct {
    uint64_t memory_limit; /* UINT64_MAX: none */
    unsigned threads;
    pfactor_map map;
    void *map_user;
    double deadline; /* on the clock of pfactor__now; 0: none */
    atomic_int cancelled;
    char message[512];
} pf_env;

/* True when work should return to the runner. Any thread may ask; it costs one clock reading. */
bool pfactor__should_pause(const pf_env *env);

/* Records a message and returns `status`. Only the caller's thread may do so. */
pfactor_status pfactor__fail(pf_env *env, pfactor_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

pfactor_status pfactor__out_of_memory(pf_env *env);

/* PFACTOR_OK, or an error if `bytes` for `what` pass the memory limit or the address space. */
pfactor_status pfactor__check_memory(pf_env *env, double bytes, const char *what);

/* PFACTOR_OK, or an error if the argument called `name` is NULL or over PF_MAX_BITS. */
pfactor_status pfactor__check_number(pf_env *env, mpz_srcptr z, const char *name);

#endif

/* A table of primes. It never changes once made, so jobs share it and the last holder frees it. */
#ifndef PF_TABLES_PRIMES_H
#define PF_TABLES_PRIMES_H

#include "io/record.h"

struct pfactor_primes {
    atomic_size_t holders;
    size_t count;     /* may be 0 */
    uint64_t *values; /* ascending, distinct and prime */
};

/* An empty table with room for `capacity` primes, for its maker to fill. */
pfactor_status pfactor__primes_new(pf_env *env, pfactor_primes **out, double capacity);

/* The table of the primes below `bound`. */
pfactor_status pfactor__primes_below(pf_env *env, pfactor_primes **out, uint64_t bound);

/* Takes a hold on a table, in O(1) and from any thread. Releasing gives it up; NULL is allowed. */
pfactor_primes *pfactor__primes_share(const pfactor_primes *primes);
void pfactor__primes_release(pfactor_primes *primes);

/* A table in a checkpoint: the count, then each prime's distance from the one before (or 0). */
void pfactor__primes_put(pf_writer *writer, const pfactor_primes *primes);
/* Checks that the entries are prime and ascend. On failure `*out` is NULL. */
pfactor_status pfactor__primes_take(pf_env *env, pfactor_primes **out, pf_reader *reader);

#endif

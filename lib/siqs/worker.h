/* What one thread needs to sieve. Once made it allocates nothing, and shares only the plan. */
#ifndef PF_SIQS_WORKER_H
#define PF_SIQS_WORKER_H

#include "siqs/kernels.h"
#include "siqs/relations.h"

enum { PF_QS_PAIR_BATCH = 64 };

typedef struct {
    const pf_qs_plan *plan;
    const pf_qs_kernels *kernels;
    pf_qs_family family;
    pf_qs_roots roots;
    pf_qs_buckets buckets;
    uint8_t *log; /* of the medium primes, with 0 for those of A */
    uint8_t *bytes;
    uint16_t *block_roots, *positions, *indices;
    mpz_t y;

    /* Relations end to end. One whose large[0] is 0 has been rejected. */
    uint32_t *outbox;
    size_t outbox_words, outbox_capacity;
    atomic_size_t finished_words; /* the caller's thread may read these while the worker goes on */
    size_t delivered_words;       /* and has read these */

    /* Relations in the outbox whose cofactors wait to be split together. */
    uint64_t pair[PF_QS_PAIR_BATCH];
    pf_qs_relation *pair_owner[PF_QS_PAIR_BATCH];
    size_t pair_count;
    pfactor_u64_factors *pair_factors;
} pf_qs_worker;

size_t pfactor__siqs_worker_bytes(const pf_qs_plan *plan);
pf_qs_worker *pfactor__siqs_worker_new(const pf_qs_plan *plan);
void pfactor__siqs_worker_free(pf_qs_worker *worker);

/* Takes up a family, and gives the move to its first member. False if the families ran out. */
bool pfactor__siqs_worker_start(pf_qs_worker *worker, uint32_t family, pf_qs_move *move);

/* Sieves the member that `move` led to. Returns how many relations went to the outbox. */
uint32_t pfactor__siqs_worker_sieve(pf_qs_worker *worker, pf_qs_move move);

/* Factors g(x), given by index the base primes with a root there. True if it went to the outbox. */
bool pfactor__siqs_try_candidate(pf_qs_worker *worker, int32_t x, uint32_t *divisors, size_t count);

/* Splits the waiting cofactors. */
void pfactor__siqs_split_pairs(pf_qs_worker *worker);

/* `divisors` above holds at most this many, and has room for the primes of A after them. */
enum { PF_QS_MAX_DIVISORS = 64 };

#endif

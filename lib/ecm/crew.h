/* The workers of an ECM job. Each takes the next batch of curves by one atomic operation. */
#ifndef PF_ECM_CREW_H
#define PF_ECM_CREW_H

#include "ecm/batch.h"

#define PF_NO_CURVE UINT64_MAX

typedef struct {
    pf_ecm_batch *batch;
    pf_ecm_batch *replay; /* careful, and made when first needed */
    bool busy, replaying;
    size_t lane; /* of a finished batch, the next to be judged */
    bool collapsed, out_of_memory;
    uint64_t winner; /* the curve that it won with, or PF_NO_CURVE */
    mpz_srcptr divisor;
} pf_ecm_worker;

/* Starts as all zeros but for `winner`. */
typedef struct {
    uint64_t failed;    /* every curve below this one is known to fail */
    uint64_t winner;    /* the lowest curve known to succeed, or PF_NO_CURVE */
    mpz_srcptr divisor; /* its find */
    bool collapsed;     /* some curve gave n, and its primes could not be parted */

    pf_ecm_worker *workers;
    size_t worker_count, worker_capacity;
    uint64_t unclaimed; /* the first curve that no worker has taken */
} pf_ecm_crew;

void pfactor__ecm_crew_clear(pf_ecm_crew *crew);

/*
 * Works until the fate of every curve below `goal` is known, or one wins, or it must pause. It may
 * go further, to keep lanes and threads full. Returns PF_RUNNING or an error.
 */
pfactor_status pfactor__ecm_crew_run(pf_ecm_crew *crew, const pf_ecm_plan *plan, pf_env *env,
                                     uint64_t goal);

#endif

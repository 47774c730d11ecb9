/* The state of a sieve job, which its checkpoints and its tests share. */
#ifndef PF_SIQS_STATE_H
#define PF_SIQS_STATE_H

#include "siqs/collect.h"
#include "siqs/siqs.h"
#include "siqs/solver.h"

/* The bounds on retries, and the unit of the fraction done. */
enum { PF_QS_MAX_LEVEL = 16, PF_QS_MAX_ATTEMPTS = 32, PF_QS_WHOLE = 1000000 };

typedef enum {
    PF_QS_NEW,
    PF_QS_FINDING_BASE,
    PF_QS_SIEVING,
    PF_QS_SOLVING,
    PF_QS_SETTLED /* parts.smallest is the smallest prime of n */
} pf_qs_phase;

typedef struct {
    pf_qs_phase phase;
    mpz_t m;             /* what is sieved: n, or its root if it is a power */
    uint32_t multiplier; /* 0 until chosen */
    mpz_t d;             /* their product */
    pf_qs_params params;
    pf_qs_base base;
    pf_qs_collector collector;
    pf_qs_relations relations;
    pf_qs_solver solver;
    pf_qs_parts parts;

    uint32_t level;      /* how often the polynomials ran out */
    uint32_t attempts;   /* how often the dependencies did */
    size_t spent_cycles; /* those in hand when they last did */
    uint32_t progress;   /* of PF_QS_WHOLE; it never falls */

    /* An attempt starts again after a checkpoint. The slices that it repeats are not steps. */
    uint64_t slices, counted_slices;
} pf_qs_state;

/*
 * One slice of the work before sieving, which ends in PF_QS_SIEVING or PF_QS_SETTLED. It keeps a
 * multiplier that is already set. Returns PFACTOR_OK or an error.
 */
pfactor_status pfactor__siqs_prepare(pf_job *job, pf_env *env);

/* What the factor base and its tables take. */
double pfactor__siqs_base_bytes(const pf_qs_state *state);

void pfactor__siqs_save(const pf_job *job, pf_writer *writer);
pfactor_status pfactor__siqs_load(pf_job *job, pf_env *env, pf_reader *reader);

#endif

/* The contract between the runner and the methods: each is a resumable state machine. */
#ifndef PF_JOB_JOB_H
#define PF_JOB_JOB_H

#include "base/env.h"
#include "io/record.h"
#include "job/factors.h"
#include "job/step.h"

typedef struct pf_method pf_method;

typedef struct {
    const pf_method *method;
    void *state; /* the method's own */
    mpz_t n;
    uint64_t seed;
    uint64_t steps;
    mpz_t divisor;      /* 0 until a splitting method finds one */
    pf_factors factors; /* of the methods that keep a list */
} pf_job;

typedef enum {
    PF_SPLITS,   /* needs n >= 2, gets the entry test, and ends with a divisor or without */
    PF_FACTORS,  /* needs n != 0, and keeps a list whose product is |n| */
    PF_TESTS,    /* takes any n */
    PF_GENERATES /* takes no n, and keeps a list at its end */
} pf_purpose;

struct pf_method {
    const char *name; /* shown to users and stored in checkpoints, so it never changes */
    pf_purpose purpose;
    size_t state_size;

    /*
     * `init` gets zeroed state and cannot fail. `clear` follows it in every case, also after a
     * failed set-up or load. A method's set-up function runs between them, checks the arguments
     * and is quick: long preparation belongs in `advance`.
     */
    void (*init)(pf_job *job);
    void (*clear)(pf_job *job);

    /*
     * Works until job->steps is `last_step` (above it on entry), or the job ends, or
     * pfactor__should_pause says so, which it asks every few milliseconds and only after some
     * progress. It may return PF_RUNNING at any other time too, but a job whose last step is
     * `last_step` returns its outcome in that call unless told to pause. After an error the state
     * is whole and the call can be repeated. It is not called again after an outcome.
     */
    pfactor_status (*advance)(pf_job *job, pf_env *env, uint64_t last_step);

    /* Adds the latest step's values, and the fraction if known. Called at step 0 too. */
    void (*describe)(const pf_job *job, pfactor_step *step);

    /*
     * The method's part of a checkpoint: parameters, progress and any list of factors. `load`
     * runs in place of the set-up, with n, seed and steps in place, and trusts nothing it reads.
     * The caller checks reader->failed. A splitting job keeps its stored outcome; any other is
     * advanced again, and must reach its outcome without counting a step twice.
     */
    void (*save)(const pf_job *job, pf_writer *writer);
    pfactor_status (*load)(pf_job *job, pf_env *env, pf_reader *reader);

    uint64_t (*cost)(const pf_job *job, pfactor_cost_kind kind); /* optional */
};

/* Checks n (NULL for PF_GENERATES) and makes a job that awaits its set-up or load. */
pfactor_status pfactor__job_new(pf_job **out, pf_env *env, const pf_method *method, mpz_srcptr n,
                                uint64_t seed);
void pfactor__job_free(pf_job *job);

/* The outcome of a gcd d > 1: PFACTOR_COLLAPSED if it is n, or PFACTOR_OK with the divisor set. */
pfactor_status pfactor__job_found(pf_job *job, mpz_srcptr d);

/* Fills `step` from the job's latest step. */
void pfactor__job_describe(const pf_job *job, pfactor_step *step);

#endif

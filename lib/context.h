/* The context, and how a public function starts a job in it. */
#ifndef PF_CONTEXT_H
#define PF_CONTEXT_H

#include "job/job.h"
#include "primes/primality.h"

struct pfactor_ctx {
    pf_env env;

    pfactor_callback callback;
    void *callback_user;
    uint64_t callback_every;
    uint64_t step_limit;
    double time_limit;
    uint64_t seed;
    bool entry_test_enabled;

    pf_job *job;
    pfactor_status outcome; /* PF_RUNNING until the job ends */
    bool entry_test_pending;
    pf_prime_test entry_test;
    pfactor_step step; /* the job's latest */
    bool running;      /* the library is on the stack, so the job must stay */
};

/*
 * A public function calls `prepare`, then the method's set-up if that went well, and hands the
 * status so far to `launch`. Only a job with status PFACTOR_OK replaces the old one, and runs.
 */
pfactor_status pfactor__prepare(pfactor_ctx *ctx, pf_job **job, const pf_method *method,
                                mpz_srcptr n);
pfactor_status pfactor__launch(pfactor_ctx *ctx, pf_job *job, pfactor_status status);

/* PFACTOR_OK if ctx is not NULL and its job may be replaced or run. */
pfactor_status pfactor__check_idle(pfactor_ctx *ctx);

/* Replaces the context's job, without running the new one. */
void pfactor__adopt(pfactor_ctx *ctx, pf_job *job, pfactor_status outcome, bool entry_test);

/* Runs the context's job until it ends or pauses. */
pfactor_status pfactor__run(pfactor_ctx *ctx);

#endif

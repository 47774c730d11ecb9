/* Ways into a sieve job, for the tests that must see or spoil its state. */
#ifndef TESTS_SIQS_INSIDE_H
#define TESTS_SIQS_INSIDE_H

#include "context.h"
#include "siqs/state.h"
#include "support/support.h"

static inline pf_qs_state *state_of(const pfactor_ctx *ctx)
{
    return ctx->job->state;
}

/* Gives the context a job that has chosen its parameters, and done nothing with them. */
static inline pf_qs_state *start_job(pfactor_ctx *ctx, mpz_srcptr n)
{
    pf_job *job;
    assert_int_equal(pfactor__prepare(ctx, &job, &pfactor__siqs_method, n), PFACTOR_OK);
    pfactor__adopt(ctx, job, PF_RUNNING, false);
    assert_int_equal(pfactor__siqs_prepare(job, &ctx->env), PFACTOR_OK);
    return job->state;
}

static inline void make_plan(pfactor_ctx *ctx)
{
    while (state_of(ctx)->phase == PF_QS_FINDING_BASE)
        assert_int_equal(pfactor__siqs_prepare(ctx->job, &ctx->env), PFACTOR_OK);
    assert_int_equal(state_of(ctx)->phase, PF_QS_SIEVING);
}

static inline pfactor_status take_step(pfactor_ctx *ctx)
{
    pfactor_set_step_limit(ctx, 1);
    pfactor_status status = pfactor_resume(ctx);
    pfactor_set_step_limit(ctx, 0);
    return status;
}

/* A product of two primes that stays valid until the next call, and the smaller prime. */
typedef struct {
    mpz_srcptr n, p;
} semiprime;

static inline semiprime some_semiprime(uint64_t seed, size_t bits)
{
    static mpz_t n, p;
    static bool ready;
    if (!ready)
        mpz_inits(n, p, NULL);
    ready = true;
    draw_semiprime(n, p, &seed, bits, bits / 2 - 2);
    return (semiprime){n, p};
}

static inline void assert_ends_with(pfactor_ctx *ctx, mpz_srcptr divisor)
{
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_mpz_equal(pfactor_divisor(ctx), divisor);
}

#endif

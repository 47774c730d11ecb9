#include "methods/pm1.h"

#include "context.h"

static pfactor_status start(pfactor_ctx *ctx, const pf_method *method, mpz_srcptr n, uint64_t k,
                            mpz_srcptr m, uint64_t b2, mpz_srcptr base)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, method, n);
    if (status == PFACTOR_OK)
        status = pfactor__pm1_setup(job, &ctx->env, k, m, b2, base);
    return pfactor__launch(ctx, job, status);
}

pfactor_status pfactor_pm1(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k, mpz_srcptr m, uint64_t b2,
                           mpz_srcptr base)
{
    return start(ctx, &pfactor__pm1_method, n, k, m, b2, base);
}

pfactor_status pfactor_pp1(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k, mpz_srcptr m, uint64_t b2,
                           mpz_srcptr base)
{
    return start(ctx, &pfactor__pp1_method, n, k, m, b2, base);
}

pfactor_status pfactor_pm1_table(pfactor_ctx *ctx, mpz_srcptr n, const pfactor_primes *primes,
                                 mpz_srcptr m, mpz_srcptr base)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__pm1_table_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__pm1_table_setup(job, &ctx->env, primes, m, base);
    return pfactor__launch(ctx, job, status);
}

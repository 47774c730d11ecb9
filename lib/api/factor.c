#include "context.h"
#include "strategy/strategy.h"

pfactor_status pfactor_factor(pfactor_ctx *ctx, mpz_srcptr n)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__factor_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__factor_setup(job, &ctx->env);
    return pfactor__launch(ctx, job, status);
}

pfactor_status pfactor_test_prime(pfactor_ctx *ctx, mpz_srcptr n)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__test_prime_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__test_prime_setup(job, &ctx->env);
    return pfactor__launch(ctx, job, status);
}

#include "methods/smooth_prime.h"

#include "context.h"

pfactor_status pfactor_smooth_prime(pfactor_ctx *ctx, uint32_t bits, uint32_t factor_bits)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__smooth_prime_method, NULL);
    if (status == PFACTOR_OK)
        status = pfactor__smooth_prime_setup(job, &ctx->env, bits, factor_bits);
    return pfactor__launch(ctx, job, status);
}

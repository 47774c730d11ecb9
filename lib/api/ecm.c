#include "ecm/ecm.h"

#include "context.h"

pfactor_status pfactor_ecm_sigma(pfactor_ctx *ctx, mpz_srcptr n, uint64_t b1, uint64_t b2,
                                 uint64_t curves, uint64_t sigma)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__ecm_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__ecm_setup(job, &ctx->env, b1, b2, curves, sigma);
    return pfactor__launch(ctx, job, status);
}

pfactor_status pfactor_ecm(pfactor_ctx *ctx, mpz_srcptr n, uint64_t b1, uint64_t b2,
                           uint64_t curves)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    return pfactor_ecm_sigma(ctx, n, b1, b2, curves, pfactor__ecm_sigma_of(ctx->seed));
}

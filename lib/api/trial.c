#include "methods/trial.h"

#include "context.h"

pfactor_status pfactor_trial(pfactor_ctx *ctx, mpz_srcptr n, uint64_t bound)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__trial_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__trial_setup(job, &ctx->env, bound);
    return pfactor__launch(ctx, job, status);
}

pfactor_status pfactor_trial_table(pfactor_ctx *ctx, mpz_srcptr n, const pfactor_products *products)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__trial_table_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__trial_table_setup(job, &ctx->env, products);
    return pfactor__launch(ctx, job, status);
}

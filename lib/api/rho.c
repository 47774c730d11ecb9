#include "methods/rho.h"

#include "context.h"

pfactor_status pfactor_rho(pfactor_ctx *ctx, mpz_srcptr n, pfactor_rho_variant variant, int64_t a,
                           mpz_srcptr x0)
{
    const pf_method *method = pfactor__rho_method(variant);
    if (ctx && !method)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT, "there is no rho variant %d",
                             (int)variant);
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, method, n);
    if (status == PFACTOR_OK)
        status = pfactor__rho_setup(job, &ctx->env, a, x0);
    if (status == PFACTOR_OK)
        pfactor__rho_use_map(job, &ctx->env);
    return pfactor__launch(ctx, job, status);
}

#include "siqs/siqs.h"

#include "context.h"

pfactor_status pfactor_siqs(pfactor_ctx *ctx, mpz_srcptr n)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__siqs_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__siqs_setup(job, &ctx->env);
    return pfactor__launch(ctx, job, status);
}

#include "methods/fermat.h"

#include "context.h"

pfactor_status pfactor_fermat(pfactor_ctx *ctx, mpz_srcptr n, uint64_t k)
{
    pf_job *job;
    pfactor_status status = pfactor__prepare(ctx, &job, &pfactor__fermat_method, n);
    if (status == PFACTOR_OK)
        status = pfactor__fermat_setup(job, &ctx->env, k);
    return pfactor__launch(ctx, job, status);
}

static bool is_factored(const pf_job *job)
{
    if (!job || job->method->purpose == PF_GENERATES || mpz_sgn(job->n) <= 0)
        return false;
    for (size_t i = 0; i < job->factors.count; i++)
        if (job->factors.items[i].kind < PFACTOR_KIND_PROBABLE_PRIME)
            return false;
    return job->factors.count > 0 || mpz_cmp_ui(job->n, 1) == 0;
}

pfactor_status pfactor_fermat_pairs(pfactor_ctx *ctx, pfactor_pair_callback fn, void *user)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (!fn)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT, "the pair callback is NULL");
    if (!is_factored(ctx->job))
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_STATE,
                             "listing pairs needs the complete factorisation of a positive n: "
                             "call pfactor_factor first");
    bool was_running = ctx->running;
    ctx->running = true; /* the callback must not replace the job */
    ctx->env.message[0] = '\0';
    pfactor_status status =
        pfactor__fermat_pairs(&ctx->env, ctx->job->n, &ctx->job->factors, fn, user);
    ctx->running = was_running;
    return status;
}

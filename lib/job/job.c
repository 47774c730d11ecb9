#include "job/job.h"

#include <stdlib.h>

static pfactor_status check_input(pf_env *env, const pf_method *method, mpz_srcptr n)
{
    if (method->purpose == PF_GENERATES)
        return PFACTOR_OK;
    pfactor_status status = pfactor__check_number(env, n, "n");
    if (status != PFACTOR_OK)
        return status;
    if (method->purpose == PF_SPLITS && mpz_cmp_ui(n, 2) < 0)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "n must be at least 2 for %s to split it",
                             method->name);
    if (method->purpose == PF_FACTORS && mpz_sgn(n) == 0)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "0 has no factorisation");
    return PFACTOR_OK;
}

pfactor_status pfactor__job_new(pf_job **out, pf_env *env, const pf_method *method, mpz_srcptr n,
                                uint64_t seed)
{
    *out = NULL;
    pfactor_status status = check_input(env, method, n);
    if (status != PFACTOR_OK)
        return status;
    struct {
        pf_job job;
        max_align_t state[];
    } *block = calloc(1, sizeof *block + method->state_size);
    if (!block)
        return pfactor__out_of_memory(env);

    pf_job *job = &block->job;
    job->method = method;
    job->state = block->state;
    job->seed = seed;
    mpz_init(job->n);
    mpz_init(job->divisor);
    if (method->purpose != PF_GENERATES)
        mpz_set(job->n, n);
    method->init(job);
    *out = job;
    return PFACTOR_OK;
}

void pfactor__job_free(pf_job *job)
{
    if (!job)
        return;
    job->method->clear(job);
    pfactor__factors_clear(&job->factors);
    mpz_clear(job->n);
    mpz_clear(job->divisor);
    free(job);
}

pfactor_status pfactor__job_found(pf_job *job, mpz_srcptr d)
{
    if (mpz_cmp(d, job->n) == 0)
        return PFACTOR_COLLAPSED;
    mpz_set(job->divisor, d);
    return PFACTOR_OK;
}

void pfactor__job_describe(const pf_job *job, pfactor_step *step)
{
    step->method = job->method->name;
    step->index = job->steps;
    step->fraction = -1;
    step->count = 0;
    job->method->describe(job, step);
}

/* The readers of a context's results and of a step. */
#include "context.h"

#include <string.h>

static const pf_job *job_of(const pfactor_ctx *ctx)
{
    return ctx ? ctx->job : NULL;
}

const char *pfactor_method(const pfactor_ctx *ctx)
{
    return job_of(ctx) ? ctx->job->method->name : NULL;
}

mpz_srcptr pfactor_input(const pfactor_ctx *ctx)
{
    return job_of(ctx) && ctx->job->method->purpose != PF_GENERATES ? ctx->job->n : NULL;
}

mpz_srcptr pfactor_divisor(const pfactor_ctx *ctx)
{
    return job_of(ctx) && mpz_sgn(ctx->job->divisor) ? ctx->job->divisor : NULL;
}

uint64_t pfactor_steps(const pfactor_ctx *ctx)
{
    return job_of(ctx) ? ctx->job->steps : 0;
}

const pfactor_step *pfactor_last_step(const pfactor_ctx *ctx)
{
    return job_of(ctx) ? &ctx->step : NULL;
}

mpz_srcptr pfactor_value(const pfactor_ctx *ctx, const char *name)
{
    for (size_t i = 0; job_of(ctx) && name && i < ctx->step.count; i++)
        if (strcmp(ctx->step.names[i], name) == 0)
            return ctx->step.values[i];
    return NULL;
}

uint64_t pfactor_cost(const pfactor_ctx *ctx, pfactor_cost_kind kind)
{
    return job_of(ctx) && ctx->job->method->cost ? ctx->job->method->cost(ctx->job, kind) : 0;
}

int pfactor_sign(const pfactor_ctx *ctx)
{
    if (!job_of(ctx))
        return 0;
    return ctx->job->method->purpose == PF_GENERATES ? 1 : mpz_sgn(ctx->job->n);
}

size_t pfactor_factor_count(const pfactor_ctx *ctx)
{
    return job_of(ctx) ? ctx->job->factors.count : 0;
}

mpz_srcptr pfactor_factor_base(const pfactor_ctx *ctx, size_t i)
{
    return i < pfactor_factor_count(ctx) ? ctx->job->factors.items[i].base : NULL;
}

uint64_t pfactor_factor_exponent(const pfactor_ctx *ctx, size_t i)
{
    return i < pfactor_factor_count(ctx) ? ctx->job->factors.items[i].exponent : 0;
}

pfactor_kind pfactor_factor_kind(const pfactor_ctx *ctx, size_t i)
{
    return i < pfactor_factor_count(ctx) ? ctx->job->factors.items[i].kind : PFACTOR_KIND_UNTESTED;
}

const char *pfactor_step_method(const pfactor_step *step)
{
    return step ? step->method : NULL;
}

uint64_t pfactor_step_index(const pfactor_step *step)
{
    return step ? step->index : 0;
}

double pfactor_step_fraction(const pfactor_step *step)
{
    return step ? step->fraction : -1;
}

size_t pfactor_step_value_count(const pfactor_step *step)
{
    return step ? step->count : 0;
}

const char *pfactor_step_value_name(const pfactor_step *step, size_t i)
{
    return i < pfactor_step_value_count(step) ? step->names[i] : NULL;
}

mpz_srcptr pfactor_step_value(const pfactor_step *step, size_t i)
{
    return i < pfactor_step_value_count(step) ? step->values[i] : NULL;
}

#include "context.h"

#include "base/memory.h"
#include "base/platform.h"

enum { MAX_THREADS = 1024 };

pfactor_ctx *pfactor_ctx_new(void)
{
    pfactor_ctx *ctx = calloc(1, sizeof *ctx);
    if (!ctx)
        return NULL;
    ctx->env.memory_limit = PF_DEFAULT_MEMORY_LIMIT;
    ctx->env.threads = 1;
    atomic_init(&ctx->env.cancelled, 0);
    ctx->entry_test_enabled = true;
    pfactor__prime_test_init(&ctx->entry_test);
    for (size_t i = 0; i < PF_MAX_STEP_VALUES; i++)
        mpz_init(ctx->step.values[i]);
    return ctx;
}

void pfactor_ctx_free(pfactor_ctx *ctx)
{
    if (!ctx)
        return;
    pfactor__job_free(ctx->job);
    pfactor__prime_test_clear(&ctx->entry_test);
    for (size_t i = 0; i < PF_MAX_STEP_VALUES; i++)
        mpz_clear(ctx->step.values[i]);
    free(ctx);
}

const char *pfactor_error(const pfactor_ctx *ctx)
{
    return ctx ? ctx->env.message : "the context is NULL";
}

pfactor_status pfactor_set_callback(pfactor_ctx *ctx, pfactor_callback fn, void *user,
                                    uint64_t every)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->callback = fn;
    ctx->callback_user = user;
    ctx->callback_every = every;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_step_limit(pfactor_ctx *ctx, uint64_t steps)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->step_limit = steps;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_time_limit(pfactor_ctx *ctx, double seconds)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (!(seconds >= 0))
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT,
                             "the time limit must be 0 or more seconds, not %g", seconds);
    ctx->time_limit = seconds;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_memory_limit(pfactor_ctx *ctx, uint64_t bytes)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->env.memory_limit = bytes ? bytes : UINT64_MAX;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_seed(pfactor_ctx *ctx, uint64_t seed)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->seed = seed;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_threads(pfactor_ctx *ctx, unsigned threads)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (threads == 0 || threads > MAX_THREADS)
        return pfactor__fail(&ctx->env, threads ? PFACTOR_ERROR_LIMIT : PFACTOR_ERROR_ARGUMENT,
                             "the number of threads must be from 1 to %d, not %u", MAX_THREADS,
                             threads);
    /* With far more threads than processors, they could not all pause in time. */
    unsigned most = PF_THREADS ? 4 * pfactor__processors() : 1;
    ctx->env.threads = PF_MIN(threads, most);
    return PFACTOR_OK;
}

pfactor_status pfactor_set_entry_test(pfactor_ctx *ctx, int enabled)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->entry_test_enabled = enabled != 0;
    return PFACTOR_OK;
}

pfactor_status pfactor_set_rho_map(pfactor_ctx *ctx, pfactor_map fn, void *user)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    ctx->env.map = fn;
    ctx->env.map_user = user;
    return PFACTOR_OK;
}

void pfactor_cancel(pfactor_ctx *ctx)
{
    if (ctx)
        atomic_store(&ctx->env.cancelled, 1);
}

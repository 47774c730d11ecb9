/* The one job runner. Methods do the mathematics; every reason to pause is decided here. */
#include "context.h"

#include "base/memory.h"
#include "base/platform.h"

static const double PROGRESS_SECONDS = 0.1;

pfactor_status pfactor__check_idle(pfactor_ctx *ctx)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (ctx->running)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_STATE,
                             "a job cannot start, resume or load from inside a callback");
    return PFACTOR_OK;
}

pfactor_status pfactor__prepare(pfactor_ctx *ctx, pf_job **job, const pf_method *method,
                                mpz_srcptr n)
{
    *job = NULL;
    pfactor_status status = pfactor__check_idle(ctx);
    return status == PFACTOR_OK ? pfactor__job_new(job, &ctx->env, method, n, ctx->seed) : status;
}

void pfactor__adopt(pfactor_ctx *ctx, pf_job *job, pfactor_status outcome, bool entry_test)
{
    pfactor__job_free(ctx->job);
    ctx->job = job;
    ctx->outcome = outcome;
    ctx->entry_test_pending = entry_test && job->method->purpose == PF_SPLITS;
    if (ctx->entry_test_pending)
        pfactor__prime_test_start(&ctx->entry_test, job->n);
    atomic_store_explicit(&ctx->env.cancelled, 0, memory_order_relaxed);
}

pfactor_status pfactor__launch(pfactor_ctx *ctx, pf_job *job, pfactor_status status)
{
    if (status != PFACTOR_OK) {
        pfactor__job_free(job);
        return status;
    }
    pfactor__adopt(ctx, job, PF_RUNNING, ctx->entry_test_enabled);
    return pfactor__run(ctx);
}

static bool has_advice(pfactor_status status)
{
    return status == PFACTOR_NOT_FOUND || status == PFACTOR_COLLAPSED;
}

pfactor_status pfactor_resume(pfactor_ctx *ctx)
{
    pfactor_status status = pfactor__check_idle(ctx);
    if (status != PFACTOR_OK)
        return status;
    if (!ctx->job)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_STATE, "there is no job to resume");
    if (ctx->outcome == PF_RUNNING)
        return pfactor__run(ctx);
    ctx->env.message[0] = '\0';
    if (has_advice(ctx->outcome))
        pfactor__fail(&ctx->env, ctx->outcome,
                      "the job has ended: start another, with other arguments");
    return ctx->outcome;
}

static uint64_t saturating_sum(uint64_t a, uint64_t b)
{
    return a + PF_MIN(b, UINT64_MAX - a);
}

static pfactor_status advance(pfactor_ctx *ctx, uint64_t last_step)
{
    if (ctx->entry_test_pending) {
        pfactor_kind kind = pfactor__prime_test_run(&ctx->entry_test, &ctx->env);
        if (kind == PFACTOR_KIND_UNTESTED)
            return PF_RUNNING;
        ctx->entry_test_pending = false;
        if (kind != PFACTOR_KIND_COMPOSITE)
            return PFACTOR_PRIME;
    }
    return ctx->job->method->advance(ctx->job, &ctx->env, last_step);
}

/* The limits of one call. Times are on the clock of pfactor__now, and 0 means none. */
typedef struct {
    uint64_t last_step;
    double deadline;
    double next_report;
} limits;

/* Advances to the next report or limit, and reports. Returns PF_RUNNING if nothing stops it. */
static pfactor_status run_slice(pfactor_ctx *ctx, limits *call)
{
    pf_job *job = ctx->job;
    uint64_t every = ctx->callback ? ctx->callback_every : 0;
    uint64_t report_step = every ? saturating_sum(job->steps, every - job->steps % every) : 0;
    bool timed = ctx->callback && !every;
    if (timed && call->next_report == 0)
        call->next_report = pfactor__now() + PROGRESS_SECONDS;
    ctx->env.deadline = call->deadline;
    if (timed && (call->deadline == 0 || call->next_report < call->deadline))
        ctx->env.deadline = call->next_report;

    pfactor_status status =
        advance(ctx, every ? PF_MIN(report_step, call->last_step) : call->last_step);
    if (status < 0)
        return status;
    ctx->outcome = status;

    bool due = timed ? pfactor__now() >= call->next_report : every && job->steps == report_step;
    if (due && ctx->callback) {
        call->next_report = 0;
        pfactor__job_describe(job, &ctx->step);
        if (ctx->callback(&ctx->step, ctx->callback_user) && status == PF_RUNNING)
            return PFACTOR_STOPPED;
    }
    return status;
}

static bool take_cancel_request(pfactor_ctx *ctx)
{
    return atomic_load_explicit(&ctx->env.cancelled, memory_order_relaxed) &&
           atomic_exchange(&ctx->env.cancelled, 0);
}

static pfactor_status reason_to_pause(pfactor_ctx *ctx, const limits *call)
{
    if (take_cancel_request(ctx))
        return PFACTOR_STOPPED;
    if (ctx->job->steps >= call->last_step)
        return PFACTOR_STEP_LIMIT;
    if (call->deadline > 0 && pfactor__now() >= call->deadline)
        return PFACTOR_TIME_LIMIT;
    return PF_RUNNING;
}

pfactor_status pfactor__run(pfactor_ctx *ctx)
{
    limits call = {
        .last_step =
            ctx->step_limit ? saturating_sum(ctx->job->steps, ctx->step_limit) : UINT64_MAX,
        .deadline = ctx->time_limit > 0 ? pfactor__now() + ctx->time_limit : 0,
    };
    ctx->running = true;
    pfactor_status status = take_cancel_request(ctx) ? PFACTOR_STOPPED : PF_RUNNING;
    if (ctx->job->steps == UINT64_MAX)
        status = pfactor__fail(&ctx->env, PFACTOR_ERROR_LIMIT, "the job has used all 2^64 steps");
    while (status == PF_RUNNING) {
        status = run_slice(ctx, &call);
        if (status == PF_RUNNING)
            status = reason_to_pause(ctx, &call);
    }
    if (status == PFACTOR_STOPPED)
        take_cancel_request(ctx); /* one stop answers both the callback and a cancel */
    if (status >= 0 && !has_advice(status))
        ctx->env.message[0] = '\0';
    ctx->running = false;
    ctx->env.deadline = 0;
    pfactor__job_describe(ctx->job, &ctx->step);
    return status;
}

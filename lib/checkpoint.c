/* The part of a checkpoint that all methods share. doc/formats.md describes the bytes. */
#include "checkpoint.h"

#include "base/memory.h"
#include "context.h"
#include "ecm/ecm.h"
#include "io/envelope.h"
#include "io/file.h"
#include "methods/fermat.h"
#include "methods/pm1.h"
#include "methods/rho.h"
#include "methods/smooth_prime.h"
#include "methods/trial.h"
#include "siqs/siqs.h"
#include "strategy/strategy.h"

#include <string.h>

static const pf_method *const methods[] = {
    &pfactor__rho_random_method,   &pfactor__rho_tortoise_method, &pfactor__rho_floyd_stored_method,
    &pfactor__rho_floyd_method,    &pfactor__rho_achilles_method, &pfactor__rho_brent_method,
    &pfactor__pm1_method,          &pfactor__pp1_method,          &pfactor__pm1_table_method,
    &pfactor__fermat_method,       &pfactor__trial_method,        &pfactor__trial_table_method,
    &pfactor__smooth_prime_method, &pfactor__ecm_method,          &pfactor__siqs_method,
    &pfactor__factor_method,       &pfactor__test_prime_method,
};

/*
 * The stored outcome is an index into this table. A claim that n is prime, or that a list of
 * factors is complete, is never stored: the loaded job works it out again.
 */
static const pfactor_status stored_outcomes[] = {PF_RUNNING, PFACTOR_OK, PFACTOR_NOT_FOUND,
                                                 PFACTOR_COLLAPSED};

static uint64_t outcome_code(const pfactor_ctx *ctx)
{
    for (size_t code = 0; code < PF_COUNT(stored_outcomes); code++)
        if (ctx->job->method->purpose == PF_SPLITS && stored_outcomes[code] == ctx->outcome)
            return code;
    return 0;
}

pfactor_status pfactor_save(pfactor_ctx *ctx, const char *path)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    const pf_job *job = ctx->job;
    if (!job)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_STATE, "there is no job to save");

    pf_writer writer = {0};
    pfactor__envelope_begin(&writer);
    pfactor__put_u64(&writer, strlen(job->method->name));
    pfactor__put_bytes(&writer, job->method->name, strlen(job->method->name));
    pfactor__put_int(&writer, job->n);
    pfactor__put_u64(&writer, job->seed);
    pfactor__put_u64(&writer, job->steps);
    pfactor__put_u64(&writer, ctx->entry_test_pending || (job->method->purpose == PF_SPLITS &&
                                                          ctx->outcome == PFACTOR_PRIME));
    pfactor__put_u64(&writer, outcome_code(ctx));
    pfactor__put_int(&writer, job->divisor);
    job->method->save(job, &writer);
    pfactor__envelope_seal(&writer);
    return pfactor__write_file(&ctx->env, path, &writer);
}

static const pf_method *get_method(pf_reader *reader)
{
    size_t length = (size_t)pfactor__get_u64(reader, reader->size);
    const uint8_t *name = pfactor__get_bytes(reader, length);
    for (size_t i = 0; name && i < PF_COUNT(methods); i++)
        if (strlen(methods[i]->name) == length && memcmp(methods[i]->name, name, length) == 0)
            return methods[i];
    return NULL;
}

static bool outcome_is_sound(const pf_job *job, pfactor_status outcome)
{
    if (outcome != PF_RUNNING && job->method->purpose != PF_SPLITS)
        return false;
    if (outcome != PFACTOR_OK)
        return mpz_sgn(job->divisor) == 0;
    return mpz_cmp_ui(job->divisor, 1) > 0 && mpz_cmp(job->divisor, job->n) < 0 &&
           mpz_divisible_p(job->n, job->divisor);
}

static pfactor_status get_job(pf_job **job, pf_env *env, pf_reader *reader)
{
    const pf_method *method = get_method(reader);
    if (!method)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the checkpoint is of a method that this release does not have");
    mpz_t n;
    mpz_init(n);
    pfactor__get_int(reader, n);
    pfactor_status status =
        pfactor__job_new(job, env, method, n, pfactor__get_u64(reader, UINT64_MAX));
    mpz_clear(n);
    return status == PFACTOR_ERROR_ARGUMENT ? pfactor__bad_record(env, "its number is out of range")
                                            : status;
}

pfactor_status pfactor__load_contents(pfactor_ctx *ctx, pf_reader *contents)
{
    pf_env *env = &ctx->env;
    pf_job *job = NULL;
    pfactor_status status = get_job(&job, env, contents);
    if (status != PFACTOR_OK || !job)
        return status;
    job->steps = pfactor__get_u64(contents, UINT64_MAX);
    bool entry_test = pfactor__get_u64(contents, 1);
    pfactor_status outcome =
        stored_outcomes[pfactor__get_u64(contents, PF_COUNT(stored_outcomes) - 1)];
    pfactor__get_int(contents, job->divisor);

    if (!outcome_is_sound(job, outcome))
        status = pfactor__bad_record(env, "its divisor or outcome is wrong");
    else if (!contents->failed)
        status = job->method->load(job, env, contents);
    if (status == PFACTOR_ERROR_ARGUMENT || (status == PFACTOR_OK && contents->failed))
        status = pfactor__bad_record(env, "a field is missing or out of range");
    else if (status == PFACTOR_OK && contents->size > 0)
        status = pfactor__bad_record(env, "bytes follow its last field");
    if (status != PFACTOR_OK) {
        pfactor__job_free(job);
        return status;
    }
    pfactor__adopt(ctx, job, outcome, entry_test);
    pfactor__job_describe(job, &ctx->step);
    return PFACTOR_OK;
}

pfactor_status pfactor_load(pfactor_ctx *ctx, const char *path)
{
    pfactor_status status = pfactor__check_idle(ctx);
    if (status != PFACTOR_OK)
        return status;
    pf_writer file = {0};
    pf_reader contents;
    status = pfactor__read_file(&ctx->env, path, &file, pfactor__envelope_screen);
    if (status == PFACTOR_OK)
        status = pfactor__envelope_open(&ctx->env, file.data, file.size, &contents);
    if (status == PFACTOR_OK)
        status = pfactor__load_contents(ctx, &contents);
    free(file.data);
    return status;
}

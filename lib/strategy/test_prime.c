/* The primality test as a job of one step. */
#include "strategy/strategy.h"

#include "primes/primality.h"

static void init(pf_job *job)
{
    pfactor__prime_test_init(job->state);
    pfactor__prime_test_start(job->state, job->n);
}

static void clear(pf_job *job)
{
    pfactor__prime_test_clear(job->state);
}

pfactor_status pfactor__test_prime_setup(pf_job *job, pf_env *env)
{
    if (mpz_cmp_ui(job->n, 1) <= 0)
        return PFACTOR_OK;
    if (!pfactor__factors_reserve(&job->factors, 1))
        return pfactor__out_of_memory(env);
    pfactor__factors_add(&job->factors, job->n, 1, PFACTOR_KIND_UNTESTED);
    return PFACTOR_OK;
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    (void)last_step;
    pfactor_kind kind = PFACTOR_KIND_COMPOSITE;
    if (job->factors.count > 0)
        kind = job->factors.items[0].kind = pfactor__prime_test_run(job->state, env);
    if (kind == PFACTOR_KIND_UNTESTED)
        return PF_RUNNING;
    job->steps = 1;
    return kind == PFACTOR_KIND_COMPOSITE ? PFACTOR_NOT_PRIME : PFACTOR_PRIME;
}

static void describe(const pf_job *job, pfactor_step *step)
{
    step->fraction = job->factors.count ? pfactor__prime_test_fraction(job->state) : 1;
}

/* A verdict could not be trusted, so there is nothing to store. */
static void save(const pf_job *job, pf_writer *writer)
{
    (void)job, (void)writer;
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    reader->failed |= job->steps > 1;
    return pfactor__test_prime_setup(job, env);
}

const pf_method pfactor__test_prime_method = {
    .name = "test-prime",
    .purpose = PF_TESTS,
    .state_size = sizeof(pf_prime_test),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};

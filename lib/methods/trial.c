/* Trial division by each prime below a bound. */
#include "methods/trial.h"
#include "base/integer.h"
#include "base/memory.h"
#include "methods/division.h"
#include "primes/sieve.h"

#include <inttypes.h>

typedef struct {
    pf_division division;
    uint64_t bound;
    uint64_t p, exponent; /* of the latest step */
    uint64_t next;        /* the prime after p, or 0 if none is below the bound */
    uint64_t root;        /* of the cofactor, rounded down and capped at the bound */
    pf_sieve sieve;
} trial;

static void init(pf_job *job)
{
    pfactor__division_init(&((trial *)job->state)->division);
}

static void clear(pf_job *job)
{
    pfactor__division_clear(&((trial *)job->state)->division);
}

static void update_root(trial *t)
{
    t->root = t->bound;
    if (pf_bits(t->division.cofactor) <= 128) {
        mpz_sqrt(t->division.prime, t->division.cofactor);
        t->root = PF_MIN(t->bound, pf_get_u64(t->division.prime));
    }
}

static void aim(trial *t)
{
    pfactor__sieve_start(&t->sieve, t->p + 1, t->bound);
    t->next = pfactor__sieve_next(&t->sieve);
    update_root(t);
}

pfactor_status pfactor__trial_setup(pf_job *job, pf_env *env, uint64_t bound)
{
    trial *t = job->state;
    if (bound > PF_MAX_FIRST_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                             "the bound %" PRIu64 " is over the limit of 2^40", bound);
    t->bound = bound;
    pfactor_status status = pfactor__division_start(&t->division, job, env);
    aim(t);
    return status;
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    trial *t = job->state;
    for (size_t left = pf_primes_a_poll(t->division.cofactor); t->next && t->next <= t->root;) {
        if (job->steps == last_step || left-- == 0)
            return PF_RUNNING;
        uint64_t exponent = 0;
        if (pfactor__word_divides(&t->division, t->next, t->division.cofactor)) {
            pfactor_status status =
                pfactor__division_remove(&t->division, job, env, t->next, &exponent);
            if (status != PFACTOR_OK)
                return status;
            update_root(t);
        }
        t->p = t->next;
        t->exponent = exponent;
        t->next = pfactor__sieve_next(&t->sieve);
        job->steps++;
    }
    return pfactor__division_finish(&t->division, job, env, "raise the bound");
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const trial *t = job->state;
    pf_set_u64(pf_step_add(step, "p"), t->p);
    pf_set_u64(pf_step_add(step, "e"), t->exponent);
    mpz_set(pf_step_add(step, "cofactor"), t->division.cofactor);
    step->fraction = t->next && t->next <= t->root ? (double)t->p / (double)t->root : 1;
}

static void save(const pf_job *job, pf_writer *writer)
{
    const trial *t = job->state;
    pfactor__put_u64(writer, t->bound);
    pfactor__put_u64(writer, t->p);
    pfactor__put_u64(writer, t->exponent);
    pfactor__division_save(&t->division, job, writer);
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    trial *t = job->state;
    t->bound = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND);
    t->p = pfactor__get_u64(reader, t->bound);
    t->exponent = pfactor__get_u64(reader, PF_MAX_BITS);
    if (job->steps > t->p)
        return pfactor__bad_record(env, "it counts more steps than primes");
    pfactor_status status = pfactor__division_load(&t->division, job, env, reader);
    if (status == PFACTOR_OK)
        aim(t);
    return status;
}

const pf_method pfactor__trial_method = {
    .name = "trial",
    .purpose = PF_FACTORS,
    .state_size = sizeof(trial),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};

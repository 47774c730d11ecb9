/* Set-up, verdicts, table rows and checkpoints of p - 1 and p + 1. */
#include "base/integer.h"
#include "base/memory.h"
#include "base/random.h"
#include "methods/pm1_state.h"

#include <inttypes.h>
#include <math.h>

static void init(pf_job *job)
{
    pf_pm1 *pm1 = job->state;
    mpz_inits(pm1->m, pm1->power, pm1->partial, pm1->exponent, pm1->scratch, NULL);
}

static void clear(pf_job *job)
{
    pf_pm1 *pm1 = job->state;
    mpz_clears(pm1->m, pm1->power, pm1->partial, pm1->exponent, pm1->scratch, NULL);
    pfactor__second_stage_free(pm1->second);
    pfactor__group_clear(&pm1->group);
    pfactor__primes_release(pm1->table);
}

/* Leaves out the bases of tiny order, -1 to 1 or -2 to 2, if n has any others. */
static void draw_base(pf_job *job)
{
    pf_pm1 *pm1 = job->state;
    unsigned long least = pm1->group.is_lucas ? 3 : 2;
    uint64_t generator = job->seed;
    mpz_sub_ui(pm1->scratch, job->n, 2 * least - 1);
    if (mpz_sgn(pm1->scratch) > 0)
        pfactor__random_below(pm1->power, &generator, pm1->scratch);
    mpz_add_ui(pm1->power, pm1->power, least);
}

/* What the set-ups have in common, once the primes are settled. */
static pfactor_status start(pf_job *job, pf_env *env, mpz_srcptr m, uint64_t default_m,
                            mpz_srcptr base)
{
    pf_pm1 *pm1 = job->state;
    pfactor_status status = m ? pfactor__check_number(env, m, "m") : PFACTOR_OK;
    if (status == PFACTOR_OK && base)
        status = pfactor__check_number(env, base, "the base");
    if (status != PFACTOR_OK)
        return status;
    if (!pfactor__group_init(&pm1->group, job->n, job->method == &pfactor__pp1_method))
        return pfactor__out_of_memory(env);
    if (m)
        mpz_set(pm1->m, m);
    else
        pf_set_u64(pm1->m, default_m);
    if (!base)
        draw_base(job);
    mpz_mod(pm1->power, base ? base : pm1->power, job->n);
    mpz_set(pm1->partial, pm1->power);
    pfactor__pm1_seek(pm1);
    return PFACTOR_OK;
}

pfactor_status pfactor__pm1_setup(pf_job *job, pf_env *env, uint64_t k, mpz_srcptr m, uint64_t b2,
                                  mpz_srcptr base)
{
    pf_pm1 *pm1 = job->state;
    if (k > PF_MAX_FIRST_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT, "k is %" PRIu64 ", over the limit of 2^40",
                             k);
    if (b2 > PF_MAX_SECOND_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT, "b2 is %" PRIu64 ", over the limit of 2^44",
                             b2);
    pm1->k = k;
    pm1->b2 = b2 > k ? b2 : 0;
    return start(job, env, m, k, base);
}

pfactor_status pfactor__pm1_table_setup(pf_job *job, pf_env *env, const pfactor_primes *primes,
                                        mpz_srcptr m, mpz_srcptr base)
{
    pf_pm1 *pm1 = job->state;
    if (!primes)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "the prime table is NULL");
    pm1->table = pfactor__primes_share(primes);
    pm1->k = UINT64_MAX;
    return start(job, env, m, primes->count ? primes->values[primes->count - 1] : 0, base);
}

static bool is_in_second_stage(const pf_pm1 *pm1)
{
    return pm1->last && pm1->last >= pm1->k;
}

static pfactor_status conclude(pf_job *job, pf_env *env, mpz_srcptr d, const char *collapse)
{
    if (pfactor__job_found(job, d) == PFACTOR_OK)
        return PFACTOR_OK;
    return pfactor__fail(env, PFACTOR_COLLAPSED, "%s", collapse);
}

static pfactor_status run_out(const pf_pm1 *pm1, pf_env *env)
{
    return pfactor__fail(env, PFACTOR_NOT_FOUND, "the gcd was 1: %s%s",
                         pm1->table ? "raise m, or use a longer table" : "raise k, m or b2",
                         pm1->group.is_lucas ? ", or try another base" : "");
}

static pfactor_status run_first_stage(pf_job *job, pf_env *env, uint64_t last_step, mpz_ptr d)
{
    pf_pm1 *pm1 = job->state;
    if (!pm1->last && !pm1->applied) {
        mpz_gcd(d, pm1->power, job->n);
        if (mpz_cmp_ui(d, 1) > 0)
            return conclude(job, env, d, "the base is a multiple of n: try another base");
    }
    if (!pfactor__pm1_first_stage(job, env, last_step))
        return PF_RUNNING;
    pfactor__group_gcd(&pm1->group, d, pm1->power);
    if (mpz_cmp_ui(d, 1) == 0)
        return PFACTOR_NOT_FOUND;
    return conclude(job, env, d,
                    pm1->table ? "the gcd was n: lower m, use a shorter table, or try another base"
                               : "the gcd was n: lower k or m, or try another base");
}

static pfactor_status run_stages(pf_job *job, pf_env *env, uint64_t last_step, mpz_ptr d)
{
    pf_pm1 *pm1 = job->state;
    uint64_t first_step = job->steps;
    pfactor_status status =
        pm1->second ? PFACTOR_NOT_FOUND : run_first_stage(job, env, last_step, d);
    if (status != PFACTOR_NOT_FOUND || !pm1->next)
        return status;
    if (job->steps == last_step || (job->steps > first_step && pfactor__should_pause(env)))
        return PF_RUNNING;
    status = pfactor__pm1_second_stage(job, env, last_step, d);
    if (status != PFACTOR_OK)
        return status;
    return conclude(job, env, d, "the second stage's gcd was n: lower k or m, or try another base");
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    pf_pm1 *pm1 = job->state;
    mpz_t d;
    mpz_init(d);
    pfactor_status status = run_stages(job, env, last_step, d);
    mpz_clear(d);
    pm1->has_ended = status != PF_RUNNING;
    return status == PFACTOR_NOT_FOUND ? run_out(pm1, env) : status;
}

/* About how many multiplications take the job up to the prime p. */
static double work_up_to(const pf_pm1 *pm1, uint64_t p)
{
    double first = (pm1->group.is_lucas ? 3 : 1.5) * (double)PF_MIN(p, pm1->k);
    return p > pm1->k ? first + (double)(p - pm1->k) / log((double)pm1->b2 + 1) : first;
}

static double fraction_done(const pf_job *job)
{
    const pf_pm1 *pm1 = job->state;
    if (!pm1->next)
        return 1;
    if (pm1->table)
        return (double)job->steps / (double)pm1->table->count;
    return work_up_to(pm1, pm1->last) / work_up_to(pm1, PF_MAX(pm1->k, pm1->b2));
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const pf_pm1 *pm1 = job->state;
    step->fraction = fraction_done(job);
    if (!pm1->last) {
        mpz_set(pf_step_add(step, "a"), pm1->power);
        return;
    }
    mpz_ptr p = pf_step_add(step, "p"), e = pf_step_add(step, "e"), a = pf_step_add(step, "a");
    pf_set_u64(p, pm1->last);
    if (is_in_second_stage(pm1)) {
        mpz_set_ui(e, 1);
        pfactor__group_raise(&pm1->group, a, pm1->power, p);
    } else {
        pf_set_u64(e, pfactor__pm1_exponent(pm1->last, pm1->m));
        mpz_set(a, pm1->power);
    }
    /* A second stage that goes on has just seen a gcd of 1, and one more is dear at large sizes. */
    if (pm1->second && !pm1->has_ended)
        mpz_set_ui(pf_step_add(step, "d"), 1);
    else
        pfactor__group_gcd(&pm1->group, pf_step_add(step, "d"), a);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const pf_pm1 *pm1 = job->state;
    if (pm1->table) {
        pfactor__primes_put(writer, pm1->table);
    } else {
        pfactor__put_u64(writer, pm1->k);
        pfactor__put_u64(writer, pm1->b2);
        pfactor__put_u64(writer, pm1->last);
    }
    pfactor__put_int(writer, pm1->m);
    pfactor__put_int(writer, pm1->power);
    pfactor__put_u64(writer, pm1->applied);
    if (pm1->applied)
        pfactor__put_int(writer, pm1->partial);
}

/* Reads what follows the primes, once `last` is in place. */
static pfactor_status load_progress(pf_job *job, pf_env *env, pf_reader *reader)
{
    pf_pm1 *pm1 = job->state;
    pfactor__get_int(reader, pm1->m);
    pfactor__get_residue(reader, pm1->power, job->n);
    pfactor_status status = start(job, env, pm1->m, 0, pm1->power);
    if (status != PFACTOR_OK)
        return status;
    bool in_first_stage = pm1->next && pm1->next < pm1->k;
    pm1->applied =
        pfactor__get_u64(reader, in_first_stage ? pfactor__pm1_exponent(pm1->next, pm1->m) : 0);
    if (pm1->applied)
        pfactor__get_residue(reader, pm1->partial, job->n);
    return PFACTOR_OK;
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    pf_pm1 *pm1 = job->state;
    pm1->k = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND);
    pm1->b2 = pfactor__get_u64(reader, PF_MAX_SECOND_BOUND);
    pm1->last = pfactor__get_u64(reader, PF_MAX(pm1->k, pm1->b2));
    if (pm1->b2 && pm1->b2 <= pm1->k)
        return pfactor__bad_record(env, "its second bound is not above its first");
    if (job->steps > pm1->last || (pm1->last && !pfactor_is_prime_u64(pm1->last)))
        return pfactor__bad_record(env, "its latest prime is wrong");
    return load_progress(job, env, reader);
}

static pfactor_status load_table(pf_job *job, pf_env *env, pf_reader *reader)
{
    pf_pm1 *pm1 = job->state;
    pfactor_status status = pfactor__primes_take(env, &pm1->table, reader);
    if (status != PFACTOR_OK)
        return status;
    if (job->steps > pm1->table->count)
        return pfactor__bad_record(env, "it has more steps than primes");
    pm1->k = UINT64_MAX;
    pm1->table_next = (size_t)job->steps;
    pm1->last = job->steps ? pm1->table->values[job->steps - 1] : 0;
    return load_progress(job, env, reader);
}

#define PM1_METHOD(method_name, loader)                                                            \
    {                                                                                              \
        .name = (method_name), .purpose = PF_SPLITS, .state_size = sizeof(pf_pm1), .init = init,   \
        .clear = clear, .advance = advance, .describe = describe, .save = save, .load = (loader)   \
    }

const pf_method pfactor__pm1_method = PM1_METHOD("pm1", load);
const pf_method pfactor__pp1_method = PM1_METHOD("pp1", load);
const pf_method pfactor__pm1_table_method = PM1_METHOD("pm1-table", load_table);

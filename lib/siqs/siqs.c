/* The sieve as a job: its phases, its retries and its progress. */
#include "base/integer.h"
#include "base/memory.h"
#include "siqs/state.h"

#include <math.h>

/* Smaller numbers have too few polynomials, and go to the word-size code. */
enum { TOO_SMALL_BITS = 39 };

/* About how much of a job's time goes to sieving. */
static const double SIEVE_SHARE = 0.97;

static void init(pf_job *job)
{
    pf_qs_state *state = job->state;
    mpz_inits(state->m, state->d, NULL);
    pfactor__siqs_solver_init(&state->solver);
    pfactor__siqs_parts_init(&state->parts);
}

static void clear(pf_job *job)
{
    pf_qs_state *state = job->state;
    mpz_clears(state->m, state->d, NULL);
    free(state->base.memory);
    pfactor__siqs_collector_reset(&state->collector);
    pfactor__siqs_relations_clear(&state->relations);
    pfactor__siqs_solver_clear(&state->solver);
    pfactor__siqs_parts_clear(&state->parts);
}

pfactor_status pfactor__siqs_setup(pf_job *job, pf_env *env)
{
    if (pf_bits(job->n) <= PF_SIQS_MAX_BITS)
        return PFACTOR_OK;
    mpz_t limit;
    mpz_init(limit);
    mpz_ui_pow_ui(limit, 10, PF_SIQS_MAX_DIGITS);
    bool fits = mpz_cmp(job->n, limit) < 0;
    mpz_clear(limit);
    return fits ? PFACTOR_OK
                : pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                                "n has over %d digits, the limit of the quadratic sieve: use ECM",
                                PF_SIQS_MAX_DIGITS);
}

double pfactor__siqs_base_bytes(const pf_qs_state *state)
{
    return 28.0 * state->params.primes;
}

static pfactor_status settle(pf_qs_state *state, uint32_t smallest_prime)
{
    if (smallest_prime)
        mpz_set_ui(state->parts.smallest, smallest_prime);
    state->phase = PF_QS_SETTLED;
    return PFACTOR_OK;
}

/* A base at a higher level begins with the one before, so relations keep their meaning. */
static pfactor_status start_base(pf_qs_state *state, pf_env *env, uint32_t level)
{
    pf_qs_params params = pfactor__siqs_params(pf_bits(state->m), level);
    if (!pfactor__siqs_base_start(&state->base, params.primes))
        return pfactor__out_of_memory(env);
    state->params = params;
    state->level = level;
    state->phase = PF_QS_FINDING_BASE;
    return PFACTOR_OK;
}

static pfactor_status begin(pf_job *job, pf_env *env)
{
    pf_qs_state *state = job->state;
    if (mpz_even_p(job->n))
        return settle(state, 2);
    if (state->parts.count == 0)
        pfactor__siqs_parts_add(&state->parts, job->n, TOO_SMALL_BITS);
    if (state->parts.count == 0)
        return settle(state, 0);
    mpz_set(state->m, state->parts.composite[0]);
    if (state->multiplier == 0)
        state->multiplier = pfactor__siqs_multiplier(state->m);
    mpz_mul_ui(state->d, state->m, state->multiplier);
    if (mpz_tstbit(state->d, 1))
        return pfactor__bad_record(env, "its multiplier does not suit its number");
    return start_base(state, env, state->level);
}

pfactor_status pfactor__siqs_prepare(pf_job *job, pf_env *env)
{
    pf_qs_state *state = job->state;
    if (state->phase == PF_QS_NEW)
        return begin(job, env);
    if (state->base.count < state->base.wanted) {
        uint32_t divisor = pfactor__siqs_base_extend(&state->base, state->m, state->multiplier);
        return divisor ? settle(state, divisor) : PFACTOR_OK;
    }
    size_t expected = (size_t)state->params.primes * (state->params.pair_bits ? 16 : 8);
    if ((!state->relations.by_y && !pfactor__siqs_relations_start(&state->relations, expected)) ||
        !pfactor__siqs_plan(&state->collector.plan, &state->base, &state->params, state->d,
                            job->seed))
        return pfactor__out_of_memory(env);
    state->phase = PF_QS_SIEVING;
    return PFACTOR_OK;
}

/*
 * Some primes are in no cycle, so a few cycles fewer than rows give enough dependencies. That is
 * not so with the long cycles of two large primes.
 */
static size_t cycles_needed(const pf_qs_state *state)
{
    size_t rows = pf_qs_rows(&state->base);
    size_t after_failure = state->spent_cycles + rows / 64 + 4 * (state->attempts + 1);
    return PF_MAX(state->params.pair_bits ? rows + 32 : rows - rows / 64 + 4, after_failure);
}

/*
 * How many times the sieving so far the whole will be. Full relations come at a steady rate, while
 * longer cycles grow as the square of the time, or faster with two large primes.
 */
static double stretch(const pf_qs_state *state)
{
    const pf_qs_relations *relations = &state->relations;
    double full = (double)relations->full_count + 1, needed = (double)cycles_needed(state) + 2;
    double longer = (double)(relations->cycle_count - relations->full_count) + 1;
    double s = (sqrt(full * full + 4 * longer * needed) - full) / (2 * longer);
    if (state->params.pair_bits) /* Newton's method, from above */
        for (int round = 0; round < 6; round++) {
            double grown = longer * pow(s, 1.6);
            s -= (s * (full + grown) - needed) / (full + 2.6 * grown);
        }
    /* Early counts are too small to trust, but full relations are seldom under a fifth. */
    return PF_MAX(s, 0.2 * needed / full);
}

static void raise_progress(pf_qs_state *state, double fraction)
{
    state->progress = PF_MAX(state->progress, (uint32_t)(fraction * PF_QS_WHOLE));
}

/* Half of what seems to be left, so that the last rounds are short and little is wasted. */
static double finds_for_round(const pf_qs_state *state)
{
    double count = (double)state->relations.count;
    double left = count * (stretch(state) - 1);
    return PF_MAX(PF_MIN(left / 2, count), state->base.count / (count > 0 ? 256.0 : 4.0));
}

static pfactor_status out_of_retries(pf_env *env, const char *what)
{
    return pfactor__fail(env, PFACTOR_NOT_FOUND, "the sieve ran out of %s: try another seed", what);
}

static pfactor_status enlarge_base(pf_qs_state *state, pf_env *env)
{
    if (state->level == PF_QS_MAX_LEVEL)
        return out_of_retries(env, "polynomials");
    pfactor_status status = start_base(state, env, state->level + 1);
    if (status != PFACTOR_OK)
        return status;
    pfactor__siqs_collector_reset(&state->collector);
    /* The base is made whole at once, since a checkpoint needs it to name the relations' primes. */
    while (state->base.count < state->base.wanted) {
        uint32_t divisor = pfactor__siqs_base_extend(&state->base, state->m, state->multiplier);
        if (divisor) {
            settle(state, divisor);
            break;
        }
    }
    return PF_RUNNING;
}

static pfactor_status sieve(pf_job *job, pf_env *env)
{
    pf_qs_state *state = job->state;
    pf_qs_collector *collector = &state->collector;
    if (!collector->in_round && state->relations.cycle_count >= cycles_needed(state)) {
        state->phase = PF_QS_SOLVING;
        return PF_RUNNING;
    }
    if (!collector->in_round && collector->exhausted)
        return enlarge_base(state, env);
    pfactor_status status = pfactor__siqs_collect(
        collector, &state->relations, env, finds_for_round(state), pfactor__siqs_base_bytes(state));
    if (status < 0)
        return status;
    job->steps += status == PFACTOR_OK;
    raise_progress(state, SIEVE_SHARE / PF_MAX(stretch(state), 1));
    return PF_RUNNING;
}

static pfactor_status solve(pf_job *job, pf_env *env)
{
    pf_qs_state *state = job->state;
    pf_qs_problem problem = {
        .n = state->m,
        .base = &state->base,
        .relations = &state->relations,
        .parts = &state->parts,
        .seed = job->seed + state->attempts,
        .other_bytes =
            pfactor__siqs_base_bytes(state) + pfactor__siqs_collector_bytes(&state->collector),
    };
    pfactor_status status = pfactor__siqs_solve(&state->solver, &problem, env);
    if (status < 0)
        return status;
    if (++state->slices > state->counted_slices) {
        state->counted_slices = state->slices;
        job->steps++;
    }
    double solved = pfactor__siqs_solver_fraction(&state->solver);
    raise_progress(state, SIEVE_SHARE + (1 - SIEVE_SHARE) * solved);
    if (status == PFACTOR_OK)
        settle(state, 0);
    if (status != PFACTOR_NOT_FOUND)
        return PF_RUNNING;

    if (state->attempts == PF_QS_MAX_ATTEMPTS)
        return out_of_retries(env, "dependencies");
    state->attempts++;
    state->spent_cycles = state->relations.cycle_count;
    state->slices = state->counted_slices = 0;
    state->phase = PF_QS_SIEVING;
    return PF_RUNNING;
}

static pfactor_status work(pf_job *job, pf_env *env)
{
    const pf_qs_state *state = job->state;
    if (state->phase == PF_QS_SIEVING)
        return sieve(job, env);
    if (state->phase == PF_QS_SOLVING)
        return solve(job, env);
    pfactor_status status = pfactor__siqs_prepare(job, env);
    return status == PFACTOR_OK ? PF_RUNNING : status;
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    pf_qs_state *state = job->state;
    while (state->phase != PF_QS_SETTLED) {
        pfactor_status status = work(job, env);
        if (status != PF_RUNNING)
            return status;
        if (state->phase != PF_QS_SETTLED &&
            (job->steps >= last_step || pfactor__should_pause(env)))
            return PF_RUNNING;
    }
    state->progress = PF_QS_WHOLE;
    if (mpz_cmp(state->parts.smallest, job->n) == 0)
        return PFACTOR_PRIME;
    return pfactor__job_found(job, state->parts.smallest);
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const pf_qs_state *state = job->state;
    pf_set_u64(pf_step_add(step, "relations"), state->relations.cycle_count);
    pf_set_u64(pf_step_add(step, "needed"), state->base.wanted ? cycles_needed(state) : 0);
    step->fraction = (double)state->progress / PF_QS_WHOLE;
}

const pf_method pfactor__siqs_method = {
    .name = "siqs",
    .purpose = PF_SPLITS,
    .state_size = sizeof(pf_qs_state),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = pfactor__siqs_save,
    .load = pfactor__siqs_load,
};

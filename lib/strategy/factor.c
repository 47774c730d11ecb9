/* Complete factorisation: works through the list of factors until every entry is prime. */
#include "strategy/strategy.h"

#include "base/integer.h"
#include "base/memory.h"
#include "primes/primality.h"
#include "primes/sieve.h"
#include "strategy/pieces.h"
#include "strategy/search.h"

typedef struct {
    uint64_t trial_next; /* no prime below this divides an unfinished entry */

    /* The list does not change while a test or a search runs on this entry. */
    size_t target;
    bool testing;
    pf_prime_test test;
    pf_search search;

    const char *activity; /* of the latest step, and the number that it worked on */
    mpz_t in_hand;
} factor_state;

static void init(pf_job *job)
{
    factor_state *state = job->state;
    state->activity = job->method->name;
    mpz_init(state->in_hand);
    pfactor__prime_test_init(&state->test);
}

static void clear(pf_job *job)
{
    factor_state *state = job->state;
    pfactor__search_end(&state->search);
    pfactor__prime_test_clear(&state->test);
    mpz_clear(state->in_hand);
}

pfactor_status pfactor__factor_setup(pf_job *job, pf_env *env)
{
    if (mpz_cmpabs_ui(job->n, 1) == 0)
        return PFACTOR_OK;
    if (!pfactor__factors_reserve(&job->factors, 1))
        return pfactor__out_of_memory(env);
    mpz_ptr base = pfactor__factors_add(&job->factors, job->n, 1, PFACTOR_KIND_UNTESTED)->base;
    mpz_abs(base, base);
    return PFACTOR_OK;
}

/* The smallest entry of which least is known, or the count if all are prime. */
static size_t pick_target(const pf_factors *list)
{
    size_t composite = list->count;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].kind == PFACTOR_KIND_UNTESTED)
            return i;
        if (list->items[i].kind == PFACTOR_KIND_COMPOSITE && composite == list->count)
            composite = i;
    }
    return composite;
}

static void take_in_hand(pf_job *job, size_t target, const char *activity)
{
    factor_state *state = job->state;
    state->target = target;
    state->activity = activity;
    mpz_set(state->in_hand, job->factors.items[target].base);
}

/* The functions below do a piece of work, and return PF_RUNNING or an error. */

static pfactor_status count_step(pf_job *job, pf_env *env, bool had_memory)
{
    if (!had_memory)
        return pfactor__out_of_memory(env);
    job->steps++;
    return PF_RUNNING;
}

static pfactor_status go_on_testing(pf_job *job, pf_env *env)
{
    factor_state *state = job->state;
    pfactor_kind kind = pfactor__prime_test_run(&state->test, env);
    pf_factor *target = &job->factors.items[state->target];
    target->kind = kind;
    state->testing = kind == PFACTOR_KIND_UNTESTED;
    /* A test that only confirms a checkpoint was counted the first time. */
    job->steps += !state->testing && kind != target->effort.claim;
    return PF_RUNNING;
}

static pfactor_status go_on_searching(pf_job *job, pf_env *env, uint64_t last_step)
{
    factor_state *state = job->state;
    pfactor_status status =
        pfactor__search_advance(&state->search, env, &job->factors.items[state->target],
                                last_step - job->steps, &job->steps);
    if (status == PFACTOR_OK &&
        !pfactor__split_by(&job->factors, state->target, state->search.child->divisor))
        return pfactor__out_of_memory(env);
    if (status < 0 || status == PF_RUNNING)
        return status;
    pfactor__search_end(&state->search);
    return PF_RUNNING;
}

static pfactor_status begin_test_or_search(pf_job *job, pf_env *env, size_t i, uint64_t last_step)
{
    factor_state *state = job->state;
    pf_factor *target = &job->factors.items[i];
    size_t bits = pf_bits(target->base);
    bool test_first = target->kind == PFACTOR_KIND_UNTESTED;
    pf_attempt attempt = {0};
    if (!test_first || bits > PF_QUICK_TEST_BITS) {
        attempt = pfactor__next_attempt(&target->effort, bits, env->threads);
        test_first &= !attempt.before_the_test && target->effort.claim != PFACTOR_KIND_COMPOSITE;
    }
    if (test_first) {
        take_in_hand(job, i, pfactor__test_prime_method.name);
        pfactor__prime_test_start(&state->test, target->base);
        return go_on_testing(job, env);
    }
    pfactor_status status = pfactor__search_begin(&state->search, env, target, attempt, job->seed);
    if (status != PFACTOR_OK)
        return status;
    take_in_hand(job, i, state->search.child->method->name);
    return go_on_searching(job, env, last_step);
}

static pfactor_status begin_work(pf_job *job, pf_env *env, size_t i, uint64_t last_step)
{
    factor_state *state = job->state;
    pf_factors *list = &job->factors;
    if (pf_fits_u64(list->items[i].base)) {
        take_in_hand(job, i, "word");
        return count_step(job, env, pfactor__split_word(list, i));
    }
    uint64_t trial_bound = pfactor__trial_bound(pf_bits(job->n));
    if (state->trial_next < trial_bound) {
        take_in_hand(job, list->count - 1, "trial");
        return count_step(job, env,
                          pfactor__split_small_primes(list, env, &state->trial_next, trial_bound));
    }
    if (!list->items[i].effort.power_done) {
        take_in_hand(job, i, "power");
        pfactor__split_power(list, i);
        return count_step(job, env, true);
    }
    return begin_test_or_search(job, env, i, last_step);
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    factor_state *state = job->state;
    pfactor_status status;
    if (state->testing) {
        status = go_on_testing(job, env);
    } else if (state->search.child) {
        status = go_on_searching(job, env, last_step);
    } else {
        size_t i = pick_target(&job->factors);
        status = i < job->factors.count ? begin_work(job, env, i, last_step) : PFACTOR_OK;
    }
    return status == PF_RUNNING && pick_target(&job->factors) == job->factors.count ? PFACTOR_OK
                                                                                    : status;
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const factor_state *state = job->state;
    const pf_job *child = state->search.child;
    if (state->testing)
        step->fraction = pfactor__prime_test_fraction(&state->test);
    else if (child)
        child->method->describe(child, step);
    else if (pick_target(&job->factors) == job->factors.count)
        step->fraction = 1;
    step->method = state->activity;
    step->count = 0;
    mpz_abs(pf_step_add(step, "n"), mpz_sgn(state->in_hand) ? state->in_hand : job->n);
}

enum {
    PM1_DONE = 1,
    RHO_DONE = 2,
    POWER_DONE = 4,
    FERMAT_DONE = 8,
    SIEVE_FAILED = 16,
    ALL_DONE = 31
};

static void save_effort(const pf_factor *factor, pf_writer *writer)
{
    const pf_effort *effort = &factor->effort;
    pfactor__put_u64(writer, factor->kind == PFACTOR_KIND_UNTESTED ? effort->claim : factor->kind);
    pfactor__put_u64(writer, pfactor__level_b1(effort->level));
    pfactor__put_u64(writer, effort->curves);
    pfactor__put_u64(writer, effort->pm1_done * PM1_DONE | effort->rho_done * RHO_DONE |
                                 effort->power_done * POWER_DONE |
                                 effort->fermat_done * FERMAT_DONE |
                                 effort->sieve_failed * SIEVE_FAILED);
    pfactor__put_u64(writer, effort->b1_too_low);
    pfactor__put_u64(writer, effort->b1_too_high);
}

static void load_effort(pf_effort *effort, pf_reader *reader)
{
    effort->claim = pfactor__get_u64(reader, PFACTOR_KIND_PROVEN_PRIME);
    uint64_t b1 = pfactor__get_u64(reader, UINT64_MAX);
    uint64_t curves = pfactor__get_u64(reader, UINT64_MAX / 2);
    uint64_t done = pfactor__get_u64(reader, ALL_DONE);
    effort->level = pfactor__level_of(b1);
    bool same_level = pfactor__level_b1(effort->level) == b1;
    effort->curves = same_level ? curves : 0;
    effort->pm1_done = same_level && done & PM1_DONE;
    effort->rho_done = done & RHO_DONE;
    effort->power_done = done & POWER_DONE;
    effort->fermat_done = done & FERMAT_DONE;
    effort->sieve_failed = done & SIEVE_FAILED;
    effort->b1_too_low = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND);
    effort->b1_too_high = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const factor_state *state = job->state;
    pfactor__factors_save(&job->factors, writer);
    for (size_t i = 0; i < job->factors.count; i++)
        save_effort(&job->factors.items[i], writer);
    pfactor__put_u64(writer, state->trial_next);
    bool with_search = pfactor__search_worth_saving(&state->search);
    pfactor__put_u64(writer, with_search ? state->target + 1 : 0);
    if (with_search)
        pfactor__search_save(&state->search, writer);
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    factor_state *state = job->state;
    pfactor_status status = pfactor__factors_load(&job->factors, env, reader, job->n);
    if (status != PFACTOR_OK)
        return status;
    for (size_t i = 0; i < job->factors.count; i++)
        load_effort(&job->factors.items[i].effort, reader);
    state->trial_next = pfactor__get_u64(reader, UINT64_MAX);
    size_t searched = (size_t)pfactor__get_u64(reader, job->factors.count);
    if (searched == 0)
        return PFACTOR_OK;
    pf_factor *target = &job->factors.items[searched - 1];
    if (target->kind > PFACTOR_KIND_COMPOSITE)
        return pfactor__bad_record(env, "it searches a prime for factors");
    status = pfactor__search_load(&state->search, env, reader, target);
    if (status == PFACTOR_OK)
        take_in_hand(job, searched - 1, state->search.child->method->name);
    return status;
}

const pf_method pfactor__factor_method = {
    .name = "factor",
    .purpose = PF_FACTORS,
    .state_size = sizeof(factor_state),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};

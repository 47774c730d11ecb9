/* Rho's set-up, table rows, costs and checkpoints. rho_advance.c takes the steps. */
#include "base/integer.h"
#include "base/memory.h"
#include "methods/rho_state.h"

static const pf_method *const methods[] = {
    [PFACTOR_RHO_RANDOM] = &pfactor__rho_random_method,
    [PFACTOR_RHO_TORTOISE] = &pfactor__rho_tortoise_method,
    [PFACTOR_RHO_FLOYD_STORED] = &pfactor__rho_floyd_stored_method,
    [PFACTOR_RHO_FLOYD] = &pfactor__rho_floyd_method,
    [PFACTOR_RHO_ACHILLES] = &pfactor__rho_achilles_method,
    [PFACTOR_RHO_BRENT] = &pfactor__rho_brent_method,
};

const pf_method *pfactor__rho_method(pfactor_rho_variant variant)
{
    return (size_t)variant < PF_COUNT(methods) ? methods[variant] : NULL;
}

static void init(pf_job *job)
{
    pf_rho *rho = job->state;
    for (size_t i = 0; i < PF_COUNT(methods); i++)
        if (methods[i] == job->method)
            rho->variant = (pfactor_rho_variant)i;
    rho->generator = rho->replay_generator = job->seed;
    mpz_init_set_ui(rho->d, 1);
    mpz_inits(rho->argument, rho->image, NULL);
}

static void clear(pf_job *job)
{
    pf_rho *rho = job->state;
    mpz_clears(rho->d, rho->argument, rho->image, NULL);
    free(rho->sequence);
    free(rho->elements);
    pfactor__field_clear(&rho->ring);
}

static bool allocate(pf_rho *rho, mpz_srcptr n)
{
    uint64_t **elements[] = {&rho->constant, &rho->x0,     &rho->a,       &rho->b,
                             &rho->next_a,   &rho->next_b, &rho->product, &rho->difference};
    if (!pfactor__ring_init(&rho->ring, n))
        return false;
    rho->elements = pfactor__field_alloc(&rho->ring, PF_COUNT(elements));
    for (size_t i = 0; rho->elements && i < PF_COUNT(elements); i++)
        *elements[i] = rho->elements + i * rho->ring.words;
    return rho->elements != NULL;
}

static void set_reduced(pf_rho *rho, uint64_t *element, mpz_srcptr value)
{
    mpz_mod(rho->image, value, rho->ring.n);
    pfactor__field_set(&rho->ring, element, rho->image);
}

pfactor_status pfactor__rho_setup(pf_job *job, pf_env *env, int64_t a, mpz_srcptr x0)
{
    pf_rho *rho = job->state;
    pfactor_status status = x0 ? pfactor__check_number(env, x0, "x0") : PFACTOR_OK;
    if (status != PFACTOR_OK)
        return status;
    if (!allocate(rho, job->n))
        return pfactor__out_of_memory(env);
    rho->increment = a;
    pf_set_i64(rho->argument, a);
    set_reduced(rho, rho->constant, rho->argument);
    mpz_set_ui(rho->argument, 2);
    set_reduced(rho, rho->x0, x0 ? x0 : rho->argument);
    pf_copy(&rho->ring, rho->a, rho->x0);
    pf_copy(&rho->ring, rho->b, rho->x0);
    rho->loops = pfactor__rho_loops(rho);
    return PFACTOR_OK;
}

void pfactor__rho_use_map(pf_job *job, const pf_env *env)
{
    pf_rho *rho = job->state;
    if (rho->variant == PFACTOR_RHO_RANDOM)
        return;
    rho->map = env->map;
    rho->map_user = env->map_user;
    rho->loops = pfactor__rho_loops(rho);
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const pf_rho *rho = job->state;
    if (pf_rho_takes_all_pairs(rho)) {
        pf_set_u64(pf_step_add(step, "j"), rho->j);
        pf_set_u64(pf_step_add(step, "k"), rho->met ? rho->met - 1 : 0);
    }
    pfactor__field_get(&rho->ring, pf_step_add(step, "a"), rho->a);
    pfactor__field_get(&rho->ring, pf_step_add(step, "b"), rho->b);
    mpz_set(pf_step_add(step, "d"), rho->d);
}

static uint64_t evaluations(const pf_job *job)
{
    const pf_rho *rho = job->state;
    switch (rho->variant) {
    case PFACTOR_RHO_RANDOM: return rho->draws;
    case PFACTOR_RHO_TORTOISE: return rho->j;
    case PFACTOR_RHO_FLOYD_STORED: return 2 * job->steps;
    case PFACTOR_RHO_FLOYD: return 3 * job->steps;
    default: return job->steps;
    }
}

static uint64_t comparisons(const pf_job *job)
{
    const pf_rho *rho = job->state;
    if (rho->variant != PFACTOR_RHO_BRENT || job->steps <= 1)
        return job->steps;
    /* The earlier laps made 1 + 1 + 2 + ... + lap / 4. */
    uint64_t lap = pf_rho_lap(job->steps), first = pf_rho_first_comparison(rho, lap);
    return lap / 2 + (job->steps >= first ? job->steps - first + 1 : 0);
}

static uint64_t stored(const pf_job *job)
{
    const pf_rho *rho = job->state;
    if (pf_rho_takes_all_pairs(rho))
        return rho->j + 1;
    return rho->variant == PFACTOR_RHO_FLOYD_STORED ? 2 * job->steps + 1 : 2;
}

static uint64_t cost(const pf_job *job, pfactor_cost_kind kind)
{
    const pf_rho *rho = job->state;
    bool squares = !rho->map && rho->variant != PFACTOR_RHO_RANDOM;
    switch (kind) {
    case PFACTOR_COST_EVALUATIONS: return evaluations(job);
    case PFACTOR_COST_MULTIPLICATIONS: return squares ? evaluations(job) : 0;
    case PFACTOR_COST_GCDS: return comparisons(job);
    case PFACTOR_COST_STORED: return stored(job);
    default: return 0;
    }
}

static void put_element(const pf_rho *rho, pf_writer *writer, const uint64_t *element)
{
    mpz_t value;
    mpz_init(value);
    pfactor__field_get(&rho->ring, value, element);
    pfactor__put_int(writer, value);
    mpz_clear(value);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const pf_rho *rho = job->state;
    pfactor__put_u64(writer, rho->map != NULL);
    pfactor__put_u64(writer, (uint64_t)rho->increment);
    put_element(rho, writer, rho->x0);
    put_element(rho, writer, rho->a);
    put_element(rho, writer, rho->b);
    if (pf_rho_takes_all_pairs(rho)) {
        pfactor__put_u64(writer, rho->j);
        pfactor__put_u64(writer, rho->met);
    }
    if (rho->variant == PFACTOR_RHO_RANDOM) {
        pfactor__put_u64(writer, rho->draws);
        pfactor__put_u64(writer, rho->generator);
    }
}

static void get_element(pf_rho *rho, pf_reader *reader, uint64_t *element)
{
    pfactor__get_residue(reader, rho->image, rho->ring.n);
    pfactor__field_set(&rho->ring, element, rho->image);
}

static void get_position(pf_job *job, pf_reader *reader)
{
    pf_rho *rho = job->state;
    bool random = rho->variant == PFACTOR_RHO_RANDOM;
    /* Row j follows j (j - 1) / 2 steps, and n residues give only n distinct draws. */
    uint64_t most = PF_MIN(job->steps, (uint64_t)1 << 33);
    if (random && pf_fits_u64(job->n))
        most = PF_MIN(most, pf_get_u64(job->n) - 1);
    rho->j = pfactor__get_u64(reader, most);
    rho->met = pfactor__get_u64(reader, rho->j);
    if (random) {
        rho->draws = pfactor__get_u64(reader, job->steps);
        rho->generator = pfactor__get_u64(reader, UINT64_MAX);
    }
}

static void recall_gcd(pf_job *job)
{
    pf_rho *rho = job->state;
    if (job->steps == 0 || job->steps < pf_rho_first_comparison(rho, pf_rho_lap(job->steps)))
        return;
    pf_sub(&rho->ring, rho->difference, rho->a, rho->b);
    pfactor__ring_gcd(&rho->ring, rho->d, rho->difference);
    rho->repeated =
        rho->variant == PFACTOR_RHO_RANDOM && rho->met > 0 && mpz_cmp(rho->d, job->n) == 0;
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    pf_rho *rho = job->state;
    bool has_map = pfactor__get_u64(reader, rho->variant != PFACTOR_RHO_RANDOM);
    if (has_map && !env->map)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the checkpoint is of rho with a map of the caller's: set that with "
                             "pfactor_set_rho_map before loading it");
    pfactor_status status =
        pfactor__rho_setup(job, env, (int64_t)pfactor__get_u64(reader, UINT64_MAX), NULL);
    if (status != PFACTOR_OK)
        return status;
    if (has_map)
        pfactor__rho_use_map(job, env);
    get_element(rho, reader, rho->x0);
    get_element(rho, reader, rho->a);
    get_element(rho, reader, rho->b);
    if (pf_rho_takes_all_pairs(rho))
        get_position(job, reader);
    recall_gcd(job);
    return PFACTOR_OK;
}

#define RHO_METHOD(method_name)                                                                    \
    {                                                                                              \
        .name = (method_name), .purpose = PF_SPLITS, .state_size = sizeof(pf_rho), .init = init,   \
        .clear = clear, .advance = pfactor__rho_advance, .describe = describe, .save = save,       \
        .load = load, .cost = cost                                                                 \
    }

const pf_method pfactor__rho_random_method = RHO_METHOD("rho-random");
const pf_method pfactor__rho_tortoise_method = RHO_METHOD("rho-tortoise");
const pf_method pfactor__rho_floyd_stored_method = RHO_METHOD("rho-floyd-stored");
const pf_method pfactor__rho_floyd_method = RHO_METHOD("rho-floyd");
const pf_method pfactor__rho_achilles_method = RHO_METHOD("rho-achilles");
const pf_method pfactor__rho_brent_method = RHO_METHOD("rho-brent");

/*
 * How each variant of rho moves. A batch of steps multiplies its differences together and takes one
 * gcd. If that is above 1, shorter batches go over the same ground, down to the textbook's step.
 */
#include "base/integer.h"
#include "base/memory.h"
#include "base/random.h"
#include "methods/rho_state.h"

/* Batches grow with the job, so that going over one again is a small part of the whole. */
enum { FIRST_BATCH = 128, STEPS_PER_BATCH_STEP = 4 };

static uint64_t longest_batch(const pf_rho *rho)
{
    static const unsigned products_per_step[] = {
        [PFACTOR_RHO_RANDOM] = 1, [PFACTOR_RHO_TORTOISE] = 1, [PFACTOR_RHO_FLOYD_STORED] = 3,
        [PFACTOR_RHO_FLOYD] = 4,  [PFACTOR_RHO_ACHILLES] = 2, [PFACTOR_RHO_BRENT] = 2};
    if (rho->map)
        return 1; /* it may take any time */
    return pfactor__ring_batch(&rho->ring) / products_per_step[rho->variant];
}

static size_t element_bytes(const pf_rho *rho)
{
    return rho->ring.words * sizeof *rho->sequence;
}

static uint64_t *element(const pf_rho *rho, uint64_t i)
{
    return rho->sequence + (size_t)i * rho->ring.words;
}

static pfactor_status check_room(const pf_rho *rho, pf_env *env, double elements)
{
    return pfactor__check_memory(env, elements * (double)element_bytes(rho), "the stored sequence");
}

static size_t most_elements(const pf_rho *rho, const pf_env *env)
{
    return (size_t)PF_MIN(env->memory_limit, SIZE_MAX / 2) / element_bytes(rho);
}

/* Makes room for `length` elements, which check_room has allowed. */
static pfactor_status reserve(pf_rho *rho, pf_env *env, size_t length)
{
    if (length <= rho->capacity)
        return PFACTOR_OK;
    size_t capacity = PF_MAX(length, PF_MIN(2 * length, most_elements(rho, env)));
    uint64_t *sequence = realloc(rho->sequence, capacity * element_bytes(rho));
    if (!sequence)
        return pfactor__out_of_memory(env);
    rho->sequence = sequence;
    rho->capacity = capacity;
    return PFACTOR_OK;
}

static void draw(pf_rho *rho, uint64_t *x, uint64_t *generator)
{
    pfactor__random_below(rho->image, generator, rho->ring.n);
    pfactor__field_set(&rho->ring, x, rho->image);
}

/* Repeats one draw of a loaded job, and keeps it if the job did. */
static void replay_draw(pf_rho *rho)
{
    uint64_t *x = element(rho, rho->held);
    draw(rho, x, &rho->replay_generator);
    bool some_were_dropped = rho->draws > rho->j;
    for (size_t i = 0; some_were_dropped && i < rho->held; i++)
        if (memcmp(x, element(rho, i), element_bytes(rho)) == 0)
            return;
    rho->held++;
}

/* Brings the sequence to `length` elements; PF_RUNNING if that needs another call. */
static pfactor_status fill(pf_rho *rho, pf_env *env, size_t length)
{
    if (rho->held >= length)
        return PFACTOR_OK;
    size_t goal = (size_t)PF_MIN(length, rho->held + 1 + 2 * longest_batch(rho));
    pfactor_status status = reserve(rho, env, goal);
    if (status != PFACTOR_OK)
        return status;
    if (rho->held == 0)
        pf_copy(&rho->ring, element(rho, rho->held++), rho->x0);
    if (rho->held < goal && rho->variant == PFACTOR_RHO_RANDOM) {
        replay_draw(rho);
    } else if (rho->held < goal) {
        rho->loops->extend(rho, element(rho, rho->held - 1), goal - rho->held);
        rho->held = goal;
    }
    return rho->held == length ? PFACTOR_OK : PF_RUNNING;
}

/* Replaces a, which has met all that it must, by the next element. */
static pfactor_status open_row(pf_rho *rho, pf_env *env)
{
    if (!rho->repeated) {
        pfactor_status status = reserve(rho, env, rho->held + 1);
        if (status != PFACTOR_OK)
            return status;
        pf_copy(&rho->ring, element(rho, rho->held++), rho->a);
        rho->j++;
    }
    if (rho->variant == PFACTOR_RHO_RANDOM) {
        draw(rho, rho->next_a, &rho->generator);
        rho->draws++;
    } else {
        rho->loops->run(rho, 1);
    }
    pf_copy(&rho->ring, rho->a, rho->next_a);
    rho->met = 0;
    rho->repeated = false;
    return PFACTOR_OK;
}

/*
 * Each try_ function takes up to *count steps from next_a and next_b, and says how many it took.
 * Any status but PFACTOR_OK means that it took none.
 */
static pfactor_status try_all_pairs(pf_rho *rho, pf_env *env, uint64_t *count)
{
    bool grows = rho->met == rho->j && !rho->repeated;
    pfactor_status status = check_room(rho, env, (double)rho->j + 1 + grows);
    if (status == PFACTOR_OK)
        status = fill(rho, env, (size_t)rho->j);
    if (status == PFACTOR_OK && (grows || rho->repeated))
        status = open_row(rho, env);
    if (status != PFACTOR_OK)
        return status;
    *count = PF_MIN(*count, rho->j - rho->met);
    rho->loops->compare(rho, element(rho, rho->met), rho->a, 0, *count);
    pf_copy(&rho->ring, rho->next_b, element(rho, rho->met + *count - 1));
    return PFACTOR_OK;
}

static pfactor_status try_floyd_stored(pf_rho *rho, pf_env *env, uint64_t done, uint64_t *count)
{
    pfactor_status status = check_room(rho, env, 2 * (double)done + 3);
    if (status != PFACTOR_OK)
        return status;
    *count = PF_MIN(*count, (most_elements(rho, env) - 1) / 2 - done);
    uint64_t last = done + *count;
    status = fill(rho, env, (size_t)(2 * last + 1));
    if (status != PFACTOR_OK)
        return status;
    rho->loops->compare(rho, element(rho, done + 1), element(rho, 2 * (done + 1)), 2, *count);
    pf_copy(&rho->ring, rho->next_a, element(rho, last));
    pf_copy(&rho->ring, rho->next_b, element(rho, 2 * last));
    return PFACTOR_OK;
}

static void try_lap(pf_rho *rho, uint64_t done, uint64_t *count)
{
    uint64_t step = done + 1, lap = pf_rho_lap(step), first = pf_rho_first_comparison(rho, lap);
    if (step == lap)
        pf_copy(&rho->ring, rho->next_b, rho->a);
    *count = PF_MIN(*count, lap - (step - lap));
    uint64_t unwatched = step < first ? PF_MIN(*count, first - step) : 0;
    if (unwatched > 0)
        rho->loops->run(rho, unwatched);
    if (*count > unwatched)
        rho->loops->chase(rho, *count - unwatched);
}

static pfactor_status try_batch(pf_rho *rho, pf_env *env, uint64_t done, uint64_t *count)
{
    pf_copy(&rho->ring, rho->next_a, rho->a);
    pf_copy(&rho->ring, rho->next_b, rho->b);
    pf_copy(&rho->ring, rho->product, rho->ring.one);
    if (pf_rho_takes_all_pairs(rho))
        return try_all_pairs(rho, env, count);
    if (rho->variant == PFACTOR_RHO_FLOYD_STORED)
        return try_floyd_stored(rho, env, done, count);
    if (rho->variant == PFACTOR_RHO_FLOYD)
        rho->loops->race(rho, *count);
    else
        try_lap(rho, done, count);
    return PFACTOR_OK;
}

static void keep_batch(pf_job *job, uint64_t count)
{
    pf_rho *rho = job->state;
    pf_copy(&rho->ring, rho->a, rho->next_a);
    pf_copy(&rho->ring, rho->b, rho->next_b);
    job->steps += count;
    if (pf_rho_takes_all_pairs(rho))
        rho->met += count;
    rho->repeated = rho->variant == PFACTOR_RHO_RANDOM && mpz_cmp(rho->d, job->n) == 0;
}

/* Only a prime lets the random variant hold every residue. */
static bool has_drawn_everything(const pf_job *job)
{
    const pf_rho *rho = job->state;
    return rho->variant == PFACTOR_RHO_RANDOM && rho->met == rho->j && !rho->repeated &&
           pf_fits_u64(job->n) && rho->j == pf_get_u64(job->n) - 1;
}

static pfactor_status conclude(pf_job *job, pf_env *env)
{
    const pf_rho *rho = job->state;
    if (pfactor__job_found(job, rho->d) == PFACTOR_OK)
        return PFACTOR_OK;
    return pfactor__fail(env, PFACTOR_COLLAPSED,
                         "the sequence met itself modulo all of n at once: try another %s or x0",
                         rho->map ? "map" : "constant a");
}

pfactor_status pfactor__rho_advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    pf_rho *rho = job->state;
    uint64_t longest = longest_batch(rho);
    bool pause = false;
    while (!has_drawn_everything(job)) {
        if (pause)
            return PF_RUNNING;
        uint64_t count = PF_MAX(FIRST_BATCH, job->steps / STEPS_PER_BATCH_STEP);
        count = PF_MIN(PF_MIN(count, longest), last_step - job->steps);
        pfactor_status status = try_batch(rho, env, job->steps, &count);
        if (status != PFACTOR_OK)
            return status;
        pfactor__ring_gcd(&rho->ring, rho->d, rho->product);
        bool hit = mpz_cmp_ui(rho->d, 1) > 0;
        if (hit && count > 1) {
            longest = pf_shorter_batch(count);
            continue;
        }
        keep_batch(job, count);
        if (hit && !rho->repeated)
            return conclude(job, env);
        pause = hit || job->steps == last_step || pfactor__should_pause(env);
    }
    return pfactor__fail(env, PFACTOR_NOT_FOUND,
                         "every residue has been drawn and every gcd was 1, so n is prime");
}

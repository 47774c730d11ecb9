/*
 * The second stage. Step q asks whether the first stage's power has order q modulo a prime of n.
 * With q = gD + j or gD - j, the difference V(gD) - V(j) vanishes if the order divides either, so
 * a batch multiplies such differences together, and a hit is traced back to one q and confirmed.
 * A hit that is due to the other number alone is set aside: the stride D never shows in a result.
 */
#include "base/integer.h"
#include "base/memory.h"
#include "methods/pm1_state.h"
#include "primes/pairs.h"

struct pf_second_stage {
    pf_pairs plan;
    uint64_t *babies; /* V(j) for the plan's j; the elements below are in the same block */
    uint64_t *v, *v_step, *here, *ahead, *product, *difference;

    /* While the babies are made: here = V(next_j), ahead = V(next_j + 2) and v_step = V(2). */
    uint32_t next_j, baby_count;
    /* Afterwards: v_step = V(D), and if `placed`, here = V(centre) and ahead = V(centre + D). */
    uint64_t centre;
    bool placed;
    uint64_t longest; /* batch; it shrinks while a hit is being traced */

    uint64_t visit;                    /* counts the centres visited */
    uint64_t last_used[PF_MAX_BABIES]; /* the visit in which each baby was */
    mpz_t watched;                     /* n without the primes that can no longer be found */
    uint16_t baby_of[];                /* by j */
};

void pfactor__second_stage_free(pf_second_stage *stage)
{
    if (!stage)
        return;
    mpz_clear(stage->watched);
    free(stage->babies);
    free(stage);
}

static pf_second_stage *stage_new(const pf_pm1 *pm1)
{
    const pf_field *ring = &pm1->group.ring;
    pf_pairs plan;
    pfactor__pairs_plan(&plan, PF_MAX(pm1->k, 3) - 1, PF_MAX(pm1->b2, 3), pf_bits(ring->n));
    pf_second_stage *stage = calloc(1, sizeof *stage + (plan.stride / 2 + 1) * sizeof(uint16_t));
    if (!stage)
        return NULL;
    uint64_t **elements[] = {&stage->v,     &stage->v_step,  &stage->here,
                             &stage->ahead, &stage->product, &stage->difference};
    /* Not cleared: touching megabytes at once would delay a pause. */
    stage->babies = pfactor__alloc_aligned(plan.baby_count + PF_COUNT(elements),
                                           ring->words * sizeof(uint64_t));
    if (!stage->babies) {
        free(stage);
        return NULL;
    }
    for (size_t i = 0; i < PF_COUNT(elements); i++)
        *elements[i] = stage->babies + (plan.baby_count + i) * ring->words;
    stage->plan = plan;
    stage->longest = pfactor__ring_batch(ring);
    mpz_init_set(stage->watched, ring->n);

    pfactor__group_lucas_value(&pm1->group, stage->v, pm1->power);
    pf_lucas_add(&pm1->group, stage->v_step, stage->v, stage->v, pm1->group.two);
    pf_lucas_add(&pm1->group, stage->ahead, stage->v_step, stage->v, stage->v);
    pf_copy(ring, stage->here, stage->v);
    stage->next_j = 1;
    return stage;
}

/* Moves `here` and `ahead` on by the index of v_step. */
static void stride_on(const pf_group *group, pf_second_stage *stage)
{
    uint64_t *beyond = stage->here;
    pf_lucas_add(group, beyond, stage->ahead, stage->v_step, stage->here);
    stage->here = stage->ahead;
    stage->ahead = beyond;
}

static bool has_all_babies(const pf_second_stage *stage)
{
    return stage->next_j > stage->plan.stride / 2;
}

static void make_some_babies(pf_pm1 *pm1)
{
    pf_second_stage *stage = pm1->second;
    const pf_field *ring = &pm1->group.ring;
    for (uint64_t left = pfactor__ring_batch(ring); left > 0 && !has_all_babies(stage); left--) {
        if (pfactor__pairs_is_baby(&stage->plan, stage->next_j)) {
            pf_copy(ring, stage->babies + stage->baby_count * ring->words, stage->here);
            stage->baby_of[stage->next_j] = (uint16_t)stage->baby_count++;
        }
        stride_on(&pm1->group, stage);
        stage->next_j += 2;
    }
    if (has_all_babies(stage)) {
        pf_set_u64(pm1->exponent, stage->plan.stride);
        pfactor__lucas_ladder(&pm1->group, stage->v_step, stage->ahead, stage->v, pm1->exponent);
    }
}

/* Jumps to the centre that is nearest to the next prime. */
static void place(pf_pm1 *pm1)
{
    pf_second_stage *stage = pm1->second;
    uint64_t giant = (pm1->next + stage->plan.stride / 2) / stage->plan.stride;
    pf_set_u64(pm1->exponent, giant);
    pfactor__lucas_ladder(&pm1->group, stage->here, stage->ahead, stage->v_step, pm1->exponent);
    stage->centre = giant * stage->plan.stride;
    stage->placed = true;
    stage->visit++;
}

/* Gathers the differences of up to `most` primes, and returns how many there were. */
static uint64_t try_batch(pf_pm1 *pm1, uint64_t most)
{
    pf_second_stage *stage = pm1->second;
    const pf_field *ring = &pm1->group.ring;
    if (!stage->placed)
        place(pm1);
    pf_copy(ring, stage->product, ring->one);
    uint64_t count = 0;
    for (; count < most && pm1->next; count++) {
        uint64_t q = pm1->last = pm1->next;
        pm1->next = pf_pm1_fetch(pm1);
        for (; q >= stage->centre + stage->plan.stride / 2; stage->visit++) {
            stride_on(&pm1->group, stage);
            stage->centre += stage->plan.stride;
        }
        size_t baby = stage->baby_of[q < stage->centre ? stage->centre - q : q - stage->centre];
        if (stage->last_used[baby] == stage->visit)
            continue;
        stage->last_used[baby] = stage->visit;
        pf_sub(ring, stage->difference, stage->here, stage->babies + baby * ring->words);
        pf_mul(ring, stage->product, stage->product, stage->difference);
    }
    return count;
}

/* The latest step's gcd, by its definition. */
static bool confirm(pf_pm1 *pm1, mpz_ptr d)
{
    pf_set_u64(d, pm1->last);
    pfactor__group_raise(&pm1->group, d, pm1->power, d);
    pfactor__group_gcd(&pm1->group, d, d);
    return mpz_cmp_ui(d, 1) > 0;
}

/*
 * Modulo the primes of `common` the order divides the latest prime's mirror image. Unless that is a
 * prime yet to come they will never be found, and would only raise more false alarms.
 */
static void set_aside(pf_pm1 *pm1, mpz_ptr common)
{
    pf_second_stage *stage = pm1->second;
    stage->visit++;
    if (stage->centre > pm1->last && pfactor_is_prime_u64(2 * stage->centre - pm1->last))
        return;
    while (mpz_cmp_ui(common, 1) > 0) {
        mpz_divexact(stage->watched, stage->watched, common);
        mpz_mul(common, common, common);
        mpz_gcd(common, common, stage->watched);
    }
}

/* Takes a batch of steps, or takes it back. Returns true if its last step found something. */
static bool take_batch(pf_job *job, uint64_t last_step, mpz_ptr d)
{
    pf_pm1 *pm1 = job->state;
    pf_second_stage *stage = pm1->second;
    uint64_t before = pm1->last,
             count = try_batch(pm1, PF_MIN(stage->longest, last_step - job->steps));
    mpz_ptr common = pm1->scratch;
    pfactor__field_get(&pm1->group.ring, common, stage->product);
    mpz_gcd(common, common, stage->watched);
    bool hit = mpz_cmp_ui(common, 1) > 0;
    if (hit && count > 1) {
        stage->longest = pf_shorter_batch(count);
        stage->placed = false;
        pm1->last = before;
        pfactor__pm1_seek(pm1);
        return false;
    }
    job->steps += count;
    if (!hit || confirm(pm1, d))
        return hit;
    set_aside(pm1, common);
    stage->longest = pfactor__ring_batch(&pm1->group.ring);
    return false;
}

pfactor_status pfactor__pm1_second_stage(pf_job *job, pf_env *env, uint64_t last_step, mpz_ptr d)
{
    pf_pm1 *pm1 = job->state;
    if (!pm1->second) {
        pm1->second = stage_new(pm1);
        return pm1->second ? PF_RUNNING : pfactor__out_of_memory(env);
    }
    do {
        if (pm1->next == 2) { /* the one prime that is no odd distance from a centre */
            pm1->last = pm1->next;
            pm1->next = pf_pm1_fetch(pm1);
            job->steps++;
            if (confirm(pm1, d))
                return PFACTOR_OK;
        } else if (!has_all_babies(pm1->second)) {
            make_some_babies(pm1);
        } else if (take_batch(job, last_step, d)) {
            return PFACTOR_OK;
        }
    } while (pm1->next && job->steps < last_step && !pfactor__should_pause(env));
    return pm1->next ? PF_RUNNING : PFACTOR_NOT_FOUND;
}

#include "siqs/plan.h"

#include "base/integer.h"
#include "siqs/carve.h"

#include <math.h>

#include <string.h>

static void lay_out(pf_qs_plan *plan, pf_carver *carver)
{
    plan->prime = pf_carve(carver, plan->medium, sizeof(uint16_t));
    plan->inverse = pf_carve(carver, plan->medium, sizeof(uint16_t));
    plan->limit = pf_carve(carver, plan->medium, sizeof(uint16_t));
    plan->block_shift = pf_carve(carver, plan->medium, sizeof(uint16_t));
    plan->pool = pf_carve(carver, plan->medium, sizeof(uint16_t));
    plan->log = pf_carve(carver, plan->medium, 1);
    plan->memory = carver->memory;
}

static void set_thresholds(pf_qs_plan *plan, const pf_qs_params *params)
{
    uint64_t last = plan->base->prime[plan->base->count - 1];
    plan->large_bound = (uint32_t)(last * params->large_factor);
    plan->pair_floor = last * last;
    plan->pair_bound = params->pair_bits ? (uint64_t)1 << params->pair_bits : 0;
    plan->cofactor_bits = PF_MAX(log2(plan->large_bound), params->pair_bits);

    /* |g| is at most M sqrt(D / 8) on [-M, M). Both its parts must fit in half a byte. */
    double value_bits = log2(0.5 * plan->interval * sqrt(plan->d / 8));
    double unsieved_bits = plan->cofactor_bits + params->allowance;
    double sieved_bits = PF_MAX(value_bits - unsieved_bits, 6);
    plan->scale = (PF_QS_MARK - 12) / PF_MAX(sieved_bits, unsieved_bits);
    plan->blank = (uint8_t)(PF_QS_MARK - lround(plan->scale * sieved_bits));
}

static void fill_medium_tables(pf_qs_plan *plan)
{
    double ratio = exp2(1 / plan->scale), next_log_from = sqrt(ratio) * ratio;
    uint8_t log = 1;
    for (uint32_t i = 0; i < plan->medium; i++) {
        uint32_t p = plan->base->prime[i];
        for (; p >= next_log_from; log++)
            next_log_from *= ratio;
        plan->log[i] = log;
        plan->prime[i] = (uint16_t)p;
        plan->inverse[i] = (uint16_t)plan->base->inverse[i];
        plan->limit[i] = (uint16_t)(UINT16_MAX / p);
        plan->block_shift[i] = (uint16_t)(plan->block_size % p);
    }
}

/* Primes are sieved in pairs, for as many laps as the smaller needs. */
static void set_reach(pf_qs_plan *plan)
{
    plan->block_reach = plan->block_size + plan->prime[plan->medium - 1];
    for (uint32_t i = plan->unsieved; i < plan->medium; i += 2) {
        uint32_t laps = (plan->block_size - 1) / plan->prime[i] + 1;
        plan->block_reach = PF_MAX(plan->block_reach, laps * plan->prime[i + 1]);
    }
}

static void share_logs(pf_qs_plan *plan)
{
    uint32_t first = pfactor__siqs_base_search(plan->base, plan->block_size / 16);
    first =
        (PF_MAX(first, PF_MAX(plan->unsieved, 64)) + PF_QS_LANES - 1) / PF_QS_LANES * PF_QS_LANES;
    plan->sparse = PF_MIN(first, plan->medium);
    for (uint32_t i = plan->sparse; i < plan->medium; i += PF_QS_LANES)
        memset(plan->log + i, plan->log[i + PF_QS_LANES / 2], PF_QS_LANES);
}

static uint8_t group_log(const pf_qs_plan *plan, uint32_t first)
{
    uint32_t middle = plan->base->prime[first + PF_QS_LANES / 2];
    return (uint8_t)lround(plan->scale * log2(middle));
}

/* There are at most 35 full slices, and the logarithm takes fewer than 29 values. */
static void cut_slices(pf_qs_plan *plan)
{
    double hits = 0;
    pf_qs_slice *slice = NULL;
    for (uint32_t i = plan->medium; i < plan->base->count; i += PF_QS_LANES) {
        uint8_t log = group_log(plan, i);
        if (!slice || slice->log != log || i - slice->first == PF_QS_SLICE) {
            slice = &plan->slices[plan->slice_count++];
            *slice = (pf_qs_slice){.first = i, .log = log};
        }
        slice->end = i + PF_QS_LANES;
        hits += 2.0 * PF_QS_LANES * plan->block_size / plan->base->prime[i];
    }
    plan->bucket_capacity = slice ? (uint32_t)(1.1 * hits) + 2 * PF_QS_STAGE : 0;
}

/*
 * Values are least for A = sqrt(D / 2) / M. More primes in A give more polynomials for each costly
 * change of A, but smaller primes in A are a greater loss to the sieve.
 */
static void choose_pool(pf_qs_plan *plan)
{
    const pf_qs_base *base = plan->base;
    plan->a_target = sqrt(2 * plan->d) / plan->interval;
    double largest = PF_MIN(base->prime[plan->medium / 2], 3000);
    double count = ceil(log(plan->a_target) / log(largest));
    plan->a_primes = (uint32_t)PF_MIN(PF_MAX(count, 2), PF_QS_MAX_A_PRIMES);

    double typical = pow(plan->a_target, 1.0 / plan->a_primes);
    uint32_t centre = 0;
    for (uint32_t i = 0; i < plan->medium; i++)
        if (base->root[i]) {
            plan->pool[plan->pool_size++] = (uint16_t)i;
            centre += base->prime[i] < typical;
        }
    uint32_t width = PF_MIN(PF_MAX(centre, plan->medium / 4), 16 * plan->a_primes);
    plan->pool_choices = PF_MAX(width / plan->a_primes, 1);
    plan->pool_first = (centre - PF_MIN(centre, width / 2)) / plan->a_primes * plan->a_primes;
}

bool pfactor__siqs_plan(pf_qs_plan *plan, const pf_qs_base *base, const pf_qs_params *params,
                        mpz_srcptr d, uint64_t seed)
{
    *plan = (pf_qs_plan){
        .base = base,
        .seed = seed,
        .d = mpz_get_d(d),
        .d_quarter = pf_get_word(d, 0) >> 2 | pf_get_word(d, 1) << 62,
        .d_is_odd = mpz_odd_p(d),
        .interval = params->interval,
        .block_size = PF_MIN(params->interval, PF_QS_BLOCK),
        .blocks = (params->interval + PF_QS_BLOCK - 1) / PF_QS_BLOCK,
        .unsieved = params->unsieved,
        .medium = pfactor__siqs_base_search(base, PF_QS_BLOCK) / PF_QS_LANES * PF_QS_LANES,
    };
    pf_carver carver = {0};
    lay_out(plan, &carver);
    if (!pf_carver_allocate(&carver))
        return false;
    lay_out(plan, &carver);
    set_thresholds(plan, params);
    fill_medium_tables(plan);
    share_logs(plan);
    set_reach(plan);
    cut_slices(plan);
    choose_pool(plan);
    return true;
}

/*
 * The first stage multiplies the point by every prime power up to b1. Each prime goes by a Lucas
 * chain from Montgomery's PRAC, cut down to the four rules that matter.
 */
#include "ecm/batch.h"

#include "base/memory.h"

typedef enum { SUBTRACT, SUBTRACT_AND_HALVE, HALVE_D, HALVE_E } chain_rule;

/* Applies the next rule to the numbers d > e, and returns which it was. */
static chain_rule shrink(uint64_t *d, uint64_t *e)
{
    if (*d <= 4 * *e) {
        *d -= *e;
        return SUBTRACT;
    }
    if ((*d - *e) % 2 == 0) {
        *d = (*d - *e) / 2;
        return SUBTRACT_AND_HALVE;
    }
    bool d_is_even = *d % 2 == 0;
    *(d_is_even ? d : e) /= 2;
    return d_is_even ? HALVE_D : HALVE_E;
}

/*
 * A chain for p is short when it starts from r close to p / phi. Continued fractions that are all
 * ones but for one 2 give other good starts, so these are tried too: each times 2^22.
 */
static uint64_t chain_start(uint64_t p, unsigned attempt)
{
    uint64_t ratio = 2592222; /* 1 / phi */
    const uint64_t one = (uint64_t)1 << 22;
    for (unsigned i = 0; attempt > 0 && i <= attempt; i++)
        ratio = one * one / (ratio + (i == 0 ? 2 * one : one));
    uint64_t r = (p * ratio + one / 2) >> 22;
    return PF_MIN(PF_MAX(r, p / 2 + 1), p - 1);
}

static unsigned chain_cost(uint64_t p, uint64_t r)
{
    unsigned cost = 0;
    for (uint64_t d = p - r, e = 2 * r - p; d != e;)
        cost += (d > e ? shrink(&d, &e) : shrink(&e, &d)) == SUBTRACT ? 6 : 11;
    return cost;
}

static uint64_t best_chain_start(uint64_t p)
{
    enum { ATTEMPTS = 10 };
    /* An entry is 0 until first needed. Threads may race to fill it, but with the same value. */
    static _Atomic uint16_t known[PF_SMALL_PRIME_BOUND / 2];
    if (p >= PF_SMALL_PRIME_BOUND)
        return chain_start(p, 0);
    uint64_t best = atomic_load_explicit(&known[p / 2], memory_order_relaxed);
    if (best)
        return best;
    unsigned least_cost = UINT32_MAX;
    for (unsigned attempt = 0; attempt < ATTEMPTS; attempt++) {
        uint64_t r = chain_start(p, attempt);
        unsigned cost = chain_cost(p, r);
        if (cost < least_cost) {
            least_cost = cost;
            best = r;
        }
    }
    atomic_store_explicit(&known[p / 2], (uint16_t)best, memory_order_relaxed);
    return best;
}

static void begin_chain(pf_ecm_batch *batch, uint64_t p)
{
    uint64_t r = best_chain_start(p);
    batch->first.d = p - r;
    batch->first.e = 2 * r - p;
    pf_ecm_swap(&batch->a, &batch->b);
    pf_ecm_copy(batch, batch->c, batch->b);
    pf_ecm_double(batch, batch->a, batch->b);
}

/* Follows the chain while the fuel lasts. Returns whether it reached its end. */
static bool follow_chain(pf_ecm_batch *batch)
{
    uint64_t *d = &batch->first.d, *e = &batch->first.e;
    while (*d != *e) {
        if (batch->fuel <= 0)
            return false;
        if (*d < *e) {
            uint64_t larger = *e;
            *e = *d;
            *d = larger;
            pf_ecm_swap(&batch->a, &batch->b);
        }
        chain_rule rule = shrink(d, e);
        curve_point a = batch->a, b = batch->b, c = batch->c;
        if (rule == SUBTRACT) {
            pf_ecm_add(batch, batch->spare, a, b, c);
            batch->b = batch->spare;
            batch->c = b;
            batch->spare = c;
        } else if (rule == SUBTRACT_AND_HALVE) {
            pf_ecm_add(batch, b, a, b, c);
            pf_ecm_double(batch, a, a);
        } else {
            curve_point doubled = rule == HALVE_D ? a : b;
            pf_ecm_add(batch, c, c, doubled, rule == HALVE_D ? b : a);
            pf_ecm_double(batch, doubled, doubled);
        }
    }
    pf_ecm_add(batch, batch->a, batch->a, batch->b, batch->c);
    *d = 0;
    return true;
}

/* The next prime to multiply by, each as often as b1 allows; 0 at the end. */
static uint64_t next_prime(pf_ecm_batch *batch)
{
    uint64_t power = batch->first.power, prime = power ? batch->first.prime : 0;
    if (power && prime <= UINT32_MAX && power <= batch->plan->b1 / prime)
        batch->first.power *= prime;
    else
        batch->first.power = batch->first.prime = pfactor__sieve_next(&batch->cursor.sieve);
    return batch->first.prime;
}

void pfactor__ecm_first_stage(pf_ecm_batch *batch)
{
    uint64_t p = batch->first.d ? batch->first.prime : next_prime(batch);
    if (p == 0) {
        batch->phase = batch->plan->has_second_stage ? PF_ECM_BABIES : PF_ECM_DONE;
        batch->second.position = 0;
        pfactor__ecm_inspect(batch, batch->a.z, NULL);
        return;
    }
    if (p == 2)
        pf_ecm_double(batch, batch->a, batch->a);
    else if (!batch->first.d)
        begin_chain(batch, p);
    if ((p == 2 || follow_chain(batch)) && batch->careful)
        pfactor__ecm_inspect(batch, batch->a.z, NULL);
}

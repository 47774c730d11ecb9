/*
 * From a candidate to a relation, without long division. The primes with a root at x divide g(x)
 * exactly, so multiplying g(x) mod 2^64 by their inverses gives the quotient mod 2^64. Floating
 * point shows whether that is the whole quotient, as it is for any candidate worth having.
 */
#include "arith/wide.h"
#include "siqs/worker.h"

#include <math.h>

/* g(x) over the given primes, or 0 if that may not fit in 63 bits. */
static int64_t quotient(const pf_qs_worker *worker, int32_t x, const uint32_t *divisors,
                        size_t count)
{
    const pf_qs_family *f = &worker->family;
    const pf_qs_base *base = worker->plan->base;
    uint64_t low = (f->a_low * (uint64_t)x + f->b_low) * (uint64_t)x + f->c_low;
    double most = 0x1.fp62 * 4 * f->a_real;
    for (size_t i = 0; i < count; i++) {
        low *= base->inverse[divisors[i]];
        most *= base->prime[divisors[i]];
    }
    double y = 2 * f->a_real * x + f->b_real, d = worker->plan->d;
    return fabs(y * y - d) + 0x1p-45 * d < most ? (int64_t)low : 0;
}

/* Lists the factors of 4A g(x), given its quotient, and returns the cofactor. */
static uint64_t list_factors(const pf_qs_base *base, int64_t value, const uint32_t *divisors,
                             size_t count, pf_qs_relation *relation)
{
    uint32_t *row = relation->data;
    *row = PF_QS_ROW_SIGN;
    row += value < 0;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    int twos = __builtin_ctzll(rest);
    rest >>= twos;
    for (int i = 0; i < 8; i++) /* usually enough, and cheaper than a mispredicted loop */
        row[i] = PF_QS_ROW_TWO;
    for (int i = 8; i < twos + 2; i++)
        row[i] = PF_QS_ROW_TWO;
    row += twos + 2;

    for (size_t i = 0; i < count; i++) {
        uint64_t inverse = base->inverse[divisors[i]], p = base->prime[divisors[i]];
        *row++ = PF_QS_ROW_BASE + divisors[i];
        for (; pf_mul_high(rest * inverse, p) == 0; rest *= inverse)
            *row++ = PF_QS_ROW_BASE + divisors[i];
    }
    relation->factor_count = (uint16_t)(row - relation->data);
    return rest;
}

static bool may_be_pair(const pf_qs_plan *plan, uint64_t cofactor)
{
    return cofactor > plan->pair_floor && cofactor < plan->pair_bound &&
           !pfactor_is_prime_u64(cofactor);
}

bool pfactor__siqs_try_candidate(pf_qs_worker *worker, int32_t x, uint32_t *divisors, size_t count)
{
    const pf_qs_plan *plan = worker->plan;
    const pf_qs_family *family = &worker->family;
    int64_t value = quotient(worker, x, divisors, count);
    if (value == 0 || worker->outbox_words + PF_QS_MAX_RELATION_WORDS > worker->outbox_capacity)
        return false;
    for (size_t l = 0; l < plan->a_primes; l++)
        divisors[count++] = family->index[l];
    pf_qs_relation *relation = (pf_qs_relation *)(worker->outbox + worker->outbox_words);
    uint64_t cofactor = list_factors(plan->base, value, divisors, count, relation);
    bool is_single = cofactor <= plan->large_bound;
    if (!is_single && !may_be_pair(plan, cofactor))
        return false;

    mpz_mul_si(worker->y, family->twice_a, x);
    mpz_add(worker->y, worker->y, family->b);
    pf_qs_relation_set_y(relation, worker->y);
    relation->large[0] = is_single;
    relation->large[1] = (uint32_t)cofactor;
    worker->outbox_words += pf_qs_relation_words(relation);
    if (!is_single) {
        worker->pair[worker->pair_count] = cofactor;
        worker->pair_owner[worker->pair_count++] = relation;
        if (worker->pair_count == PF_QS_PAIR_BATCH)
            pfactor__siqs_split_pairs(worker);
    }
    return true;
}

void pfactor__siqs_split_pairs(pf_qs_worker *worker)
{
    if (worker->pair_count == 0)
        return;
    pfactor_factor_u64_batch(worker->pair_factors, worker->pair, worker->pair_count);
    for (size_t i = 0; i < worker->pair_count; i++) {
        const pfactor_u64_factors *factors = &worker->pair_factors[i];
        uint64_t larger = factors->prime[factors->count - 1], smaller = worker->pair[i] / larger;
        if (larger <= worker->plan->large_bound && smaller <= larger) {
            worker->pair_owner[i]->large[0] = (uint32_t)smaller;
            worker->pair_owner[i]->large[1] = (uint32_t)larger;
        }
    }
    worker->pair_count = 0;
}

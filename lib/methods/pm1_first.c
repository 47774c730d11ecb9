/* The first stage gathers many prime powers into one exponent, and raises to that. */
#include "arith/wide.h"
#include "base/integer.h"
#include "base/memory.h"
#include "methods/pm1_state.h"

#include <math.h>

enum { MOST_EXPONENT_BITS = 16384 }; /* building an exponent takes quadratic time */

void pfactor__pm1_seek(pf_pm1 *pm1)
{
    if (!pm1->table)
        pfactor__sieve_start(&pm1->sieve, pm1->last + 1, pm1->b2 ? pm1->b2 + 1 : pm1->k);
    pm1->next = pf_pm1_fetch(pm1);
}

/* Logarithms decide, unless a power of p is so near m that they might be wrong. */
static uint64_t long_exponent(uint64_t p, mpz_srcptr m)
{
    long twos;
    double mantissa = mpz_get_d_2exp(&twos, m);
    double estimate = ((double)twos + log2(mantissa)) / log2((double)p), nearest = round(estimate);
    if (fabs(estimate - nearest) > 1e-6)
        return (uint64_t)estimate;
    mpz_t power;
    mpz_init(power);
    pf_set_u64(power, p);
    mpz_pow_ui(power, power, (unsigned long)nearest);
    bool too_large = mpz_cmp(power, m) > 0;
    mpz_clear(power);
    return (uint64_t)nearest - too_large;
}

uint64_t pfactor__pm1_exponent(uint64_t p, mpz_srcptr m)
{
    if (mpz_sgn(m) <= 0)
        return 0;
    if (!pf_fits_u64(m))
        return long_exponent(p, m);
    uint64_t e = 0, bound = pf_get_u64(m);
    for (uint64_t power = p, overflow = 0; !overflow && power <= bound; e++)
        power = pf_mul_wide(power, p, &overflow);
    return e;
}

static uint64_t bit_length(uint64_t p)
{
    return 64 - (unsigned)__builtin_clzll(p);
}

/* The exponent being built is pm1->exponent times `word`. */
static void flush(pf_pm1 *pm1, uint64_t *word)
{
    pf_set_u64(pm1->scratch, *word);
    mpz_mul(pm1->exponent, pm1->exponent, pm1->scratch);
    *word = 1;
}

static void gather(pf_pm1 *pm1, uint64_t *word, uint64_t p, uint64_t times)
{
    for (; times > 0; times--) {
        if (pf_mul_high(*word, p))
            flush(pm1, word);
        *word *= p;
    }
}

static bool has_prime_left(const pf_pm1 *pm1)
{
    return pm1->next && pm1->next < pm1->k;
}

/* Takes whole steps while their exponents fit in `room` bits, or else part of one. */
static void take_batch(pf_job *job, uint64_t last_step, uint64_t room)
{
    pf_pm1 *pm1 = job->state;
    uint64_t word = 1, first_step = job->steps;
    room = PF_MAX(room, bit_length(pm1->next));
    mpz_set_ui(pm1->exponent, 1);
    while (has_prime_left(pm1) && job->steps < last_step && room > 0) {
        uint64_t p = pm1->next, times = pfactor__pm1_exponent(p, pm1->m) - pm1->applied;
        uint64_t bits = times * bit_length(p);
        if (bits > room) {
            times = job->steps == first_step ? room / bit_length(p) : 0;
            gather(pm1, &word, p, times);
            pm1->applied += times;
            break;
        }
        gather(pm1, &word, p, times);
        room -= PF_MAX(bits, 1);
        pm1->applied = 0;
        pm1->last = p;
        pm1->next = pf_pm1_fetch(pm1);
        job->steps++;
    }
    flush(pm1, &word);
    if (mpz_cmp_ui(pm1->exponent, 1) > 0)
        pfactor__group_raise(&pm1->group, pm1->partial, pm1->partial, pm1->exponent);
    if (job->steps > first_step)
        mpz_set(pm1->power, pm1->partial);
}

bool pfactor__pm1_first_stage(pf_job *job, const pf_env *env, uint64_t last_step)
{
    pf_pm1 *pm1 = job->state;
    /* A bit costs p + 1 twice as much. A batch here needs no gcd, so it may be twice as long. */
    uint64_t room = pfactor__ring_batch(&pm1->group.ring) * (pm1->group.is_lucas ? 1 : 2);
    while (has_prime_left(pm1)) {
        take_batch(job, last_step, PF_MIN(room, MOST_EXPONENT_BITS));
        if (job->steps == last_step || pfactor__should_pause(env))
            break;
    }
    return !has_prime_left(pm1);
}

/* The table for trial division, and the portable kernel. */
#include "word/trial.h"

#include "base/platform.h"
#include "primes/sieve.h"

static pf_trial_table table;

static void fill_table(void)
{
    const uint16_t *primes = pfactor__small_primes();
    uint32_t p = 0;
    for (size_t i = 0; i < PF_TRIAL_PRIMES_32; i++) {
        if (i + 1 < PF_SMALL_PRIME_COUNT)
            p = primes[i + 1];
        else /* the last block runs past 2^16 */
            do
                p += 2;
            while (pfactor__word_least_divisor(p) != p);
        uint64_t inverse = pf_inverse_word(p);
        table.prime[i] = p;
        table.inverse32[i] = (uint32_t)inverse;
        table.limit32[i] = UINT32_MAX / p;
        if (i < PF_TRIAL_PRIMES_64) {
            table.inverse64[i] = inverse;
            table.limit64[i] = UINT64_MAX / p;
        }
    }
}

const pf_trial_table *pfactor__word_trial_table(void)
{
    static pf_once once;
    pf_call_once(&once, fill_table);
    return &table;
}

uint64_t pfactor__word_least_divisor(uint64_t n)
{
    for (uint64_t d = 3; d <= n / d; d += 2)
        if (n % d == 0)
            return d;
    return n;
}

enum { BLOCK = 16, PRIMES_32 = 512, PRIMES_64 = 512 };

PF_INLINE uint64_t hits32(uint32_t n, const uint32_t *inverse, const uint32_t *limit)
{
    uint32_t hits = 0;
    for (int i = BLOCK - 1; i >= 0; i--)
        hits += hits + (n * inverse[i] <= limit[i]);
    return hits;
}

PF_INLINE bool any32(uint32_t n, const uint32_t *inverse, uint32_t limit)
{
    for (int i = 0; i < BLOCK; i++)
        if (n * inverse[i] <= limit)
            return true;
    return false;
}

#include "word/trial_scalar64.h"
#include "word/trial_tmpl.h"

const pf_word_trial pfactor__word_trial_portable = {divide, PRIMES_64};

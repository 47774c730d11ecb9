/*
 * Trial division, a block of primes at a time. Before including this, define:
 *
 *   BLOCK                     primes in a block, at most 64
 *   PRIMES_32, PRIMES_64      how many to try on a number of each width; the first is no smaller
 *   hits32, hits64 (n, inverse, limit)    the mask of the i with n inverse[i] <= limit[i]
 *   any32, any64 (n, inverse, limit)      whether n inverse[i] <= limit for any i
 *
 * The first limit of a block is its largest. Testing all against that one reads half the memory,
 * and beyond the first few primes it is seldom a false alarm.
 */
#include "word/trial.h"

enum { UNFILTERED = 64 };

PF_INLINE void append(pfactor_u64_factors *out, unsigned *count, uint64_t prime, unsigned exponent)
{
    out->prime[*count] = prime;
    out->exponent[*count] = (uint8_t)exponent;
    ++*count;
}

/* Defines divide_block32 or divide_block64, which takes the primes of one block out of n. */
#define DEFINE_DIVIDE_BLOCK(w)                                                                     \
    PF_INLINE uint##w##_t divide_block##w(const pf_trial_table *t, size_t first,                   \
                                          pfactor_u64_factors *out, unsigned *count,               \
                                          uint##w##_t n)                                           \
    {                                                                                              \
        for (uint64_t hits = hits##w(n, t->inverse##w + first, t->limit##w + first); hits;         \
             hits &= hits - 1) {                                                                   \
            size_t i = first + (size_t)__builtin_ctzll(hits);                                      \
            unsigned exponent = 1;                                                                 \
            for (n *= t->inverse##w[i]; n * t->inverse##w[i] <= t->limit##w[i];                    \
                 n *= t->inverse##w[i])                                                            \
                exponent++;                                                                        \
            append(out, count, t->prime[i], exponent);                                             \
        }                                                                                          \
        return n;                                                                                  \
    }

DEFINE_DIVIDE_BLOCK(64)
DEFINE_DIVIDE_BLOCK(32)

/* Goes on from prime number i, for an n below 2^32. */
PF_INLINE uint32_t divide_short(const pf_trial_table *t, size_t i, pfactor_u64_factors *out,
                                unsigned *count, uint32_t n)
{
    for (; i < UNFILTERED; i += BLOCK)
        n = divide_block32(t, i, out, count, n);
    for (; i < PRIMES_32 && (uint64_t)t->prime[i] * t->prime[i] <= n; i += BLOCK)
        if (any32(n, t->inverse32 + i, t->limit32[i]))
            n = divide_block32(t, i, out, count, n);
    if (i == PRIMES_32 && (uint64_t)t->prime[i - 1] * t->prime[i - 1] < n)
        return n;
    if (n > 1)
        append(out, count, n, 1);
    return 1;
}

static uint64_t divide(const pf_trial_table *t, pfactor_u64_factors *out, uint64_t n)
{
    n += n == 0;
    unsigned twos = (unsigned)__builtin_ctzll(n), count = 0;
    append(out, &count, 2, twos);
    count -= twos == 0;
    n >>= twos;

    size_t i = 0;
    for (; i < PRIMES_64 && n >> 32; i += BLOCK)
        if (i < UNFILTERED || any64(n, t->inverse64 + i, t->limit64[i]))
            n = divide_block64(t, i, out, &count, n);
    if (n >> 32 == 0)
        n = divide_short(t, i, out, &count, (uint32_t)n);
    out->count = (uint8_t)count;
    return n;
}

/* Primes and pseudoprimes of one word, from GMP and from their definitions. */
#ifndef TESTS_WORD_WORDS_H
#define TESTS_WORD_WORDS_H

#include "support/support.h"

static inline uint64_t prime_up_to(uint64_t n)
{
    while (!gmp_says_prime(n))
        n--;
    return n;
}

/* A prime of at most `bits` >= 2 bits, and nearly always of just so many. */
static inline uint64_t random_prime(uint64_t *seed, unsigned bits)
{
    return prime_up_to((pf_random(seed) | (uint64_t)1 << 63) >> (64 - bits));
}

/* Calls `check` on composites that pass weaker tests of primality. */
static inline void each_pseudoprime(void (*check)(uint64_t n))
{
    static const uint64_t known[] = {
        /* the least strong pseudoprimes to the first 1, 2, 3, ... prime bases */
        2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321,
        3825123056546413051,
        /* to the bases 2, 7 and 61; the squares of the Wieferich primes */
        4759123141, 1194649, 12327121,
        /* extra strong Lucas pseudoprimes */
        989, 3239, 5777, 10877, 27971, 29681, 30739, 31631, 39059, 72389, 73919, 75077, 100127};
    for (size_t i = 0; i < PF_COUNT(known); i++)
        check(known[i]);
    /* Chernick's Carmichael numbers, up to the last below 2^64. */
    for (uint64_t k = 1; k < 242347; k += scaled(1, 1 + k / 200))
        if (gmp_says_prime(6 * k + 1) && gmp_says_prime(12 * k + 1) && gmp_says_prime(18 * k + 1))
            check((6 * k + 1) * (12 * k + 1) * (18 * k + 1));
    /* Of these, p (2p - 1) is often a strong pseudoprime, and p (p + 2) a Lucas one. */
    for (uint64_t p = 3; p < 3037000500; p += 2 + 2 * (p / scaled(20000, 500))) {
        if (!gmp_says_prime(p))
            continue;
        check(p * (2 * p - 1));
        check(p * (p + 2));
    }
}

#endif

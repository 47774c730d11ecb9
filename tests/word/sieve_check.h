/* Checks the factorisations of a range against a sieve that shares no code with the library. */
#ifndef TESTS_WORD_SIEVE_CHECK_H
#define TESTS_WORD_SIEVE_CHECK_H

#include <pfactor.h>
#include <stdbool.h>

enum { SEGMENT = 4096, ROOT_BOUND = 65536 };

/* For each number of a segment, what the sieve has found so far. */
typedef struct {
    uint32_t part; /* the product of the prime powers */
    uint8_t count, exponent[10];
    bool wrong;
} sieved;

/* The primes below ROOT_BOUND, and then 0. */
static inline const uint32_t *sieving_primes(void)
{
    static uint32_t primes[ROOT_BOUND / 8];
    static bool composite[ROOT_BOUND];
    if (primes[0] != 0)
        return primes;
    for (uint32_t p = 2, count = 0; p < ROOT_BOUND; p++) {
        if (composite[p])
            continue;
        primes[count++] = p;
        for (uint32_t multiple = p * p; multiple < ROOT_BOUND; multiple += p)
            composite[multiple] = true;
    }
    return primes;
}

static inline void sieve_by(uint32_t p, uint32_t from, sieved *seen, const pfactor_u64_factors *out)
{
    for (uint64_t power = p; power <= from + (SEGMENT - 1); power *= p) {
        uint64_t i = power - 1 - (from ? from - 1 : 0) % (uint32_t)power + (from == 0);
        if (i >= SEGMENT)
            return;
        for (; i < SEGMENT; i += power) {
            sieved *s = &seen[i];
            if (power == p)
                s->wrong |= out[i].prime[s->count++] != p;
            s->exponent[s->count - 1]++;
            s->part *= p;
        }
    }
}

static inline bool agrees(sieved *s, const pfactor_u64_factors *out, uint32_t n)
{
    if (n > s->part) {
        s->wrong |= out->prime[s->count] != n / s->part;
        s->exponent[s->count++] = 1;
    }
    for (size_t k = 0; k < s->count; k++)
        s->wrong |= out->exponent[k] != s->exponent[k];
    return !s->wrong && out->count == s->count;
}

/*
 * Factors the SEGMENT numbers that begin at `from`, a multiple of SEGMENT, in a batch or one by
 * one. Returns how many of them, from the first on, are right.
 */
static inline size_t check_segment(uint32_t from, bool batch)
{
    static uint64_t numbers[SEGMENT];
    static pfactor_u64_factors out[SEGMENT];
    static sieved seen[SEGMENT];
    for (size_t i = 0; i < SEGMENT; i++) {
        numbers[i] = from + i;
        seen[i] = (sieved){.part = 1};
        if (!batch)
            pfactor_factor_u64(&out[i], numbers[i]);
    }
    if (batch)
        pfactor_factor_u64_batch(out, numbers, SEGMENT);
    for (const uint32_t *p = sieving_primes(); *p && *p * *p <= from + (SEGMENT - 1); p++)
        sieve_by(*p, from, seen, out);
    size_t right = 0;
    while (right < SEGMENT && agrees(&seen[right], &out[right], from + (uint32_t)right))
        right++;
    return right;
}

#endif

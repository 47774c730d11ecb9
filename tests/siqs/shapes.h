/* Composites of many shapes, built from known primes, and the checks of the soak. */
#ifndef TESTS_SIQS_SHAPES_H
#define TESTS_SIQS_SHAPES_H

#include "base/memory.h"
#include "support/draw.h"

enum { MAX_PLANTED = 8 };

typedef struct {
    mpz_t n, prime[MAX_PLANTED];
    size_t count; /* of primes, with repeats */
} planted;

typedef enum {
    BALANCED,
    UNEVEN,
    SMALL_PRIME, /* in the factor base, or within the bound on large primes */
    CLOSE_PRIMES,
    SQUARE_TIMES_PRIME,
    THREE_PRIMES,
    MANY_PRIMES,
    PRIME_SQUARED,
    SEMIPRIME_SQUARED,
    CUBE_TIMES_SQUARE,
    SHAPE_COUNT
} shape;

static inline void planted_init(planted *p)
{
    mpz_init(p->n);
    for (size_t i = 0; i < MAX_PLANTED; i++)
        mpz_init(p->prime[i]);
}

static inline void planted_clear(planted *p)
{
    mpz_clear(p->n);
    for (size_t i = 0; i < MAX_PLANTED; i++)
        mpz_clear(p->prime[i]);
}

static inline void plant(planted *p, uint64_t *seed, size_t bits, size_t exponent)
{
    size_t first = p->count;
    draw_prime(p->prime[first], seed, bits);
    for (; p->count < first + exponent; p->count++) {
        mpz_set(p->prime[p->count], p->prime[first]);
        mpz_mul(p->n, p->n, p->prime[first]);
    }
}

static inline size_t between(uint64_t *seed, size_t least, size_t most)
{
    return least + (size_t)(pf_random(seed) % (most - least + 1));
}

/* Plants all but the last prime, and returns the exponent that this one should have. */
static inline size_t plant_first_primes(planted *p, uint64_t *seed, size_t bits, shape s)
{
    switch (s) {
    case BALANCED:
    case CLOSE_PRIMES: plant(p, seed, (bits + 1) / 2, 1); return 1;
    case UNEVEN: plant(p, seed, between(seed, bits / 4, bits / 2), 1); return 1;
    case SMALL_PRIME: plant(p, seed, between(seed, 2, 20), 1); return 1;
    case SQUARE_TIMES_PRIME: plant(p, seed, between(seed, 10, (bits - 10) / 2), 2); return 1;
    case THREE_PRIMES:
    case MANY_PRIMES:
        for (size_t count = s == THREE_PRIMES ? 3 : between(seed, 4, 7); p->count + 1 < count;)
            plant(p, seed, bits / count, 1);
        return 1;
    case SEMIPRIME_SQUARED: plant(p, seed, bits / 4, 2); return 2;
    case CUBE_TIMES_SQUARE: plant(p, seed, bits / 5, 3); return 2;
    default: return 2;
    }
}

/* A composite of exactly `bits` >= 40 bits. Its last prime is drawn until the length is right. */
static inline void draw_planted(planted *p, uint64_t *seed, size_t bits, shape s)
{
    do {
        p->count = 0;
        mpz_set_ui(p->n, 1);
        size_t exponent = plant_first_primes(p, seed, bits, s);
        if (s == CLOSE_PRIMES) {
            mpz_nextprime(p->prime[p->count++], p->prime[0]);
            mpz_mul(p->n, p->n, p->prime[1]);
        } else {
            size_t left = bits - pf_bits(p->n);
            plant(p, seed, left / exponent + between(seed, 0, 1), exponent);
        }
    } while (pf_bits(p->n) != bits);
}

static inline bool sieve_finds_smallest(pfactor_ctx *ctx, const planted *p)
{
    mpz_srcptr smallest = p->prime[0];
    for (size_t i = 1; i < p->count; i++)
        if (mpz_cmp(p->prime[i], smallest) < 0)
            smallest = p->prime[i];
    return pfactor_siqs(ctx, p->n) == PFACTOR_OK && mpz_cmp(pfactor_divisor(ctx), smallest) == 0;
}

static inline bool factor_finds_all(pfactor_ctx *ctx, const planted *p)
{
    if (pfactor_factor(ctx, p->n) != PFACTOR_OK)
        return false;
    size_t total = 0;
    for (size_t f = 0; f < pfactor_factor_count(ctx); f++) {
        size_t matches = 0;
        for (size_t i = 0; i < p->count; i++)
            matches += mpz_cmp(p->prime[i], pfactor_factor_base(ctx, f)) == 0;
        if (matches != pfactor_factor_exponent(ctx, f))
            return false;
        total += matches;
    }
    return total == p->count;
}

#endif

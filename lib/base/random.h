/* A seeded generator (SplitMix64) that gives the same numbers on every machine. */
#ifndef PF_BASE_RANDOM_H
#define PF_BASE_RANDOM_H

#include <pfactor.h>

/* The state is one word, and any value will do. */
static inline uint64_t pf_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Draws z from [0, bound), with a bias below 2^-64. z must not be `bound`. */
void pfactor__random_below(mpz_ptr z, uint64_t *state, mpz_srcptr bound);

#endif

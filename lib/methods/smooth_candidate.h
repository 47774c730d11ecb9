/* Numbers p of an exact length, built from the prime factors of p - 1. */
#ifndef PF_METHODS_SMOOTH_CANDIDATE_H
#define PF_METHODS_SMOOTH_CANDIDATE_H

#include <pfactor.h>

typedef struct {
    uint32_t bits, factor_bits;
    uint64_t seed;
    mpz_t p;
    uint64_t *factors; /* of p - 1, descending, with repeats; there is room for `bits` */
    size_t count;
} pf_candidate;

/* How many candidates to try. With factors of two bits they are all that exist. */
uint64_t pfactor__candidate_count(const pf_candidate *candidate);

/* Sets p and its factors, which depend on the sizes, the seed and `index` alone. */
void pfactor__candidate_draw(pf_candidate *candidate, uint64_t index);

#endif

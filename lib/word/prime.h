/*
 * Baillie-PSW on a word: the strong test to base 2, and the extra strong Lucas test with Q = 1 and
 * the least P >= 3. Feitsma's list of the base-2 pseudoprimes shows that no composite below 2^64
 * passes both. A test is a start, a pair of ladders that lanes can share, and a verdict.
 */
#ifndef PF_WORD_PRIME_H
#define PF_WORD_PRIME_H

#include "word/word.h"

enum { PF_WORD_TEST_LANES = 16 };

/* Residues are in the Montgomery form of arith/mont64.h. */
typedef struct {
    uint64_t n[PF_WORD_TEST_LANES], one[PF_WORD_TEST_LANES];
    uint64_t parameter[PF_WORD_TEST_LANES]; /* P, as a plain number */
    uint64_t exponent[PF_WORD_TEST_LANES];  /* the odd part of n - 1 */
    uint64_t index[PF_WORD_TEST_LANES];     /* the odd part of n + 1 */
    /* The results: 2^exponent, V(index) and V(index + 1). */
    uint64_t power[PF_WORD_TEST_LANES], v[PF_WORD_TEST_LANES], v_next[PF_WORD_TEST_LANES];
} pf_word_ladders;

typedef void pf_word_climb(pf_word_ladders *ladders);
void pfactor__word_climb_ifma(pf_word_ladders *ladders);

/* Whether n is prime, for n above 2^16 that has no factor below 11. */
bool pfactor__word_is_prime(uint64_t n);

/* The mask of the primes among PF_WORD_TEST_LANES such numbers. */
uint32_t pfactor__word_which_prime(pf_word_climb *climb, const uint64_t *n);

#endif

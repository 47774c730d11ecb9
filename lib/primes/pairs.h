/*
 * The plan of a second stage. Each prime q in (b1, b2] is g D + j or g D - j, for a giant step g
 * and a baby step j <= D / 2. With an even function F of the exponent (the x of a point, or a
 * Lucas V), the one difference F(g D) - F(j) tests both.
 */
#ifndef PF_PRIMES_PAIRS_H
#define PF_PRIMES_PAIRS_H

#include "primes/sieve.h"

#include <stdbool.h>

enum { PF_MAX_BABIES = 4096, PF_MAX_WHEEL = 2310 };

typedef struct {
    uint64_t b1, b2;
    uint32_t stride; /* D: a multiple of the wheel, and at least 6 */
    uint32_t wheel;  /* a product of primes up to b1 */
    uint32_t baby_count;
    uint64_t first_giant, end_giant; /* the first may be 0; the end is not included */
    uint32_t spoke_count;
    uint16_t spokes_below[PF_MAX_WHEEL]; /* how many residues below each are prime to the wheel */
} pf_pairs;

/* Plans for 2 <= b1 < b2. The plan depends on nothing but the arguments. */
void pfactor__pairs_plan(pf_pairs *plan, uint64_t b1, uint64_t b2, size_t modulus_bits);

/* The babies are the j <= D / 2 that pass this test. They are numbered in ascending order. */
bool pfactor__pairs_is_baby(const pf_pairs *plan, uint32_t j);

typedef struct {
    uint64_t giant, prime; /* the next of each */
    pf_sieve sieve;
} pf_pair_cursor;

void pfactor__pairs_seek(const pf_pairs *plan, pf_pair_cursor *cursor, uint64_t giant);

/* Lists the babies that the cursor's giant needs, at most baby_count, and moves to the next. */
size_t pfactor__pairs_next_row(const pf_pairs *plan, pf_pair_cursor *cursor, uint16_t *babies);

#endif

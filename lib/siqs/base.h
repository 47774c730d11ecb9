/* The factor base: the odd primes modulo which D is a square, each with a root. */
#ifndef PF_SIQS_BASE_H
#define PF_SIQS_BASE_H

#include "base/env.h"

/* Relations name their factors by row of the matrix: -1, then 2, then the base in order. */
enum { PF_QS_ROW_SIGN, PF_QS_ROW_TWO, PF_QS_ROW_BASE };

enum { PF_QS_MAX_MULTIPLIER = 1 << 16 };

/* Starts as all zeros. */
typedef struct {
    uint32_t count, wanted;
    uint32_t searched; /* every prime below this has been considered */
    uint32_t *prime;
    uint32_t *root;    /* of D; 0 for a prime of the multiplier */
    uint64_t *inverse; /* of the prime, mod 2^64 */
    void *memory;
} pf_qs_base;

/* The k that makes small primes most helpful, with kn = 0 or 1 mod 4. n is odd. */
uint32_t pfactor__siqs_multiplier(mpz_srcptr n);

/* Empties the base and makes room for `wanted` primes. If memory runs out it is as it was. */
bool pfactor__siqs_base_start(pf_qs_base *base, uint32_t wanted);

/* Adds primes for about a millisecond. Returns the first prime met that divides n, or 0. */
uint32_t pfactor__siqs_base_extend(pf_qs_base *base, mpz_srcptr n, uint32_t multiplier);

/* The index of the first prime that is at least `value`; base->count if there is none. */
uint32_t pfactor__siqs_base_search(const pf_qs_base *base, uint64_t value);

static inline uint32_t pf_qs_rows(const pf_qs_base *base)
{
    return PF_QS_ROW_BASE + base->wanted;
}

/* The magnitude of a row's factor. */
static inline uint32_t pf_qs_row_value(const pf_qs_base *base, uint32_t row)
{
    return row < PF_QS_ROW_BASE ? row + 1 : base->prime[row - PF_QS_ROW_BASE];
}

#endif

/*
 * Trial division without dividing. Multiplication by the inverse of an odd p modulo 2^w maps the
 * multiples of p to their quotients, which are at most (2^w - 1) / p, and all else above that.
 */
#ifndef PF_WORD_TRIAL_H
#define PF_WORD_TRIAL_H

#include "word/word.h"

/* How many odd primes are tabled for each width: whole blocks, and for 32 bits all below 2^16. */
enum { PF_TRIAL_PRIMES_32 = 6592, PF_TRIAL_PRIMES_64 = 2048 };

typedef struct {
    _Alignas(64) uint32_t prime[PF_TRIAL_PRIMES_32];
    uint32_t inverse32[PF_TRIAL_PRIMES_32], limit32[PF_TRIAL_PRIMES_32];
    uint64_t inverse64[PF_TRIAL_PRIMES_64], limit64[PF_TRIAL_PRIMES_64];
} pf_trial_table;

const pf_trial_table *pfactor__word_trial_table(void);

typedef struct {
    /* Starts `out` with the small primes of n. Returns the rest: 1 if nothing is left to do. */
    uint64_t (*run)(const pf_trial_table *table, pfactor_u64_factors *out, uint64_t n);
    /* The rest has none of this many odd primes. */
    unsigned cleared;
} pf_word_trial;

extern const pf_word_trial pfactor__word_trial_portable, pfactor__word_trial_avx2,
    pfactor__word_trial_avx512;

#endif

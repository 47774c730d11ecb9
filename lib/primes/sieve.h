/* The primes of a range, in order, from a segmented sieve of Eratosthenes. It cannot fail. */
#ifndef PF_PRIMES_SIEVE_H
#define PF_PRIMES_SIEVE_H

#include <stddef.h>
#include <stdint.h>

#define PF_MAX_FIRST_BOUND ((uint64_t)1 << 40)
#define PF_MAX_SECOND_BOUND ((uint64_t)1 << 44)

enum { PF_SMALL_PRIME_BOUND = 65536, PF_SMALL_PRIME_COUNT = 6542, PF_SEGMENT_WORDS = 2048 };

/* The primes below PF_SMALL_PRIME_BOUND. */
const uint16_t *pfactor__small_primes(void);

typedef struct {
    uint64_t end;
    size_t small_index;
    uint64_t segment_start, segment_end; /* bit i stands for segment_start + 2i + 1 */
    size_t word, word_count;
    uint64_t segment[PF_SEGMENT_WORDS];
} pf_sieve;

/* Aims at the primes p with from <= p < end, where end <= PF_MAX_SECOND_BOUND + 1. It is O(1). */
void pfactor__sieve_start(pf_sieve *sieve, uint64_t from, uint64_t end);

/* The next prime, or 0 from the end of the range on. */
uint64_t pfactor__sieve_next(pf_sieve *sieve);

#endif

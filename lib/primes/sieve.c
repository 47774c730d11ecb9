#include "primes/sieve.h"

#include "base/memory.h"
#include "base/platform.h"

#include <math.h>
#include <string.h>

static uint16_t small_primes[PF_SMALL_PRIME_COUNT];

/* Makes the segment the odd numbers between the even `start` and `end`, as many as fit. */
static size_t open_segment(pf_sieve *sieve, uint64_t start, uint64_t end)
{
    size_t bits = (size_t)PF_MIN((end - start) / 2, (uint64_t)64 * PF_SEGMENT_WORDS);
    sieve->segment_start = start;
    sieve->segment_end = start + 2 * (uint64_t)bits;
    sieve->word = 0;
    sieve->word_count = (bits + 63) / 64;
    memset(sieve->segment, 0xff, sieve->word_count * sizeof(uint64_t));
    if (bits % 64)
        sieve->segment[bits / 64] = ((uint64_t)1 << bits % 64) - 1;
    return bits;
}

/* Clears the odd multiples of the odd prime p, from p^2 on. */
static void strike(pf_sieve *sieve, size_t bits, uint64_t p)
{
    uint64_t cofactor = PF_MAX(p, (sieve->segment_start + p) / p) | 1;
    for (uint64_t i = (cofactor * p - sieve->segment_start) / 2; i < bits; i += p)
        sieve->segment[i / 64] &= ~((uint64_t)1 << i % 64);
}

/* Takes the lowest survivor out of the segment, or returns 0. */
static uint64_t take(pf_sieve *sieve)
{
    for (; sieve->word < sieve->word_count; sieve->word++) {
        uint64_t word = sieve->segment[sieve->word];
        if (word) {
            sieve->segment[sieve->word] = word & (word - 1);
            uint64_t bit = 64 * (uint64_t)sieve->word + (unsigned)__builtin_ctzll(word);
            return sieve->segment_start + 2 * bit + 1;
        }
    }
    return 0;
}

static void fill_small_primes(void)
{
    pf_sieve sieve;
    size_t bits = open_segment(&sieve, 2, PF_SMALL_PRIME_BOUND);
    small_primes[0] = 2;
    for (size_t i = 1; i < PF_SMALL_PRIME_COUNT; i++) {
        uint64_t p = take(&sieve);
        small_primes[i] = (uint16_t)p;
        if (p > 2 && p * p < PF_SMALL_PRIME_BOUND)
            strike(&sieve, bits, p);
    }
}

const uint16_t *pfactor__small_primes(void)
{
    static pf_once once;
    pf_call_once(&once, fill_small_primes);
    return small_primes;
}

void pfactor__sieve_start(pf_sieve *sieve, uint64_t from, uint64_t end)
{
    const uint16_t *primes = pfactor__small_primes();
    size_t low = 0, high = PF_SMALL_PRIME_COUNT;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (primes[middle] < from)
            low = middle + 1;
        else
            high = middle;
    }
    sieve->small_index = low;
    sieve->end = end;
    sieve->segment_start = sieve->segment_end = PF_MAX(from, PF_SMALL_PRIME_BOUND) & ~(uint64_t)1;
    sieve->word = sieve->word_count = 0;
}

static void sieve_next_segment(pf_sieve *sieve)
{
    size_t bits = open_segment(sieve, sieve->segment_end, sieve->end);
    pf_sieve base; /* nests at most twice: its own base primes are in the table */
    pfactor__sieve_start(&base, 3, (uint64_t)sqrt((double)sieve->segment_end) + 1);
    for (uint64_t p = pfactor__sieve_next(&base); p; p = pfactor__sieve_next(&base))
        strike(sieve, bits, p);
}

uint64_t pfactor__sieve_next(pf_sieve *sieve)
{
    if (sieve->small_index < PF_SMALL_PRIME_COUNT)
        return small_primes[sieve->small_index] < sieve->end ? small_primes[sieve->small_index++]
                                                             : 0;
    uint64_t p = take(sieve);
    while (!p && sieve->segment_end + 1 < sieve->end) {
        sieve_next_segment(sieve);
        p = take(sieve);
    }
    return p;
}

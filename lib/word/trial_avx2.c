/* Trial division by 8 primes an instruction, all the way, on numbers below 2^32. */
#include "word/trial.h"

#include <immintrin.h>

enum { BLOCK = 32, PRIMES_32 = PF_TRIAL_PRIMES_32, PRIMES_64 = 512 };

PF_INLINE __m256i quotients32(uint32_t n, const uint32_t *inverse)
{
    return _mm256_mullo_epi32(_mm256_set1_epi32((int)n), *(const __m256i *)inverse);
}

PF_INLINE unsigned at_most(__m256i a, __m256i b)
{
    __m256i mask = _mm256_cmpeq_epi32(_mm256_min_epu32(a, b), a);
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(mask));
}

PF_INLINE uint64_t hits32(uint32_t n, const uint32_t *inverse, const uint32_t *limit)
{
    uint32_t hits = 0;
    for (int i = 0; i < BLOCK; i += 8)
        hits |= at_most(quotients32(n, inverse + i), *(const __m256i *)(limit + i)) << i;
    return hits;
}

PF_INLINE bool any32(uint32_t n, const uint32_t *inverse, uint32_t limit)
{
    __m256i least = quotients32(n, inverse);
    for (int i = 8; i < BLOCK; i += 8)
        least = _mm256_min_epu32(least, quotients32(n, inverse + i));
    return at_most(least, _mm256_set1_epi32((int)limit));
}

#include "word/trial_scalar64.h"
#include "word/trial_tmpl.h"

const pf_word_trial pfactor__word_trial_avx2 = {divide, PRIMES_64};

/* Trial division by 16 or 8 primes an instruction. It goes all the way on numbers below 2^32. */
#include "word/trial.h"

#include <immintrin.h>

enum { BLOCK = 64, PRIMES_32 = PF_TRIAL_PRIMES_32, PRIMES_64 = PF_TRIAL_PRIMES_64 };

PF_INLINE __m512i quotients32(uint32_t n, const uint32_t *inverse)
{
    return _mm512_mullo_epi32(_mm512_set1_epi32((int)n), _mm512_load_si512(inverse));
}

PF_INLINE __m512i quotients64(uint64_t n, const uint64_t *inverse)
{
    return _mm512_mullo_epi64(_mm512_set1_epi64((long long)n), _mm512_load_si512(inverse));
}

PF_INLINE uint64_t hits32(uint32_t n, const uint32_t *inverse, const uint32_t *limit)
{
    uint64_t hits = 0;
    for (int i = 0; i < BLOCK; i += 16) {
        __m512i limits = _mm512_load_si512(limit + i);
        hits |= (uint64_t)_mm512_cmple_epu32_mask(quotients32(n, inverse + i), limits) << i;
    }
    return hits;
}

PF_INLINE uint64_t hits64(uint64_t n, const uint64_t *inverse, const uint64_t *limit)
{
    uint64_t hits = 0;
    for (int i = 0; i < BLOCK; i += 8) {
        __m512i limits = _mm512_load_si512(limit + i);
        hits |= (uint64_t)_mm512_cmple_epu64_mask(quotients64(n, inverse + i), limits) << i;
    }
    return hits;
}

PF_INLINE bool any32(uint32_t n, const uint32_t *inverse, uint32_t limit)
{
    __m512i least = quotients32(n, inverse);
    for (int i = 16; i < BLOCK; i += 16)
        least = _mm512_min_epu32(least, quotients32(n, inverse + i));
    return _mm512_cmple_epu32_mask(least, _mm512_set1_epi32((int)limit));
}

PF_INLINE bool any64(uint64_t n, const uint64_t *inverse, uint64_t limit)
{
    __m512i least = quotients64(n, inverse);
    for (int i = 8; i < BLOCK; i += 8)
        least = _mm512_min_epu64(least, quotients64(n, inverse + i));
    return _mm512_cmple_epu64_mask(least, _mm512_set1_epi64((long long)limit));
}

#include "word/trial_tmpl.h"

const pf_word_trial pfactor__word_trial_avx512 = {divide, PRIMES_64};

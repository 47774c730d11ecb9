/* Inverses and gcds of eight words at once, with AVX-512. */
#ifndef PF_WORD_WORDS8_H
#define PF_WORD_WORDS8_H

#include "arith/wide.h"

#include <immintrin.h>

PF_INLINE __m512i pf_all(int64_t value)
{
    return _mm512_set1_epi64(value);
}

/* c plus the low or the high 52 bits of a b, where only the low 52 bits of a and b count. */
PF_INLINE __m512i pf_low52(__m512i c, __m512i a, __m512i b)
{
    return _mm512_madd52lo_epu64(c, a, b);
}

PF_INLINE __m512i pf_high52(__m512i c, __m512i a, __m512i b)
{
    return _mm512_madd52hi_epu64(c, a, b);
}

/* The low 52 bits are those of -1 / n, by the iteration of pf_inverse_word(). */
PF_INLINE __m512i pf_negated_inverse52(__m512i n)
{
    __m512i inverse = -(pf_low52(n, n, pf_all(2)) ^ 2), error = pf_low52(pf_all(1), n, inverse);
    for (int round = 0; round < 4; round++) {
        inverse = pf_low52(inverse, inverse, error);
        error = pf_low52(pf_all(0), error, error);
    }
    return inverse;
}

/* Shifts out as many zeros as lie below the one bit of `lowest`. If it has none, gives 0. */
PF_INLINE __m512i pf_without_twos(__m512i a, __m512i lowest)
{
    return _mm512_srlv_epi64(a, 63 - _mm512_lzcnt_epi64(lowest));
}

/* Stores the gcds of `count` vectors a and odd n, and spoils both. A finished lane holds (g, 0). */
PF_INLINE void pf_gcd_vectors(__m512i *a, __m512i *n, int count, uint64_t *divisors)
{
    for (int i = 0; i < count; i++)
        a[i] = pf_without_twos(a[i], a[i] & _mm512_sub_epi64(pf_all(0), a[i]));
    __m512i unfinished;
    do {
        unfinished = pf_all(0);
        _Pragma("GCC unroll 4") for (int i = 0; i < count; i++)
        {
            __m512i lowest = _mm512_sub_epi64(a[i], n[i]) & _mm512_sub_epi64(n[i], a[i]);
            __m512i larger = _mm512_max_epu64(a[i], n[i]);
            n[i] = _mm512_min_epu64(a[i], n[i]);
            a[i] = pf_without_twos(_mm512_sub_epi64(larger, n[i]), lowest);
            unfinished |= n[i];
        }
    } while (_mm512_test_epi64_mask(unfinished, unfinished));
    for (int i = 0; i < count; i++)
        _mm512_storeu_si512(divisors + 8 * i, a[i]);
}

#endif

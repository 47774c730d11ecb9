/*
 * Curves on doubles, for n below 2^48. A fused multiply-add gives the exact low part of a product,
 * so a b - q n is exact, and with q rounded to nearest it lies within 0.6 n of zero. Under another
 * rounding mode a curve may be wasted, but the gcd is still exact.
 */
#include "word/ecm.h"

#include <immintrin.h>

enum { WAYS = 3, WAY_LANES = 4 };

typedef __m256d way;

typedef struct {
    __m256d n, reciprocal;
} way_field;

/* From 2^52 on, the low bits of a double count in ones. */
#define UNITS _mm256_set1_pd(0x1p52)

PF_INLINE way way_of(const uint64_t *values)
{
    return _mm256_or_pd(_mm256_castsi256_pd(_mm256_loadu_si256((const __m256i *)values)), UNITS) -
           UNITS;
}

PF_INLINE way_field way_field_of(const uint64_t *moduli)
{
    __m256d n = way_of(moduli);
    return (way_field){n, 1 / n};
}

PF_INLINE way way_mul(const way_field *f, way a, way b)
{
    __m256d rounder = _mm256_set1_pd(0x1.8p52), high = a * b, low = _mm256_fmsub_pd(a, b, high);
    __m256d quotient = _mm256_fmadd_pd(high, f->reciprocal, rounder) - rounder;
    return _mm256_fnmadd_pd(quotient, f->n, high) + low;
}

/* Euclid's algorithm with least remainders. A finished lane holds (g, 0), and divides by 1. */
static void ways_gcd(const way_field *f, const way *values, uint64_t *divisors)
{
    enum { NEAREST = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC };
    __m256d a[WAYS], b[WAYS], zero = _mm256_setzero_pd(), one = _mm256_set1_pd(1);
    for (int w = 0; w < WAYS; w++) {
        a[w] = f[w].n;
        b[w] = values[w];
    }
    for (int unfinished = 1; unfinished;) {
        unfinished = 0;
        for (int w = 0; w < WAYS; w++) {
            __m256d going = _mm256_cmp_pd(b[w], zero, _CMP_NEQ_OQ);
            __m256d quotient = _mm256_round_pd(a[w] / _mm256_blendv_pd(one, b[w], going), NEAREST);
            __m256d rest = _mm256_and_pd(_mm256_fnmadd_pd(quotient, b[w], a[w]), going);
            a[w] = _mm256_blendv_pd(a[w], b[w], going);
            b[w] = rest;
            unfinished |= _mm256_movemask_pd(going);
        }
    }
    for (int w = 0; w < WAYS; w++) {
        __m256d word = _mm256_xor_pd(_mm256_max_pd(a[w], -a[w]) + UNITS, UNITS);
        _mm256_storeu_si256((__m256i *)(divisors + w * WAY_LANES), _mm256_castpd_si256(word));
    }
}

#include "word/ecm_tmpl.h"

const pf_word_engine pfactor__word_fma48 = {run_curves, WAYS *WAY_LANES, 48};

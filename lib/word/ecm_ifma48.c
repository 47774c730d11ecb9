/*
 * Curves in one 52-bit limb, for n below 2^48. A Montgomery product of factors below 4n is then
 * below 2n, so nothing is corrected.
 */
#include "word/ecm.h"
#include "word/words8.h"

enum { WAYS = 4, WAY_LANES = 8 };

typedef __m512i way;

typedef struct {
    __m512i n, twice_n, inverse;
} way_field;

PF_INLINE way way_of(const uint64_t *values)
{
    return _mm512_loadu_si512(values);
}

PF_INLINE way_field way_field_of(const uint64_t *moduli)
{
    __m512i n = way_of(moduli);
    return (way_field){n, n + n, pf_negated_inverse52(n)};
}

/* The low halves of a b and of the multiple of n carry 1, unless both are 0. No value here is 0,
   so that happens about once in 2^47 products, and then merely wastes a curve. */
PF_INLINE way way_mul(const way_field *f, way a, way b)
{
    __m512i quotient = pf_low52(pf_all(0), pf_low52(pf_all(0), a, b), f->inverse);
    return pf_high52(pf_high52(pf_all(1), a, b), quotient, f->n);
}

#define way_sub(f, a, b) ((a) + (f)->twice_n - (b))

static void ways_gcd(const way_field *f, const way *a, uint64_t *divisors)
{
    __m512i values[WAYS], moduli[WAYS];
    for (int w = 0; w < WAYS; w++) {
        values[w] = a[w];
        moduli[w] = f[w].n;
    }
    pf_gcd_vectors(values, moduli, WAYS, divisors);
}

#include "word/ecm_tmpl.h"

const pf_word_engine pfactor__word_ifma48 = {run_curves, WAYS *WAY_LANES, 48};

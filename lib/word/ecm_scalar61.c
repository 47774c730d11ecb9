/*
 * Curves on signed words, for n below 2^61. A Montgomery product with a signed quotient lies within
 * n / 2 + |a b| / 2^64 of zero, which is within n for factors within 2n. So nothing is corrected.
 */
#include "word/ecm.h"

enum { WAYS = 3, WAY_LANES = 1 };

typedef int64_t way;

typedef struct {
    int64_t n;
    uint64_t inverse;
} way_field;

PF_INLINE uint64_t signed_product(int64_t a, int64_t b, int64_t *high)
{
#ifdef __SIZEOF_INT128__
    __extension__ __int128 product = (__int128)a * b;
    *high = (int64_t)(product >> 64);
    return (uint64_t)product;
#else
    uint64_t top, low = pf_mul_wide((uint64_t)a, (uint64_t)b, &top);
    *high = (int64_t)(top - (uint64_t)(b & (a >> 63)) - (uint64_t)(a & (b >> 63)));
    return low;
#endif
}

PF_INLINE way_field way_field_of(const uint64_t *n)
{
    return (way_field){(int64_t)*n, pf_inverse_word(*n)};
}

PF_INLINE way way_of(const uint64_t *value)
{
    return (way)*value;
}

PF_INLINE way way_mul(const way_field *f, way a, way b)
{
    int64_t high, multiple;
    uint64_t low = signed_product(a, b, &high);
    signed_product((int64_t)(low * f->inverse), f->n, &multiple);
    return high - multiple;
}

static void ways_gcd(const way_field *f, const way *a, uint64_t *divisors)
{
    for (int w = 0; w < WAYS; w++)
        divisors[w] = pf_gcd_odd((uint64_t)(a[w] < 0 ? -a[w] : a[w]), (uint64_t)f[w].n);
}

#include "word/ecm_tmpl.h"

const pf_word_engine pfactor__word_scalar61 = {run_curves, WAYS, 61};

/* Curves on plain words, for any odd n. Every value is fully reduced. */
#include "arith/mont64.h"
#include "word/ecm.h"

enum { WAYS = 3, WAY_LANES = 1 };

typedef uint64_t way;
typedef pf_mont64 way_field;

PF_INLINE way_field way_field_of(const uint64_t *n)
{
    return pf_mont64_of(*n);
}

PF_INLINE way way_of(const uint64_t *value)
{
    return *value;
}

PF_INLINE way way_mul(const way_field *f, way a, way b)
{
    return pf_mont64_mul(*f, a, b);
}

#define way_add(f, a, b) pf_mont64_add(*(f), a, b)
#define way_sub(f, a, b) pf_mont64_sub(*(f), a, b)

static void ways_gcd(const way_field *f, const way *a, uint64_t *divisors)
{
    for (int w = 0; w < WAYS; w++)
        divisors[w] = pf_gcd_odd(a[w], f[w].n);
}

#include "word/ecm_tmpl.h"

const pf_word_engine pfactor__word_scalar64 = {run_curves, WAYS, 64};

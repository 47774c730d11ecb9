/* Curves in two 52-bit limbs, for any odd n. */
#include "word/ecm.h"
#include "word/mont104.h"

enum { WAYS = 2, WAY_LANES = 8 };

typedef pf_limbs104 way;
typedef pf_mont104 way_field;

#define way_field_of pf_mont104_of
#define way_of pf_limbs104_of
#define way_mul pf_mont104_mul
#define way_sqr pf_mont104_sqr
#define way_add(f, a, b) ((void)(f), pf_limbs104_add(a, b))
#define way_sub pf_mont104_sub

static void ways_gcd(const way_field *f, const way *a, uint64_t *divisors)
{
    __m512i values[WAYS], moduli[WAYS];
    for (int w = 0; w < WAYS; w++) {
        values[w] = pf_mont104_least(&f[w], a[w]);
        moduli[w] = pf_limbs104_word(f[w].n);
    }
    pf_gcd_vectors(values, moduli, WAYS, divisors);
}

#include "word/ecm_tmpl.h"

const pf_word_engine pfactor__word_ifma64 = {run_curves, WAYS *WAY_LANES, 64};

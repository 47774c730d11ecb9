#include "methods/group.h"

#include "base/integer.h"
#include "base/memory.h"

enum { SCRATCH_ELEMENTS = 4 };

bool pfactor__group_init(pf_group *group, mpz_srcptr n, bool is_lucas)
{
    const pf_field *ring = &group->ring;
    group->is_lucas = is_lucas;
    if (!pfactor__ring_init(&group->ring, n))
        return false;
    group->two = pfactor__field_alloc(ring, 1 + SCRATCH_ELEMENTS);
    if (!group->two)
        return false;
    group->scratch = group->two + ring->words;
    pf_add(ring, group->two, ring->one, ring->one);
    return true;
}

void pfactor__group_clear(pf_group *group)
{
    free(group->two);
    pfactor__field_clear(&group->ring);
}

static unsigned bit_of(const mp_limb_t *limbs, size_t i)
{
    return limbs[i / GMP_NUMB_BITS] >> i % GMP_NUMB_BITS & 1;
}

void pfactor__lucas_ladder(const pf_group *group, uint64_t *low, uint64_t *high, const uint64_t *v,
                           mpz_srcptr e)
{
    const pf_field *ring = &group->ring;
    const mp_limb_t *limbs = mpz_limbs_read(e);
    uint64_t *pair[] = {low, high};
    pf_copy(ring, low, group->two);
    pf_copy(ring, high, v);
    for (size_t i = mpz_sgn(e) ? pf_bits(e) : 0; i-- > 0;) {
        unsigned bit = bit_of(limbs, i);
        pf_lucas_add(group, pair[!bit], low, high, v);
        pf_sqr(ring, pair[bit], pair[bit]);
        pf_sub(ring, pair[bit], pair[bit], group->two);
    }
}

void pfactor__group_raise(const pf_group *group, mpz_ptr r, mpz_srcptr a, mpz_srcptr e)
{
    const pf_field *ring = &group->ring;
    if (!group->is_lucas) {
        mpz_powm(r, a, e, ring->n);
        return;
    }
    uint64_t *v = group->scratch + ring->words, *low = v + ring->words, *high = low + ring->words;
    pfactor__field_set(ring, v, a);
    pfactor__lucas_ladder(group, low, high, v, e);
    pfactor__field_get(ring, r, low);
}

void pfactor__group_gcd(const pf_group *group, mpz_ptr d, mpz_srcptr a)
{
    mpz_sub_ui(d, a, group->is_lucas ? 2 : 1);
    mpz_gcd(d, d, group->ring.n);
}

void pfactor__group_lucas_value(const pf_group *group, uint64_t *v, mpz_srcptr a)
{
    mpz_t sum;
    mpz_init(sum);
    if (group->is_lucas || !mpz_invert(sum, a, group->ring.n))
        mpz_set_ui(sum, 0); /* only a forged checkpoint has no inverse */
    mpz_add(sum, sum, a);
    mpz_mod(sum, sum, group->ring.n);
    pfactor__field_set(&group->ring, v, sum);
    mpz_clear(sum);
}

#include "methods/group.h"

#include "base/integer.h"
#include "base/memory.h"

enum { LUCAS_SCRATCH = 4, WIDEST_WINDOW = 8, WINDOW_SCRATCH = 1 + (1 << (WIDEST_WINDOW - 1)) };

/* The unrolled kernels beat mpz_powm, except on one limb, where the calls cost too much. */
static bool has_fast_kernels(const pf_field *ring)
{
    return ring->kernels.limb_bits != 0 && ring->limbs > 1;
}

bool pfactor__group_init(pf_group *group, mpz_srcptr n, bool is_lucas)
{
    const pf_field *ring = &group->ring;
    group->is_lucas = is_lucas;
    if (!pfactor__ring_init(&group->ring, n))
        return false;
    bool uses_windows = !is_lucas && has_fast_kernels(ring);
    group->two = pfactor__field_alloc(ring, 1 + (uses_windows ? WINDOW_SCRATCH : LUCAS_SCRATCH));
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

static size_t bit_of(const mp_limb_t *limbs, size_t i)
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
        size_t bit = bit_of(limbs, i);
        pf_lucas_add(group, pair[!bit], low, high, v);
        pf_sqr(ring, pair[bit], pair[bit]);
        pf_sub(ring, pair[bit], pair[bit], group->two);
    }
}

static void raise_lucas(const pf_group *group, mpz_ptr r, mpz_srcptr a, mpz_srcptr e)
{
    const pf_field *ring = &group->ring;
    uint64_t *v = group->scratch + ring->words, *low = v + ring->words, *high = low + ring->words;
    pfactor__field_set(ring, v, a);
    pfactor__lucas_ladder(group, low, high, v, e);
    pfactor__field_get(ring, r, low);
}

/* A width w costs 2^(w - 1) products for its table, and one for each w + 1 bits. */
static size_t window_width(size_t bits)
{
    size_t width = 1;
    while (width < WIDEST_WINDOW && bits > ((width + 1) * (width + 2) << (width - 1)))
        width++;
    return width;
}

static void raise_by_windows(const pf_group *group, mpz_ptr r, mpz_srcptr a, mpz_srcptr e)
{
    const pf_field *ring = &group->ring;
    const mp_limb_t *limbs = mpz_limbs_read(e);
    size_t left = pf_bits(e), width = window_width(left), words = ring->words;
    uint64_t *power = group->scratch, *odd_powers = power + words; /* a, a^3, a^5, ... */
    pfactor__field_set(ring, odd_powers, a);
    pf_sqr(ring, power, odd_powers);
    for (size_t i = 1; i < (size_t)1 << (width - 1); i++)
        pf_mul(ring, odd_powers + i * words, odd_powers + (i - 1) * words, power);

    pf_copy(ring, power, ring->one);
    while (left > 0) {
        size_t length = 1, window = bit_of(limbs, left - 1);
        if (window) {
            for (; length < PF_MIN(width, left); length++)
                window = 2 * window + bit_of(limbs, left - 1 - length);
            unsigned zeros = (unsigned)__builtin_ctzll(window);
            window >>= zeros;
            length -= zeros;
        }
        for (left -= length; length > 0; length--)
            pf_sqr(ring, power, power);
        if (window)
            pf_mul(ring, power, power, odd_powers + window / 2 * words);
    }
    pfactor__field_get(ring, r, power);
}

void pfactor__group_raise(const pf_group *group, mpz_ptr r, mpz_srcptr a, mpz_srcptr e)
{
    if (group->is_lucas)
        raise_lucas(group, r, a, e);
    else if (has_fast_kernels(&group->ring))
        raise_by_windows(group, r, a, e);
    else
        mpz_powm(r, a, e, group->ring.n);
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

/* Montgomery arithmetic of any size on GMP's limbs, which may be 32 bits wide. */
#include "arith/kernels.h"

/* From here on, two subquadratic products reduce faster than a row a limb. */
enum { PRODUCT_REDUCTION_LIMBS = 200 };

static mp_limb_t *limbs_of(uint64_t *words)
{
    return (mp_limb_t *)words;
}

static const mp_limb_t *const_limbs_of(const uint64_t *words)
{
    return (const mp_limb_t *)words;
}

static mp_size_t size_of(const pf_field *f)
{
    return (mp_size_t)(f->words * (64 / GMP_NUMB_BITS));
}

static void reduce_once(const pf_field *f, mp_limb_t *r, mp_limb_t carry)
{
    if (carry || mpn_cmp(r, limbs_of(f->modulus), size_of(f)) >= 0)
        mpn_sub_n(r, r, limbs_of(f->modulus), size_of(f));
}

/* r = t / R for the double-length t, which lies in the scratch space and is destroyed. */
static void reduce(const pf_field *f, mp_limb_t *r, mp_limb_t *t)
{
    const mp_limb_t *n = limbs_of(f->modulus);
    mp_size_t size = size_of(f);
    if (size < PRODUCT_REDUCTION_LIMBS) {
        /* Each row clears a limb, which then keeps that row's carry. */
        for (mp_size_t i = 0; i < size; i++)
            t[i] = mpn_addmul_1(t + i, n, size, t[i] * (mp_limb_t)f->minus_inverse);
        reduce_once(f, r, mpn_add_n(r, t + size, t, size));
        return;
    }
    mp_limb_t *quotient = t + 2 * size, *multiple = t + 4 * size;
    mpn_mul_n(quotient, t, limbs_of(f->extra), size);
    mpn_mul_n(multiple, quotient, n, size);
    mp_limb_t carry = mpn_add_n(t, t, multiple, 2 * size);
    mpn_copyi(r, t + size, size);
    reduce_once(f, r, carry);
}

static void mul(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    mp_limb_t *t = limbs_of(f->extra + f->words);
    mpn_mul_n(t, const_limbs_of(a), const_limbs_of(b), size_of(f));
    reduce(f, limbs_of(r), t);
}

static void sqr(const pf_field *f, uint64_t *r, const uint64_t *a)
{
    mp_limb_t *t = limbs_of(f->extra + f->words);
    mpn_sqr(t, const_limbs_of(a), size_of(f));
    reduce(f, limbs_of(r), t);
}

static void add(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    mp_limb_t carry = mpn_add_n(limbs_of(r), const_limbs_of(a), const_limbs_of(b), size_of(f));
    reduce_once(f, limbs_of(r), carry);
}

static void sub(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    if (mpn_sub_n(limbs_of(r), const_limbs_of(a), const_limbs_of(b), size_of(f)))
        mpn_add_n(limbs_of(r), limbs_of(r), limbs_of(f->modulus), size_of(f));
}

const pf_kernels pfactor__mpn_kernels = {mul, add, sub, sqr, 1, 0};

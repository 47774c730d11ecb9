#include "arith/field.h"

#include "arith/kernels.h"
#include "arith/wide.h"
#include "base/integer.h"
#include "base/memory.h"

static size_t limbs_for(size_t bits, unsigned limb_bits)
{
    return (bits + limb_bits - 1) / limb_bits;
}

static const pf_kernels *choose_kernels(size_t bits, pf_backend backend, size_t *limbs)
{
    const pf_kernels *kernels = NULL;
#if PF_VECTOR
    if (backend == PF_BACKEND_AVX512) {
        *limbs = limbs_for(bits + PF_VECTOR_SPARE_BITS, PF_IFMA_LIMB_BITS);
        kernels = pfactor__ifma_kernels(*limbs);
    } else if (backend == PF_BACKEND_AVX2) {
        *limbs = limbs_for(bits + PF_VECTOR_SPARE_BITS, PF_AVX2_LIMB_BITS);
        kernels = pfactor__avx2_kernels(*limbs);
    }
#else
    (void)backend;
#endif
    if (!kernels) {
        *limbs = limbs_for(bits, 64);
        /* Without 64-bit products, GMP's assembly is the faster. */
        kernels = GMP_NUMB_BITS == 64 ? pfactor__scalar_kernels(*limbs) : NULL;
    }
    return kernels ? kernels : &pfactor__mpn_kernels;
}

unsigned pfactor__field_lanes(size_t bits, pf_backend backend)
{
    size_t limbs;
    return choose_kernels(bits, backend, &limbs)->lanes;
}

/* Cuts z into limbs, which go `stride` words apart. */
static void split(const pf_field *f, uint64_t *r, size_t stride, mpz_srcptr z)
{
    unsigned width = f->kernels.limb_bits;
    if (width == 0) {
        memset(r, 0, f->words * sizeof *r);
        memcpy(r, mpz_limbs_read(z), mpz_size(z) * sizeof(mp_limb_t));
        return;
    }
    for (size_t i = 0; i < f->limbs; i++) {
        size_t word = i * width / 64, shift = i * width % 64;
        uint64_t limb = pf_get_word(z, word) >> shift | pf_get_word(z, word + 1)
                                                            << 1 << (63 - shift);
        r[i * stride] = limb & UINT64_MAX >> (64 - width);
    }
}

static void join(const pf_field *f, mpz_ptr z, const uint64_t *a, size_t stride)
{
    unsigned width = f->kernels.limb_bits;
    mp_size_t size = (mp_size_t)(f->limbs * (64 / GMP_NUMB_BITS));
    mp_limb_t *out = mpz_limbs_write(z, size + 1);
    if (width == 0) {
        memcpy(out, a, f->words * sizeof *a);
    } else { /* only where GMP's limbs have 64 bits */
        mpn_zero(out, size + 1);
        for (size_t i = 0; i < f->limbs; i++) {
            size_t word = i * width / 64, shift = i * width % 64;
            out[word] |= (mp_limb_t)(a[i * stride] << shift);
            out[word + 1] |= (mp_limb_t)(a[i * stride] >> 1 >> (63 - shift));
        }
    }
    mpz_limbs_finish(z, size);
}

static void split_to_all_lanes(const pf_field *f, uint64_t *r, mpz_srcptr z)
{
    for (unsigned lane = 0; lane < f->kernels.lanes; lane++)
        split(f, r + lane, f->kernels.lanes, z);
}

/* z = -1 / n mod 2^bits, by Newton's iteration, which is far quicker than a gcd at large sizes. */
static void minus_inverse_of(mpz_ptr z, mpz_srcptr n, size_t bits)
{
    mpz_t factor;
    mpz_init(factor);
    mpz_set_ui(z, 1);
    for (size_t known = 1; known < bits;) {
        known = PF_MIN(2 * known, bits);
        mpz_fdiv_r_2exp(factor, n, known);
        mpz_mul(factor, factor, z);
        mpz_add_ui(factor, factor, 2);
        mpz_mul(z, z, factor);
        mpz_fdiv_r_2exp(z, z, known);
    }
    mpz_clear(factor);
}

static void fill_constants(pf_field *f)
{
    unsigned width = f->kernels.limb_bits;
    size_t r_bits = f->limbs * (width ? width : 64);
    mpz_t z;
    mpz_init_set_ui(z, 1);
    split_to_all_lanes(f, f->raw_one, z);
    mpz_mul_2exp(z, z, r_bits);
    mpz_mod(z, z, f->n);
    split_to_all_lanes(f, f->one, z);
    mpz_mul_2exp(z, z, r_bits);
    mpz_mod(z, z, f->n);
    split_to_all_lanes(f, f->r_squared, z);
    split(f, f->modulus, 1, f->n);
    if (width == 0)
        minus_inverse_of(z, f->n, r_bits);
    else
        mpz_mul_2exp(z, f->n, 1);
    split(f, f->extra, 1, z);
    mpz_clear(z);
}

bool pfactor__field_init(pf_field *f, mpz_srcptr n, pf_backend backend)
{
    *f = (pf_field){.minus_inverse = -pf_inverse_word(pf_get_u64(n))};
    f->kernels = *choose_kernels(pf_bits(n), backend, &f->limbs);
    f->words = f->limbs * f->kernels.lanes;
    f->modulus = pfactor__field_alloc(f, 5 + (f->kernels.limb_bits ? 2 : PF_MPN_EXTRA_ELEMENTS));
    if (!f->modulus)
        return false;
    f->one = f->modulus + f->words;
    f->r_squared = f->one + f->words;
    f->raw_one = f->r_squared + f->words;
    f->temp = f->raw_one + f->words;
    f->extra = f->temp + f->words;
    mpz_init_set(f->n, n);
    fill_constants(f);
    return true;
}

void pfactor__field_clear(pf_field *f)
{
    if (f->modulus)
        mpz_clear(f->n);
    free(f->modulus);
    *f = (pf_field){0};
}

uint64_t *pfactor__field_alloc(const pf_field *f, size_t count)
{
    uint64_t *elements = pfactor__alloc_aligned(count, f->words * sizeof *elements);
    return elements ? memset(elements, 0, count * f->words * sizeof *elements) : NULL;
}

void pfactor__field_set(const pf_field *f, uint64_t *r, mpz_srcptr values)
{
    for (unsigned lane = 0; lane < f->kernels.lanes; lane++)
        split(f, r + lane, f->kernels.lanes, values + lane);
    pf_mul(f, r, r, f->r_squared);
}

void pfactor__field_get(const pf_field *f, mpz_ptr values, const uint64_t *a)
{
    pf_mul(f, f->temp, a, f->raw_one); /* at most n, even if a is loose */
    for (unsigned lane = 0; lane < f->kernels.lanes; lane++) {
        join(f, values + lane, f->temp + lane, f->kernels.lanes);
        if (mpz_cmp(values + lane, f->n) == 0)
            mpz_set_ui(values + lane, 0);
    }
}

uint64_t pfactor__field_poll_interval(const pf_field *f)
{
    return 1 + 1000000 / ((uint64_t)f->limbs * f->limbs * 2 + 30);
}

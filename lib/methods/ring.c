/* An even modulus has no Montgomery form, so it gets R = 1 and reduces by division. */
#include "methods/ring.h"

#include "base/integer.h"

enum { SHORTEST_BATCH = 16, BATCH_LIMBS = 16384 };

typedef void integer_operation(mpz_ptr r, mpz_srcptr a, mpz_srcptr b);

static mpz_srcptr as_integer(const pf_field *f, mpz_ptr view, const uint64_t *a)
{
    return mpz_roinit_n(view, (const mp_limb_t *)a, (mp_size_t)mpz_size(f->n));
}

static void operate(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b,
                    integer_operation *operation)
{
    mpz_t result, a_view, b_view;
    mpz_init(result);
    operation(result, as_integer(f, a_view, a), as_integer(f, b_view, b));
    mpz_mod(result, result, f->n);
    memset(r, 0, f->words * sizeof *r);
    memcpy(r, mpz_limbs_read(result), mpz_size(result) * sizeof(mp_limb_t));
    mpz_clear(result);
}

static void mul(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    operate(f, r, a, b, mpz_mul);
}

static void add(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    operate(f, r, a, b, mpz_add);
}

static void sub(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    operate(f, r, a, b, mpz_sub);
}

static void sqr(const pf_field *f, uint64_t *r, const uint64_t *a)
{
    mul(f, r, a, a);
}

bool pfactor__ring_init(pf_field *f, mpz_srcptr n)
{
    if (mpz_odd_p(n))
        return pfactor__field_init(f, n, PF_BACKEND_PORTABLE);
    *f = (pf_field){.kernels = {.mul = mul, .add = add, .sub = sub, .sqr = sqr, .lanes = 1}};
    f->limbs = f->words = (pf_bits(n) + 63) / 64;
    f->modulus = pfactor__field_alloc(f, 3);
    if (!f->modulus)
        return false;
    f->one = f->r_squared = f->raw_one = f->modulus + f->words;
    f->temp = f->one + f->words;
    memcpy(f->modulus, mpz_limbs_read(n), mpz_size(n) * sizeof(mp_limb_t));
    *(mp_limb_t *)f->one = 1;
    mpz_init_set(f->n, n);
    return true;
}

void pfactor__ring_gcd(const pf_field *f, mpz_ptr d, const uint64_t *a)
{
    pfactor__field_get(f, d, a);
    mpz_gcd(d, d, f->n);
}

uint64_t pfactor__ring_batch(const pf_field *f)
{
    if (mpz_even_p(f->n))
        return SHORTEST_BATCH;
    /* The poll interval supposes quadratic products, which is too gloomy for long numbers. */
    return pfactor__field_poll_interval(f) + BATCH_LIMBS / f->limbs + SHORTEST_BATCH;
}

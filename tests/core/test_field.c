/* Every arithmetic kernel against plain mpz, and so against each other. */
#include "arith/field.h"
#include "arith/mont64.h"
#include "support/support.h"

static uint64_t seed = 1;

/* Mostly random, but also the values where carries go wrong. */
static void draw_residue(mpz_ptr z, mpz_srcptr n)
{
    switch (pf_random(&seed) % 8) {
    case 0: mpz_set_ui(z, pf_random(&seed) % 2); break;
    case 1: mpz_sub_ui(z, n, 1 + pf_random(&seed) % 2); break;
    default: pfactor__random_below(z, &seed, n);
    }
}

static void assert_lanes(const pf_field *f, const uint64_t *element, mpz_t *expected)
{
    mpz_t actual[PF_MAX_LANES];
    for (unsigned lane = 0; lane < f->kernels.lanes; lane++)
        mpz_init(actual[lane]);
    pfactor__field_get(f, actual[0], element);
    for (unsigned lane = 0; lane < f->kernels.lanes; lane++) {
        mpz_mod(expected[lane], expected[lane], f->n);
        assert_mpz_equal(actual[lane], expected[lane]);
        mpz_clear(actual[lane]);
    }
}

/* Iterates (x, y) -> ((x + y)(x - y), (x - y)^2), which feeds loose values to both products. */
static void check_modulus(mpz_srcptr n, pf_backend backend)
{
    pf_field f;
    assert_true(pfactor__field_init(&f, n, backend));
    uint64_t *x = pfactor__field_alloc(&f, 3), *y = x + f.words, *sum = y + f.words;
    mpz_t xs[PF_MAX_LANES], ys[PF_MAX_LANES];
    for (unsigned lane = 0; lane < f.kernels.lanes; lane++) {
        mpz_inits(xs[lane], ys[lane], NULL);
        draw_residue(xs[lane], n);
        draw_residue(ys[lane], n);
    }
    pfactor__field_set(&f, x, xs[0]);
    pfactor__field_set(&f, y, ys[0]);
    for (uint64_t round = scaled(6, 2); round > 0; round--) {
        pf_add(&f, sum, x, y);
        pf_sub(&f, y, x, y);
        for (unsigned lane = 0; lane < f.kernels.lanes; lane++) {
            mpz_sub(ys[lane], xs[lane], ys[lane]);
            mpz_mul_2exp(xs[lane], xs[lane], 1);
            mpz_sub(xs[lane], xs[lane], ys[lane]);
        }
        assert_lanes(&f, sum, xs);
        assert_lanes(&f, y, ys);
        pf_mul(&f, x, sum, y);
        pf_sqr(&f, y, y);
        for (unsigned lane = 0; lane < f.kernels.lanes; lane++) {
            mpz_mul(xs[lane], xs[lane], ys[lane]);
            mpz_mul(ys[lane], ys[lane], ys[lane]);
        }
        assert_lanes(&f, x, xs);
        assert_lanes(&f, y, ys);
    }
    for (unsigned lane = 0; lane < f.kernels.lanes; lane++)
        mpz_clears(xs[lane], ys[lane], NULL);
    free(x);
    pfactor__field_clear(&f);
}

static void check_size(size_t bits)
{
    mpz_t n;
    mpz_init(n);
    for (int shape = 0; shape < 3; shape++) {
        mpz_ui_pow_ui(n, 2, bits - shape % 2);
        if (shape == 0)
            mpz_sub_ui(n, n, 1);
        if (shape == 2)
            draw_integer(n, &seed, bits);
        mpz_setbit(n, 0);
        for (pf_backend backend = PF_BACKEND_PORTABLE; backend <= pfactor__backend(); backend++)
            check_modulus(n, backend);
    }
    mpz_clear(n);
}

static void every_width_up_to_its_top_bit(void **state)
{
    (void)state;
    for (size_t bits = 2; bits <= 1100; bits++)
        check_size(bits);
    for (size_t bits = 1140; bits <= 21000; bits += scaled(52 * 3, 52 * 31))
        check_size(bits);
}

static void single_words(void **state)
{
    (void)state;
    mpz_t n, expected, actual;
    mpz_inits(n, expected, actual, NULL);
    for (int i = 0; i < 20000; i++) {
        pf_mont64 m = pf_mont64_of(i % 7 ? pf_random(&seed) >> i % 62 | 3 : UINT64_MAX - 2 * i);
        uint64_t a = pf_random(&seed) % m.n, b = i % 5 ? pf_random(&seed) % m.n : m.n - 1;
        assert_int_equal(pf_mont64_sub(m, a, b), a >= b ? a - b : m.n - (b - a));
        assert_int_equal(pf_mont64_sub(m, pf_mont64_add(m, a, b), b), a);
        assert_int_equal(pf_mont64_mul(m, a, pf_mont64_one(m)), a);
        pf_set_u64(n, m.n);
        pf_set_u64(expected, a);
        pf_set_u64(actual, b);
        mpz_mul(expected, expected, actual);
        pf_set_u64(actual, pf_mont64_mul(m, a, b));
        assert_true(mpz_cmp(actual, n) < 0);
        mpz_mul_2exp(actual, actual, 64);
        assert_true(mpz_congruent_p(actual, expected, n));
    }
    mpz_clears(n, expected, actual, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_width_up_to_its_top_bit),
        cmocka_unit_test(single_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

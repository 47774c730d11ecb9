/* The sieve, the second-stage plan and the primality test, against GMP's own test. */
#include "primes/checker.h"
#include "primes/pairs.h"
#include "primes/power.h"
#include "primes/primality.h"
#include "support/support.h"

static void check_range(uint64_t from, uint64_t end)
{
    pf_sieve sieve;
    pfactor__sieve_start(&sieve, from, end);
    for (uint64_t n = from; n < end; n++)
        if (gmp_says_prime(n))
            assert_int_equal(pfactor__sieve_next(&sieve), n);
    assert_int_equal(pfactor__sieve_next(&sieve), 0);
    assert_int_equal(pfactor__sieve_next(&sieve), 0);
}

static void sieve_gives_every_prime(void **state)
{
    (void)state;
    check_range(0, 400000);
    for (uint64_t from = 65510; from < 65545; from++)
        for (uint64_t end = from - 1; end < 65545; end++)
            check_range(from, end);
    check_range((uint64_t)65537 * 65537 - 3000, (uint64_t)65537 * 65537 + 3000);
    check_range(PF_MAX_SECOND_BOUND - 3000, PF_MAX_SECOND_BOUND + 1);
}

static void the_checker_is_right_in_any_order(void **state)
{
    (void)state;
    pf_prime_checker checker;
    pfactor__checker_start(&checker);
    uint64_t seed = 1;
    for (uint64_t n = 0; n < 400000; n += pf_random(&seed) % 12) {
        uint64_t stray = pf_random(&seed) % 16 ? n : pf_random(&seed) % (n + 1000);
        assert_int_equal(pfactor__checker_is_prime(&checker, stray), gmp_says_prime(stray));
    }
    assert_true(checker.next > 399000);
}

static void check_plan(uint64_t b1, uint64_t b2, size_t bits)
{
    pf_pairs plan;
    pf_pair_cursor cursor;
    uint32_t baby[PF_MAX_BABIES], count = 0;
    uint16_t row[PF_MAX_BABIES];
    pfactor__pairs_plan(&plan, b1, b2, bits);
    for (uint32_t j = 1; j <= plan.stride / 2; j++)
        if (pfactor__pairs_is_baby(&plan, j))
            baby[count++] = j;
    assert_int_equal(count, plan.baby_count);

    bool *covered = calloc(b2 + 2 * (uint64_t)plan.stride, 1);
    for (uint64_t giant = plan.first_giant; giant < plan.end_giant; giant++) {
        if (giant == plan.first_giant || giant % 50 == 0)
            pfactor__pairs_seek(&plan, &cursor, giant);
        for (size_t i = pfactor__pairs_next_row(&plan, &cursor, row); i-- > 0;) {
            assert_true(row[i] < count);
            covered[giant * plan.stride + baby[row[i]]] = true;
            covered[giant ? giant * plan.stride - baby[row[i]] : 0] = true;
        }
    }
    pfactor__sieve_start(&cursor.sieve, b1 + 1, b2 + 1);
    for (uint64_t q; (q = pfactor__sieve_next(&cursor.sieve));)
        assert_true(covered[q]);
    free(covered);
}

static void pairs_cover_every_prime(void **state)
{
    (void)state;
    for (uint64_t b1 = 2; b1 < 20; b1++)
        for (uint64_t b2 = b1 + 1; b2 < 100000; b2 += 1 + b2 / 3)
            check_plan(b1, b2, 100);
    check_plan(11000, 1100000, 256);
    check_plan(2, 1100000, 256);
    check_plan(11000, 1100000, PF_MAX_BITS);
}

static void assert_classified(mpz_srcptr n)
{
    pfactor_kind prime = pf_fits_u64(n) ? PFACTOR_KIND_PROVEN_PRIME : PFACTOR_KIND_PROBABLE_PRIME;
    assert_int_equal(pfactor__classify(n),
                     mpz_probab_prime_p(n, 30) ? prime : PFACTOR_KIND_COMPOSITE);
}

static void primality_agrees_with_gmp(void **state)
{
    (void)state;
    mpz_t n;
    mpz_init(n);
    for (unsigned bits = 64; bits <= 256; bits += 64) {
        mpz_ui_pow_ui(n, 2, bits);
        mpz_sub_ui(n, n, 1000);
        for (int i = 0; i < 2000; i++, mpz_add_ui(n, n, 1))
            assert_classified(n);
    }
    /* Composite Mersenne and Fermat numbers all pass the strong test to base 2. */
    static const unsigned exponents[] = {67, 71, 89, 101, 107, 127, 128, 256, 257, 521, 2203, 2207};
    for (size_t i = 0; i < PF_COUNT(exponents); i++) {
        mpz_ui_pow_ui(n, 2, exponents[i]);
        (exponents[i] % 2 ? mpz_sub_ui : mpz_add_ui)(n, n, 1);
        assert_classified(n);
    }
    /* Strong pseudoprimes to the first 12 and 13 prime bases. */
    assert_classified(number("318665857834031151167461"));
    assert_classified(number("3317044064679887385961981"));
    mpz_clear(n);
}

static void perfect_powers_give_their_largest_exponent(void **state)
{
    (void)state;
    static const char *const roots[] = {"2",
                                        "12",
                                        "1021",
                                        "1031",
                                        "65537",
                                        "1000036000099",
                                        "340282366920938463463374607431768211457"};
    static const unsigned exponents[] = {1, 2, 3, 4, 6, 31, 35, 64, 101, 360, 1009};
    mpz_t n, root;
    mpz_inits(n, root, NULL);
    for (size_t i = 0; i < PF_COUNT(roots); i++) {
        for (size_t k = 0; k < PF_COUNT(exponents); k++) {
            mpz_pow_ui(n, number(roots[i]), exponents[k]);
            assert_int_equal(pfactor__perfect_power(root, n), exponents[k]);
            assert_mpz_equal(root, number(roots[i]));
            mpz_mul_ui(n, n, 1033);
            assert_int_equal(pfactor__perfect_power(root, n), 1);
            assert_mpz_equal(root, n);
        }
    }
    mpz_clears(n, root, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sieve_gives_every_prime),
        cmocka_unit_test(the_checker_is_right_in_any_order),
        cmocka_unit_test(pairs_cover_every_prime),
        cmocka_unit_test(primality_agrees_with_gmp),
        cmocka_unit_test(perfect_powers_give_their_largest_exponent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

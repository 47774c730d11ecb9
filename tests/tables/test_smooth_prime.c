/* The generator of primes with a smooth p - 1. */
#include "support/support.h"

static void assert_smooth_prime(const pfactor_ctx *ctx, uint32_t bits, uint32_t factor_bits)
{
    mpz_t below;
    mpz_init_set(below, pfactor_value(ctx, "p"));
    assert_int_equal(pf_bits(below), bits);
    assert_true(mpz_probab_prime_p(below, 1));
    mpz_sub_ui(below, below, 1);
    assert_true_factors(ctx, below, true);
    assert_true(pf_bits(pfactor_factor_base(ctx, pfactor_factor_count(ctx) - 1)) <= factor_bits);
    mpz_clear(below);
}

static void every_small_size_has_one(void **state)
{
    static const uint32_t factor_sizes[] = {3, 4, 5, 8, 33, 64, 65, UINT32_MAX};
    for (uint32_t bits = 2; bits <= scaled(130, 24); bits++)
        for (size_t i = 0; i < PF_COUNT(factor_sizes); i++) {
            pfactor_set_seed(*state, bits + i);
            assert_int_equal(pfactor_smooth_prime(*state, bits, factor_sizes[i]), PFACTOR_OK);
            assert_smooth_prime(*state, bits, factor_sizes[i]);
        }
}

/* Counts the numbers 2^a 3^b + 1 of this length with a >= 1, and says whether one is prime. */
static bool has_pierpont_prime(uint32_t bits, uint64_t *count)
{
    bool found = false;
    mpz_t power, p;
    mpz_inits(power, p, NULL);
    *count = 0;
    for (mpz_set_ui(power, 1); pf_bits(power) < bits; mpz_mul_ui(power, power, 3), ++*count) {
        mpz_mul_2exp(p, power, bits - pf_bits(power));
        mpz_add_ui(p, p, 1);
        found |= mpz_probab_prime_p(p, 1) != 0;
    }
    mpz_clears(power, p, NULL);
    return found;
}

static void two_bit_factors_are_decided_exactly(void **state)
{
    size_t impossible = 0;
    for (uint32_t bits = 2; bits <= scaled(200, 64); bits++) {
        uint64_t count;
        bool exists = has_pierpont_prime(bits, &count);
        pfactor_set_seed(*state, bits);
        assert_int_equal(pfactor_smooth_prime(*state, bits, 2),
                         exists ? PFACTOR_OK : PFACTOR_NOT_FOUND);
        if (exists)
            assert_smooth_prime(*state, bits, 2);
        else
            assert_int_equal(pfactor_steps(*state), count);
        impossible += !exists;
    }
    assert_true(impossible > 0);
}

/* Of the 7 candidates of 11 bits, 1729 = 2^6 3^3 + 1 is a Carmichael number. */
static void a_carmichael_number_fails_the_proof(void **state)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        pfactor_set_seed(*state, seed);
        assert_int_equal(pfactor_smooth_prime(*state, 11, 2), PFACTOR_OK);
        assert_smooth_prime(*state, 11, 2);
    }
}

static void prime_powers_stay_short(void **state)
{
    uint32_t bits = (uint32_t)scaled(1024, 256);
    assert_int_equal(pfactor_smooth_prime(*state, bits, 20), PFACTOR_OK);
    assert_smooth_prime(*state, bits, 20);
    mpz_t power;
    mpz_init(power);
    for (size_t i = 0; i < pfactor_factor_count(*state); i++) {
        mpz_pow_ui(power, pfactor_factor_base(*state, i),
                   (uint32_t)pfactor_factor_exponent(*state, i));
        assert_true(pf_bits(power) <= 20);
    }
    mpz_clear(power);
}

static void pauses_change_nothing_but_the_seed_does(void **state)
{
    pfactor_ctx *whole = pfactor_ctx_new();
    assert_int_equal(pfactor_smooth_prime(whole, 100, 12), PFACTOR_OK);
    pfactor_set_time_limit(*state, 1e-9);
    pfactor_status status = pfactor_smooth_prime(*state, 100, 12);
    for (; status != PFACTOR_OK; status = pfactor_resume(*state)) {
        assert_true(status == PFACTOR_TIME_LIMIT || status == PFACTOR_STEP_LIMIT);
        *state = reloaded(*state);
        pfactor_set_step_limit(*state, 3);
    }
    *state = reloaded(*state);
    assert_int_equal(pfactor_resume(*state), PFACTOR_OK);
    assert_smooth_prime(*state, 100, 12);
    assert_int_equal(pfactor_steps(*state), pfactor_steps(whole));
    assert_mpz_equal(pfactor_value(*state, "p"), pfactor_value(whole, "p"));

    pfactor_set_seed(whole, 1);
    assert_int_equal(pfactor_smooth_prime(whole, 100, 12), PFACTOR_OK);
    assert_true(mpz_cmp(pfactor_value(*state, "p"), pfactor_value(whole, "p")) != 0);
    pfactor_ctx_free(whole);
}

static void sizes_are_checked(void **state)
{
    assert_int_equal(pfactor_smooth_prime(*state, 1, 20), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_smooth_prime(*state, 20, 1), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_smooth_prime(*state, 16385, 20), PFACTOR_ERROR_LIMIT);
    pfactor_set_time_limit(*state, 0.01);
    assert_int_equal(pfactor_smooth_prime(*state, 16384, 20), PFACTOR_TIME_LIMIT);
    assert_int_equal(pfactor_factors_save(*state, scratch_path("none")), PFACTOR_ERROR_STATE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(every_small_size_has_one),
        CONTEXT_TEST(two_bit_factors_are_decided_exactly),
        CONTEXT_TEST(a_carmichael_number_fails_the_proof),
        CONTEXT_TEST(prime_powers_stay_short),
        CONTEXT_TEST(pauses_change_nothing_but_the_seed_does),
        CONTEXT_TEST(sizes_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* ECM against the group law itself: point orders counted in plain words predict each curve. */
#include "support/support.h"

static uint64_t seed = 1;

static uint64_t power_mod(uint64_t base, uint64_t exponent, uint64_t p)
{
    uint64_t result = 1;
    for (base %= p; exponent; exponent >>= 1, base = base * base % p)
        if (exponent & 1)
            result = result * base % p;
    return result;
}

static uint64_t divide(uint64_t a, uint64_t b, uint64_t p)
{
    return a % p * power_mod(b, p - 2, p) % p;
}

/* The order of Suyama's point modulo p < 2^20, by chords and tangents; 0 if it is degenerate. */
static uint64_t point_order(uint64_t sigma, uint64_t p)
{
    uint64_t u = (sigma * sigma - 5) % p, v = 4 * sigma % p, u3 = power_mod(u, 3, p);
    uint64_t x0 = divide(u3, power_mod(v, 3, p), p);
    uint64_t a = (divide(power_mod(v + p - u, 3, p) * (3 * u + v), 4 * u3 * v, p) + p - 2) % p;
    uint64_t b = ((x0 + a) * x0 + 1) % p * x0 % p; /* puts (x0, 1) on the curve */
    if (b == 0 || v == 0 || a * a % p == 4)
        return 0;
    uint64_t order = 1;
    for (uint64_t x = x0, y = 1; x != x0 || order == 1; order++) {
        uint64_t slope = order == 1 ? divide((3 * x + 2 * a) * x + 1, 2 * b, p)
                                    : divide(y + p - 1, x + p - x0, p);
        x = (b * slope % p * slope + 3 * p - a - x - x0) % p;
        y = (slope * (x0 + p - x) + p - 1) % p;
    }
    return order + 1;
}

/* What is left of an order after the first stage. */
static uint64_t rest_of_order(uint64_t order, uint64_t b1)
{
    for (uint32_t p = 2; p <= b1; p++)
        for (uint64_t power = p; pfactor_is_prime_u64(p) && power <= b1 && order % p == 0;
             power *= p)
            order /= p;
    return order;
}

static void curves_find_what_their_orders_predict(void **state)
{
    pfactor_ctx *ctx = *state;
    unsigned first_stage = 0, second_stage = 0, misses = 0;
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    for (uint64_t trial = 0; trial < scaled(300, 40); trial++) {
        draw_semiprime(n, p, &seed, 90 + trial, 14);
        uint64_t sigma = 6 + trial, b1 = 4 + pf_random(&seed) % 40;
        uint64_t order = point_order(sigma, pf_get_u64(p)), rest = rest_of_order(order, b1);
        if (order == 0 || (rest > 1 && (rest <= 3 * b1 || !pfactor_is_prime_u64(rest))))
            continue; /* a chain may stumble on a small or composite rest, which is only luck */
        pfactor_status status = pfactor_ecm_sigma(ctx, n, b1, b1, 1, sigma);
        assert_int_equal(status, rest == 1 ? PFACTOR_OK : PFACTOR_NOT_FOUND);
        if (rest > 1) {
            assert_int_equal(pfactor_ecm_sigma(ctx, n, b1, rest / 2, 1, sigma), PFACTOR_NOT_FOUND);
            assert_int_equal(pfactor_ecm_sigma(ctx, n, b1, rest, 1, sigma), PFACTOR_OK);
        }
        assert_mpz_equal(pfactor_divisor(ctx), p);
        assert_int_equal(pf_get_u64(pfactor_value(ctx, "sigma")), sigma);
        first_stage += rest == 1;
        second_stage += rest > 1;
        misses += status == PFACTOR_NOT_FOUND;
    }
    assert_true(first_stage > 3 && second_stage > 3 && misses > 3);
    mpz_clears(n, p, NULL);
}

static void the_lowest_curve_wins(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n, expected;
    mpz_inits(n, expected, NULL);
    for (uint64_t trial = 0; trial < scaled(40, 6); trial++) {
        draw_semiprime(n, NULL, &seed, 30 + 2 * trial, 15 + trial % 22);
        uint64_t sigma = 6;
        while (pfactor_ecm_sigma(ctx, n, 150, 0, 1, sigma) != PFACTOR_OK)
            sigma++;
        mpz_set(expected, pfactor_divisor(ctx));
        assert_int_equal(pfactor_ecm_sigma(ctx, n, 150, 0, 0, 6), PFACTOR_OK);
        assert_int_equal(pfactor_steps(ctx), sigma - 5);
        assert_mpz_equal(pfactor_divisor(ctx), expected);
    }
    mpz_clears(n, expected, NULL);
}

/* With bounds this high every curve catches both primes, so only stepping back can succeed. */
static void primes_that_fall_together_are_parted(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    uint64_t trials = scaled(40, 10), first_curve_wins = 0;
    for (uint64_t trial = 0; trial < trials; trial++) {
        draw_semiprime(n, NULL, &seed, 40, 20);
        assert_int_equal(pfactor_ecm(ctx, n, trial % 2 ? 100000 : 300, 100000, 20), PFACTOR_OK);
        assert_proper_divisor(ctx, n);
        first_curve_wins += pfactor_steps(ctx) == 1;
    }
    assert_true(first_curve_wins >= trials * 8 / 10);
    mpz_clear(n);
}

static void every_small_number(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    for (uint32_t value = 2; value < scaled(3000, 200); value++) {
        mpz_set_ui(n, value);
        bool prime = mpz_probab_prime_p(n, 1);
        assert_int_equal(pfactor_ecm(ctx, n, 2 + value % 50, 0, 200),
                         prime ? PFACTOR_PRIME : PFACTOR_OK);
        if (!prime)
            assert_proper_divisor(ctx, n);
    }
    mpz_clear(n);
}

/* A memory limit that keeps few rows of pairs makes the curves sieve the rest for themselves. */
static void rows_that_are_not_kept_give_the_same_curve(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    draw_semiprime(n, NULL, &seed, 100, 44);
    uint64_t b2 = 4000000;
    assert_int_equal(pfactor_ecm(ctx, n, 500, b2, 0), PFACTOR_OK);
    uint64_t steps = pfactor_steps(ctx), limit = 20000;
    do {
        pfactor_set_memory_limit(ctx, limit += 10000);
    } while (pfactor_ecm(ctx, n, 500, b2, 0) == PFACTOR_ERROR_LIMIT);
    assert_proper_divisor(ctx, n);
    assert_int_equal(pfactor_steps(ctx), steps);
    mpz_clear(n);
}

static void bounds_are_checked_and_failure_gives_advice(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("340282366920938463463374607431768211457");
    assert_int_equal(pfactor_ecm(ctx, n, 50, 0, 19), PFACTOR_NOT_FOUND);
    assert_error_says(ctx, "raise b1");
    assert_int_equal(pfactor_ecm(ctx, n, 1, 0, 1), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_ecm(ctx, n, UINT64_MAX, 0, 1), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_ecm(ctx, n, 50, UINT64_MAX, 1), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_ecm_sigma(ctx, n, 50, 0, 1, 5), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_steps(ctx), 19);
    assert_int_equal(pfactor_ecm_sigma(ctx, n, 50, 0, 3, UINT64_MAX), PFACTOR_NOT_FOUND);
    assert_mpz_equal(pfactor_value(ctx, "sigma"), number("18446744073709551617"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(curves_find_what_their_orders_predict),
        CONTEXT_TEST(the_lowest_curve_wins),
        CONTEXT_TEST(primes_that_fall_together_are_parted),
        CONTEXT_TEST(every_small_number),
        CONTEXT_TEST(rows_that_are_not_kept_give_the_same_curve),
        CONTEXT_TEST(bounds_are_checked_and_failure_gives_advice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

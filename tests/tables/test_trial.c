/* Trial division, by primes and by products. */
#include "support/support.h"

static pfactor_products *products_below(pfactor_ctx *ctx, uint64_t bound, uint64_t t)
{
    pfactor_primes *primes;
    pfactor_products *products;
    assert_int_equal(pfactor_primes_make(ctx, &primes, bound), PFACTOR_OK);
    assert_int_equal(pfactor_products_make(ctx, &products, primes, t), PFACTOR_OK);
    pfactor_primes_free(primes);
    return products;
}

/* The list is true, and at most one entry is composite, with no factor below the bound. */
static void assert_divided(const pfactor_ctx *ctx, pfactor_status status, mpz_srcptr n,
                           uint32_t bound)
{
    assert_true_factors(ctx, n, status == PFACTOR_OK);
    size_t composites = 0;
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++) {
        if (pfactor_factor_kind(ctx, i) >= PFACTOR_KIND_PROBABLE_PRIME)
            continue;
        assert_int_equal(pfactor_factor_kind(ctx, i), PFACTOR_KIND_COMPOSITE);
        for (uint32_t d = 2; d < bound; d++)
            assert_false(mpz_divisible_ui_p(pfactor_factor_base(ctx, i), d));
        composites++;
    }
    assert_int_equal(status, composites ? PFACTOR_NOT_FOUND : PFACTOR_OK);
    assert_true(composites <= 1);
}

static void small_and_random_numbers(void **state)
{
    uint64_t seed = 3;
    mpz_t n;
    mpz_init(n);
    for (uint32_t bound = 0; bound < 400; bound = 3 * bound + 1) {
        pfactor_products *products = products_below(*state, bound, 1 + bound % 7);
        for (int i = 1; i < (int)scaled(2000, 200); i++) {
            mpz_set_si(n, i % 3 ? i : -i);
            if (i % 10 == 0)
                draw_integer(n, &seed, 20 + (size_t)i % 200);
            assert_divided(*state, pfactor_trial(*state, n, bound), n, bound);
            assert_divided(*state, pfactor_trial_table(*state, n, products), n, bound);
        }
        pfactor_products_free(products);
    }
    mpz_clear(n);
    assert_int_equal(pfactor_trial(*state, number("0"), 10), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_trial(*state, number("6"), UINT64_MAX), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_trial_table(*state, number("6"), NULL), PFACTOR_ERROR_ARGUMENT);
}

static int append_row(const pfactor_step *step, void *user)
{
    char *end = (char *)user + strlen(user);
    gmp_sprintf(end, "%Zd %Zd %Zd;", pfactor_step_value(step, 0), pfactor_step_value(step, 1),
                pfactor_step_value(step, 2));
    return 0;
}

/* Runs the paused job a step at a time, through a checkpoint each time, and checks its table. */
static void assert_rows(void **state, pfactor_status status, char *rows, const char *expected)
{
    while (status == PFACTOR_STEP_LIMIT) {
        assert_true_factors(*state, pfactor_input(*state), false);
        *state = reloaded(*state);
        pfactor_set_step_limit(*state, 1);
        pfactor_set_callback(*state, append_row, rows, 1);
        status = pfactor_resume(*state);
    }
    assert_int_equal(status, PFACTOR_OK);
    assert_string_equal(rows, expected);
    uint64_t steps = pfactor_steps(*state);
    *state = reloaded(*state);
    assert_int_equal(pfactor_resume(*state), PFACTOR_OK);
    assert_int_equal(pfactor_steps(*state), steps);
    assert_true_factors(*state, pfactor_input(*state), true);
}

static void steps_of_primes(void **state)
{
    char rows[256] = "";
    pfactor_set_step_limit(*state, 1);
    pfactor_set_callback(*state, append_row, rows, 1);
    assert_rows(state, pfactor_trial(*state, number("20776"), 100), rows,
                "2 3 2597;3 0 2597;5 0 2597;7 2 53;");
}

static void steps_of_products(void **state)
{
    char rows[256] = "";
    pfactor_products *products = products_below(*state, 100, 3);
    pfactor_set_step_limit(*state, 1);
    pfactor_set_callback(*state, append_row, rows, 1);
    pfactor_status status = pfactor_trial_table(*state, number("-140760"), products);
    pfactor_products_free(products);
    assert_rows(state, status, rows, "30 30 391;1001 1 391;7429 391 1;");
}

static void a_table_with_gaps_proves_nothing(void **state)
{
    const char *path = scratch_path("list");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("101 18446744073709551557", file);
    fclose(file);
    pfactor_primes *primes;
    pfactor_products *products;
    assert_int_equal(pfactor_primes_load(*state, &primes, path), PFACTOR_OK);
    assert_int_equal(pfactor_products_make(*state, &products, primes, 2), PFACTOR_OK);
    mpz_t n;
    mpz_init(n);
    mpz_pow_ui(n, pfactor_products_get(products, 0), 3);
    mpz_mul_ui(n, n, 6);
    assert_int_equal(pfactor_trial_table(*state, n, products), PFACTOR_NOT_FOUND);
    assert_true_factors(*state, n, false);
    assert_int_equal(pfactor_factor_count(*state), 3);
    assert_int_equal(pfactor_factor_kind(*state, 0), PFACTOR_KIND_COMPOSITE);
    mpz_clear(n);
    pfactor_primes_free(primes);
    pfactor_products_free(products);
}

static void one_long_product_pauses_inside_its_step(void **state)
{
    pfactor_products *products = products_below(*state, 250000, UINT64_MAX);
    mpz_srcptr n = number("74998949901"); /* 3 * 100003 * 249989 */
    pfactor_set_time_limit(*state, 1e-9);
    pfactor_status status = pfactor_trial_table(*state, n, products);
    assert_int_equal(status, PFACTOR_TIME_LIMIT);
    while (status == PFACTOR_TIME_LIMIT && pfactor_factor_count(*state) == 1)
        status = pfactor_resume(*state);
    assert_int_equal(pfactor_steps(*state), 0);
    *state = reloaded(*state);
    assert_int_equal(pfactor_resume(*state), PFACTOR_OK);
    assert_int_equal(pfactor_steps(*state), 1);
    assert_mpz_equal(pfactor_value(*state, "d"), n);
    assert_true_factors(*state, n, true);
    pfactor_products_free(products);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(small_and_random_numbers),
        CONTEXT_TEST(steps_of_primes),
        CONTEXT_TEST(steps_of_products),
        CONTEXT_TEST(a_table_with_gaps_proves_nothing),
        CONTEXT_TEST(one_long_product_pauses_inside_its_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

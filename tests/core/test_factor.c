/* pfactor_factor and pfactor_test_prime on known answers, exhaustive ranges and planted factors. */
#include "support/support.h"

static uint64_t seed = 1;

static void assert_factors(pfactor_ctx *ctx, mpz_srcptr n)
{
    assert_int_equal(pfactor_factor(ctx, n), PFACTOR_OK);
    assert_true_factors(ctx, n, true);
}

/* The second field lists the primes, apart by spaces or stars, with or without exponents. */
static void check_row(char **fields, void *user)
{
    pfactor_ctx *ctx = user;
    size_t digits = strlen(fields[0]);
    if (digits >= scaled(70, 49) && digits <= 100)
        return; /* minutes of sieving */
    assert_factors(ctx, number(fields[0]));
    size_t i = 0;
    uint64_t exponent = 0;
    for (char *prime = strtok(fields[1], " *"); prime; prime = strtok(NULL, " *")) {
        char *caret = strchr(prime, '^');
        if (caret)
            *caret = '\0';
        assert_mpz_equal(pfactor_factor_base(ctx, i), number(prime));
        exponent += caret ? strtoull(caret + 1, NULL, 10) : 1;
        if (exponent == pfactor_factor_exponent(ctx, i))
            i++, exponent = 0;
    }
    assert_int_equal(i, pfactor_factor_count(ctx));
}

static void published_numbers(void **state)
{
    assert_int_equal(each_row("course-factors.tsv", check_row, *state), 62);
    assert_int_equal(each_row("hard-cases.tsv", check_row, *state), 29);
}

static void every_number_to_a_million(void **state)
{
    pfactor_ctx *ctx = *state;
    uint32_t end = (uint32_t)scaled(1000000, 5000) + 1,
             *least_prime = calloc(end, sizeof *least_prime);
    mpz_t n;
    mpz_init(n);
    for (uint32_t value = 1; value < end; value++) {
        if (value > 1 && least_prime[value] == 0)
            for (uint32_t multiple = value; multiple < end; multiple += value)
                least_prime[multiple] = least_prime[multiple] ? least_prime[multiple] : value;
        mpz_set_ui(n, value);
        assert_int_equal(pfactor_factor(ctx, n), PFACTOR_OK);
        size_t i = 0;
        for (uint32_t rest = value; rest > 1; i++) {
            uint32_t p = least_prime[rest], exponent = 0;
            for (; rest % p == 0; rest /= p)
                exponent++;
            assert_int_equal(mpz_get_ui(pfactor_factor_base(ctx, i)), p);
            assert_int_equal(pfactor_factor_exponent(ctx, i), exponent);
            assert_int_equal(pfactor_factor_kind(ctx, i), PFACTOR_KIND_PROVEN_PRIME);
        }
        assert_int_equal(pfactor_factor_count(ctx), i);
    }
    mpz_clear(n);
    free(least_prime);
}

static void signs_units_and_zero(void **state)
{
    pfactor_ctx *ctx = *state;
    assert_factors(ctx, number("-1"));
    assert_int_equal(pfactor_factor_count(ctx), 0);
    assert_factors(ctx, number("-340282366920938463463374607431768211458"));
    assert_factors(ctx, number("-12"));
    assert_int_equal(pfactor_factor(ctx, number("0")), PFACTOR_ERROR_ARGUMENT);
    assert_error_says(ctx, "0 has no factorisation");
    assert_true_factors(ctx, number("-12"), true);
}

static void around_the_limb_boundaries(void **state)
{
    static const unsigned exponents[] = {32, 48, 52, 64, 100, 104, 128};
    uint32_t reach = (uint32_t)scaled(40, 3);
    mpz_t n;
    mpz_init(n);
    for (size_t i = 0; i < PF_COUNT(exponents); i++) {
        mpz_ui_pow_ui(n, 2, exponents[i]);
        mpz_sub_ui(n, n, reach);
        for (uint32_t k = 0; k <= 2 * reach; k++, mpz_add_ui(n, n, 1))
            assert_factors(*state, n);
    }
    mpz_clear(n);
}

static void products_of_prime_powers(void **state)
{
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    for (uint64_t trial = 0; trial < scaled(100, 10); trial++) {
        draw_prime(n, &seed, 2 + pf_random(&seed) % 300);
        for (uint64_t primes = trial % 7; primes > 0; primes--) {
            draw_prime(p, &seed, 2 + pf_random(&seed) % 36);
            mpz_pow_ui(p, p, 1 + pf_random(&seed) % 3);
            mpz_mul(n, n, p);
        }
        mpz_pow_ui(n, n, trial % 4 ? 1 : 2 + trial % 11);
        assert_factors(*state, n);
    }
    mpz_fac_ui(n, (uint32_t)scaled(5000, 300));
    assert_factors(*state, n);
    mpz_clears(n, p, NULL);
}

/* Chernick's (6k + 1)(12k + 1)(18k + 1), when all three are prime, is a Carmichael number. */
static void carmichael_numbers_and_strong_pseudoprimes(void **state)
{
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    for (uint32_t k = 1; k < scaled(200000000, 2000000); k += 1 + k / 2) {
        for (unsigned primes = 0; primes < 3; k += primes < 3) {
            mpz_set_ui(n, 1);
            for (primes = 0; primes < 3; primes++) {
                mpz_set_ui(p, 6 * (primes + 1) * k + 1);
                if (!mpz_probab_prime_p(p, 1))
                    break;
                mpz_mul(n, n, p);
            }
        }
        assert_int_equal(pfactor_test_prime(*state, n), PFACTOR_NOT_PRIME);
        assert_factors(*state, n);
        assert_int_equal(pfactor_factor_count(*state), 3);
    }
    assert_factors(*state, number("318665857834031151167461"));
    assert_factors(*state, number("3317044064679887385961981"));
    mpz_clears(n, p, NULL);
}

/* A prime of about `bits` bits for which p - 1 has only primes of 12 bits, and 2. */
static void draw_smooth_prime(mpz_ptr p, size_t bits)
{
    mpz_t small;
    mpz_init(small);
    do {
        for (mpz_set_ui(p, 2); pf_bits(p) < bits;) {
            draw_prime(small, &seed, 12);
            mpz_lcm(p, p, small);
        }
        mpz_add_ui(p, p, 1);
    } while (!mpz_probab_prime_p(p, 1));
    mpz_clear(small);
}

/* Neither curves nor the sieve could touch these within the step limit. */
static void weak_rsa_moduli_fall(void **state)
{
    pfactor_set_step_limit(*state, 1000);
    mpz_t n, p, q;
    mpz_inits(n, p, q, NULL);
    for (size_t bits = 100; bits <= scaled(1600, 200); bits *= 2) {
        draw_prime(p, &seed, bits);
        draw_integer(q, &seed, bits / 2);
        mpz_add(q, q, p);
        mpz_nextprime(q, q);
        mpz_mul(n, p, q);
        assert_factors(*state, n);
        assert_true(pfactor_steps(*state) < 10);
    }
    draw_prime(n, &seed, 250);
    for (uint64_t smooth_primes = 1; smooth_primes <= scaled(5, 0); smooth_primes += 4) {
        while (pf_bits(n) < 250 + 150 * smooth_primes) {
            draw_smooth_prime(p, 160);
            mpz_mul(n, n, p);
        }
        assert_factors(*state, n);
    }
    mpz_clears(n, p, q, NULL);
}

/* Every step goes through a checkpoint, and so must move the job on by itself. */
static void assert_ends_through_checkpoints(mpz_srcptr n, uint64_t memory_limit)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_memory_limit(ctx, memory_limit);
    assert_factors(ctx, n);
    uint64_t steps = pfactor_steps(ctx);
    pfactor_set_step_limit(ctx, 1);
    for (pfactor_status status = pfactor_factor(ctx, n); status != PFACTOR_OK;) {
        assert_int_equal(status, PFACTOR_STEP_LIMIT);
        assert_true(pfactor_steps(ctx) < 4 * steps + 100);
        ctx = reloaded(ctx);
        pfactor_set_memory_limit(ctx, memory_limit);
        pfactor_set_step_limit(ctx, 1);
        status = pfactor_resume(ctx);
    }
    steps = pfactor_steps(ctx);
    ctx = reloaded(ctx);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), steps);
    assert_true_factors(ctx, n, true);
    pfactor_ctx_free(ctx);
}

static void checkpoints_lose_no_progress(void **state)
{
    (void)state;
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    draw_semiprime(n, NULL, &seed, 150, 44);
    assert_ends_through_checkpoints(n, 330000); /* too little for the sieve */
    if (scaled(true, false)) {
        draw_smooth_prime(n, 200);
        draw_smooth_prime(p, 200);
        mpz_mul(n, n, p);
        assert_ends_through_checkpoints(n, 0); /* p - 1 collapses */
        mpz_ui_pow_ui(n, 2, 2203);
        mpz_sub_ui(n, n, 1);
        draw_prime(p, &seed, 24);
        mpz_mul(n, n, p);
        assert_ends_through_checkpoints(n, 0); /* too large to be tested while loading */
    }
    mpz_clears(n, p, NULL);
}

static void a_sieve_that_meets_the_memory_limit_is_kept(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    draw_semiprime(n, NULL, &seed, 140, 70);
    pfactor_set_step_limit(ctx, 1);
    pfactor_factor(ctx, n);
    while (strcmp(pfactor_step_method(pfactor_last_step(ctx)), "siqs") != 0)
        assert_int_equal(pfactor_resume(ctx), PFACTOR_STEP_LIMIT);
    pfactor_set_step_limit(ctx, 0);
    pfactor_set_memory_limit(ctx, 1000);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_ERROR_LIMIT);
    assert_string_equal(pfactor_step_method(pfactor_last_step(ctx)), "siqs");
    assert_true(pfactor_step_fraction(pfactor_last_step(ctx)) > 0);
    pfactor_set_memory_limit(ctx, 0);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_true_factors(ctx, n, true);
    mpz_clear(n);
}

static void a_paused_factorisation_is_true(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("-978188756923448938700236182276357436");
    pfactor_set_step_limit(ctx, 1);
    uint64_t calls = 1;
    for (pfactor_status status = pfactor_factor(ctx, n); status != PFACTOR_OK; calls++) {
        assert_int_equal(status, PFACTOR_STEP_LIMIT);
        assert_int_equal(pfactor_steps(ctx), calls);
        assert_true_factors(ctx, n, false);
        assert_true(mpz_divisible_p(n, pfactor_value(ctx, "n")));
        status = pfactor_resume(ctx);
    }
    assert_true(calls > 3);
    assert_true_factors(ctx, n, true);
}

static void the_primality_job(void **state)
{
    pfactor_ctx *ctx = *state;
    static const char *const not_prime[] = {"-7", "0", "1", "4", "3825123056546413051"};
    for (size_t i = 0; i < PF_COUNT(not_prime); i++)
        assert_int_equal(pfactor_test_prime(ctx, number(not_prime[i])), PFACTOR_NOT_PRIME);
    assert_int_equal(pfactor_test_prime(ctx, number("18446744073709551557")), PFACTOR_PRIME);
    assert_int_equal(pfactor_factor_kind(ctx, 0), PFACTOR_KIND_PROVEN_PRIME);
    assert_int_equal(pfactor_test_prime(ctx, number("18446744073709551629")), PFACTOR_PRIME);
    assert_int_equal(pfactor_factor_kind(ctx, 0), PFACTOR_KIND_PROBABLE_PRIME);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(published_numbers),
        CONTEXT_TEST(every_number_to_a_million),
        CONTEXT_TEST(signs_units_and_zero),
        CONTEXT_TEST(around_the_limb_boundaries),
        CONTEXT_TEST(products_of_prime_powers),
        CONTEXT_TEST(carmichael_numbers_and_strong_pseudoprimes),
        CONTEXT_TEST(weak_rsa_moduli_fall),
        CONTEXT_TEST(a_paused_factorisation_is_true),
        cmocka_unit_test(checkpoints_lose_no_progress),
        CONTEXT_TEST(a_sieve_that_meets_the_memory_limit_is_kept),
        CONTEXT_TEST(the_primality_job),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
